//! A port's route on one line, for a panel that shows the ports itself.

use egui::{Align2, CursorIcon, FontId, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use sounder_jacks::Source;
use sounder_signal::Spec;

use super::strip::destinations;
use crate::chooser::Chooser;
use crate::widgets::{focus_ring, jack_dial, paint_line};
use crate::{Link, Side, Slot, theme};

/// Rows that open the same choosers as the strips do.
#[derive(Default)]
pub struct Routes(Chooser);

impl Routes {
    /// Shows one port's source or destinations in `rect`, with its knob if it has one.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        spec: &Spec,
        side: Side,
        port: usize,
        link: &mut dyn Link,
    ) {
        let jacks = link.jacks();
        let source = jacks.sources.get(port).and_then(Option::as_ref).filter(|_| side == Side::Inputs);
        let (label, route, absent) = match side {
            Side::Inputs => {
                (format!("Source of {}", spec.inputs[port].name), source.map(Source::to_string), "No source")
            }
            Side::Outputs => {
                let output = &spec.outputs[port];
                (format!("Destinations of {}", output.name), destinations(&jacks, port, output), "Not sent")
            }
        };
        let ui = &mut super::region(ui, &label, rect);
        let row = ui.allocate_rect(rect, Sense::click()).on_hover_cursor(CursorIcon::PointingHand);
        let text = route.as_deref().unwrap_or(absent);
        row.widget_info(|| WidgetInfo {
            current_text_value: Some(text.into()),
            ..WidgetInfo::labeled(Role::ComboBox, true, &label)
        });
        let (fill, color) =
            if route.is_some() { (theme::RAISED, theme::TEXT) } else { (theme::SURFACE, theme::FAINT) };
        ui.painter().rect_filled(rect, theme::RADIUS, if row.hovered() { theme::CONTROL } else { fill });
        focus_ring(ui, &row);

        let (mut words, font) = (rect.shrink2(vec2(8.0, 0.0)), FontId::proportional(12.0));
        if let Some(knob) = source.and_then(Source::knob) {
            let size = Vec2::splat(rect.height());
            let dial = Align2::RIGHT_CENTER.anchor_size(rect.right_center() - vec2(2.0, -1.0), size);
            let (value, end) = (knob.display(link.slot(Slot::Jack(knob.index()))), dial.left_center());
            let value = ui.painter().text(
                end - vec2(4.0, 1.0),
                Align2::RIGHT_CENTER,
                value,
                font.clone(),
                theme::DIM,
            );
            words.max.x = value.left() - 6.0;
            jack_dial(ui, dial, knob, link);
        }
        paint_line(ui, words.left_center(), words.width(), text, font, color);
        self.0.show(&row, spec, side, port, link);
    }
}
