//! The menus of the rack, of a module and of a jack.

use egui::containers::menu::{MenuConfig, SubMenuButton};
use egui::{Button, PopupCloseBehavior, RichText, ScrollArea, TextEdit, Ui};
use sounder_ui::Side;
use sounder_ui::widgets::option;

use super::cables::{self, COLORS};
use super::desk::Desk;
use super::files::Errand;
use super::floor::Socket;
use super::history::Edit;
use super::wish::Wish;
use crate::{ModuleId, Placed};

fn items<const N: usize>(ui: &mut Ui, wishes: &mut Vec<Wish>, items: [(&str, &str, Wish); N]) {
    for (name, keys, wish) in items {
        let item = ui.add(Button::new(name).shortcut_text(keys)).accessible_name(name);
        wishes.extend(item.clicked().then_some(wish));
    }
}

/// What is added goes to `place`.
pub fn floor(ui: &mut Ui, desk: &Desk, place: [i32; 2], wishes: &mut Vec<Wish>) {
    let additions = [
        ("Add a module…", "Enter", Wish::Add(place)),
        ("Paste", "Ctrl+V", Wish::Paste(None, place)),
        ("Import modules…", "", Wish::File(Errand::Import(place))),
        ("Select all", "Ctrl+A", Wish::SelectAll),
    ];
    items(ui, wishes, additions);
    ui.separator();
    ui.add_enabled_ui(!desk.selected.is_empty(), |ui| selection(ui, desk, &desk.selected, wishes));
}

fn selection(ui: &mut Ui, desk: &Desk, ids: &[ModuleId], wishes: &mut Vec<Wish>) {
    let all = || ids.to_vec();
    let changes = [
        ("Copy", "Ctrl+C", Wish::Copy(all())),
        ("Duplicate", "Ctrl+D", Wish::Duplicate(all())),
        ("Export the selection…", "", Wish::File(Errand::Export(all()))),
        ("Bypass", "Ctrl+E", Wish::Bypass(all())),
    ];
    items(ui, wishes, changes);
    let is_cabled = desk
        .layout
        .cables
        .iter()
        .any(|wire| ids.contains(&wire.from.module) || ids.contains(&wire.to.module));
    ui.add_enabled_ui(is_cabled, |ui| items(ui, wishes, [("Unplug all cables", "", Wish::Unplug(all()))]));
    items(ui, wishes, [("Remove", "Delete", Wish::Remove(all()))]);
}

/// Every module, to go to.
pub fn modules(ui: &mut Ui, desk: &Desk, wishes: &mut Vec<Wish>) {
    let mut modules: Vec<_> = desk.layout.modules.iter().collect();
    modules.sort_by_key(|placed| (placed.position[1], placed.position[0]));
    ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 120.0).show(ui, |ui| {
        for placed in modules {
            let name: String = desk.name(placed).chars().take(40).collect();
            let item = ui.add(Button::new(name).shortcut_text(placed.id.to_string()));
            wishes.extend(item.clicked().then_some(Wish::Visit(placed.id)));
        }
    });
}

/// A module's menu. If the module is one of several that are selected, it is about them all.
pub fn module(ui: &mut Ui, desk: &mut Desk, placed: &Placed, wishes: &mut Vec<Wish>) {
    let id = placed.id;
    if desk.selected.len() > 1 && desk.selected.contains(&id) {
        return selection(ui, desk, &desk.selected, wishes);
    }
    if let Some(seat) = placed.unit().and_then(|unit| desk.seats.of(unit)) {
        if let Some(before) = seat.panel.title() {
            let stay_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
            SubMenuButton::new("Rename").config(stay_open).ui(ui, |ui| {
                let mut title = before.clone();
                let field = ui.add(TextEdit::singleline(&mut title).desired_width(190.0));
                if field.accessible_name("New title").changed() {
                    seat.panel.set_title(title);
                    desk.history
                        .record_run(Edit::Title(seat.unit.clone(), before), ui.input(|input| input.time));
                }
            });
        }
        ui.menu_button("Preset", |ui| {
            let presets = [
                ("Choose…", "", Wish::ChoosePreset(id)),
                ("Open…", "", Wish::File(Errand::LoadPreset(id))),
                ("Save as…", "", Wish::File(Errand::SavePreset(id))),
                ("Copy preset", "", Wish::CopyPreset(id)),
                ("Paste preset", "", Wish::PastePreset(id)),
            ];
            items(ui, wishes, presets);
        });
        ui.separator();
    }
    selection(ui, desk, &[id], wishes);
}

/// The cables in a jack, each with its colour.
pub fn jack(ui: &mut Ui, desk: &mut Desk, socket: Socket) {
    let layout = desk.layout.clone();
    let mut plugged = cables::plugged(&layout, socket).peekable();
    if plugged.peek().is_none() {
        ui.weak("No cable. Drag one from here.");
    }
    for (at, wire) in plugged {
        let far = match socket.side {
            Side::Inputs => {
                format!("From {}", cables::describe(desk, Socket { side: Side::Outputs, plug: wire.from }))
            }
            Side::Outputs => {
                format!("To {}", cables::describe(desk, Socket { side: Side::Inputs, plug: wire.to }))
            }
        };
        ui.menu_button(RichText::new(far).color(cables::color(wire)), |ui| {
            if ui.button("Unplug").clicked() {
                desk.change(|layout| _ = layout.cables.remove(at));
            }
            ui.separator();
            for (name, color) in COLORS {
                if option(ui, color == cables::color(wire), RichText::new(name).color(color)).clicked() {
                    desk.change(|layout| cables::dye(&mut layout.cables[at], color));
                }
            }
        });
    }
}
