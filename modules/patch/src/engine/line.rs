//! What an output has put out, and how an input hears it.

use std::ops::Range;

use sounder_signal::{Cable, MAX_CHANNELS, MAX_FRAMES, Volts, carried};

/// Whose signal a line holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// Nobody's: a placeholder's outputs all share it.
    Silence,
    /// One of the patch's own inputs.
    Host(usize),
    /// An output of the unit at this address.
    Output(usize, usize),
}

/// A block of one output. Place 0 has the last frame of the block before, and place `n + 1` has frame `n`.
pub struct Line {
    pub origin: Origin,
    samples: [[Volts; MAX_FRAMES + 1]; MAX_CHANNELS],
    widths: [u8; MAX_FRAMES + 1],
    /// Whether the widths that this block has so far differ.
    varies: bool,
}

impl Line {
    pub fn new(origin: Origin) -> Self {
        Self {
            origin,
            samples: [[0.0; MAX_FRAMES + 1]; MAX_CHANNELS],
            widths: [1; MAX_FRAMES + 1],
            varies: false,
        }
    }

    /// Takes the start of `cable` as these frames of the block.
    pub fn write(&mut self, cable: &Cable, frames: Range<usize>) {
        let (places, width) = (frames.start + 1..frames.end + 1, cable.channels().max(1));
        for (channel, samples) in self.samples[..width].iter_mut().enumerate() {
            let samples = samples[places.clone()].iter_mut();
            samples.zip(cable.channel(channel)).for_each(|(sample, &volts)| *sample = carried(volts));
        }
        self.varies |= cable.channels_vary() || usize::from(self.widths[frames.start]) != width;
        if cable.channels_vary() {
            let widths = self.widths[places].iter_mut().enumerate();
            widths.for_each(|(frame, width)| *width = cable.channels_at(frame).max(1) as u8);
        } else {
            self.widths[places].fill(width as u8);
        }
    }

    /// Leaves a block of so many frames behind.
    pub fn roll(&mut self, frames: usize) {
        (self.widths[0], self.varies) = (self.widths[frames], false);
        self.samples[..self.widths[0].into()].iter_mut().for_each(|samples| samples[0] = samples[frames]);
    }

    /// Takes the sample that is on its way from the line that it replaces.
    pub fn go_on_from(&mut self, old: &Self) {
        self.widths[0] = old.widths[0];
        self.samples.iter_mut().zip(&old.samples).for_each(|(samples, old)| samples[0] = old[0]);
    }

    /// Drops the sample that is on its way.
    pub fn clear(&mut self) {
        (self.widths[0], self.samples[0][0]) = (1, 0.0);
    }
}

/// The lines that an input adds up.
#[derive(Clone, Default)]
pub struct Inlet {
    pub lines: Vec<usize>,
    /// Whether it hears them at once. No cable does; a wire inside a module, or a probe, does.
    pub is_instant: bool,
    /// An input of the patch that is heard instead, while it is connected.
    pub probe: Option<usize>,
}

impl Inlet {
    /// How many of `frames` have the same channel counts as the first.
    pub fn steady_frames(&self, lines: &[Line], frames: Range<usize>) -> usize {
        let varying = self.lines.iter().map(|&line| &lines[line]).filter(|line| line.varies);
        varying.fold(frames.len(), |steady, line| {
            let widths = &line.widths[frames.start + usize::from(self.is_instant)..][..steady];
            widths.iter().position(|&width| width != widths[0]).unwrap_or(steady)
        })
    }

    /// Writes steady `frames` to `cable` from its frame `at` on, and gives their channel count: 0 with no cable.
    pub fn gather(
        &self,
        lines: &[Line],
        host: &[Cable],
        frames: Range<usize>,
        cable: &mut Cable,
        at: usize,
    ) -> usize {
        let (first, length) = (frames.start + usize::from(self.is_instant), frames.len());
        if let Some(probe) = self.probe.map(|input| &host[input]).filter(|probe| probe.is_connected()) {
            for channel in 0..probe.channels() {
                cable.channel_mut(channel)[at..][..length]
                    .copy_from_slice(&probe.channel(channel)[frames.clone()]);
            }
            return probe.channels();
        }
        let heard =
            || self.lines.iter().map(|&line| (&lines[line].samples, usize::from(lines[line].widths[first])));
        let width = heard().map(|(_, width)| width).max().unwrap_or(0);
        for channel in 0..width {
            let sum = &mut cable.channel_mut(channel)[at..][..length];
            // A cable of one channel is added to every channel.
            let mut terms = heard().filter(|&(_, width)| width == 1 || channel < width);
            let mut next =
                || terms.next().map(|(samples, width)| &samples[channel.min(width - 1)][first..][..length]);
            next().into_iter().for_each(|term| sum.copy_from_slice(term));
            while let Some(term) = next() {
                sum.iter_mut().zip(term).for_each(|(sum, volts)| *sum = carried(*sum + volts));
            }
        }
        width
    }

    /// Writes a whole block to one of the patch's own outputs.
    pub fn deliver(&self, lines: &[Line], host: &[Cable], frames: usize, output: &mut Cable) {
        let mut start = 0;
        while start < frames {
            let end = start + self.steady_frames(lines, start..frames);
            let width = self.gather(lines, host, start..end, output, start);
            if start == 0 {
                output.set_channels(width)
            } else {
                output.set_channels_from(start, width)
            }
            (width..output.channels()).for_each(|channel| output.channel_mut(channel)[start..end].fill(0.0));
            start = end;
        }
    }
}
