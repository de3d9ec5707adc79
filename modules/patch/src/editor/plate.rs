//! One module: its title bar, and its own panel or what stands in for that.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Align, Color32, CornerRadius, CursorIcon, FontId, Layout, PointerButton, Rect, Response, Role};
use egui::{Sense, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2};
use sounder_ui::widgets::{Icon, context_menu_of, icon_button, menu_of, paint_line};
use sounder_ui::{Side, Step, fonts, theme};

use super::floor::{MARGIN, Stand};
use super::hand::Hand;
use super::link::UnitLink;
use super::scene::Scene;
use super::wish::Wish;
use super::{keys, menus};
use crate::{Body, Placed, Role as Part, Unit};

/// Below this zoom the small print is left out, and what remains is written larger.
pub const READABLE_ZOOM: f32 = 0.5;
/// Below this one a module is only its name and its jacks.
pub const PANEL_ZOOM: f32 = 0.26;
const RADIUS: u8 = 10;
/// A narrower title bar has only its menu.
const ROOMY: f32 = 300.0;

/// What lies under the cables.
pub fn paint_ground(ui: &Ui, stand: &Stand) {
    if stand.lift != Vec2::ZERO {
        ui.painter().rect_filled(stand.home(), RADIUS, theme::tinted(theme::ACCENT));
    } else if ui.is_rect_visible(stand.rect()) {
        ui.painter().rect_filled(stand.rect(), RADIUS, theme::RAISED);
    }
}

fn part(ui: &mut Ui, name: &str, rect: Rect, layout: Layout) -> Ui {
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

    fn handle(&mut self, ui: &Ui, handle: &Response, placed: &Placed) {
        let (id, selected) = (placed.id, &mut self.desk.selected);
        handle.widget_info(|| {
            WidgetInfo::selected(
                Role::Group,
                true,
                selected.contains(&id),
                format!("{} {id}", placed.title()),
            )
        });
        let extends = ui.input(|input| input.modifiers.shift || input.modifiers.command);
        if handle.drag_started_by(PointerButton::Primary) {
            if !selected.contains(&id) {
                selected.retain(|_| extends);
                selected.push(id);
            }
            *self.hand = Hand::Modules(self.pressed);
        } else if handle.clicked() && extends {
            match selected.iter().position(|&other| other == id) {
                Some(at) => _ = selected.remove(at),
                None => selected.push(id),
            }
        } else if handle.clicked() {
            *selected = vec![id];
            self.wishes.extend(handle.double_clicked().then_some(Wish::Visit(id)));
        }
        context_menu_of(handle).show(|ui| menus::module(ui, self.desk, placed, self.wishes));
    }

    fn title(&mut self, ui: &mut Ui, placed: &Placed, stand: &Stand) {
        let bar = stand.title();
        let tint = match &placed.body {
            Body::Missing(_) => theme::CONTROL.lerp_to_gamma(theme::YELLOW, 0.1),
            Body::Unit(unit) if unit.kind.role != Part::Plain || unit.kind.plugin != sounder_rack::PLUGIN => {
                theme::CONTROL.lerp_to_gamma(theme::BLUE, 0.16)
            }
            Body::Unit(_) => theme::CONTROL,
        };
        ui.painter().rect_filled(bar, CornerRadius { nw: RADIUS, ne: RADIUS, sw: 0, se: 0 }, tint);
        if self.zoom < PANEL_ZOOM {
            return;
        }
        let ui = &mut part(ui, "title", bar.shrink2(vec2(8.0, 0.0)), Layout::right_to_left(Align::Center));
        ui.spacing_mut().item_spacing.x = 2.0;
        self.buttons(ui, placed, bar.width() >= ROOMY && self.zoom >= READABLE_ZOOM);

        let (name, size) = (self.desk.name(placed), (11.0 / self.zoom).clamp(15.0, 30.0).round());
        let kind = if name == placed.title() { String::new() } else { format!("{} ", placed.title()) };
        let about = match placed.bypassed {
            true => "Bypassed".to_owned(),
            // Rack's own ids have sixteen digits, which only a command needs.
            false if placed.id > 9_999 || placed.unit().is_none() => kind,
            false => format!("{kind}{}", placed.id),
        };
        let (start, room) = (bar.left_center() + vec2(14.0, 0.0), ui.available_width() - 8.0);
        let width =
            ui.painter().layout_no_wrap(name.clone(), fonts::strong(size), theme::TEXT).size().x + 10.0;
        paint_line(ui, start, room, &name, fonts::strong(size), theme::TEXT);
        if room - width > 24.0 && placed.unit().is_some() {
            let (font, color) =
                (FontId::proportional(size * 0.8), if placed.bypassed { theme::YELLOW } else { theme::DIM });
            paint_line(ui, start + vec2(width, 1.0), room - width, &about, font, color);
        }
    }

    fn buttons(&mut self, ui: &mut Ui, placed: &Placed, is_roomy: bool) {
        let id = placed.id;
        let button = |ui: &mut Ui, icon, name: &str, lit| {
            icon_button(ui, icon, &format!("{name} of {} {id}", placed.title()), lit).on_hover_text(name)
        };
        menu_of(&button(ui, Icon::More, "Menu", None))
            .show(|ui| menus::module(ui, self.desk, placed, self.wishes));
        let Some(seat) = placed.unit().and_then(|unit| self.desk.seats.of(unit)) else { return };
        let history = &mut self.desk.history;
        let is_ours = seat.unit.kind.plugin == sounder_rack::PLUGIN;
        if is_ours {
            menu_of(&button(ui, Icon::Settings, "Settings", None))
                .show(|ui| seat.adjust(ui, history, |ui, panel| panel.settings_menu(ui)));
        }
        if !is_roomy {
            return;
        }
        if button(ui, Icon::Power, "Bypass", Some(placed.bypassed)).clicked() {
            self.wishes.push(Wish::Bypass(vec![id]));
        }
        if is_ours && button(ui, Icon::Folder, "Presets", None).clicked() {
            self.wishes.push(Wish::ChoosePreset(id));
        }
        if seat.panel.can_step(Step::Undo) || seat.panel.can_step(Step::Redo) {
            for (step, icon, name) in [(Step::Redo, Icon::Redo, "Redo"), (Step::Undo, Icon::Undo, "Undo")] {
                if ui
                    .add_enabled_ui(seat.panel.can_step(step), |ui| button(ui, icon, name, None))
                    .inner
                    .clicked()
                {
                    seat.panel.step(step);
                    seat.report(history);
                }
            }
        }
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
        let (font, color) = match placed.unit() {
            Some(_) if !placed.bypassed => (fonts::strong(size), theme::TEXT),
            _ => (FontId::proportional(size), theme::DIM),
        };
        let mut job = LayoutJob::simple(words.chars().take(200).collect(), font, color, room.width() - 12.0);
        job.halign = Align::Center;
        let galley = ui.painter().layout_job(job);
        ui.painter_at(room).galley(room.center() - vec2(0.0, galley.size().y / 2.0), galley, color);
    }
}
