//! What controls and pictures sit on.

use egui::{Frame, Rect, Response, Sense, StrokeKind, Ui, Vec2, Widget};

use super::caption;
use crate::theme;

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
