//! Knobs that the user or a program has defined.

use egui::{Align, CursorIcon, Label, Layout, Rect, Sense, Ui, UiBuilder, Vec2, WidgetInfo, vec2};
use sounder_jacks::Knob;

use super::caption;
use super::knob::{TRAVEL, arrow_steps, pace, paint_dial, value_field};
use crate::{Gesture, Link, Slot};

/// The room that a [`named_knob`] takes.
pub const NAMED_KNOB_SIZE: Vec2 = vec2(124.0, 44.0);

/// The small knob in the row of an input. A double click returns it to the value that it was loaded or set
/// up with.
pub fn jack_dial(ui: &mut Ui, rect: Rect, knob: &Knob, link: &mut dyn Link) {
    let slot = Slot::Jack(knob.index());
    for gesture in dial(ui, rect, knob, knob.value_at(link.slot(slot)), &Knob::slot_name(knob.index())) {
        let gesture =
            if let Gesture::Set(value) = gesture { Gesture::Set(knob.position_of(value)) } else { gesture };
        link.change_slot(slot, gesture);
    }
}

/// A dial beside its name and its value, which can be typed. Gives what the user did, in the knob's units.
pub fn named_knob(ui: &mut Ui, knob: &Knob, value: f32, hint: &str) -> Vec<Gesture> {
    let (rect, _) = ui.allocate_exact_size(NAMED_KNOB_SIZE, Sense::hover());
    let (left, right) = rect.split_left_right_at_x(rect.left() + 42.0);
    let mut gestures = dial(ui, Rect::from_center_size(left.center(), Vec2::splat(38.0)), knob, value, hint);
    let words = UiBuilder::new().max_rect(right.shrink2(vec2(1.0, 5.0))).layout(Layout::top_down(Align::Min));
    let ui = &mut ui.new_child(words);
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    ui.spacing_mut().interact_size.y = 16.0;
    ui.spacing_mut().button_padding = vec2(4.0, 1.0);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    ui.horizontal(|ui| {
        ui.add_space(4.0);
        ui.add(Label::new(caption(&knob.name.to_uppercase())));
    });
    let typed = value_field(ui, &knob.name, knob.display(knob.position_of(value)));
    gestures.extend(typed.and_then(|typed| knob.parse(&typed)).into_iter().flat_map(jump_to));
    gestures
}

fn jump_to(value: f32) -> [Gesture; 3] {
    [Gesture::Begin, Gesture::Set(value), Gesture::End]
}

fn dial(ui: &mut Ui, rect: Rect, knob: &Knob, value: f32, hint: &str) -> Vec<Gesture> {
    let (mut gestures, position) = (Vec::new(), knob.position_of(value));
    let dial = ui.interact(rect, ui.make_persistent_id("dial"), Sense::click_and_drag());
    if dial.double_clicked() {
        gestures.extend(jump_to(knob.value));
    }
    if dial.drag_started() {
        gestures.push(Gesture::Begin);
        // The host may be slow to take each position, and steps round it, so the drag keeps its own.
        ui.data_mut(|data| data.insert_temp(dial.id, position));
    }
    let delta = dial.drag_delta();
    if delta != Vec2::ZERO {
        let before = ui.data(|data| data.get_temp(dial.id)).unwrap_or(position);
        let position = (before + (delta.x - delta.y) / TRAVEL * pace(ui)).clamp(0.0, 1.0);
        ui.data_mut(|data| data.insert_temp(dial.id, position));
        gestures.push(Gesture::Set(knob.value_at(position)));
    }
    if dial.drag_stopped() {
        gestures.push(Gesture::End);
    }
    let steps = arrow_steps(ui, &dial);
    if steps != 0.0 {
        let stride = if knob.step > 0.0 {
            knob.position_of(value + steps * knob.step) - position
        } else {
            steps / 100.0 * pace(ui)
        };
        gestures.extend(jump_to(knob.value_at((position + stride).clamp(0.0, 1.0))));
    }
    dial.widget_info(|| WidgetInfo::slider(true, value.into(), knob.title()));
    paint_dial(ui.painter(), rect, [knob.position_of(0.0), position], dial.hovered() || dial.dragged());
    super::focus_ring(ui, &dial);
    dial.on_hover_cursor(CursorIcon::ResizeVertical).on_hover_text(hint);
    gestures
}
