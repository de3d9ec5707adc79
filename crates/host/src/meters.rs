//! Live voltages, from the audio thread to the window, without a lock.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use atomic_float::AtomicF32;
use sounder_jacks::Patchbay;
use sounder_signal::{Cable, MAX_CHANNELS, Spec};
use sounder_ui::Reading;

/// The time in which a peak falls to a third: long enough for a pulse of one sample to be seen.
const FALL_SECONDS: f32 = 0.15;

/// A meter for every port.
pub struct Meters {
    /// Whether a window is open. Nothing is measured otherwise.
    pub watched: AtomicBool,
    pub inputs: Vec<Meter>,
    pub outputs: Vec<Meter>,
}

impl Meters {
    pub fn new(spec: &Spec) -> Self {
        let meters = |count| (0..count).map(|_| Meter::default()).collect();
        Self { watched: false.into(), inputs: meters(spec.inputs.len()), outputs: meters(spec.outputs.len()) }
    }

    /// Takes in the block that was just processed.
    pub fn measure(&self, patchbay: &Patchbay, frames: usize, sample_rate: f32) {
        if self.watched.load(Relaxed) {
            let fall = (-(frames as f32) / (sample_rate * FALL_SECONDS)).exp();
            let cables = patchbay.inputs.iter().chain(&patchbay.outputs);
            for (meter, cable) in self.inputs.iter().chain(&self.outputs).zip(cables) {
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

    pub fn reading(&self) -> Reading {
        let channels = self.channels.load(Relaxed);
        let volts = std::array::from_fn(|at| if at < channels { self.volts[at].load(Relaxed) } else { 0.0 });
        Reading { channels, volts, peak: self.peak.load(Relaxed) }
    }
}
