//! The knob: its name, its dial, and its value, which can be typed.

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Button, CursorIcon, EventFilter, Key, Layout, Painter, Rect, Response, RichText, Sense, TextEdit,
    Ui, Vec2, WidgetInfo, vec2,
};
use sounder_signal::ParamKind;

use super::icon::arc;
use super::{ParamControl, caption, focus_ring};
use crate::{Gesture, theme};

const SIZE: Vec2 = vec2(76.0, 88.0);
/// The points of dragging that cover the whole range.
pub(super) const TRAVEL: f32 = 200.0;
/// How much slower Shift makes it.
const FINE: f32 = 0.1;
/// The degrees to either side of the top.
const SWEEP: f32 = 135.0;

impl ParamControl<'_> {
    pub(super) fn knob(&mut self, ui: &mut Ui) -> Response {
        let knob = ui.allocate_ui_with_layout(SIZE, Layout::top_down(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().interact_size.y = 18.0;
            ui.spacing_mut().button_padding = vec2(4.0, 1.0);
            ui.label(caption(self.param.name));
            let (rect, dial) = ui.allocate_exact_size(Vec2::splat(48.0), Sense::click_and_drag());
            self.drag(ui, &dial);
            self.nudge(ui, &dial);
            dial.widget_info(|| WidgetInfo::slider(ui.is_enabled(), self.value().into(), self.param.name));
            self.paint(ui, rect, dial.hovered() || dial.dragged());
            focus_ring(ui, &dial);
            let typed = value_field(ui, self.param.name, self.param.display(self.value()));
            if let Some(value) = typed.and_then(|typed| self.param.parse(&typed)) {
                self.jump_to(value);
            }
            dial.on_hover_cursor(CursorIcon::ResizeVertical)
        });
        knob.inner
    }

    fn drag(&mut self, ui: &Ui, dial: &Response) {
        let (min, max) = self.param.range();
        if dial.double_clicked() {
            self.jump_to(self.param.default);
        }
        if dial.drag_started() {
            self.send(Gesture::Begin);
            ui.data_mut(|data| data.insert_temp(dial.id, self.value()));
        }
        let delta = dial.drag_delta() * self.direction;
        if delta != Vec2::ZERO {
            // The unrounded value is kept, or a slow drag would never get a count to its next step.
            let before = ui.data(|data| data.get_temp(dial.id)).unwrap_or(self.value());
            let value = (before + (delta.x - delta.y) / TRAVEL * (max - min) * pace(ui)).clamp(min, max);
            ui.data_mut(|data| data.insert_temp(dial.id, value));
            self.send(Gesture::Set(self.param.limit(value)));
        }
        if dial.drag_stopped() {
            self.send(Gesture::End);
        }
    }

    fn nudge(&mut self, ui: &Ui, dial: &Response) {
        let steps = arrow_steps(ui, dial);
        let step = match self.param.kind {
            ParamKind::Knob { min, max, .. } => (max - min) / 100.0 * pace(ui),
            _ => 1.0,
        };
        if steps != 0.0 {
            self.jump_to(self.value() + steps * step * self.direction);
        }
    }

    fn paint(&self, ui: &Ui, rect: Rect, hot: bool) {
        let (min, max) = self.param.range();
        let position = |value: f32| 0.5 + egui::remap_clamp(value, min..=max, -0.5..=0.5) * self.direction;
        paint_dial(ui.painter(), rect, [0.0, self.value()].map(position), hot);
    }
}

/// How many more times Up has been pressed than Down, while a dial has the keyboard.
pub(super) fn arrow_steps(ui: &Ui, dial: &Response) -> f32 {
    if !dial.has_focus() {
        return 0.0;
    }
    let filter = EventFilter { vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(dial.id, filter));
    ui.input(|input| input.num_presses(Key::ArrowUp) as f32 - input.num_presses(Key::ArrowDown) as f32)
}

/// A value that a click opens for typing. Gives what was typed, once that is finished.
pub(super) fn value_field(ui: &mut Ui, name: &str, shown: String) -> Option<String> {
    let id = ui.make_persistent_id("typed");
    let label = format!("{name} value");
    let Some(mut typed) = ui.data_mut(|data| data.remove_temp::<String>(id)) else {
        let button = Button::new(RichText::new(&shown).size(12.0)).frame_when_inactive(false);
        if ui.add(button).accessible_name(label).on_hover_text("Click to type a value").clicked() {
            let mut state = egui::text_edit::TextEditState::default();
            state
                .cursor
                .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::end_of_str(&shown))));
            state.store(ui.ctx(), id);
            ui.data_mut(|data| data.insert_temp(id, shown));
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        return None;
    };
    ui.add(TextEdit::singleline(&mut typed).id(id).align(egui::Align2::CENTER_CENTER)).accessible_name(label);
    if ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, typed));
        return None;
    }
    // What is shown is rounded, so taking it back unchanged would move the param.
    (!ui.input(|input| input.key_pressed(Key::Escape)) && typed != shown).then_some(typed)
}

/// A dial that is lit from where it rests to where it stands. Both are positions from 0 to 1.
pub(super) fn paint_dial(painter: &Painter, rect: Rect, turn: [f32; 2], hot: bool) {
    let (center, size) = (rect.center(), rect.width() / 48.0);
    let [rest, now] = turn.map(|position| (2.0 * position - 1.0) * SWEEP);
    let ring = (3.0 * size).max(2.5);
    painter.line(arc(center, 21.0 * size, -SWEEP, SWEEP), (ring, theme::HOVERED));
    if rest != now {
        painter.line(arc(center, 21.0 * size, rest, now), (ring, theme::ACCENT));
    }
    painter.circle(
        center,
        15.5 * size,
        if hot { theme::HOVERED } else { theme::CONTROL },
        (1.0, theme::WELL),
    );
    let direction = Vec2::angled((now - 90.0).to_radians()) * size;
    painter.line_segment([center + 6.0 * direction, center + 14.0 * direction], (2.0, theme::TEXT));
}

pub(super) fn pace(ui: &Ui) -> f32 {
    if ui.input(|input| input.modifiers.shift) { FINE } else { 1.0 }
}
