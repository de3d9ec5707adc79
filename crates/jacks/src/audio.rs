//! A jack on the audio buses. The serialised names are part of the preset format.

use serde::{Deserialize, Serialize};
use sounder_signal::Volts;

use crate::jack::is_default;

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
    /// For a destination, what it takes of a polyphonic output.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pick: Pick,
    /// For a destination, whether steady voltages are kept from it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub block_dc: bool,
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

/// What an audio destination takes of a polyphonic output.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Pick {
    /// The first channel. The right side of a pair gets the second, if there is one.
    #[default]
    First,
    /// All channels, added.
    Sum,
    /// One channel, from 1 to 16; silence while the output lacks it.
    Channel(u8),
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

    pub(crate) fn letters(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Both => "L+R",
        }
    }
}

impl Audio {
    /// A place at the usual scale.
    pub fn new(bus: u8, side: Side) -> Self {
        Self { bus, side, scale: Scale::default(), pick: Pick::default(), block_dc: false }
    }

    /// Its channels, by their numbers among those of all buses.
    pub(crate) fn bus_channels(self) -> impl Iterator<Item = usize> {
        self.side.channels().iter().map(move |side| 2 * usize::from(self.bus) + side)
    }

    /// Every channel of every bus in order, starting with the track's left.
    pub fn channels() -> impl Iterator<Item = Self> {
        (0..crate::MAX_BUSES as u8).flat_map(|bus| [Side::Left, Side::Right].map(|side| Self::new(bus, side)))
    }

    /// What the user calls an input bus.
    pub fn input_name(bus: u8) -> String {
        if bus == 1 { "Sidechain".to_owned() } else { Self::output_name(bus) }
    }

    /// What the user calls an output bus.
    pub fn output_name(bus: u8) -> String {
        if bus == 0 { "Track".to_owned() } else { format!("Bus {}", u32::from(bus) + 1) }
    }
}
