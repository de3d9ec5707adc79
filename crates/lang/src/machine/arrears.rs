//! What a loop owes beyond its weight, once it has used up the budget.
//!
//! The usual weights suppose ordinary numbers and cells that are in the processor's cache. To weigh every loop at
//! its worst would suspend honest ones, so only a loop that has emptied the reserve is made to pay the difference.

use super::Budget;

/// The most that a loop can cost beyond its weight, as shares of that weight.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Excess {
    /// The work of its maths on extreme numbers.
    pub work: f32,
    /// Its waits for memory.
    pub misses: f32,
}

/// The work of waiting for one cell among so many bytes. It grows as they outgrow one cache after another.
pub(super) fn miss_work(bytes: usize) -> usize {
    const CACHED: usize = 256 << 10;
    const BYTES_PER_UNIT: usize = 16 << 10;
    const SLOWEST: usize = 1600;
    (bytes.saturating_sub(CACHED) / BYTES_PER_UNIT).min(SLOWEST)
}

/// Work that a suspended block must pay before it goes on. The other blocks are not held to it.
#[derive(Debug, Default)]
pub(crate) struct Arrears {
    owed: i64,
    /// The tick and the reserve from which spending is counted.
    since: (u64, i64),
    /// The tick of the latest payment.
    paid_at: u64,
}

impl Arrears {
    /// About two seconds' refill.
    const MOST: i64 = 64 * Budget::FULL;

    pub(super) fn add(&mut self, work: usize) {
        self.owed = self.owed.saturating_add(work as i64).min(Self::MOST);
    }

    /// Adds a share of what was spent in this sample, on finding the budget used up.
    pub(super) fn assess(&mut self, budget: &mut Budget, tick: u64, share: f32) {
        let (then, reserve) = std::mem::replace(&mut self.since, (tick, budget.reserve));
        let at_most = if tick == then { reserve } else { budget.floor + budget.refill };
        let refilled = reserve.saturating_add(budget.refill * tick.wrapping_sub(then).min(1 << 32) as i64);
        let spent =
            (refilled.min(at_most) - budget.reserve).saturating_sub(std::mem::take(&mut budget.charged));
        self.add((spent as f32 * share) as usize);
    }

    /// Takes over the overdraft of a block that is about to be suspended, which leaves it for the other blocks.
    pub(super) fn assume_overdraft(&mut self, budget: &mut Budget) {
        let overdraft = (-budget.floor).max(0);
        self.add(overdraft as usize);
        budget.reserve += overdraft;
    }

    /// Pays what the reserve has above zero, as a suspended block tries to go on. Only the first in a sample pays, or
    /// it would leave nothing for the others.
    pub(super) fn pay(&mut self, budget: &mut Budget, tick: u64) {
        let is_first = std::mem::replace(&mut self.paid_at, tick) != tick;
        let paid = if is_first { self.owed.min(budget.reserve.max(0)) } else { 0 };
        (self.owed, budget.reserve) = (self.owed - paid, budget.reserve - paid);
        (self.since, budget.charged) = ((tick, budget.reserve), 0);
    }

    /// Pays everything, for a loop that cannot be suspended.
    pub(super) fn settle(&mut self, budget: &mut Budget) {
        budget.charge(std::mem::take(&mut self.owed) as usize);
        (self.since.1, budget.charged) = (budget.reserve, 0);
    }
}
