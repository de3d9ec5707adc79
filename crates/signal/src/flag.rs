//! A sign from any thread to the audio thread that there is something to look at.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

/// While it is down, looking at it is a plain read. The default is down.
#[derive(Debug, Default)]
pub struct Flag(AtomicBool);

impl Flag {
    /// Raises it. Whoever takes it sees what this thread has written so far.
    pub fn raise(&self) {
        // A swap, so that this holds for every thread that has raised it, not only for the last.
        self.0.swap(true, Release);
    }

    /// Whether it is raised.
    #[inline]
    pub fn is_raised(&self) -> bool {
        self.0.load(Relaxed)
    }

    /// Lowers it, and tells whether it was raised.
    #[inline]
    pub fn take(&self) -> bool {
        self.is_raised() && self.0.swap(false, Acquire)
    }
}
