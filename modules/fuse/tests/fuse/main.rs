//! Fuse's faults mended, its additions, and its editor.

use std::sync::Arc;

use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use serde_json::json;
use sounder_fuse::spec::{input, output, param};
use sounder_fuse::{Fuse, FuseControl};
use sounder_signal::{Bench, Control, Module, Saved, Store};
use sounder_ui::{Editable, FakeLink, Window};

fn bench(rate: f32, data: serde_json::Value) -> Bench<Fuse> {
    let bench = Bench::<Fuse>::new(rate);
    bench.control.load(&Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }).unwrap();
    bench
}

fn trigger(bench: &mut Bench<Fuse>, times: usize) {
    for _ in 0..times {
        for volts in [10.0, 0.0] {
            bench.hold(input::TRIGGER, &[volts]);
            bench.run(1);
        }
    }
}

#[test]
fn a_long_slew_takes_its_stated_time_at_any_rate() {
    for rate in [48_000, 192_000] {
        let mut bench = bench(rate as f32, json!({"default_in": 1}));
        (bench.params[param::LIMIT], bench.params[param::SLEW]) = (1.0, 5.0);
        bench.run(1);
        bench.hold(input::TRIGGER, &[10.0]);
        let out = &bench.run(6 * rate)[output::OUT][0];
        assert_eq!(out.iter().position(|&volts| volts < 1e-9), Some(5 * rate - 1));
    }
}

#[test]
fn triggers_are_ignored_once_blown_and_a_higher_limit_mends_it() {
    let mut bench = bench(1000.0, json!({"default_in": 5}));
    bench.params[param::LIMIT] = 2.0;
    trigger(&mut bench, 5);
    assert_eq!((bench.control.count(), bench.run(1)[output::OUT][0][0]), (2, 0.0));
    bench.params[param::LIMIT] = 3.0;
    assert_eq!(bench.run(1)[output::OUT][0], [5.0]);
    bench.params[param::LIMIT] = 1.0;
    assert_eq!(bench.run(2)[output::BLOWN][0], [10.0, 0.0]);
}

#[test]
fn reset_with_trigger_at_limit_one_gives_no_new_pulse() {
    let mut bench = bench(1000.0, json!({}));
    bench.params[param::LIMIT] = 1.0;
    trigger(&mut bench, 1);
    bench.hold(input::TRIGGER, &[10.0]);
    bench.hold(input::RESET, &[10.0]);
    assert_eq!((bench.run(1)[output::BLOWN][0][0], bench.control.count()), (0.0, 1));
}

#[test]
fn a_new_instance_gates_every_channel_and_a_rack_preset_only_the_first() {
    let mut bench = Bench::<Fuse>::new(1000.0);
    (bench.params[param::LIMIT], bench.params[param::STYLE]) = (4.0, 2.0);
    bench.hold(input::IN, &[4.0, -8.0]);
    trigger(&mut bench, 1);
    bench.control.load(&bench.control.save(Store::Preset)).unwrap();
    assert_eq!(bench.run(1)[output::OUT], [[3.0], [-6.0]]);
    bench.control.load(&Saved::default()).unwrap();
    assert_eq!(bench.run(1)[output::OUT], [[3.0]]);
}

#[test]
fn default_in_is_read_from_an_integer_and_written_as_a_real() {
    let saved = bench(1000.0, json!({"default_in": -5})).control.save(Store::Preset);
    assert_eq!(saved.rack["default_in"].to_string(), "-5.0");
}

fn editor(control: Arc<FuseControl>) -> Harness<'static, FakeLink> {
    let mut window = Window::new(Fuse::SPEC, Fuse::panel(control));
    let harness = Harness::builder()
        .with_size(Fuse::MIN_WINDOW_SIZE)
        .with_step_dt(0.02)
        .with_context_setup(Window::prepare);
    harness.build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Fuse::SPEC))
}

#[test]
fn the_editor_shows_the_count_and_its_button_adds_to_it() {
    let mut bench = bench(1000.0, json!({}));
    trigger(&mut bench, 2);
    let mut ui = editor(bench.control.clone());
    ui.get_by_label("2 of 10, 20 %");
    ui.get_by_role_and_label(egui::Role::Button, "TRIGGER").click();
    ui.step();
    bench.params.clone_from(&ui.state().params);
    bench.run(1);
    ui.step();
    assert!(ui.query_by_label("3 of 10, 30 %").is_some() && ui.query_by_label("TRIGGER light on").is_some());
}

#[test]
fn the_menu_offers_zero_volts() {
    let bench = bench(1000.0, json!({"default_in": 5}));
    let mut ui = editor(bench.control.clone());
    for label in ["Settings", "IN without a source", "0 V"] {
        ui.get_all_by_label_contains(label)
            .find(|node| !label.ends_with('V') || node.accesskit_node().label().unwrap() == label)
            .unwrap()
            .click();
        ui.run_steps(3);
    }
    assert_eq!(bench.control.default_in(), 0.0);
}
