//! Carries a module's outputs to their destinations.

mod controllers;
mod gates;
mod midi;
mod mixer;
mod tracker;

use sounder_signal::{Cable, Volts};

pub use self::midi::{Flow, MidiOut};
pub use self::mixer::Mixer;
use crate::text::TextFrames;

/// What the outputs carried in one block.
#[derive(Clone, Copy)]
pub struct Signals<'a> {
    pub cables: &'a [Cable],
    pub text: &'a [TextFrames],
    pub frames: usize,
}

impl Signals<'_> {
    /// 0 V if the output had no such channel then.
    pub fn volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        let cable = &self.cables[output];
        if channel < cable.channels_at(frame) { cable.channel(channel)[frame] } else { 0.0 }
    }

    pub fn is_text(&self, output: usize, channel: usize, frame: usize) -> bool {
        channel == 0 && self.text[output].at(frame)
    }

    /// 0 V in place of Tipsy, which is noise once scaled.
    pub fn audible_volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        if self.is_text(output, channel, frame) { 0.0 } else { self.volts(output, channel, frame) }
    }
}
