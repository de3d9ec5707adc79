//! The small knob in the row of an input whose source is a knob.

use egui::{CursorIcon, Rect, Sense, Ui, Vec2, WidgetInfo};
use sounder_jacks::Knob;

use super::knob::{TRAVEL, pace, paint_dial};
use crate::{Gesture, Link, Slot};

/// Draws the knob in `rect`. A double click returns it to the value that it was loaded or set up with.
pub fn jack_dial(ui: &mut Ui, rect: Rect, knob: &Knob, link: &mut dyn Link) {
    let slot = Slot::Jack(knob.index());
    let dial = ui.interact(rect, ui.make_persistent_id("dial"), Sense::click_and_drag());
    if dial.double_clicked() {
        link.set_slot(slot, knob.position_of(knob.value));
    }
    if dial.drag_started() {
        link.change_slot(slot, Gesture::Begin);
        // The host may be slow to take each position, so the drag keeps its own.
        ui.data_mut(|data| data.insert_temp(dial.id, link.slot(slot)));
    }
    let delta = dial.drag_delta();
    if delta != Vec2::ZERO {
        let before = ui.data(|data| data.get_temp(dial.id)).unwrap_or(link.slot(slot));
        let position = (before + (delta.x - delta.y) / TRAVEL * pace(ui)).clamp(0.0, 1.0);
        ui.data_mut(|data| data.insert_temp(dial.id, position));
        link.change_slot(slot, Gesture::Set(position));
    }
    if dial.drag_stopped() {
        link.change_slot(slot, Gesture::End);
    }
    let value = knob.value_at(link.slot(slot));
    dial.widget_info(|| WidgetInfo::slider(true, value.into(), knob.title()));
    let (turn, hot) = ([0.0, value].map(|value| knob.position_of(value)), dial.hovered() || dial.dragged());
    paint_dial(ui.painter(), rect, turn, hot);
    dial.on_hover_cursor(CursorIcon::ResizeVertical).on_hover_text(Knob::slot_name(knob.index()));
}
