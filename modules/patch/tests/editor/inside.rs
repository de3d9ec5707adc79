//! Working in the modules' own panels.

use egui::Role;

use super::*;

impl Rig {
    /// The code of the first or a later BASICally in the window, from the left.
    fn code(&self, place: usize) -> Rect {
        let mut areas: Vec<_> = self.ui.get_all_by_label("Program").map(|area| self.place(area)).collect();
        areas.sort_by(|one, other| one.left().total_cmp(&other.left()));
        areas[place]
    }

    fn retype(&mut self, place: usize, text: &str) {
        self.click_at(self.code(place).center());
        self.press(Modifiers::COMMAND, Key::A);
        self.write(text);
    }

    fn dial(&self, name: &str) -> Pos2 {
        self.place(self.ui.get_by_role_and_label(Role::Slider, name)).center()
    }

    fn can_undo(&self) -> bool {
        !self.ui.get_by_label("Undo").accesskit_node().is_disabled()
    }
}

#[test]
fn typing_and_cabling_are_undone_in_the_order_in_which_they_were_done() {
    let mut rig = trio(&[]);
    let mut states = vec![rig.saved()];
    let gestures: [&dyn Fn(&mut Rig); 4] = [
        &|rig| rig.retype(0, "OUT1 = 7"),
        &|rig| rig.cable("Output 1:OUT1", "Input 3:IN1"),
        &|rig| rig.retype(1, "OUT1 = 8"),
        &|rig| rig.retype(0, "OUT1 = 9"),
    ];
    for gesture in gestures {
        gesture(&mut rig);
        states.push(rig.saved());
    }
    assert_eq!([&rig.data(1)["text"], &rig.data(2)["text"]], ["OUT1 = 9", "OUT1 = 8"]);
    // With no panel on show, a module must still hear of its undo.
    (0..4).for_each(|_| rig.click("Zoom out"));
    for state in states.iter().rev().skip(1) {
        rig.click("Undo");
        assert_eq!(rig.saved(), *state);
    }
    assert!(!rig.can_undo());
    for state in &states[1..] {
        rig.click("Redo");
        assert_eq!(rig.saved(), *state);
    }
}

#[test]
fn an_edit_that_is_undone_in_its_module_is_no_longer_a_step_of_the_rack() {
    let mut rig = trio(&[]);
    let before = rig.saved();
    rig.retype(0, "OUT1 = 7");
    rig.cable("Output 1:OUT1", "Input 3:IN1");
    rig.click("Undo of BASICally 1");
    rig.click("Undo");
    assert_eq!(rig.saved(), before);
    assert!(!rig.can_undo());
}

#[test]
fn only_the_module_being_worked_in_takes_keys() {
    let mut rig = trio(&[]);
    rig.click_at(rig.title("BASICally 1"));
    rig.click_at(rig.code(1).center());
    rig.press(Modifiers::NONE, Key::Backspace);
    assert_eq!([&rig.data(1)["text"], &rig.data(2)["text"]], ["OUT1 = 1 OUT2 = 2", "OUT1 = "]);
    let tops = [rig.code(0).top(), rig.code(1).top()];
    rig.press(Modifiers::COMMAND, Key::F);
    assert!(
        rig.code(0).top() == tops[0] && rig.code(1).top() > tops[1],
        "the find bar is in the wrong module"
    );
}

#[test]
fn knobs_and_settings_are_steps_of_undo() {
    let modules = [
        basically(1, [0, 0], "PARAM depth FROM 0 TO 8 DEFAULT 2\nOUT1 = depth"),
        module(2, "MIDIToCVInterface", [30, 0], json!({})),
        module(3, "AudioInterface2", [44, 0], json!({"dcFilter": false})),
    ];
    let mut rig = Rig::new(&patch(&modules, &[[1, 0, 3, 0]]));
    assert!(!rig.can_undo());
    rig.one_step(|rig| rig.drag(rig.dial("depth"), vec2(300.0, 0.0)));
    assert_eq!(rig.heard(), 8.0);
    rig.one_step(|rig| rig.drag(rig.dial("Level"), vec2(-300.0, 0.0)));
    assert_eq!(rig.heard(), 0.0);
    rig.one_step(|rig| rig.click("Block DC"));
    rig.one_step(|rig| rig.click("Clamp OUT2"));
    rig.one_step(|rig| {
        rig.click("Channel");
        rig.click("10");
    });
    assert_eq!(rig.data(2)["midi"]["channel"], 9);
}

