//! One source or destination. The serialised names are part of the preset format.

use std::fmt;

use serde::{Deserialize, Serialize};
use sounder_signal::Volts;

use crate::Channel;

/// Where an input's signal comes from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Source {
    /// An audio channel, or a pair as a two-channel cable.
    Audio(Audio),
    /// The messages on a text channel. The cable itself carries 0 V.
    Text(Channel),
}

/// Where an output's signal goes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Destination {
    /// An audio channel, which gets the output's first channel; or a pair, whose right side gets the
    /// second if there is one.
    Audio(Audio),
    /// A text channel, which gets the messages that the output prints.
    Text(Channel),
}

/// A place on the audio buses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Audio {
    /// 0 is the track. Among the inputs, 1 is the sidechain.
    pub bus: u8,
    /// Which of the bus's channels.
    pub side: Side,
    /// What full scale is in volts.
    #[serde(default)]
    pub scale: Scale,
}

/// A channel of a stereo bus, or both.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    /// The first channel.
    Left,
    /// The second channel.
    Right,
    /// The pair.
    Both,
}

/// What a sample of 1 is in volts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scale {
    /// 10 V, as in Rack's Audio module.
    #[default]
    #[serde(rename = "10V")]
    TenVolts,
    /// 5 V, the level of Rack's oscillators.
    #[serde(rename = "5V")]
    FiveVolts,
    /// 1 V. Only this carries Tipsy.
    #[serde(rename = "raw")]
    Raw,
}

impl Destination {
    /// Its place on the audio buses, if it has one.
    pub fn audio(&self) -> Option<&Audio> {
        if let Self::Audio(audio) = self { Some(audio) } else { None }
    }

    /// Its text channel, if it is one.
    pub fn channel(&self) -> Option<&Channel> {
        if let Self::Text(channel) = self { Some(channel) } else { None }
    }
}

impl Scale {
    /// The voltage of a full-scale sample.
    pub fn volts(self) -> Volts {
        match self {
            Self::TenVolts => 10.0,
            Self::FiveVolts => 5.0,
            Self::Raw => 1.0,
        }
    }
}

impl Side {
    /// The channels of the bus that are meant, from 0.
    pub(crate) fn channels(self) -> &'static [usize] {
        match self {
            Self::Left => &[0],
            Self::Right => &[1],
            Self::Both => &[0, 1],
        }
    }
}

impl Audio {
    /// A place at the usual scale.
    pub fn new(bus: u8, side: Side) -> Self {
        Self { bus, side, scale: Scale::default() }
    }

    /// Every channel of every bus in order, starting with the track's left.
    pub fn channels() -> impl Iterator<Item = Self> {
        (0..crate::MAX_BUSES as u8).flat_map(|bus| [Side::Left, Side::Right].map(|side| Self::new(bus, side)))
    }

    fn label(self, second_bus: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bus {
            0 => f.write_str("Track")?,
            1 => f.write_str(second_bus)?,
            bus => write!(f, "Bus {}", u32::from(bus) + 1)?,
        }
        f.write_str(match self.side {
            Side::Left => " L",
            Side::Right => " R",
            Side::Both => " L+R",
        })
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Audio(audio) => audio.label("Sidechain", f),
            Self::Text(channel) => channel.fmt(f),
        }
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Audio(audio) => audio.label("Bus 2", f),
            Self::Text(channel) => channel.fmt(f),
        }
    }
}
