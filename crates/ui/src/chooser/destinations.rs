//! The choice of an output's destinations.

use egui::{Align, Frame, Layout, RichText, Ui};
use sounder_jacks::{Audio, Channel, Controller, Destination, Form, Jacks, Notes, Pick, Side};
use sounder_signal::{MAX_CHANNELS, Spec};

use super::fields::{self, choice, count, hint, line, number, pill};
use crate::widgets::{Icon, icon_button};
use crate::{fonts, theme};

pub fn show(ui: &mut Ui, spec: &Spec, jacks: &mut Jacks, output: usize, form: Form) {
    let offers = offers(spec, jacks, output);
    let destinations = &mut jacks.destinations[output];
    if destinations.is_empty() {
        hint(ui, "This output is not sent anywhere.");
    }
    let mut place = 0;
    destinations.retain_mut(|destination| {
        place += 1;
        let frame = Frame::new().fill(theme::SURFACE).corner_radius(theme::RADIUS).inner_margin(8);
        ui.push_id(place, |ui| frame.show(ui, |ui| card(ui, spec, destination, form)).inner).inner
    });
    line(ui, "ADD", |ui| {
        for (name, offer) in offers {
            if pill(ui, false, name) {
                destinations.push(offer);
            }
        }
    });
}

/// Every kind of destination, with settings that suit the jacks so far.
fn offers(spec: &Spec, jacks: &Jacks, output: usize) -> [(&'static str, Destination); 4] {
    let gate = spec.outputs[(output + 1) % spec.outputs.len()].name.to_owned();
    let is_taken = |number: u8| {
        jacks
            .destinations
            .iter()
            .flatten()
            .any(|to| matches!(to, Destination::Controller(to) if to.number == number))
    };
    let usual = Controller::default();
    let number = (usual.number..=127).find(|&number| !is_taken(number)).unwrap_or(usual.number);
    [
        ("Audio", Destination::Audio(Audio::new(0, Side::Both))),
        ("MIDI notes", Destination::Notes(Notes { gate, velocity: None, channel: 1 })),
        ("MIDI CC", Destination::Controller(Controller { number, ..usual })),
        ("Text", Destination::Text(Channel::default())),
    ]
}

/// One destination. Tells whether it stays.
fn card(ui: &mut Ui, spec: &Spec, destination: &mut Destination, form: Form) -> bool {
    ui.spacing_mut().item_spacing.y = 4.0;
    let title = destination.to_string();
    let remove = ui.horizontal(|ui| {
        ui.label(RichText::new(&title).font(fonts::strong(12.5)).color(theme::ACCENT));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            icon_button(ui, Icon::Cross, &format!("Remove {title}"), None).on_hover_text("Remove").clicked()
        })
        .inner
    });
    match destination {
        Destination::Audio(audio) => audio_settings(ui, audio, form),
        Destination::Notes(notes) => note_settings(ui, spec, notes),
        Destination::Controller(controller) => controller_settings(ui, controller),
        Destination::Text(channel) => fields::text_channel(ui, channel),
    }
    !remove.inner
}

fn audio_settings(ui: &mut Ui, audio: &mut Audio, form: Form) {
    fields::audio(ui, audio, form.output_buses(), Audio::output_name);
    line(ui, "VOICES", |ui| {
        let first = if audio.side == Side::Both { "First two" } else { "First" };
        choice(ui, &mut audio.pick, Pick::First, first);
        choice(ui, &mut audio.pick, Pick::Sum, "All, added");
        if pill(ui, matches!(audio.pick, Pick::Channel(_)), "Only one") {
            audio.pick = Pick::Channel(1);
        }
        if let Pick::Channel(channel) = &mut audio.pick {
            count(ui, "Voice", channel, 1, MAX_CHANNELS as u8);
        }
    });
    line(ui, "DC", |ui| {
        choice(ui, &mut audio.block_dc, false, "Keep");
        choice(ui, &mut audio.block_dc, true, "Block");
    });
}

fn note_settings(ui: &mut Ui, spec: &Spec, notes: &mut Notes) {
    hint(ui, "This output is the pitch, at a volt per octave. The gate starts and ends each note.");
    let names = || spec.outputs.iter().map(|port| port.name);
    line(ui, "GATE", |ui| names().for_each(|name| choice(ui, &mut notes.gate, name.to_owned(), name)));
    line(ui, "VELOCITY", |ui| {
        choice(ui, &mut notes.velocity, None, "Fixed");
        names().for_each(|name| choice(ui, &mut notes.velocity, Some(name.to_owned()), name));
    });
    line(ui, "CHANNEL", |ui| count(ui, "MIDI channel", &mut notes.channel, 1, 16));
}

fn controller_settings(ui: &mut Ui, controller: &mut Controller) {
    hint(ui, "Further voices of this output take the numbers that follow.");
    line(ui, "NUMBER", |ui| count(ui, "Controller", &mut controller.number, 0, 127));
    line(ui, "VOLTS", |ui| {
        number(ui, "Volts for 0", &mut controller.min);
        ui.label("to");
        number(ui, "Volts for 127", &mut controller.max);
    });
    line(ui, "CHANNEL", |ui| count(ui, "MIDI channel", &mut controller.channel, 1, 16));
}
