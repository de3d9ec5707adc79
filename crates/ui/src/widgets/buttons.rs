//! Small buttons.

use egui::{Align2, Color32, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::{Icon, focus_ring};
use crate::{fonts, theme};

/// A button that shows only an icon. `lit` makes it a toggle, and says whether that is on.
pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str, lit: Option<bool>) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(theme::CONTROL_HEIGHT + 2.0), Sense::click());
    response.widget_info(|| WidgetInfo {
        selected: lit,
        ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), label)
    });
    let (fill, color) = match (lit, response.hovered()) {
        (Some(true), _) => (theme::ACCENT, theme::WELL),
        (_, true) => (theme::HOVERED, theme::TEXT),
        _ => (Color32::TRANSPARENT, theme::DIM),
    };
    ui.painter().rect_filled(rect, theme::RADIUS, fill);
    icon.paint(ui.painter(), rect.center(), color);
    focus_ring(ui, &response);
    response
}

/// A switch that fits in a port's row: filled while on, hollow and struck through while off.
pub fn chip(ui: &mut Ui, on: &mut bool, text: &str, label: &str) -> Response {
    let font = fonts::strong(9.5);
    let width = ui.painter().layout_no_wrap(text.into(), font.clone(), theme::TEXT).size().x;
    let (rect, mut response) = ui.allocate_exact_size(vec2(width + 10.0, 15.0), Sense::click());
    if response.clicked() {
        *on = !*on;
        response.mark_changed();
    }
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), *on, label));
    let color = if response.hovered() {
        theme::TEXT
    } else if *on {
        theme::DIM
    } else {
        theme::FAINT
    };
    let fill = if *on { theme::HOVERED } else { Color32::TRANSPARENT };
    ui.painter().rect(rect, 4, fill, (1.0, theme::HOVERED), egui::StrokeKind::Inside);
    let written = ui.painter().text(rect.center(), Align2::CENTER_CENTER, text, font, color);
    if !*on {
        ui.painter().hline(written.x_range().expand(1.5), rect.center().y, (1.0, color));
    }
    focus_ring(ui, &response);
    response
}
