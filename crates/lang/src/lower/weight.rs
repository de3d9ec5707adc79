//! What the code so far would cost to run. A loop's weight is the difference across its body.

use std::ops::Sub;

use super::Builder;
use crate::ir::{Binary, Inst, Service, Temp, Unary};
use crate::machine::Excess;

/// A read holds up what follows it, and this many writes can wait for memory side by side.
const WRITES_PER_MISS: u64 = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Weight {
    /// What is drawn from the loop budget.
    pub work: u64,
    /// What extreme numbers add to that.
    extra_work: u64,
    /// The waits for memory that there may be, counted in writes.
    writes: u64,
}

impl Sub for Weight {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            work: self.work - earlier.work,
            extra_work: self.extra_work - earlier.extra_work,
            writes: self.writes - earlier.writes,
        }
    }
}

impl Weight {
    /// Raises `excess` to that of a loop of this weight.
    pub fn raise(self, excess: &mut Excess) {
        excess.work = excess.work.max(self.extra_work as f32 / self.work as f32);
        excess.misses = excess.misses.max(self.writes as f32 / (WRITES_PER_MISS * self.work) as f32);
    }
}

impl Builder {
    pub(super) fn weigh(&mut self, inst: &Inst) {
        self.weight.work += u64::from(inst.work());
        self.weight.extra_work += match inst {
            Inst::Binary(Binary::Remainder, ..) => 180,
            Inst::Unary(Unary::Sine | Unary::Cosine, _) => 60,
            _ => 0,
        };
        self.weight.writes += match *inst {
            Inst::ReadCell(_, index) if self.is_scattered(index) => WRITES_PER_MISS,
            Inst::WriteCell(_, index, ..) if self.is_scattered(index) => 1,
            // The loop no longer walks, whatever its STEP says.
            Inst::Store(slot, _) if self.walker() == Some(slot) => WRITES_PER_MISS,
            Inst::Serve(Service::OnTables(..) | Service::AddString(_) | Service::StoreText(..), _) => {
                2 * WRITES_PER_MISS
            }
            _ => 0,
        };
    }

    /// Whether an index may be far from what it was in the pass before.
    fn is_scattered(&self, index: Temp) -> bool {
        match *self.inst(index) {
            Inst::Constant(_) => false,
            Inst::Load(slot) => self.walker() != Some(slot),
            _ => true,
        }
    }
}
