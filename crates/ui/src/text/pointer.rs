//! Selecting with the mouse.

use std::ops::Range;

use egui::{Event, PointerButton, Pos2, Response, Ui};

use super::{Assistant, TextArea, movement};

/// Presses further apart than this, in seconds or in points, are not a double click.
const DOUBLE_CLICK: (f64, f32) = (0.4, 5.0);
/// Points per second of scrolling, for each point that a drag is beyond the edge.
const AUTOSCROLL: f32 = 14.0;

/// The latest press of the main button.
#[derive(Debug, Clone)]
pub struct Press {
    time: f64,
    point: Pos2,
    /// 1 selects by characters, 2 by words and 3 by lines.
    clicks: u8,
    /// What stays selected wherever the drag goes.
    origin: Range<usize>,
    /// Whether the pointer has moved since. Until then the view may scroll under it without selecting.
    moved: bool,
}

impl TextArea {
    /// Follows presses and drags, and tells whether there was one.
    pub(super) fn take_pointer(
        &mut self,
        ui: &Ui,
        response: &Response,
        assistant: &mut dyn Assistant,
    ) -> bool {
        let Some(pointer) = response.interact_pointer_pos() else {
            self.grabbed = None;
            return false;
        };
        let to_layer = ui.ctx().layer_transform_from_global(ui.layer_id()).unwrap_or_default();
        for event in ui.input(|input| input.events.clone()) {
            if let Event::PointerButton { pos, button, pressed: true, modifiers } = event {
                let point = to_layer * pos;
                let at = self.view.character_at(ui, self.buffer.text(), point);
                self.grabbed = None;
                match button {
                    PointerButton::Primary
                        if at.is_some_and(|at| assistant.grab(at, modifiers, &self.buffer)) =>
                    {
                        (self.grabbed, self.press) = (Some(point), None);
                    }
                    PointerButton::Primary => self.press(ui, point, modifiers.shift),
                    _ => self.press_for_menu(ui, point),
                }
            }
        }
        if let Some(last) = &mut self.grabbed {
            let moved = pointer - std::mem::replace(last, pointer);
            assistant.drag(moved, ui.input(|input| input.modifiers), &mut self.buffer);
            ui.ctx().set_cursor_icon(egui::CursorIcon::ResizeHorizontal);
        } else if ui.input(|input| input.pointer.primary_down() || input.pointer.primary_released()) {
            self.drag(ui, pointer);
        }
        self.goal_x = None;
        true
    }

    fn press(&mut self, ui: &Ui, point: Pos2, extend: bool) {
        let time = ui.input(|input| input.time);
        let again =
            |last: &Press| time - last.time < DOUBLE_CLICK.0 && last.point.distance(point) < DOUBLE_CLICK.1;
        let clicks = self.press.take().filter(again).map_or(1, |last| last.clicks % 3 + 1);
        let anchor = self.buffer.selection().anchor;
        let origin = if extend { anchor..anchor } else { self.unit_at(ui, point, clicks) };
        self.buffer.select(origin.start, origin.end);
        self.press = Some(Press { time, point, clicks, origin, moved: extend });
    }

    /// A right click keeps the selection that it is on.
    fn press_for_menu(&mut self, ui: &Ui, point: Pos2) {
        let at = self.view.offset_at(ui, self.buffer.text(), point);
        let selected = self.buffer.selection().range();
        if !(selected.start..=selected.end).contains(&at) {
            self.buffer.select(at, at);
        }
    }

    fn drag(&mut self, ui: &Ui, pointer: Pos2) {
        let Some(press) = &mut self.press else { return };
        press.moved |= press.point != pointer;
        let Press { clicks, origin, moved: true, .. } = press.clone() else { return };
        let inside = self.view.outer.clamp(pointer);
        if inside != pointer {
            let seconds = ui.input(|input| input.stable_dt).min(0.1);
            self.view.scroll_to(self.view.scroll + (pointer - inside) * AUTOSCROLL * seconds);
            ui.ctx().request_repaint();
        }
        let reached = self.unit_at(ui, inside, clicks);
        if reached.start < origin.start {
            self.buffer.select(origin.end, reached.start);
        } else {
            self.buffer.select(origin.start, reached.end.max(origin.end));
        }
    }

    fn unit_at(&self, ui: &Ui, point: Pos2, clicks: u8) -> Range<usize> {
        let text = self.buffer.text();
        let at = self.view.offset_at(ui, text, point);
        match clicks {
            1 => at..at,
            2 => movement::word(text, at),
            _ => movement::line(text, at),
        }
    }
}
