//! A module's columns of ports: each a jack, a name and a voltage.

use egui::{
    Align, Align2, CursorIcon, FontId, Layout, PointerButton, Pos2, Rect, Role, Sense, Ui, UiBuilder,
};
use egui::{WidgetInfo, pos2, vec2};
use sounder_ui::widgets::context_menu_of;
use sounder_ui::{Reading, Side, fonts, meter, theme};

use super::floor::{Socket, Stand};
use super::hand::Hand;
use super::link::reading;
use super::plate::{PANEL_ZOOM, READABLE_ZOOM};
use super::scene::Scene;
use super::{cables, menus};
use crate::Placed;

const JACK_RADIUS: f32 = 11.0;
/// From the middle of a jack to its name.
const NAME_OFFSET: f32 = 18.0;

impl Scene<'_> {
    pub fn ports(&mut self, ui: &mut Ui, placed: &Placed, stand: &Stand, side: Side) {
        let is_tiny = self.zoom < PANEL_ZOOM;
        for (port, socket) in stand.sockets(side).enumerate() {
            let (row, jack) = stand.port(side, port);
            if !ui.is_rect_visible(row) || JACK_RADIUS * self.zoom < 1.2 {
                continue;
            }
            let carried = placed.unit().map(|unit| reading(unit, side, port, self.outer));
            let name = cables::port_name(placed, socket);
            // The whole row takes the pointer, so that a jack is easy to hit at any zoom.
            let response = ui.interact(row, ui.make_persistent_id(socket), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| {
                let kind = if side == Side::Inputs { "Input" } else { "Output" };
                WidgetInfo::labeled(Role::Button, true, format!("{kind} {}:{name}", placed.id))
            });
            if response.drag_started_by(PointerButton::Primary) {
                *self.hand = Hand::at_jack(socket, self.desk, ui.input(|input| input.modifiers));
            }
            context_menu_of(&response).show(|ui| menus::jack(ui, self.desk, socket));
            if response.hovered() && *self.hand == Hand::Empty {
                self.hovered = Some(socket);
                response
                    .on_hover_cursor(CursorIcon::Crosshair)
                    .on_hover_ui(|ui| tooltip(ui, placed, side, port, carried));
            }
            self.jack(ui, socket, jack);
            if !is_tiny {
                self.words(ui, side, jack, &name, carried);
            }
            if let Some(seat) = placed.unit().and_then(|unit| self.desk.seats.of(unit))
                && self.zoom >= READABLE_ZOOM
            {
                let place = Rect::from_min_size(pos2(row.left() + 4.0, jack.y - 15.0), vec2(30.0, 15.0));
                let builder = UiBuilder::new().id_salt(socket).max_rect(place);
                let ui = &mut ui.new_child(builder.layout(Layout::right_to_left(Align::Center)));
                // Only a control under the pointer is worth watching for a change.
                if ui.rect_contains_pointer(row) {
                    seat.adjust(ui, &mut self.desk.history, |ui, panel| panel.port_control(ui, side, port));
                } else {
                    seat.panel.port_control(ui, side, port);
                }
            }
        }
    }

    /// An output has a collar, and an input none. Those that would take the cable in hand light up.
    fn jack(&self, ui: &Ui, socket: Socket, center: Pos2) {
        let color = match self.hand.seeks() {
            _ if self.hovered == Some(socket) => theme::TEXT,
            Some(side) if side == socket.side => theme::ACCENT,
            Some(_) => theme::HOVERED,
            None => theme::FAINT,
        };
        if socket.side == Side::Outputs {
            let collar = Rect::from_center_size(center, egui::Vec2::splat(2.0 * JACK_RADIUS + 6.0));
            ui.painter().rect_filled(collar, 7, theme::HOVERED.gamma_multiply(0.8));
        }
        ui.painter().circle(center, JACK_RADIUS - 2.0, theme::WELL, (2.0, color));
    }

    fn words(&self, ui: &Ui, side: Side, jack: Pos2, name: &str, carried: Option<Reading>) {
        let (start, align) = match side {
            Side::Inputs => (jack + vec2(NAME_OFFSET, 0.0), Align2::LEFT_CENTER),
            Side::Outputs => (jack - vec2(NAME_OFFSET, 0.0), Align2::RIGHT_CENTER),
        };
        let live = carried.filter(|carried| carried.channels > 0);
        let color = if live.is_some() { theme::TEXT } else { theme::DIM };
        // A ground of its own keeps each word legible where a cable runs under it.
        let write = |at: Pos2, text: String, font, color| {
            let galley = ui.painter().layout_no_wrap(text, font, color);
            let place = align.anchor_size(at, galley.size());
            ui.painter().rect_filled(place.expand2(vec2(2.0, 0.0)), 4, theme::RAISED.gamma_multiply(0.85));
            ui.painter().galley(place.min, galley, color);
        };
        if self.zoom < READABLE_ZOOM {
            return write(
                start,
                name.into(),
                fonts::strong(if name.len() <= 5 { 16.0 } else { 13.0 }),
                color,
            );
        }
        let rise = vec2(0.0, if live.is_some() { 7.0 } else { 0.0 });
        write(start - rise, name.into(), fonts::strong(11.5), color);
        if let Some(live) = live {
            let text = match live.channels {
                1 => meter::volts(live.volts[0]),
                channels => format!("{:+.1}×{channels}", live.volts[0].clamp(-99.0, 99.0)),
            };
            write(start + rise, text, FontId::monospace(10.0), theme::DIM);
        }
    }
}

fn tooltip(ui: &mut Ui, placed: &Placed, side: Side, port: usize, carried: Option<Reading>) {
    let Some(unit) = placed.unit() else {
        ui.label(if side == Side::Inputs { "Nothing hears this input" } else { "This output is silent" });
        return;
    };
    unit.watch();
    let port = &(if side == Side::Inputs { unit.kind.spec.inputs } else { unit.kind.spec.outputs })[port];
    ui.label(format!("{}: {}", port.name, port.about));
    if let Some(carried) = carried.filter(|carried| carried.channels > 0) {
        cables::voltages(ui, &carried);
    }
}
