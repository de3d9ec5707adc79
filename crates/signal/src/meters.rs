//! Live voltages, from the audio thread to the window, without a lock.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::{Cable, MAX_CHANNELS, Spec, Volts};
use atomic_float::AtomicF32;

/// The time in which a peak falls to a third: long enough for a pulse of one sample to be seen.
const FALL_SECONDS: f32 = 0.15;

/// What a port carried lately.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Reading {
    /// The number of channels; 0 if the port is not connected.
    pub channels: usize,
    /// The last value of each channel.
    pub volts: [Volts; MAX_CHANNELS],
    /// The largest magnitude on any channel lately, so that audio and short pulses show.
    pub peak: Volts,
}

/// A meter for every port.
pub struct Meters {
    /// Whether a window is open. Nothing is measured otherwise.
    pub watched: AtomicBool,
    /// One for each input.
    pub inputs: Vec<Meter>,
    /// One for each output.
    pub outputs: Vec<Meter>,
}

impl Meters {
    /// The meters for a module.
    pub fn new(spec: &Spec) -> Self {
        let meters = |count| (0..count).map(|_| Meter::default()).collect();
        Self { watched: false.into(), inputs: meters(spec.inputs.len()), outputs: meters(spec.outputs.len()) }
    }

    /// Takes in the block that was just processed.
    #[inline]
    pub fn measure(&self, inputs: &[Cable], outputs: &[Cable], frames: usize, sample_rate: f32) {
        if self.watched.load(Relaxed) {
            let fall = (1.0 - frames as f32 / (sample_rate * FALL_SECONDS)).max(0.0);
            for (meter, cable) in self.inputs.iter().zip(inputs).chain(self.outputs.iter().zip(outputs)) {
                meter.measure(cable, frames, fall);
            }
        }
    }
}

/// One port's meter. A reading may mix two blocks, which no eye can tell.
#[derive(Default)]
pub struct Meter {
    channels: AtomicUsize,
    volts: [AtomicF32; MAX_CHANNELS],
    peak: AtomicF32,
}

impl Meter {
    fn measure(&self, cable: &Cable, frames: usize, fall: f32) {
        // Magnitudes sort as their bits do, and the largest of some integers is found in vectors.
        let mut peak = (self.peak.load(Relaxed) * fall).to_bits();
        for (channel, last) in self.volts[..cable.channels()].iter().enumerate() {
            let volts = &cable.channel(channel)[..frames];
            peak = volts.iter().fold(peak, |peak, volts| peak.max(volts.abs().to_bits()));
            last.store(volts[frames - 1], Relaxed);
        }
        self.peak.store(f32::from_bits(peak), Relaxed);
        self.channels.store(cable.channels_at(frames - 1), Relaxed);
    }

    /// What the port carried lately.
    pub fn reading(&self) -> Reading {
        let channels = self.channels.load(Relaxed);
        let volts = std::array::from_fn(|at| if at < channels { self.volts[at].load(Relaxed) } else { 0.0 });
        Reading { channels, volts, peak: self.peak.load(Relaxed) }
    }
}
