mod desk;

use egui::{Key, OutputCommand};
use egui_kittest::kittest::{NodeT, Queryable};

use self::desk::Desk;

const WIDE: [f32; 2] = [900.0, 640.0];

fn preset(model: &str, data: &str) -> String {
    format!(r#"{{"plugin": "StochasticTelegraph", "model": "{model}", "data": {data}}}"#)
}

#[test]
fn the_browser_lists_this_modules_presets_from_every_place_and_marks_those_that_rack_runs() {
    let mut desk = Desk::new(WIDE);
    desk.write("mine/sub/Drone.VCVM", &preset("BASICally", r#"{"text": "drone"}"#));
    desk.write("rack/Torn.vcvm", "{");
    desk.click(&["Presets"]);
    let marks = ["Drone", "Bell", "Clock", "Torn"]
        .map(|name| desk.0.get_by_label(name).accesskit_node().description().unwrap().to_owned());
    assert_eq!(marks, ["Runs in Rack", "Runs in Rack", "Sounder only", "Cannot load"]);
    assert!(!desk.shows("Fade"));
    assert_eq!(desk.click(&["Drone"]), "drone");
}

#[test]
fn a_search_looks_in_descriptions_and_enter_loads_what_it_finds() {
    let mut desk = Desk::new(WIDE);
    desk.click(&["Presets"]);
    desk.type_over("METAL");
    assert!(desk.shows("Bell") && !desk.shows("Clock"));
    desk.0.key_press(Key::Enter);
    desk.0.run_steps(3);
    assert_eq!(desk.0.get_by_label("Presets").value().unwrap(), "Bell");
}

#[test]
fn undo_and_redo_run_through_edits_and_loads_in_order() {
    let mut desk = Desk::new(WIDE);
    assert_eq!(desk.click(&["Type", "Next preset", "Type", "Next preset"]), "beat()");
    assert_eq!(["Undo"; 4].map(|step| desk.click(&[step])), ["bell!", "bell", "mine!", "mine"]);
    assert_eq!(desk.0.state().name, "");
    assert_eq!(["Redo"; 4].map(|step| desk.click(&[step])), ["mine!", "bell", "bell!", "beat()"]);
}

#[test]
fn no_amount_of_browsing_loses_the_way_back() {
    let mut desk = Desk::new(WIDE);
    desk.click(&["Previous preset"; 70]);
    assert_eq!(desk.click(&["Undo"; 70]), "mine");
}

#[test]
fn a_refused_preset_says_why_changes_nothing_and_does_not_stop_the_arrows() {
    for (text, reason) in [
        ("{ oops".to_owned(), "is damaged"),
        (preset("Fuse", "{}"), "is for Fuse, not for BASICally"),
        (preset("BASICally", r#"{"sounder": {"format": 9}}"#), "newer Sounder"),
    ] {
        let mut desk = Desk::new(WIDE);
        desk.write("mine/Bad.vcvm", &text);
        assert_eq!(desk.click(&["Next preset"]), "mine");
        assert!(desk.shows(reason), "{reason}");
        assert!(desk.0.get_by_label("Undo").accesskit_node().is_disabled());
        assert_eq!(desk.click(&["Close", "Next preset"]), "bell");
    }
}

#[test]
fn saving_checks_the_name_asks_before_replacing_and_warns_of_what_rack_cannot_run() {
    let mut desk = Desk::new(WIDE);
    desk.write("mine/Old.vcvm", "old");
    desk.click(&["Presets", "Clock", "Save as…"]);
    desk.type_over("a/b");
    desk.click(&["Save"]);
    assert!(desk.shows("A name cannot"));
    desk.type_over("Old");
    desk.click(&["Save"]);
    assert_eq!(desk.read("mine/Old.vcvm"), "old");
    desk.click(&["Replace"]);
    assert!(desk.read("mine/Old.vcvm").contains("beat()") && desk.shows("Rack cannot run it"));
    assert_eq!(desk.0.state().name, "Old");
}

#[test]
fn a_program_is_opened_from_any_folder() {
    let mut desk = Desk::new(WIDE);
    desk.write("songs/tune.bas", "tune");
    desk.write("songs/tune.wav", "");
    desk.click(&["Presets", "Open…", "songs"]);
    assert!(!desk.shows("tune.wav"));
    assert_eq!(desk.click(&["tune.bas", "Open"]), "tune");
    assert_eq!(desk.click(&["Undo"]), "mine");
}

#[test]
fn a_copied_preset_pastes_back() {
    let mut desk = Desk::new(WIDE);
    desk.click(&["Presets", "Paste preset"]);
    assert!(desk.shows("holds no preset"));
    desk.0.get_by_label("Copy preset").click_accesskit();
    desk.0.step();
    let [OutputCommand::CopyText(text)] = &desk.0.output().platform_output.commands[..] else { panic!() };
    desk.0.state_mut().clipboard = Some(text.clone());
    assert_eq!([desk.click(&["Bell"]), desk.click(&["Paste preset"])], ["bell", "mine"]);
}

#[test]
fn the_narrowest_window_has_the_browser_too() {
    assert_eq!(Desk::new([200.0, 260.0]).click(&["Presets", "Next preset"]), "bell");
}
