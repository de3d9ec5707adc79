//! Rack's convention for trigger inputs.

use crate::Volts;

/// A detector with hysteresis. It starts low.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Trigger {
    high: bool,
}

impl Trigger {
    /// The detector goes high at this level or above.
    pub const HIGH: Volts = 2.0;
    /// The detector goes low at this level or below.
    pub const LOW: Volts = 0.1;

    /// A detector in a given state.
    pub fn new(high: bool) -> Self {
        Self { high }
    }

    /// Takes the next sample, and tells whether the detector went high.
    #[inline]
    pub fn rises(&mut self, volts: Volts) -> bool {
        let flips = self.flips(volts);
        self.high ^= flips;
        flips && self.high
    }

    /// Whether the gate is open.
    #[inline]
    pub fn is_high(self) -> bool {
        self.high
    }

    /// How many of these samples pass before the detector next changes, either way.
    #[inline]
    pub fn steady_for(self, samples: &[Volts]) -> usize {
        // Looking at whole chunks without leaving early lets the comparisons run in vectors.
        let skipped = 32
            * crate::vectors::widest(
                #[inline(always)]
                || {
                    let mut count = 0;
                    for chunk in samples.as_chunks::<32>().0 {
                        if chunk.iter().map(|&volts| u32::from(self.flips(volts))).sum::<u32>() != 0 {
                            break;
                        }
                        count += 1;
                    }
                    count
                },
            );
        skipped + samples[skipped..].iter().take_while(|&&volts| !self.flips(volts)).count()
    }

    #[inline(always)]
    fn flips(self, volts: Volts) -> bool {
        if self.high { volts <= Self::LOW } else { volts >= Self::HIGH }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trigger_needs_a_fall_to_a_tenth_of_a_volt_before_it_fires_again() {
        let mut trigger = Trigger::default();
        let fired = [2.0, 0.2, 5.0, 0.1, 1.9, 2.0].map(|volts| trigger.rises(volts));
        assert_eq!(fired, [true, false, false, false, false, true]);
    }

    #[test]
    fn the_next_change_is_found_beyond_whole_chunks() {
        let mut samples = [1.0; 100];
        assert_eq!(Trigger::new(false).steady_for(&samples), 100);
        samples[70] = 2.0;
        samples[33] = 0.0;
        assert_eq!(Trigger::new(false).steady_for(&samples), 70);
        assert_eq!(Trigger::new(true).steady_for(&samples), 33);
    }
}
