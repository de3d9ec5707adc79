//! The half of Drifter that edits, loads and saves.
//!
//! Both halves change the curve. The audio thread owns it and reports each change; this half sends whole
//! curves, and believes a report only if it was made after the latest of them.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use parking_lot::{Mutex, MutexGuard};
use sounder_signal::{Control, DataError, Saved, Sender, Store, mailbox};
use triple_buffer::{Output, triple_buffer};

use crate::saved::Stored;
use crate::{Curve, DrifterProcessor, Settings};

/// Changes on their way to the audio thread.
pub(crate) struct Parcel {
    pub settings: Settings,
    pub curve: Option<Report>,
    pub is_load: bool,
}

/// A curve, or `None` for the reset shape, and how many had been sent to the audio thread by then.
#[derive(Clone, Copy, Default)]
pub(crate) struct Report {
    pub curve: Option<Curve>,
    pub serial: u64,
}

/// The lights of DRIFT, UNDRIFT and RESET.
pub(crate) type Lights = Arc<[AtomicBool; 3]>;

struct State {
    stored: Stored,
    sender: Sender<Parcel>,
    reports: Output<Report>,
    serial: u64,
    revision: u64,
}

/// Drifter's [`Control`].
pub struct DrifterControl {
    state: Mutex<State>,
    lights: Lights,
}

pub(crate) fn create() -> (DrifterControl, DrifterProcessor) {
    let ((sender, parcels), (reporter, reports), lights) =
        (mailbox(), triple_buffer(&Report::default()), Lights::default());
    let settings = Settings::new_instance();
    let state =
        State { stored: Stored { settings, ..Stored::default() }, sender, reports, serial: 0, revision: 0 };
    (
        DrifterControl { state: Mutex::new(state), lights: lights.clone() },
        DrifterProcessor::new(settings, parcels, reporter, lights),
    )
}

impl State {
    fn send(&mut self, with_curve: bool, is_load: bool) {
        let Stored { settings, curve, .. } = &mut self.stored;
        curve.iter_mut().for_each(|curve| settings.heights.confine(curve));
        self.serial += u64::from(with_curve);
        self.revision += 1;
        let curve = with_curve.then_some(Report { curve: *curve, serial: self.serial });
        let (earlier_curve, was_load) =
            self.sender.recall().map_or((None, false), |unopened| (unopened.curve, unopened.is_load));
        self.sender.send(Parcel {
            settings: *settings,
            curve: curve.or(earlier_curve),
            is_load: is_load || was_load,
        });
    }
}

impl DrifterControl {
    fn state(&self) -> MutexGuard<'_, State> {
        let mut guard = self.state.lock();
        let state = &mut *guard;
        if state.reports.update() && state.reports.read().serial == state.serial {
            state.stored.curve = state.reports.read().curve;
        }
        guard
    }

    /// The choices that are not params.
    pub fn settings(&self) -> Settings {
        self.state().stored.settings
    }

    /// Changes them.
    pub fn set_settings(&self, settings: Settings) {
        let mut state = self.state();
        state.stored.settings = settings;
        state.send(false, false);
    }

    /// The curve as it is; `None` if it will be the reset shape once processing begins.
    pub fn curve(&self) -> Option<Curve> {
        self.state().stored.curve
    }

    /// Replaces the curve. It is saved from then on, so that the user's work is not lost.
    pub fn set_curve(&self, curve: Curve) {
        let mut state = self.state();
        (state.stored.curve, state.stored.settings.save_curve) = (Some(curve), true);
        state.send(true, false);
    }

    /// The shape in one of the slots.
    pub fn shape(&self, slot: usize) -> Option<Curve> {
        self.state().stored.shapes.get(slot).copied().flatten()
    }

    /// Fills or empties one of the slots.
    pub fn set_shape(&self, slot: usize, shape: Option<Curve>) {
        let mut state = self.state();
        state.stored.shapes.iter_mut().skip(slot).take(1).for_each(|stored| *stored = shape);
        state.revision += 1;
    }

    pub(crate) fn lights(&self) -> [bool; 3] {
        self.lights.each_ref().map(|light| light.load(Relaxed))
    }
}

impl Control for DrifterControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let (stored, mut state) = (Stored::read(saved)?, self.state());
        state.stored = stored;
        state.send(true, true);
        Ok(())
    }

    fn save(&self, _store: Store) -> Saved {
        self.state().stored.write()
    }

    fn revision(&self) -> u64 {
        self.state.lock().revision
    }

    fn upkeep(&self) {
        self.state.lock().sender.tidy();
    }
}
