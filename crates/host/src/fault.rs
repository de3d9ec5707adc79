//! Keeps a panic from crossing into the host, where it would take the user's unsaved song with it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

/// What the user is told while an instance is stopped.
pub const NOTICE: &str = "Sounder met a fault of its own, and has silenced this instance. Your work is still \
                          saved with the project. Press Restart to try again.";

/// Whether an instance has panicked. It is then silent until it is restarted or given a state.
#[derive(Default)]
pub struct Fault(AtomicBool);

impl Fault {
    /// Does `work`. If it panics, notes that and gives `None`.
    pub fn guard<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let result = catch_unwind(AssertUnwindSafe(work)).ok();
        if result.is_none() {
            self.0.store(true, Ordering::Relaxed);
        }
        result
    }

    #[inline]
    pub fn happened(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}
