//! One call's worth of audio, wherever it comes from.

use std::ops::Range;

use sounder_signal::{MAX_FRAMES, carried};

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
    pub fn spans(frames: usize) -> impl Iterator<Item = Span> {
        (0..frames).step_by(MAX_FRAMES).map(move |start| start..frames.min(start + MAX_FRAMES))
    }

    /// A channel of an input bus. Both sides of a mono bus are its one channel.
    pub(crate) fn input(&self, bus: usize, channel: usize, span: &Span) -> Option<&[f32]> {
        let pair = match bus.checked_sub(1) {
            None => [&*self.outputs[0][0], &*self.outputs[0][1]],
            Some(extra) => *self.extra_inputs.get(extra)?,
        };
        pair[channel].get(span.clone()).or_else(|| pair[0].get(span.clone()))
    }

    pub(crate) fn output(&mut self, bus: usize, channel: usize, span: &Span) -> Option<&mut [f32]> {
        self.outputs.get_mut(bus)?[channel].get_mut(span.clone())
    }

    /// Passes the track through, and silences the other outputs.
    pub fn pass_through(&mut self, span: &Span) {
        self.settle(span, [[false; 2]; MAX_BUSES]);
    }

    /// Silences every output.
    pub fn silence(&mut self, span: &Span) {
        for samples in self.outputs.as_flattened_mut().iter_mut().filter_map(|all| all.get_mut(span.clone()))
        {
            samples.fill(0.0);
        }
    }

    /// As [`pass_through`](Self::pass_through), for the channels that have not been `written`.
    pub(crate) fn settle(&mut self, span: &Span, written: [[bool; 2]; MAX_BUSES]) {
        for (bus, (pair, written)) in self.outputs.iter_mut().zip(written).enumerate() {
            for (all, written) in pair.iter_mut().zip(written) {
                match all.get_mut(span.clone()) {
                    Some(samples) if !written && bus == 0 => {
                        samples.iter_mut().for_each(|x| *x = carried(*x))
                    }
                    Some(samples) if !written => samples.fill(0.0),
                    _ => {}
                }
            }
        }
    }
}
