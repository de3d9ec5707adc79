//! The lines that the chooser is made of. Every choice is in plain view, with no menu inside the menu.

use egui::{Align, Button, DragValue, Label, Layout, RichText, TextEdit, Ui, vec2};
use sounder_jacks::{Audio, Channel, Scale, Side};

use crate::theme;
use crate::widgets::caption;

const CAPTION_WIDTH: f32 = 76.0;

/// Controls after a caption, which wrap if they must.
pub fn line(ui: &mut Ui, name: &str, controls: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        let size = vec2(CAPTION_WIDTH, theme::CONTROL_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_size(size);
            ui.label(caption(name));
        });
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            ui.spacing_mut().button_padding.x = 7.0;
            controls(ui);
        });
    });
}

/// A sentence on what a choice does.
pub fn hint(ui: &mut Ui, text: &str) {
    ui.add(Label::new(RichText::new(text).size(12.0).color(theme::DIM)).wrap());
}

/// One of several buttons, of which the chosen one is filled. Tells whether it has just been chosen.
pub fn pill(ui: &mut Ui, chosen: bool, text: &str) -> bool {
    let label = RichText::new(text).size(12.0);
    let button = match chosen {
        true => Button::new(label.color(theme::WELL)).selected(true).fill(theme::ACCENT),
        false => Button::new(label),
    };
    ui.add(button.wrap_mode(egui::TextWrapMode::Extend)).clicked() && !chosen
}

pub fn choice<T: PartialEq>(ui: &mut Ui, value: &mut T, option: T, text: &str) {
    if pill(ui, *value == option, text) {
        *value = option;
    }
}

pub fn count(ui: &mut Ui, label: &str, value: &mut u8, least: u8, most: u8) {
    ui.add(DragValue::new(value).range(least..=most).speed(0.1).update_while_editing(false))
        .accessible_name(label);
}

pub fn number(ui: &mut Ui, label: &str, value: &mut f32) {
    let field = DragValue::new(value).range(-1e9..=1e9).clamp_existing_to_range(false).speed(0.05);
    ui.add(field.update_while_editing(false)).accessible_name(label);
}

pub fn words(ui: &mut Ui, label: &str, text: &mut String, width: f32) {
    ui.add(
        TextEdit::singleline(text).id_salt(label).char_limit(40).desired_width(width).margin(vec2(6.0, 5.0)),
    )
    .accessible_name(label);
}

/// The place of an audio jack, among `buses` buses.
pub fn audio(ui: &mut Ui, audio: &mut Audio, buses: usize, name: fn(u8) -> String) {
    line(ui, "BUS", |ui| (0..buses as u8).for_each(|bus| choice(ui, &mut audio.bus, bus, &name(bus))));
    if usize::from(audio.bus) >= buses {
        hint(ui, &format!("Only the Multi form of the plugin has {}.", name(audio.bus)));
    }
    line(ui, "SIDE", |ui| {
        for (side, text) in [(Side::Left, "Left"), (Side::Right, "Right"), (Side::Both, "Both")] {
            choice(ui, &mut audio.side, side, text);
        }
    });
    line(ui, "FULL SCALE", |ui| {
        for (scale, text) in [(Scale::TenVolts, "10 V"), (Scale::FiveVolts, "5 V"), (Scale::Raw, "Raw")] {
            choice(ui, &mut audio.scale, scale, text);
        }
    });
}

pub fn text_channel(ui: &mut Ui, channel: &mut Channel) {
    line(ui, "NAME", |ui| words(ui, "Text channel", &mut channel.name, 160.0));
}
