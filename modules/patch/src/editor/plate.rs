//! One module, with its own panel or what stands in for that.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Align, Color32, CornerRadius, CursorIcon, FontId, Layout, PointerButton, Rect, Role};
use egui::{Sense, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2};
use sounder_ui::{Side, fonts, theme};

use super::floor::{MARGIN, Stand};
use super::hand::Hand;
use super::keys;
use super::link::UnitLink;
use super::scene::Scene;
use crate::{Body, Placed, Unit};

/// Below this zoom the small print is left out, and what remains is written larger.
pub const READABLE_ZOOM: f32 = 0.5;
/// Below this one a module is only its name and its jacks.
pub const PANEL_ZOOM: f32 = 0.26;
pub const RADIUS: u8 = 10;

/// What lies under the cables.
pub fn paint_ground(ui: &Ui, stand: &Stand) {
    if stand.lift != Vec2::ZERO {
        ui.painter().rect_filled(stand.home(), RADIUS, theme::tinted(theme::ACCENT));
    } else if ui.is_rect_visible(stand.rect()) {
        ui.painter().rect_filled(stand.rect(), RADIUS, theme::RAISED);
    }
}

pub fn part(ui: &mut Ui, name: &str, rect: Rect, layout: Layout) -> Ui {
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout))
}

impl Scene<'_> {
    pub fn module(&mut self, ui: &mut Ui, placed: &Placed, stand: &Stand) {
        let rect = stand.rect();
        let is_due = placed.unit().and_then(|unit| self.desk.seats.of(unit)).is_some_and(|seat| seat.is_due);
        if !ui.is_rect_visible(rect) && !is_due {
            return;
        }
        // The ids must not depend on the order in which modules are drawn.
        let scope = UiBuilder::new().scope_id(ui.scope_id().with(placed.id)).max_rect(rect);
        let ui = &mut ui.new_child(scope);
        if stand.lift != Vec2::ZERO {
            ui.painter().rect_filled(rect, RADIUS, theme::RAISED);
        }
        let shown = placed.unit().filter(|_| self.zoom >= PANEL_ZOOM || is_due);
        let handle = ui.interact(
            if shown.is_some() { stand.title() } else { rect },
            ui.make_persistent_id("handle"),
            Sense::CLICK | Sense::DRAG,
        );
        self.handle(ui, &handle, placed);
        match shown {
            Some(unit) => self.panel(ui, placed, unit, stand),
            None => self.nameplate(ui, placed, stand),
        }
        self.title(ui, placed, stand);
        for side in [Side::Inputs, Side::Outputs] {
            self.ports(ui, placed, stand, side);
        }
        let (width, color) = match self.desk.selected.contains(&placed.id) {
            true => (2.0, theme::ACCENT),
            false => (1.0, if self.desk.active == Some(placed.id) { theme::FAINT } else { theme::LINE }),
        };
        ui.painter().rect_stroke(
            rect,
            RADIUS,
            (width / self.zoom.clamp(0.1, 1.0), color),
            StrokeKind::Outside,
        );
    }

    fn panel(&mut self, ui: &mut Ui, placed: &Placed, unit: &Arc<Unit>, stand: &Stand) {
        let (Some(seat), body) = (self.desk.seats.of(unit), stand.body()) else { return };
        let is_at_edge = |x: f32, edge: f32| if x == edge { RADIUS } else { 0 };
        let (sw, se) =
            (is_at_edge(body.left(), stand.rect().left()), is_at_edge(body.right(), stand.rect().right()));
        ui.painter().rect_filled(body, CornerRadius { nw: 0, ne: 0, sw, se }, theme::BACKDROP);
        // A click on a bare part of the panel is not meant for the rack behind it.
        ui.interact(body, ui.make_persistent_id("body"), Sense::CLICK);

        unit.watch();
        seat.panel.refresh();
        let history = (!std::mem::take(&mut seat.is_due)).then_some(&mut self.desk.history);
        let now = ui.input(|input| input.time);
        let link = &mut UnitLink { unit, outer: self.outer, grip: &mut seat.grip, history, now };
        let mut inside = part(ui, "panel", body.shrink(MARGIN), Layout::top_down(Align::Min));
        inside.shrink_clip_rect(body);
        if self.desk.active == Some(placed.id) {
            seat.panel.show(&mut inside, link);
        } else {
            keys::withhold_shortcuts(&mut inside, |ui| seat.panel.show(ui, link));
        }
        seat.report(&mut self.desk.history);
        if placed.bypassed {
            ui.painter().rect_filled(body, 0, Color32::from_black_alpha(140));
        }
        if let Some(width) = seat.panel.rack_width() {
            let edge = stand
                .rect()
                .with_min_x(stand.rect().right() - 4.0)
                .expand2(vec2(2.0, 0.0))
                .translate(vec2(4.0, 0.0));
            let grip = ui.interact(edge, ui.make_persistent_id("edge"), Sense::DRAG);
            grip.widget_info(|| {
                WidgetInfo::labeled(Role::Splitter, true, format!("Edge of {} {}", placed.title(), placed.id))
            });
            if grip.on_hover_cursor(CursorIcon::ResizeHorizontal).drag_started_by(PointerButton::Primary) {
                *self.hand = Hand::Edge(placed.id, width);
            }
        }
    }

    /// Stands in for a panel that is too small to see, or that Sounder lacks.
    fn nameplate(&self, ui: &Ui, placed: &Placed, stand: &Stand) {
        let is_tiny = self.zoom < PANEL_ZOOM;
        let (words, size, room) = match &placed.body {
            Body::Missing(missing) if !is_tiny => {
                let words = format!(
                    "by {}\n\nSounder lacks this module. It is silent here, and saved unchanged.",
                    missing.plugin
                );
                (words, (8.0 / self.zoom).clamp(13.0, 20.0).round(), stand.body())
            }
            _ => (self.desk.name(placed), (stand.rect().width() / 6.0).min(84.0).round(), stand.rect()),
        };
        if size * self.zoom < 3.0 {
            return;
        }
        let has_error = placed.unit().is_some_and(|unit| !unit.control.problems().is_empty());
        let words = if has_error { format!("Error in {words}") } else { words };
        let (font, color) = match placed.unit() {
            _ if has_error => (fonts::strong(size), theme::RED),
            Some(_) if !placed.bypassed => (fonts::strong(size), theme::TEXT),
            _ => (FontId::proportional(size), theme::DIM),
        };
        let mut job = LayoutJob::simple(words.chars().take(200).collect(), font, color, room.width() - 12.0);
        job.halign = Align::Center;
        let galley = ui.painter().layout_job(job);
        ui.painter_at(room).galley(room.center() - vec2(0.0, galley.size().y / 2.0), galley, color);
    }
}
