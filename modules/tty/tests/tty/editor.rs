use egui::{Event, Key, Modifiers, OutputCommand};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use serde_json::json;
use sounder_signal::{Control, Module, Store};
use sounder_tty::{PAUSE_PARAM, RATE_PARAM, Tty};
use sounder_ui::{Editable, FakeLink, FileChooser, Window};

use crate::{Rig, V1};

type Editor = Harness<'static, FakeLink>;

fn open(text: &str) -> (Rig, Editor) {
    let rig = Rig::new(json!({"preserve_output": 1, "text": text}));
    let mut window = Window::new(Tty::SPEC, Tty::panel(rig.control.clone()));
    let mut ui = Harness::builder()
        .with_size(Tty::WINDOW_SIZE)
        .with_step_dt(0.02)
        .with_context_setup(Window::prepare)
        .build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Tty::SPEC));
    ui.run_steps(2);
    (rig, ui)
}

fn click(ui: &mut Editor, labels: &[&str]) {
    for label in labels {
        ui.get_by_label(label).click();
        ui.run_steps(3);
    }
}

fn type_over(ui: &mut Editor, field: &str, text: &str) {
    click(ui, &[field]);
    ui.key_press_modifiers(Modifiers::COMMAND, Key::A);
    ui.event(Event::Text(text.into()));
    ui.run_steps(3);
}

fn copy(ui: &mut Editor) -> Option<String> {
    ui.get_by_label("Copy").click_accesskit();
    ui.step();
    ui.output().platform_output.commands.iter().find_map(|command| match command {
        OutputCommand::CopyText(text) => Some(text.clone()),
        _ => None,
    })
}

fn in_view(ui: &Editor) -> String {
    ui.get_by_label("Log").value().unwrap_or_default()
}

#[test]
fn the_log_can_be_selected_and_copied_but_not_typed_into() {
    let (_, mut ui) = open("one\ntwo\n");
    type_over(&mut ui, "Log", "oops");
    assert_eq!(in_view(&ui), "one\ntwo");
    assert_eq!(copy(&mut ui).unwrap(), "one\ntwo");
}

#[test]
fn a_search_ignores_case_and_steps_from_the_newest_match() {
    let (_, mut ui) = open(&format!("Über\n{}über\n", "filler\n".repeat(200)));
    type_over(&mut ui, "Search", "ÜBER");
    ui.get_by_label("2 of 2");
    click(&mut ui, &["Previous match"]);
    assert!(in_view(&ui).starts_with("Über"));
    assert_eq!(copy(&mut ui).unwrap(), "Über");
}

#[test]
fn the_view_follows_a_line_per_sample_and_returns_to_the_end_after_a_pause() {
    let (mut rig, mut ui) = open("");
    for _ in 0..3 {
        rig.feed(V1, (0..1600).map(|sample| sample as f32));
        ui.step();
        assert!(in_view(&ui).ends_with("\n1599.000000"));
    }
    click(&mut ui, &["PAUSE", "Log"]);
    assert_eq!(ui.state().params[PAUSE_PARAM], 1.0);
    ui.key_press(Key::Home);
    ui.run_steps(2);
    assert!(!in_view(&ui).contains("1599"));
    click(&mut ui, &["PAUSE"]);
    assert!(in_view(&ui).contains("1599"));
    click(&mut ui, &["CLEAR"]);
    assert_eq!(in_view(&ui), "");
}

#[test]
fn saving_asks_before_it_replaces_a_file() {
    let (_, mut ui) = open("é\n");
    let home = tempfile::tempdir().unwrap();
    FileChooser::set_home(&ui.ctx, home.path());
    let file = tempfile::NamedTempFile::new_in(&home).unwrap();
    click(&mut ui, &["Save…"]);
    type_over(&mut ui, "File", file.path().to_str().unwrap());
    click(&mut ui, &["Save"]);
    assert_eq!(std::fs::read_to_string(file.path()).unwrap(), "");
    click(&mut ui, &["Replace"]);
    assert_eq!(std::fs::read_to_string(file.path()).unwrap(), "é\n");
}

#[test]
fn the_menu_changes_the_saved_form_and_rate_falls_as_it_turns_right() {
    let (rig, mut ui) = open("");
    click(&mut ui, &["Settings", "Name each line's port"]);
    assert_eq!(rig.control.save(Store::Preset).rack["preface_outputs"], 1);
    ui.get_by_role(egui::Role::Slider).focus();
    ui.run_steps(2);
    ui.key_press(Key::ArrowUp);
    ui.step();
    assert_eq!(ui.state().params[RATE_PARAM], 40.0);
}
