//! What controls and pictures sit on.

use egui::{Frame, Rect, Response, Sense, StrokeKind, Ui, Vec2, Widget};
use sounder_signal::Spec;

use super::{ParamControl, caption, light};
use crate::{Link, theme};

/// A surface for a group of controls, as wide as `ui`.
pub fn card(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    Frame::new().fill(theme::SURFACE).corner_radius(theme::RADIUS).inner_margin(10).show(ui, |ui| {
        ui.set_min_width(ui.available_width());
        contents(ui);
    });
}

/// A dark ground for a picture.
pub fn well(ui: &mut Ui, size: Vec2, sense: Sense) -> (Rect, Response) {
    let (rect, response) = ui.allocate_exact_size(size, sense);
    ui.painter().rect(rect, theme::RADIUS, theme::WELL, (1.0, theme::LINE), StrokeKind::Inside);
    (rect, response)
}

/// A control under its name.
pub fn labelled(ui: &mut Ui, name: &str, control: impl Widget) -> Response {
    let column = ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.label(caption(name));
        ui.add(control)
    });
    column.inner
}

/// A column of buttons, each beside a light that shows its events.
pub fn event_buttons(ui: &mut Ui, spec: &Spec, link: &mut dyn Link, buttons: [usize; 3], lights: [bool; 3]) {
    ui.vertical(|ui| {
        for (button, lit) in buttons.into_iter().zip(lights) {
            ui.horizontal(|ui| {
                light(ui, &format!("{} light", spec.params[button].name), lit, theme::ACCENT);
                ui.add_sized([96.0, theme::CONTROL_HEIGHT], ParamControl::new(spec, button, link));
            });
        }
    });
    ui.add_space(16.0);
}
