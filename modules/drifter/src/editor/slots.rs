//! The row of stored shapes.

use egui::{Align2, FontId, Role, Sense, StrokeKind, Ui, WidgetInfo, vec2};
use sounder_ui::theme;
use sounder_ui::widgets::well;

use super::history::History;
use super::plot::{Plot, line, onto};
use crate::DrifterControl;
use crate::saved::SLOTS;

pub const HEIGHT: f32 = 40.0;

pub fn show(ui: &mut Ui, plot: &Plot<'_>, control: &DrifterControl, history: &mut History) {
    let width = ((ui.available_width() + ui.spacing().item_spacing.x) / SLOTS as f32
        - ui.spacing().item_spacing.x)
        .floor();
    ui.horizontal(|ui| {
        for slot in 0..SLOTS {
            let (shape, (rect, response)) =
                (control.shape(slot), well(ui, vec2(width, HEIGHT), Sense::click()));
            let verb = if shape.is_some() { "Recall" } else { "Store" };
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, format!("{verb} shape {}", slot + 1))
            });
            if response.hovered() || response.has_focus() || shape == Some(plot.curve) {
                ui.painter().rect_stroke(rect, theme::RADIUS, (1.0, theme::FAINT), StrokeKind::Inside);
            }
            let Some(shape) = shape else {
                ui.painter().text(
                    rect.center(),
                    Align2::CENTER_CENTER,
                    "+",
                    FontId::proportional(16.0),
                    theme::FAINT,
                );
                if response.on_hover_text("Store the curve here").clicked() {
                    history.set_shape(slot, Some(plot.curve));
                }
                continue;
            };
            ui.painter().line(line(&shape, plot.join, &onto(rect.shrink(7.0))), (1.2, theme::ACCENT));
            response.context_menu(|ui| {
                for (name, new) in [("Replace with the curve", Some(plot.curve)), ("Clear", None)] {
                    if ui.button(name).clicked() {
                        history.set_shape(slot, new);
                    }
                }
            });
            if response.on_hover_text("Recall this shape. Right-click to replace or clear it.").clicked() {
                history.begin(plot.curve);
                history.set_curve(shape);
            }
        }
    });
}
