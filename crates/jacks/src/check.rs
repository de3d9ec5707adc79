//! Refuses stored jacks whose numbers are out of range, or that name an output that is not there.

use std::ops::RangeInclusive;

use sounder_signal::{MAX_CHANNELS, Spec};

use crate::{Audio, Destination, KNOB_SLOTS, MAX_BUSES, Pick, Source};

type Checked = Result<(), String>;

pub fn source(source: &Source) -> Checked {
    match source {
        Source::Audio(place) | Source::Level(place) => audio(place),
        Source::Knob(knob) => {
            finite([knob.min, knob.max, knob.value, knob.step])?;
            within("knob's slot", knob.slot, 1..=KNOB_SLOTS)
        }
        Source::Pitch(keys) | Source::Gate(keys) | Source::Velocity(keys) => {
            within("number of voices", keys.voices, 1..=MAX_CHANNELS).and(midi_channel(keys.channel))
        }
        Source::Controller { number, channel } => controller(*number).and(midi_channel(*channel)),
        Source::Bend { channel } | Source::Pressure { channel } => midi_channel(*channel),
        Source::Trigger { beats } | Source::Ramp { beats } if *beats <= 0.0 => {
            Err("the number of beats must be above 0".to_owned())
        }
        Source::Trigger { .. } | Source::Ramp { .. } | Source::Playing | Source::Text(_) => Ok(()),
    }
}

pub fn destination(destination: &Destination, spec: &Spec) -> Checked {
    match destination {
        Destination::Audio(place) => audio(place),
        Destination::Notes(notes) => {
            match [&notes.gate].into_iter().chain(&notes.velocity).find(|name| spec.output(name).is_none()) {
                Some(name) => Err(format!("{} has no output called \"{name}\"", spec.name)),
                None => midi_channel(Some(notes.channel)),
            }
        }
        Destination::Controller(sent) => {
            finite([sent.min, sent.max]).and(controller(sent.number)).and(midi_channel(Some(sent.channel)))
        }
        Destination::Text(_) => Ok(()),
    }
}

fn audio(place: &Audio) -> Checked {
    if let Pick::Channel(channel) = place.pick {
        within("picked channel", channel, 1..=MAX_CHANNELS)?;
    }
    within("bus", place.bus, 0..=MAX_BUSES - 1)
}

fn controller(number: u8) -> Checked {
    within("controller", number, 0..=127)
}

fn midi_channel(channel: Option<u8>) -> Checked {
    channel.map_or(Ok(()), |channel| within("MIDI channel", channel, 1..=16))
}

fn finite<const N: usize>(numbers: [f32; N]) -> Checked {
    if numbers.iter().all(|number| number.is_finite()) {
        Ok(())
    } else {
        Err("a number is too large".to_owned())
    }
}

fn within(what: &str, number: u8, range: RangeInclusive<usize>) -> Checked {
    match range.contains(&number.into()) {
        true => Ok(()),
        false => Err(format!("the {what} must be from {} to {}, not {number}", range.start(), range.end())),
    }
}
