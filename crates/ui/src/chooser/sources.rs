//! The choice of an input's source.

use std::mem::discriminant;

use egui::{DragValue, Ui};
use sounder_jacks::{Audio, Channel, Jacks, KNOB_SLOTS, Knob, Side, Source, length_name};
use sounder_signal::MAX_CHANNELS;

use super::fields::{self, choice, count, hint, line, number, pill, words};
use crate::{Link, Slot};

const LENGTHS: [f64; 8] = [0.25, 1.0 / 3.0, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
const MODULATION_WHEEL: u8 = 1;

pub fn show(ui: &mut Ui, jacks: &mut Jacks, input: usize, link: &dyn Link) {
    for (group, offers) in offers(jacks, input) {
        line(ui, group, |ui| {
            for (name, offer) in offers {
                let source = &mut jacks.sources[input];
                if pill(ui, source.as_ref().map(discriminant) == offer.as_ref().map(discriminant), name) {
                    *source = offer;
                }
            }
        });
    }
    ui.separator();
    let source = &mut jacks.sources[input];
    hint(ui, about(source.as_ref()));
    let keys = source.as_ref().and_then(Source::keys);
    if let Some(source) = source {
        settings(ui, source, link);
    }
    // Pitch, gate and velocity are of use only while they agree, so they change together.
    if let Some(changed) = source.as_ref().and_then(Source::keys).filter(|&now| Some(now) != keys) {
        for source in jacks.sources.iter_mut().flatten().filter(|source| source.keys() == keys) {
            if let Source::Pitch(keys) | Source::Gate(keys) | Source::Velocity(keys) = source {
                *keys = changed;
            }
        }
    }
}

type Offer = (&'static str, Option<Source>);

/// Every kind of source, with settings that suit the jacks so far.
fn offers(jacks: &Jacks, input: usize) -> [(&'static str, Vec<Offer>); 4] {
    let (audio, beats) = match jacks.sources[input] {
        Some(Source::Audio(audio) | Source::Level(audio)) => (audio, None),
        Some(Source::Trigger { beats } | Source::Ramp { beats }) => (Audio::new(0, Side::Left), Some(beats)),
        _ => (Audio::new(0, Side::Left), None),
    };
    let keys = jacks.sources.iter().flatten().find_map(Source::keys).unwrap_or_default();
    let slot = (1..=KNOB_SLOTS as u8).find(|&slot| jacks.knobs().all(|knob| knob.slot != slot)).unwrap_or(1);
    let midi = vec![
        ("Pitch", Some(Source::Pitch(keys))),
        ("Gate", Some(Source::Gate(keys))),
        ("Velocity", Some(Source::Velocity(keys))),
        ("CC", Some(Source::Controller { number: MODULATION_WHEEL, channel: None })),
        ("Bend", Some(Source::Bend { channel: None })),
        ("Pressure", Some(Source::Pressure { channel: None })),
    ];
    let clock = vec![
        ("Trigger", Some(Source::Trigger { beats: beats.unwrap_or(1.0) })),
        ("Ramp", Some(Source::Ramp { beats: beats.unwrap_or(4.0) })),
        ("Playing", Some(Source::Playing)),
    ];
    let other = vec![
        ("Knob", Some(Source::Knob(Knob::new(slot, "")))),
        ("Text", Some(Source::Text(Channel::default()))),
        ("Nothing", None),
    ];
    let audio = vec![("Signal", Some(Source::Audio(audio))), ("Level", Some(Source::Level(audio)))];
    [("AUDIO", audio), ("MIDI", midi), ("CLOCK", clock), ("OTHER", other)]
}

fn about(source: Option<&Source>) -> &'static str {
    let Some(source) = source else { return "This input is not connected." };
    match source {
        Source::Audio(_) => "The audio itself. Both sides arrive as a cable of two channels.",
        Source::Level(_) => "How loud the audio is: it rises at once, and falls gently.",
        Source::Knob(_) => "A knob that your DAW can automate. The input gets its value as volts.",
        Source::Pitch(_) => "The notes that you play, at a volt per octave. Middle C is 0 V.",
        Source::Gate(_) => "10 V while a key is held. Every new note raises it afresh.",
        Source::Velocity(_) => "How hard each key was struck, from 0 to 10 V.",
        Source::Controller { .. } => "A MIDI controller, from 0 to 10 V. Number 1 is the modulation wheel.",
        Source::Bend { .. } => "The pitch wheel, from −5 to +5 V.",
        Source::Pressure { .. } => "Aftertouch, from 0 to 10 V.",
        Source::Trigger { .. } => "A short pulse in time with the song, while it plays.",
        Source::Ramp { .. } => "Rises from 0 to 10 V in time with the song, again and again.",
        Source::Playing => "10 V while the song plays, and 0 V while it is stopped.",
        Source::Text(_) => "What other instances print to this name. TTY's TEXT inputs show it.",
    }
}

fn settings(ui: &mut Ui, source: &mut Source, link: &dyn Link) {
    match source {
        Source::Audio(audio) | Source::Level(audio) => {
            fields::audio(ui, audio, link.form().input_buses(), Audio::input_name);
        }
        Source::Knob(knob) => {
            // It shows the value that it has, and keeps that through a change of range.
            let now = Knob { value: knob.value_at(link.slot(Slot::Jack(knob.index()))), ..knob.clone() };
            let mut edited = now.clone();
            knob_settings(ui, &mut edited);
            if edited != now {
                *knob = edited;
            }
        }
        Source::Pitch(keys) | Source::Gate(keys) | Source::Velocity(keys) => {
            line(ui, "VOICES", |ui| count(ui, "Voices", &mut keys.voices, 1, MAX_CHANNELS as u8));
            midi_channel(ui, &mut keys.channel);
        }
        Source::Controller { number, channel } => {
            line(ui, "NUMBER", |ui| count(ui, "Controller", number, 0, 127));
            midi_channel(ui, channel);
        }
        Source::Bend { channel } | Source::Pressure { channel } => midi_channel(ui, channel),
        Source::Trigger { beats } | Source::Ramp { beats } => line(ui, "EVERY", |ui| {
            LENGTHS.into_iter().for_each(|length| choice(ui, beats, length, &length_name(length)));
            ui.label("or");
            let field =
                DragValue::new(beats).range(0.001..=4096.0).clamp_existing_to_range(false).speed(0.05);
            ui.add(field.update_while_editing(false).suffix(" beats")).accessible_name("Beats");
        }),
        Source::Playing => {}
        Source::Text(channel) => fields::text_channel(ui, channel),
    }
}

fn knob_settings(ui: &mut Ui, knob: &mut Knob) {
    line(ui, "NAME", |ui| words(ui, "Knob name", &mut knob.name, 160.0));
    line(ui, "VALUE", |ui| {
        number(ui, "Value", &mut knob.value);
        words(ui, "Unit", &mut knob.unit, 44.0);
    });
    line(ui, "RANGE", |ui| {
        number(ui, "From", &mut knob.min);
        ui.label("to");
        number(ui, "To", &mut knob.max);
        ui.label("in steps of");
        number(ui, "Step", &mut knob.step);
    });
    if knob.min > 0.0 && knob.max > 0.0 {
        line(ui, "TAPER", |ui| {
            choice(ui, &mut knob.log, false, "Linear");
            choice(ui, &mut knob.log, true, "Logarithmic");
        });
    }
    line(ui, "IN THE DAW", |ui| {
        ui.label("Knob");
        count(ui, "Automation slot", &mut knob.slot, 1, KNOB_SLOTS as u8);
    });
}

fn midi_channel(ui: &mut Ui, channel: &mut Option<u8>) {
    line(ui, "CHANNEL", |ui| {
        choice(ui, channel, None, "All");
        let one = channel.or(Some(1));
        choice(ui, channel, one, "Only one");
        if let Some(channel) = channel {
            count(ui, "MIDI channel", channel, 1, 16);
        }
    });
}
