//! Fuse's settings, and what the editor sees of its state.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};

use atomic_float::AtomicF32;
use sounder_signal::{Control, DataError, Fields, Saved, Store, Volts, carried};

const DEFAULT_IN: &str = "default_in";
const POLYPHONIC: &str = "polyphonic";

/// What both halves of an instance see.
#[derive(Default)]
pub(crate) struct Shared {
    pub default_in: AtomicF32,
    pub polyphonic: AtomicBool,
    /// Set by a load, and cleared by the first block after it.
    pub loaded: AtomicBool,
    pub count: AtomicU32,
    pub gain: AtomicF32,
    /// The lights of TRIGGER, UNTRIGGER and RESET.
    pub lights: [AtomicBool; 3],
}

/// Fuse's [`Control`].
#[derive(Default)]
pub struct FuseControl {
    pub(crate) shared: Arc<Shared>,
    revision: AtomicU64,
}

impl FuseControl {
    /// The triggers counted so far.
    pub fn count(&self) -> u32 {
        self.shared.count.load(Relaxed)
    }

    /// The signal while IN is not connected.
    pub fn default_in(&self) -> Volts {
        self.shared.default_in.load(Relaxed)
    }

    /// Sets the signal for when IN is not connected.
    pub fn set_default_in(&self, volts: Volts) {
        self.shared.default_in.store(carried(volts), Relaxed);
        self.revision.fetch_add(1, Relaxed);
    }

    /// Whether every channel of IN goes through, and not only the first.
    pub fn is_polyphonic(&self) -> bool {
        self.shared.polyphonic.load(Relaxed)
    }

    /// Lets every channel of IN through, or only the first.
    pub fn set_polyphonic(&self, polyphonic: bool) {
        self.shared.polyphonic.store(polyphonic, Relaxed);
        self.revision.fetch_add(1, Relaxed);
    }
}

impl Control for FuseControl {
    /// The count is kept, as in the original.
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let (default_in, polyphonic) =
            (Fields(&saved.rack).real(DEFAULT_IN)?, Fields(&saved.own).switch(POLYPHONIC)?);
        self.set_default_in(default_in.unwrap_or(0.0) as Volts);
        self.set_polyphonic(polyphonic.unwrap_or(false));
        self.shared.loaded.store(true, Relaxed);
        Ok(())
    }

    fn save(&self, _store: Store) -> Saved {
        let mut saved = Saved::default();
        saved.rack.insert(DEFAULT_IN.to_owned(), self.default_in().into());
        saved.own.extend(self.is_polyphonic().then(|| (POLYPHONIC.to_owned(), true.into())));
        saved
    }

    fn revision(&self) -> u64 {
        self.revision.load(Relaxed)
    }
}
