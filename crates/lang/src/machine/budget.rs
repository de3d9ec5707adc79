//! The loop budget, which keeps any program from hanging the host.
//!
//! It is counted in *work*: roughly processor cycles of native code, at worst. No clock is involved, so both
//! engines suspend a runaway loop at the same pass.

/// A reserve of work that refills a little with each sample.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Budget {
    /// The work in reserve. A costly step can take it below zero.
    pub reserve: i64,
    /// A loop goes on only while the reserve is above this.
    pub floor: i64,
    /// What each sample adds.
    pub refill: i64,
    /// The work that has been [charged](Self::charge) since this was last cleared. It is exact, so it has no excess.
    pub(super) charged: i64,
}

impl Budget {
    /// The whole reserve: 100,000 passes of a loop with a few lines in it.
    pub const FULL: i64 = 24_000_000;

    /// The usual floor. A block that has been suspended has a floor of at least zero, so the difference is left for
    /// the blocks that behave.
    pub const OVERDRAFT: i64 = -200_000;

    /// A quarter of a 3.2 GHz core.
    const WORK_PER_SECOND: f32 = 800e6;

    /// Makes the refill the same share of a core at any rate from 48 kHz up.
    pub(crate) fn set_rate(&mut self, sample_rate: f32) {
        self.refill = ((Self::WORK_PER_SECOND / sample_rate.max(48_000.0)) as i64).max(1);
    }

    /// Draws one pass of a loop, unless the reserve is used up.
    #[inline]
    pub fn spend(&mut self, work: u32) -> bool {
        let can = self.reserve > self.floor;
        self.reserve -= if can { i64::from(work) } else { 0 };
        can
    }

    /// Draws work that has been done already. The debt is bounded, so that it is soon paid off.
    #[inline]
    pub(crate) fn charge(&mut self, work: usize) {
        self.reserve = self.reserve.saturating_sub(work as i64).max(-8 * Self::FULL);
        self.charged = self.charged.saturating_add(work as i64);
    }

    /// Ends so many samples. Engines do so only for a program that [spends](crate::ir::Usage::spends).
    #[inline]
    pub fn end_samples(&mut self, samples: usize) {
        self.reserve = (self.reserve + self.refill * samples as i64).min(Self::FULL);
        self.floor = Self::OVERDRAFT;
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self { reserve: Self::FULL, floor: Self::OVERDRAFT, refill: 0, charged: 0 }
    }
}
