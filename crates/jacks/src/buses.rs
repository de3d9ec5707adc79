//! One call's worth of audio, wherever it comes from.

use std::ops::Range;

use sounder_signal::vectors::carry;
use sounder_signal::{MAX_FRAMES, Volts};

use crate::scaling;

/// The most buses each way, the track included.
pub const MAX_BUSES: usize = 5;

/// Some frames of the buses: at most [`MAX_FRAMES`] of them.
pub type Span = Range<usize>;

/// The channels of every bus. A channel that is missing is left empty: it reads as silence, and what is
/// sent to it is dropped.
#[derive(Default)]
pub struct Buses<'a> {
    /// The input buses after the track, starting with the sidechain.
    pub extra_inputs: [[&'a [f32]; 2]; MAX_BUSES - 1],
    /// The output buses. The first is the track, and holds the track's input to begin with.
    pub outputs: [[&'a mut [f32]; 2]; MAX_BUSES],
}

impl Buses<'_> {
    /// Splits `frames` frames into spans that a module can take.
    #[inline]
    pub fn spans(frames: usize) -> impl Iterator<Item = Span> {
        (0..frames).step_by(MAX_FRAMES).map(move |start| start..frames.min(start + MAX_FRAMES))
    }

    /// Reads a channel of an input bus, by its number among those of all. Both sides of a mono bus are its one
    /// channel.
    #[inline(always)]
    pub(crate) fn read(&self, channel: usize, full_scale: Volts, span: &Span, volts: &mut [Volts]) {
        let input = |channel: usize| match channel.checked_sub(2) {
            None => self.outputs[0][channel].get(span.clone()),
            Some(extra) => self.extra_inputs.as_flattened().get(extra)?.get(span.clone()),
        };
        match input(channel).or_else(|| input(channel & !1)) {
            Some(samples) => scaling::to_volts(samples, full_scale, volts),
            None => volts[..span.len()].fill(0.0),
        }
    }

    /// A channel of an output bus, by its number among those of all.
    #[inline]
    pub(crate) fn output(&mut self, channel: usize, span: &Span) -> Option<&mut [f32]> {
        self.outputs.as_flattened_mut().get_mut(channel)?.get_mut(span.clone())
    }

    /// Passes the track through, and silences the other outputs.
    pub fn pass_through(&mut self, span: &Span) {
        self.settle(span, 0);
    }

    /// Silences every output.
    pub fn silence(&mut self, span: &Span) {
        for samples in self.outputs.as_flattened_mut().iter_mut().filter_map(|all| all.get_mut(span.clone()))
        {
            samples.fill(0.0);
        }
    }

    /// As [`pass_through`](Self::pass_through), for the channels that have no bit in `written`.
    #[inline]
    pub(crate) fn settle(&mut self, span: &Span, written: u32) {
        for (channel, all) in self.outputs.as_flattened_mut().iter_mut().enumerate() {
            if !all.is_empty()
                && written >> channel & 1 == 0
                && let Some(samples) = all.get_mut(span.clone())
            {
                if channel < 2 { carry(samples) } else { samples.fill(0.0) }
            }
        }
    }
}
