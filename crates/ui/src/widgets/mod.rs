//! The controls that editors are made of. Each has a label for screen readers and tests.

mod buttons;
mod dial;
mod dialog;
mod frames;
mod icon;
mod knob;
mod light;
mod menu;
mod param;

pub use buttons::{chip, icon_button};
pub(crate) use dial::jack_dial;
pub use dial::{NAMED_KNOB_SIZE, named_knob};
pub use dialog::{Dialog, Remark, entered, list_note, list_row, list_well, text_field};
pub use frames::{card, event_buttons, labelled, well};
pub use icon::Icon;
pub(crate) use icon::arc;
pub use light::{badge, caption, light, paint_line};
pub use menu::{context_menu_of, dropdown, menu_of, option};
pub use param::ParamControl;

/// From the coordinates of `ui` to the window's. They differ in a patch, which pans and zooms.
pub fn to_window(ui: &egui::Ui) -> egui::emath::TSTransform {
    ui.ctx().layer_transform_to_global(ui.layer_id()).unwrap_or_default()
}

/// Rings a control that has the keyboard.
pub(crate) fn focus_ring(ui: &egui::Ui, response: &egui::Response) {
    if response.has_focus() {
        let stroke = (1.0, crate::theme::ACCENT);
        ui.painter().rect_stroke(response.rect, crate::theme::RADIUS, stroke, egui::StrokeKind::Inside);
    }
}
