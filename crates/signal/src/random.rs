//! An instance's one source of randomness.

/// A SplitMix64 generator.
///
/// Stored projects rely on this very sequence to bounce the same in every release, which no library
/// promises. Each draw is a function of a counter, so a block's draws can be made side by side.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Random {
    counter: u64,
}

impl Random {
    const STEP: u64 = 0x9E37_79B9_7F4A_7C15;

    /// The generator for a seed.
    pub fn new(seed: u64) -> Self {
        Self { counter: scramble(seed) }
    }

    /// The generator as it will be after `draws` more draws.
    #[inline(always)]
    #[must_use]
    pub fn skipped(self, draws: u64) -> Self {
        Self { counter: self.counter.wrapping_add(draws.wrapping_mul(Self::STEP)) }
    }

    /// One draw of 64 random bits.
    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        *self = self.skipped(1);
        scramble(self.counter)
    }

    /// One draw, uniform from 0 up to but not including 1.
    #[inline(always)]
    pub fn uniform(&mut self) -> f32 {
        (self.bits() >> 40) as i32 as f32 / 16_777_216.0
    }

    /// One draw, uniform between two values.
    pub fn between(&mut self, from: f32, to: f32) -> f32 {
        from + self.uniform() * (to - from)
    }

    /// One draw, uniform among the whole numbers below `count`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.bits()) * count as u128) >> 64) as usize
    }
}

#[inline(always)]
fn scramble(bits: u64) -> u64 {
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seed_zero_gives_the_published_splitmix64_sequence() {
        let mut random = Random::new(0);
        assert_eq!([random.bits(), random.bits()], [0xE220_A839_7B1D_CDAF, 0x6E78_9E6A_A1B9_65F4]);
    }

    #[test]
    fn skipping_equals_drawing() {
        let mut drawn = Random::new(7);
        for _ in 0..5 {
            drawn.uniform();
        }
        assert_eq!(drawn, Random::new(7).skipped(5));
    }
}
