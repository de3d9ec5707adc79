//! BASICally's part of the settings menu, and the insert menu.

use egui::{RichText, Ui};
use sounder_lang::reference::entries;
use sounder_ui::fonts::{self, Face};
use sounder_ui::screen::{self, Screen};
use sounder_ui::widgets::option;

use crate::Settings;

/// The face that the settings name, or else the default.
pub fn face(settings: &Settings) -> Face {
    Face::named(&settings.font).unwrap_or(fonts::MONO)
}

pub fn settings(ui: &mut Ui, settings: &mut Settings) {
    ui.menu_button("Screen colours", |ui| {
        if let Some(screen) = screen::menu(ui, &screen::SCHEMES, Screen::unpack(settings.screen_colors)) {
            settings.screen_colors = screen.pack();
        }
    });
    ui.menu_button("Font", |ui| {
        if let Some(face) = fonts::menu(ui, &fonts::FACES, face(settings)) {
            settings.font = face.rack_name.into();
        }
    });
    ui.separator();
    settings.highlight_error ^= option(ui, settings.highlight_error, "Highlight the error's line").clicked();
    settings.blue_orange_light ^=
        option(ui, settings.blue_orange_light, "Blue and orange status light").clicked();
}

/// Lists the language by group, and gives the example of the entry that was clicked.
pub fn insert(ui: &mut Ui) -> Option<&'static str> {
    let mut chosen = None;
    for group in entries().chunk_by(|one, next| one.group == next.group) {
        ui.menu_button(group[0].group.title(), |ui| {
            for entry in group {
                if ui
                    .button(RichText::new(entry.name).monospace())
                    .on_hover_ui(|ui| super::code::help(ui, &entry.into()))
                    .clicked()
                {
                    chosen = Some(entry.example);
                }
            }
        });
    }
    chosen
}
