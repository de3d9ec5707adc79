//! A module's title bar.

use egui::{Align, CornerRadius, FontId, Layout, PointerButton, Response, Role, Ui, WidgetInfo, vec2};
use sounder_ui::widgets::{Icon, context_menu_of, icon_button, menu_of, paint_line};
use sounder_ui::{Step, fonts, theme};

use super::floor::Stand;
use super::hand::Hand;
use super::menus;
use super::plate::{PANEL_ZOOM, RADIUS, READABLE_ZOOM, part};
use super::scene::Scene;
use super::wish::Wish;
use crate::{Body, Placed};

/// A narrower bar has only its menus.
const ROOMY: f32 = 300.0;

impl Scene<'_> {
    /// Selects, lifts or visits a module by the part of it that is there to take hold of.
    pub fn handle(&mut self, ui: &Ui, handle: &Response, placed: &Placed) {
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
        handle.clone().on_hover_ui(|ui| _ = ui.label(format!("{}, with the id {id}", placed.title())));
        context_menu_of(handle).show(|ui| menus::module(ui, self.desk, placed, self.wishes));
    }

    pub fn title(&mut self, ui: &mut Ui, placed: &Placed, stand: &Stand) {
        let bar = stand.title();
        let tint = match &placed.body {
            Body::Missing(_) => theme::CONTROL.lerp_to_gamma(theme::YELLOW, 0.1),
            Body::Unit(unit) if unit.kind.plugin != sounder_rack::PLUGIN => {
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
            // Rack's own ids have sixteen digits, and are left to the tooltip.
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
}
