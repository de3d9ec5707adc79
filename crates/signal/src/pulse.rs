//! Something that lasts a set time from each event: a trigger output, or a light.

use crate::Volts;

/// Counts down the samples of a pulse. A new start during one makes it longer, with no gap.
#[derive(Debug, Clone, Copy)]
pub struct Pulse {
    milliseconds: u32,
    length: usize,
    left: usize,
}

impl Pulse {
    /// A trigger output's millisecond.
    pub const TRIGGER: Self = Self { milliseconds: 1, length: 1, left: 0 };
    /// Long enough for a light to be seen.
    pub const LIGHT: Self = Self { milliseconds: 100, length: 1, left: 0 };

    const HIGH: Volts = 10.0;

    /// Sets the sample rate. The length is rounded up to whole samples.
    pub fn prepare(&mut self, sample_rate: f32) {
        self.length = (f64::from(sample_rate) * f64::from(self.milliseconds) / 1000.0).ceil() as usize;
    }

    /// Starts it with the next sample.
    #[inline]
    pub fn start(&mut self) {
        self.left = self.length;
    }

    /// Cuts it short.
    pub fn stop(&mut self) {
        self.left = 0;
    }

    /// Lets so many samples pass, and gives the number of them in which it is on.
    #[inline]
    pub fn pass(&mut self, samples: usize) -> usize {
        let on = self.left.min(samples);
        self.left -= on;
        on
    }

    /// Gives its next samples.
    #[inline]
    pub fn fill(&mut self, samples: &mut [Volts]) {
        let (on, off) = samples.split_at_mut(self.pass(samples.len()));
        on.fill(Self::HIGH);
        off.fill(0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trigger_lasts_a_millisecond_rounded_up() {
        for (rate, samples) in [(1000.0, 1), (22_050.0, 23), (44_100.0, 45), (48_000.0, 48), (96_000.0, 96)] {
            let mut pulse = Pulse::TRIGGER;
            pulse.prepare(rate);
            pulse.start();
            assert_eq!(pulse.pass(1000), samples);
        }
    }
}
