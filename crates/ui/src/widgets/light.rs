//! Lights and captions.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Pos2, Response, RichText, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::Icon;
use crate::{fonts, theme};

/// A lamp: a glowing disc while on, and a ring while off. Its label is `name` and "on" or "off".
pub fn light(ui: &mut Ui, name: &str, on: bool, color: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(16.0), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Status, true, format!("{name} {}", if on { "on" } else { "off" }))
    });
    if on {
        ui.painter().circle_filled(rect.center(), 8.0, color.gamma_multiply(0.16));
        ui.painter().circle_filled(rect.center(), 4.5, color);
    } else {
        ui.painter().circle(rect.center(), 4.0, theme::WELL, (1.0, theme::FAINT));
    }
    response
}

/// A light that also tells its state by an icon and a short word.
pub fn badge(ui: &mut Ui, icon: Icon, word: &str, color: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(72.0, theme::CONTROL_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Status, true, word));
    let painter = ui.painter();
    painter.rect_filled(rect, rect.height() / 2.0, theme::tinted(color));
    let lamp = rect.left_center() + vec2(13.0, 0.0);
    painter.circle_filled(lamp, 8.5, color);
    icon.paint(painter, lamp, theme::WELL);
    painter.text(lamp + vec2(15.0, 0.0), Align2::LEFT_CENTER, word, fonts::strong(13.0), color);
    response
}

/// The small print that names a control or a group.
pub fn caption(text: &str) -> RichText {
    RichText::new(text).font(fonts::strong(10.0)).extra_letter_spacing(0.8).color(theme::DIM)
}

/// Paints one line from the middle of its left edge, cut short if it is wider than `room`.
pub fn paint_line(ui: &Ui, at: Pos2, room: f32, text: &str, font: FontId, color: Color32) {
    let mut job = LayoutJob::simple_singleline(text.chars().take(300).collect(), font, color);
    job.wrap = TextWrapping::truncate_at_width(room.max(0.0));
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(Align2::LEFT_CENTER.anchor_size(at, galley.size()).min, galley, color);
}
