//! One source or destination. The serialised names are part of the preset format.
//!
//! MIDI channels are counted from 1 here, as musicians do. A source with none listens to all.

use std::fmt;

use serde::{Deserialize, Serialize};
use sounder_signal::Volts;

use crate::{Audio, Channel, Knob};

/// An open gate, and the top of every range that starts at 0 V.
pub(crate) const HIGH: Volts = 10.0;

/// Where an input's signal comes from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Source {
    /// An audio channel, or a pair as a two-channel cable.
    Audio(Audio),
    /// The peak level of an audio channel, or of the louder of a pair.
    Level(Audio),
    /// A knob that the host can automate.
    Knob(Knob),
    /// The pitch of each voice, at a volt per octave. It stays after the release.
    Pitch(Keys),
    /// 10 V for each voice that is held. It drops for one sample when a new note takes the voice over.
    Gate(Keys),
    /// The velocity of each voice, from 0 to 10 V.
    Velocity(Keys),
    /// A MIDI controller, from 0 to 10 V.
    Controller {
        /// From 0 to 127.
        number: u8,
        /// The MIDI channel.
        #[serde(default, skip_serializing_if = "is_default")]
        channel: Option<u8>,
    },
    /// The pitch wheel, from -5 to 5 V.
    Bend {
        /// The MIDI channel.
        #[serde(default, skip_serializing_if = "is_default")]
        channel: Option<u8>,
    },
    /// The latest pressure on the channel or on any key, from 0 to 10 V.
    Pressure {
        /// The MIDI channel.
        #[serde(default, skip_serializing_if = "is_default")]
        channel: Option<u8>,
    },
    /// 10 V for a millisecond, regularly while the host plays.
    Trigger {
        /// The period, in quarter notes.
        beats: f64,
    },
    /// A rise from 0 to 10 V that follows the host's position.
    Ramp {
        /// The period, in quarter notes.
        beats: f64,
    },
    /// 10 V while the host plays.
    Playing,
    /// The messages on a text channel. The cable itself carries 0 V.
    Text(Channel),
}

/// Where an output's signal goes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Destination {
    /// An audio channel or a pair.
    Audio(Audio),
    /// MIDI notes, whose pitch this output gives.
    Notes(Notes),
    /// A MIDI controller for each of the output's channels.
    Controller(Controller),
    /// A text channel, which gets the messages that the output prints.
    Text(Channel),
}

/// How MIDI notes become a cable. Inputs with equal settings give a note the same voice.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Keys {
    /// The cable's channels, from 1 to 16.
    pub voices: u8,
    /// The MIDI channel.
    #[serde(skip_serializing_if = "is_default")]
    pub channel: Option<u8>,
}

/// How outputs become MIDI notes. There is a voice for each channel of the wider of pitch and gate.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Notes {
    /// The name of the output that starts and ends them.
    pub gate: String,
    /// The name of the output that gives their velocity, from 0 to 10 V.
    #[serde(default, skip_serializing_if = "is_default")]
    pub velocity: Option<String>,
    /// The MIDI channel.
    #[serde(default = "first_channel")]
    pub channel: u8,
}

/// How an output becomes MIDI controllers.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Controller {
    /// The controller for the output's first channel. Its other channels take the numbers that follow.
    pub number: u8,
    /// The MIDI channel.
    pub channel: u8,
    /// The voltage that sends 0.
    pub min: Volts,
    /// The voltage that sends 127.
    pub max: Volts,
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn first_channel() -> u8 {
    1
}

impl Default for Keys {
    fn default() -> Self {
        Self { voices: 1, channel: None }
    }
}

/// The first of the controllers that MIDI leaves without a meaning.
impl Default for Controller {
    fn default() -> Self {
        Self { number: 20, channel: first_channel(), min: 0.0, max: HIGH }
    }
}

impl Controller {
    /// This controller on the first channel, from 0 to 10 V.
    pub fn new(number: u8) -> Self {
        Self { number, ..Self::default() }
    }
}

impl Source {
    /// Its knob, if it is one.
    pub fn knob(&self) -> Option<&Knob> {
        if let Self::Knob(knob) = self { Some(knob) } else { None }
    }

    /// Its voices, if it follows MIDI notes.
    pub fn keys(&self) -> Option<Keys> {
        if let Self::Pitch(keys) | Self::Gate(keys) | Self::Velocity(keys) = self {
            Some(*keys)
        } else {
            None
        }
    }
}

impl Destination {
    /// Its place on the audio buses, if it has one.
    pub fn audio(&self) -> Option<&Audio> {
        if let Self::Audio(audio) = self { Some(audio) } else { None }
    }

    /// How it makes notes, if it does.
    pub fn notes(&self) -> Option<&Notes> {
        if let Self::Notes(notes) = self { Some(notes) } else { None }
    }

    /// Its text channel, if it is one.
    pub fn channel(&self) -> Option<&Channel> {
        if let Self::Text(channel) = self { Some(channel) } else { None }
    }
}

/// A number of quarter notes, as a note value where it is one.
pub fn length_name(beats: f64) -> String {
    let whole = |count: f64| (count >= 1.0 && (count - count.round()).abs() < 1e-6).then(|| count.round());
    match whole(4.0 / beats).map(|parts| parts as u32) {
        _ if beats == 1.0 => "1 beat".to_owned(),
        Some(parts) if beats < 1.0 && parts.is_power_of_two() => format!("1/{parts}"),
        Some(parts) if parts % 3 == 0 && (parts / 3).is_power_of_two() => {
            format!("1/{} triplet", parts / 3 * 2)
        }
        _ => format!("{} beats", (beats * 1e3).round() / 1e3),
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Audio(audio) => write!(f, "{} {}", Audio::input_name(audio.bus), audio.side.letters()),
            Self::Level(audio) => write!(f, "{} level", Audio::input_name(audio.bus)),
            Self::Knob(knob) => f.write_str(&knob.title()),
            Self::Pitch(_) => f.write_str("MIDI pitch"),
            Self::Gate(_) => f.write_str("MIDI gate"),
            Self::Velocity(_) => f.write_str("MIDI velocity"),
            Self::Controller { number, .. } => write!(f, "MIDI CC {number}"),
            Self::Bend { .. } => f.write_str("MIDI bend"),
            Self::Pressure { .. } => f.write_str("MIDI pressure"),
            Self::Trigger { beats } => write!(f, "Every {}", length_name(*beats)),
            Self::Ramp { beats } => write!(f, "Ramp, {}", length_name(*beats)),
            Self::Playing => f.write_str("While playing"),
            Self::Text(channel) => channel.fmt(f),
        }
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Audio(audio) => write!(f, "{} {}", Audio::output_name(audio.bus), audio.side.letters()),
            Self::Notes(_) => f.write_str("MIDI notes"),
            Self::Controller(controller) => write!(f, "MIDI CC {}", controller.number),
            Self::Text(channel) => channel.fmt(f),
        }
    }
}
