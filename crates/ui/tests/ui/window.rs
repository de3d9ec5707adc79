use egui::{Event, Key, Modifiers, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sounder_signal::{Param, ParamKind, Port, Spec};
use sounder_ui::widgets::ParamControl;
use sounder_ui::{FakeLink, Gesture, Link, Panel, Window};

use crate::button;

const SPEC: Spec = Spec {
    name: "Test",
    about: "",
    inputs: &[Port::new("IN", 0, "")],
    outputs: &[],
    params: &[
        Param {
            id: "level",
            name: "LEVEL",
            about: "",
            kind: ParamKind::Knob { min: 0.0, max: 10.0, unit: "V" },
            default: 2.0,
        },
        Param { id: "pause", name: "PAUSE", about: "", kind: ParamKind::Switch, default: 0.0 },
    ],
    data_keys: &[],
};

struct Controls;

impl Panel for Controls {
    fn show(&mut self, ui: &mut egui::Ui, link: &mut dyn Link) {
        for index in 0..SPEC.params.len() {
            ui.add(ParamControl::new(&SPEC, index, link));
        }
    }
}

fn open() -> Harness<'static, FakeLink> {
    let mut window = Window::new(&SPEC, Box::new(Controls));
    let builder = Harness::builder().with_step_dt(0.02).with_context_setup(Window::prepare);
    builder.build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(&SPEC))
}

fn click(editor: &mut Harness<'_, FakeLink>, label: &str) {
    editor.get_by_label_contains(label).click();
    editor.run_steps(2);
}

#[test]
fn a_knob_drags_in_one_gesture_and_finely_with_shift() {
    for (modifiers, value) in [(Modifiers::NONE, 7.0), (Modifiers::SHIFT, 2.5)] {
        let mut editor = open();
        let from = editor.get_by_role(egui::Role::Slider).rect().center();
        let to = from + vec2(100.0, 0.0);
        for event in [
            Event::ModifiersChanged(modifiers),
            Event::PointerMoved(from),
            button(from, true),
            Event::PointerMoved(to),
            button(to, false),
        ] {
            editor.event(event);
        }
        editor.step();
        assert_eq!(
            editor.state().gestures,
            [Gesture::Begin, Gesture::Set(value), Gesture::End].map(|gesture| (0, gesture))
        );
    }
}

#[test]
fn a_knob_takes_a_typed_value_and_resets_on_a_double_click() {
    let mut editor = open();
    click(&mut editor, "LEVEL value");
    editor.event(Event::Text("7,5 v".into()));
    editor.key_press(Key::Enter);
    editor.run_steps(30);
    assert_eq!(editor.state().params[0], 7.5);
    editor.get_by_role(egui::Role::Slider).click();
    editor.get_by_role(egui::Role::Slider).click();
    editor.step();
    assert_eq!(editor.state().params[0], 2.0);
}

#[test]
fn switches_and_the_header_reach_the_instance() {
    let mut editor = open();
    for label in ["PAUSE", "Mute", "Restart", "Settings", "Zoom", "150 %"] {
        click(&mut editor, label);
    }
    let link = editor.state();
    assert_eq!((link.params[1], link.muted, link.restarts, link.zoom), (1.0, true, 1, 1.5));
}

#[test]
fn a_port_shows_its_source_its_voltage_and_its_channels() {
    let mut editor = open();
    editor.get_by_label("IN: not connected");
    let link = editor.state_mut();
    (link.inputs[0].channels, link.inputs[0].volts[0]) = (4, -1.5);
    link.jacks.sources[0] = sounder_jacks::Audio::channels().next().map(sounder_jacks::Source::Audio);
    editor.step();
    editor.get_by_label("IN: -1.50 V, 4 channels");
    editor.get_by_label("Track L");
}

#[test]
fn a_notice_shows_until_it_is_dismissed() {
    let mut editor = open();
    editor.state_mut().notice = Some("The state is damaged".into());
    editor.step();
    editor.get_by_label("The state is damaged");
    click(&mut editor, "Dismiss");
    assert!(editor.query_by_label("The state is damaged").is_none());
}

#[test]
fn clicking_a_port_chooses_its_source_from_the_buses_that_there_are_and_that_can_be_undone() {
    let mut editor = open();
    click(&mut editor, "IN: not connected");
    click(&mut editor, "Signal");
    assert!(editor.query_by_label("Bus 3").is_none());
    click(&mut editor, "Sidechain");
    editor.get_by_label("Sidechain L");
    click(&mut editor, "Undo the last change of a jack");
    assert!(editor.query_by_label("Sidechain L").is_none());
}
