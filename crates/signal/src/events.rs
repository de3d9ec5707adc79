//! The frames of a block in which something happens, and the trigger inputs that find them.

use std::ops::BitOr;

use crate::{Cable, MAX_FRAMES, Trigger};

/// Some frames of a block.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Frames([u64; MAX_FRAMES / 64]);

impl Frames {
    /// Adds a frame.
    #[inline]
    pub fn insert(&mut self, frame: usize) {
        self.0[frame / 64] |= 1 << (frame % 64);
    }

    /// Whether it has a frame.
    #[inline]
    pub fn contains(&self, frame: usize) -> bool {
        self.0[frame / 64] >> (frame % 64) & 1 == 1
    }

    /// Cuts a block of `length` frames so that these frames come only at the start of a span.
    pub fn spans(self, length: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let span = start..self.first_after(start).min(length);
            start = span.end;
            (!span.is_empty()).then_some(span)
        })
    }

    fn first_after(&self, frame: usize) -> usize {
        let from = frame + 1;
        let words = self.0.iter().enumerate().skip(from / 64);
        let mut later = words
            .map(|(at, &word)| (at, if at == from / 64 { word >> (from % 64) << (from % 64) } else { word }));
        later
            .find(|&(_, word)| word != 0)
            .map_or(MAX_FRAMES, |(at, word)| at * 64 + word.trailing_zeros() as usize)
    }
}

impl BitOr for Frames {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

/// A trigger input with a button beside it. A rise and a press in one sample are one event.
#[derive(Debug, Clone, Copy, Default)]
pub struct EventInput {
    trigger: Trigger,
    was_pressed: bool,
}

impl EventInput {
    /// The events in the first `frames` of a cable's channel 1. A press counts in frame 0.
    pub fn scan(&mut self, cable: &Cable, button: f32, frames: usize) -> Frames {
        let (mut events, samples) = (Frames::default(), &cable.channel(0)[..frames]);
        if !std::mem::replace(&mut self.was_pressed, button > 0.0) && button > 0.0 {
            events.insert(0);
        }
        let mut frame = self.trigger.steady_for(samples);
        while frame < frames {
            if self.trigger.rises(samples[frame]) {
                events.insert(frame);
            }
            frame += 1 + self.trigger.steady_for(&samples[frame + 1..]);
        }
        events
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_cut_at_each_rise_and_at_a_press() {
        let mut cable = Cable::plugged(1).remove(0);
        [0, 63, 64, 128, 255].into_iter().for_each(|frame| cable.channel_mut(0)[frame] = 5.0);
        let events = EventInput::default().scan(&cable, 1.0, MAX_FRAMES);
        assert_eq!(events.spans(MAX_FRAMES).collect::<Vec<_>>(), [0..63, 63..128, 128..255, 255..256]);
        assert!(events.contains(0) && !events.contains(64));
    }
}
