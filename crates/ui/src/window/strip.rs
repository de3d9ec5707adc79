//! A column of ports, each with its route and its voltage.

use egui::{
    Align, Align2, FontId, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo,
    vec2,
};
use sounder_signal::Port;

use super::meter;
use crate::widgets::caption;
use crate::{Link, Panel, Reading, Side, fonts, theme};

const GAP: f32 = 4.0;

/// The width of a strip in a window of this width.
pub fn width(window: f32) -> f32 {
    (window * 0.155).clamp(136.0, 168.0).round()
}

pub fn show(ui: &mut Ui, side: Side, ports: &[Port], panel: &mut dyn Panel, link: &dyn Link) {
    if ports.is_empty() {
        return;
    }
    let rect = ui.max_rect();
    let (heading, edge) = match side {
        Side::Inputs => ("INPUTS", rect.right() - 0.5),
        Side::Outputs => ("OUTPUTS", rect.left() + 0.5),
    };
    ui.painter().rect_filled(rect, 0, theme::SURFACE);
    ui.painter().vline(edge, rect.y_range(), (1.0, theme::LINE));
    let ui = &mut super::region(ui, "ports", rect.shrink(8.0));
    ui.spacing_mut().item_spacing.y = GAP;
    ui.horizontal(|ui| {
        ui.add_space(8.0);
        ui.label(caption(heading));
    });
    let height = ((ui.available_height() + GAP) / ports.len() as f32 - GAP).floor().clamp(38.0, 52.0);
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (index, port) in ports.iter().enumerate() {
            let (route, reading) = match side {
                Side::Inputs => (link.source_label(index), link.input(index)),
                Side::Outputs => (link.destination_label(index), link.output(index)),
            };
            let row = Row { side, port, route, reading };
            ui.push_id(index, |ui| row.show(ui, height, |ui| panel.port_control(ui, side, index)));
        }
    });
}

struct Row<'a> {
    side: Side,
    port: &'a Port,
    route: Option<String>,
    reading: Reading,
}

impl Row<'_> {
    fn show(&self, ui: &mut Ui, height: f32, control: impl FnOnce(&mut Ui)) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        let route = self.route.as_deref().unwrap_or(match self.side {
            Side::Inputs => "No source",
            Side::Outputs => "Not sent",
        });
        let name = self.port.name;
        response.widget_info(|| {
            WidgetInfo::labeled(Role::ListItem, true, format!("{name}: {}", meter::describe(&self.reading)))
        });
        response.on_hover_ui(|ui| {
            ui.label(self.port.about);
            meter::list_channels(ui, &self.reading);
        });

        let routed = self.route.is_some();
        let painter = ui.painter();
        let fill = if routed { theme::RAISED } else { theme::SURFACE.lerp_to_gamma(theme::RAISED, 0.4) };
        painter.rect_filled(rect, theme::RADIUS, fill);
        let inside = rect.shrink2(vec2(8.0, ((height - 36.0) / 2.5).round()));
        let (lines, bar) = inside.split_top_bottom_at_y(inside.bottom() - 3.0);
        let (upper, lower) = lines.with_max_y(lines.bottom() - 1.0).split_top_bottom_at_fraction(0.5);
        let (bright, dim) = if routed { (theme::TEXT, theme::DIM) } else { (theme::DIM, theme::FAINT) };
        let written =
            painter.text(upper.left_center(), Align2::LEFT_CENTER, name, fonts::strong(12.0), bright);
        if self.reading.channels > 1 {
            let count = format!("×{}", self.reading.channels);
            painter.text(
                written.right_center() + vec2(3.0, 0.0),
                Align2::LEFT_CENTER,
                count,
                fonts::strong(9.5),
                theme::ACCENT,
            );
        }
        if self.reading.channels > 0 {
            let volts = meter::volts(self.reading.volts[0]);
            painter.text(upper.right_center(), Align2::RIGHT_CENTER, volts, FontId::monospace(11.0), bright);
            meter::paint(painter, bar, &self.reading);
        }
        route_line(ui, lower, RichText::new(route).small().color(dim), control);
    }
}

/// The panel's control on the right, and the route in whatever room is left.
fn route_line(ui: &mut Ui, rect: Rect, route: RichText, control: impl FnOnce(&mut Ui)) {
    let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center)));
    ui.spacing_mut().item_spacing.x = 4.0;
    control(&mut ui);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(route).truncate()));
}