#[test]
fn a_turned_knob_is_kept_by_a_project() {
    let source = basically(1, [0, 0], "PARAM depth FROM 0 TO 8 DEFAULT 2\nOUT1 = depth");
    let audio = module(3, "AudioInterface2", [30, 0], json!({"dcFilter": false}));
    let mut rig = Rig::new(&patch(&[source, audio], &[[1, 0, 3, 0]]));
    rig.drag(rig.dial("depth"), vec2(300.0, 0.0));
    rig.heard();
    rig.bench.control.load(&rig.bench.control.save(Store::Project)).unwrap();
    assert_eq!(rig.heard(), 8.0);
}

#[test]
fn a_modules_own_settings_menu_is_undone_too() {
    let mut rig = Rig::new(&patch(&[module(1, "Fuse", [0, 0], json!({}))], &[]));
    rig.one_step(|rig| {
        rig.click("Settings of Fuse 1");
        rig.click("Every channel of IN");
    });
}

#[test]
fn drifters_settings_are_steps_of_undo_and_a_whole_drag_is_one() {
    let mut rig = Rig::new(&patch(&[module(1, "Drifter", [0, 0], json!({}))], &[]));
    rig.one_step(|rig| {
        rig.click("Settings of Drifter 1");
        rig.click("Every channel of IN");
    });
    rig.one_step(|rig| rig.drag(rig.rect("The highest height").center(), vec2(-60.0, 0.0)));
}

#[test]
fn undoing_a_setting_keeps_a_programs_link_to_its_file() {
    let mut rig = trio(&[]);
    let (control, link) = (rig.unit(1).control.clone(), json!({"path": "away.bas", "agreed": 1}).to_string());
    rig.click("Settings of BASICally 1");
    rig.click("Highlight the error's line");
    control.restore_file_link(&link);
    let changed = rig.data(1);
    rig.click("Undo");
    assert_ne!(rig.data(1), changed);
    assert_eq!(control.file_link(), Some(link));
}

#[test]
fn a_circle_is_drawn_and_dragged_under_the_pointer_at_any_zoom() {
    let mut rig = Rig::new(&patch(&[module(1, "Venn", [50, 2], json!({}))], &[]));
    rig.click("Zoom out");
    let surface = rig.rect("Surface");
    rig.clicks(surface.center(), PointerButton::Primary, 2);
    // This moves the Point off the circle's centre.
    rig.click_at(surface.left_bottom() + vec2(9.0, -9.0));
    rig.one_step(|rig| rig.drag(surface.center(), vec2(surface.width() / 5.0, 0.0)));
    let data = rig.data(1);
    let x = data["diagram"].as_str().unwrap().lines().find_map(|line| line.strip_prefix("x = "));
    let x: f32 = x.unwrap().parse().unwrap();
    assert!((x - 2.0).abs() < 0.1, "a fifth of the surface is 2 V, not {x}");
}

#[test]
fn the_jacks_module_chooses_the_patchs_own_sources() {
    let mut rig = Rig::new(&patch(&[module(1, "Jacks", [0, 0], json!({}))], &[]));
    assert!(!rig.shows("AUDIO1"), "the window's strips are on show");
    rig.one_step(|rig| {
        rig.click("Source of IN2");
        rig.click("Knob");
        rig.click("Close");
    });
    assert!(
        rig.ui.state().jacks.sources[Patch::SPEC.input("IN2").unwrap()].as_ref().unwrap().knob().is_some()
    );
}

#[test]
fn a_load_by_the_host_ends_the_history() {
    let mut rig = trio(&[]);
    rig.cable("Output 1:OUT1", "Input 3:IN1");
    rig.load(&patch(&[basically(7, [0, 0], "")], &[]));
    assert!(!rig.can_undo() && rig.shows("Input 7:IN1") && !rig.shows("Input 1:IN1"));
}
