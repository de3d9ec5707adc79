//! The editor, driven as a user drives it.

use egui::{Pos2, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use serde_json::json;
use sounder_drifter::spec::input::DRIFT;
use sounder_drifter::{Drifter, Settings};
use sounder_signal::{Bench, Module};
use sounder_ui::{Editable, FakeLink, Window};

use crate::{bench, out_at, trigger};

fn open(bench: &Bench<Drifter>) -> Harness<'static, FakeLink> {
    let mut window = Window::new(Drifter::SPEC, Drifter::panel(bench.control.clone()));
    let harness = Harness::builder().with_size(Drifter::WINDOW_SIZE).with_context_setup(Window::prepare);
    harness.build_ui_state(move |ui, link| window.show(ui, link), FakeLink::new(Drifter::SPEC))
}

fn click(ui: &mut Harness<'_, FakeLink>, label: &str) {
    ui.get_by_label(label).click();
    ui.run_steps(3);
}

/// Drags from the middle of the square to above its top.
fn drag_up(ui: &mut Harness<'_, FakeLink>) {
    let plot = ui.get_by_label("Curve").rect();
    let middle: Pos2 = plot.center() + egui::vec2(10.0, -6.0);
    ui.hover_at(middle);
    ui.drag_at(middle);
    ui.step();
    ui.hover_at(pos2(middle.x, plot.top()));
    ui.run_steps(2);
    ui.drop_at(pos2(middle.x, plot.top()));
    ui.run_steps(2);
}

#[test]
fn dragging_a_point_changes_the_sound_is_saved_and_can_be_undone() {
    let mut bench = bench(json!({}), &[]);
    let mut ui = open(&bench);
    drag_up(&mut ui);
    assert_eq!(out_at(&mut bench, 0.0), 0.0, "dragging is off for a Rack preset");
    bench.control.set_settings(Settings { draggable: true, ..Settings::default() });
    ui.step();
    drag_up(&mut ui);
    assert!(out_at(&mut bench, 0.0) > 4.9 && bench.control.settings().save_curve);
    click(&mut ui, "Undo");
    assert_eq!(out_at(&mut bench, 0.0), 0.0);
}

#[test]
fn a_shape_is_stored_and_recalled() {
    let mut bench = bench(json!({}), &[]);
    let (stored, mut ui) = (trigger(&mut bench, DRIFT), open(&bench));
    click(&mut ui, "Store shape 2");
    assert_ne!(trigger(&mut bench, DRIFT), stored);
    click(&mut ui, "Recall shape 2");
    bench.run(1);
    assert_eq!(bench.control.curve(), Some(stored));
}
