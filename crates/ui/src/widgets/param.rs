//! The control that suits a param, changing it through the gestures that hosts record.

use egui::{Align2, Button, FontId, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2};
use sounder_signal::{Param, ParamKind, Spec};

use super::{dropdown, focus_ring, menu_of, option};
use crate::{Gesture, Link, fonts, theme};

/// The least time that a button stays down, so that the shortest click spans an audio block.
const SHORTEST_PRESS_SECONDS: f64 = 0.1;

/// A knob, a choice, a switch or a momentary button, as the param's kind says. Add it with `Ui::add`.
pub struct ParamControl<'a> {
    pub(super) param: &'static Param,
    /// -1 for a knob that falls as it turns right, and otherwise 1.
    pub(super) direction: f32,
    index: usize,
    link: &'a mut dyn Link,
}

impl egui::Widget for ParamControl<'_> {
    fn ui(mut self, ui: &mut Ui) -> Response {
        let scope = ui.push_id(self.param.id, |ui| match self.param.kind {
            ParamKind::Knob { .. } | ParamKind::Count { .. } => self.knob(ui),
            ParamKind::Choice(names) => self.choice(ui, names),
            ParamKind::Switch => self.switch(ui),
            ParamKind::Button => self.button(ui),
        });
        scope.inner.on_hover_text(self.param.about)
    }
}

impl<'a> ParamControl<'a> {
    /// The control for the param at `index` of `spec`.
    pub fn new(spec: &Spec, index: usize, link: &'a mut dyn Link) -> Self {
        Self::of(&spec.params[index], index, link)
    }

    /// The control for any `param` that the link knows by `index`.
    pub fn of(param: &'static Param, index: usize, link: &'a mut dyn Link) -> Self {
        Self { param, direction: 1.0, index, link }
    }

    /// Puts a knob's highest value at the far left.
    pub fn reversed(self) -> Self {
        Self { direction: -1.0, ..self }
    }

    pub(super) fn value(&self) -> f32 {
        self.param.limit(self.link.param(self.index))
    }

    pub(super) fn send(&mut self, gesture: Gesture) {
        self.link.change_param(self.index, gesture);
    }

    /// A whole gesture at once.
    pub(super) fn jump_to(&mut self, value: f32) {
        self.link.set_param(self.index, self.param.limit(value));
    }

    fn choice(&mut self, ui: &mut Ui, names: &[&str]) -> Response {
        let width_of = |name: &&str| {
            ui.painter().layout_no_wrap((*name).into(), FontId::proportional(13.0), theme::TEXT).size().x
        };
        let width = (names.iter().map(width_of).fold(0.0, f32::max) + 36.0).min(ui.available_width());
        let response = dropdown(ui, self.param.name, &self.param.display(self.value()), width);
        menu_of(&response).show(|ui| {
            for (position, &name) in names.iter().enumerate() {
                if option(ui, position == self.value() as usize, name).clicked() {
                    self.jump_to(position as f32);
                }
            }
        });
        response
    }

    fn switch(&mut self, ui: &mut Ui) -> Response {
        let name = ui.painter().layout_no_wrap(self.param.name.into(), fonts::strong(11.0), theme::DIM);
        let (rect, response) =
            ui.allocate_exact_size(vec2(name.size().x + 38.0, theme::CONTROL_HEIGHT), Sense::click());
        if response.clicked() {
            self.jump_to(1.0 - self.value());
        }
        let on = self.value() > 0.0;
        response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), on, self.param.name));
        let travel = ui.ctx().animate_bool(response.id, on);
        let track = Align2::LEFT_CENTER.anchor_size(rect.left_center(), vec2(30.0, 16.0));
        let painter = ui.painter();
        painter.rect_filled(track, 8, theme::HOVERED.lerp_to_gamma(theme::ACCENT, travel));
        painter.circle_filled(
            track.left_center() + vec2(8.0 + 14.0 * travel, 0.0),
            6.0,
            if on { theme::WELL } else { theme::DIM },
        );
        painter.galley(
            Align2::RIGHT_CENTER.anchor_size(rect.right_center(), name.size()).min,
            name,
            theme::DIM,
        );
        focus_ring(ui, &response);
        response
    }

    fn button(&mut self, ui: &mut Ui) -> Response {
        let down = self.value() > 0.0;
        let text = RichText::new(self.param.name).font(fonts::strong(11.5));
        let button =
            if down { Button::new(text.color(theme::WELL)).fill(theme::ACCENT) } else { Button::new(text) };
        // Sensing drags keeps the button held however long the press lasts.
        let response = ui.add(button.sense(Sense::click_and_drag()));
        let held = response.is_pointer_button_down_on() && ui.input(|input| input.pointer.primary_down());
        let now = ui.input(|input| input.time);
        match ui.data(|data| data.get_temp::<f64>(response.id)) {
            None if held || response.clicked() => {
                ui.data_mut(|data| data.insert_temp(response.id, now));
                self.send(Gesture::Begin);
                self.send(Gesture::Set(1.0));
            }
            Some(since) if !held && now - since >= SHORTEST_PRESS_SECONDS => {
                ui.data_mut(|data| data.remove::<f64>(response.id));
                self.send(Gesture::Set(0.0));
                self.send(Gesture::End);
            }
            _ => {}
        }
        response
    }
}
