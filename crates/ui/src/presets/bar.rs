//! The header's control: the preset's name between two arrows, or one button where there is no room.

use egui::{FontId, Role, Sense, Ui, WidgetInfo, vec2};

use super::Wish;
use crate::theme;
use crate::widgets::{Icon, focus_ring, icon_button, paint_line};

const LABEL: &str = "Presets";

/// Whether a header of this width has room for the name and the arrows.
pub fn has_arrows(width: f32) -> bool {
    width >= 600.0
}

/// `ui` runs from right to left.
pub fn show(ui: &mut Ui, width: f32, name: &str) -> Option<Wish> {
    let shown = if name.is_empty() { "No preset" } else { name };
    if !has_arrows(width) {
        let button = icon_button(ui, Icon::Folder, LABEL, None).on_hover_text(format!("{LABEL}: {shown}"));
        return button.clicked().then_some(Wish::Browse);
    }
    let next = arrow(ui, 1);
    let size = vec2(((width - 420.0) * 0.45).clamp(110.0, 250.0).round(), theme::CONTROL_HEIGHT + 2.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(shown.into()),
        ..WidgetInfo::labeled(Role::ComboBox, true, LABEL)
    });
    ui.painter().rect_filled(
        rect,
        theme::RADIUS,
        if response.hovered() { theme::HOVERED } else { theme::CONTROL },
    );
    let color = if name.is_empty() { theme::DIM } else { theme::TEXT };
    paint_line(
        ui,
        rect.left_center() + vec2(10.0, 0.0),
        size.x - 34.0,
        shown,
        FontId::proportional(13.0),
        color,
    );
    Icon::Down.paint(ui.painter(), rect.right_center() - vec2(13.0, 0.0), theme::DIM);
    focus_ring(ui, &response);
    arrow(ui, -1)
        .or(next)
        .or(response.on_hover_text("Browse, save and share presets").clicked().then_some(Wish::Browse))
}

/// The button for the preset before (-1) or after (1).
pub fn arrow(ui: &mut Ui, by: isize) -> Option<Wish> {
    let (icon, label) = if by < 0 { (Icon::Left, "Previous preset") } else { (Icon::Right, "Next preset") };
    icon_button(ui, icon, label, None).on_hover_text(label).clicked().then_some(Wish::Neighbour(by))
}
