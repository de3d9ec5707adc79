//! Whether any parameter has changed. It spares the audio thread a look at each of some fifty in every block.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

#[derive(Default)]
pub struct Changes {
    is_taken: Arc<AtomicBool>,
}

impl Changes {
    /// What a parameter is to call when it has changed.
    pub fn callback<T>(&self) -> Arc<dyn Fn(T) + Send + Sync> {
        let is_taken = self.is_taken.clone();
        // A swap, so that the reader sees the changes of every thread that has been here, not only the last's.
        Arc::new(move |_| _ = is_taken.swap(false, Release))
    }

    /// Whether there has been a change since the last call, or no call yet.
    #[inline]
    pub fn take(&self) -> bool {
        !self.is_taken.load(Relaxed) && !self.is_taken.swap(true, Acquire)
    }
}
