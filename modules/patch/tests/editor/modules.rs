//! Adding, selecting, moving and removing modules.

use super::*;

#[test]
fn a_module_is_found_by_search_and_added_where_there_is_room() {
    let mut rig = trio(&[]);
    rig.one_step(|rig| {
        rig.click("Add module");
        rig.write("osc");
        rig.press(Modifiers::NONE, Key::Enter);
    });
    assert_eq!(rig.data(4)["title_text"], "Oscillator");
    assert_eq!(rig.positions(), [[0, 0], [30, 0], [60, 0], [74, 0]]);
    assert!(rig.rect("Rack").contains_rect(rig.rect("BASICally 4")));
}

#[test]
fn every_kind_is_added_by_its_name_and_shows_itself() {
    let mut rig = Rig::new(&patch(&[], &[]));
    for (id, kind) in (1..).zip(rig.bench.control.kinds().to_vec()) {
        rig.press(Modifiers::NONE, Key::Enter);
        rig.write(kind.title);
        rig.press(Modifiers::NONE, Key::Enter);
        assert_eq!(rig.unit(id).kind.title, kind.title);
        rig.press(Modifiers::NONE, Key::Z);
        assert!(rig.shows(&format!("Menu of {} {id}", kind.title)));
    }
}

#[test]
fn modules_that_would_overlap_are_shown_apart_and_stored_so_only_when_one_is_moved() {
    let mut rig = Rig::new(&patch(&[basically(1, [0, 0], ""), basically(2, [18, 0], "")], &[]));
    assert!(rig.rect("BASICally 1").right() < rig.rect("BASICally 2").left());
    rig.click_at(rig.title("BASICally 2"));
    assert_eq!(rig.positions(), [[0, 0], [18, 0]]);
    let width = rig.rect("BASICally 1").width();
    rig.one_step(|rig| rig.drag(rig.title("BASICally 2"), vec2(width / 10.0, 0.0)));
    assert_eq!(rig.positions(), [[0, 0], [33, 0]]);
}

#[test]
fn a_module_that_is_dropped_on_another_pushes_it_aside() {
    let mut rig = trio(&[]);
    rig.one_step(|rig| rig.drag(rig.title("Audio 3"), rig.title("BASICally 2") - rig.title("Audio 3")));
    assert_eq!(rig.positions(), [[0, 0], [44, 0], [30, 0]]);
}

#[test]
fn several_modules_are_selected_and_then_moved_duplicated_and_removed_together() {
    let mut rig = trio(&[[1, 0, 2, 0], [2, 0, 3, 0]]);
    rig.click("Zoom out");
    rig.click("Zoom out");
    rig.hold(Modifiers::SHIFT);
    let corner = rig.title("BASICally 1") - vec2(0.0, 60.0);
    rig.drag(corner, rig.title("BASICally 2") - corner);
    rig.hold(Modifiers::NONE);
    rig.one_step(|rig| rig.drag(rig.title("BASICally 1"), vec2(0.0, 200.0)));
    assert_eq!(rig.positions(), [[0, 1], [30, 1], [60, 0]]);
    rig.one_step(|rig| rig.press(Modifiers::COMMAND, Key::D));
    assert_eq!(rig.cables(), [[1, 0, 2, 0], [2, 0, 3, 0], [4, 0, 5, 0]]);

    rig.click_at(rig.title("BASICally 4"));
    rig.hold(Modifiers::SHIFT);
    rig.click_at(rig.title("Audio 3"));
    rig.hold(Modifiers::NONE);
    rig.one_step(|rig| rig.press(Modifiers::NONE, Key::Delete));
    assert_eq!((rig.positions().len(), rig.cables()), (3, vec![[1, 0, 2, 0]]));
}

#[test]
fn a_module_is_bypassed_renamed_widened_and_removed_from_its_title_bar() {
    let mut rig = trio(&[[2, 0, 3, 0]]);
    rig.one_step(|rig| rig.click("Bypass of BASICally 2"));
    assert_eq!(rig.heard(), 0.0);
    rig.one_step(|rig| {
        rig.click("Menu of BASICally 1");
        rig.open("Rename");
        rig.click("New title");
        ["B", "ass"].into_iter().for_each(|letters| rig.write(letters));
        rig.click("Fit");
    });
    assert_eq!(rig.data(1)["title_text"], "Bass");
    let width = rig.rect("BASICally 1").width();
    rig.one_step(|rig| rig.drag(rig.at("Edge of BASICally 1"), vec2(width / 3.0, 0.0)));
    assert_eq!(rig.data(1)["width"], 40);
    rig.one_step(|rig| {
        rig.click("Menu of BASICally 1");
        rig.click("Remove");
    });
}

#[test]
fn the_rack_leaves_the_keyboard_to_the_host_while_nothing_is_selected() {
    let mut rig = trio(&[]);
    rig.click_at(rig.title("Audio 3"));
    assert!(rig.ui.ctx.egui_wants_keyboard_input());
    rig.click_at(rig.title("Audio 3") - vec2(0.0, 60.0));
    assert!(!rig.ui.ctx.egui_wants_keyboard_input());
}
