//! One living module of a patch, as every thread sees it.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use atomic_float::AtomicF32;
use crossbeam_utils::atomic::AtomicCell;
use sounder_rack::Preset;
use sounder_signal::{Control, DataError, Instance, Meters, OWN_KNOBS, Setup, Store};
use sounder_ui::Panel;

use crate::Kind;
use crate::engine::Node;

/// For how many rounds of upkeep the ports are measured after the editor last looked: about a second.
const WATCH_ROUNDS: u32 = 100;

/// A module with its state. It lives as long as any [`Layout`](crate::Layout) holds it, so undoing its removal
/// brings it back as it was.
pub struct Unit {
    /// What it is.
    pub kind: &'static Kind,
    /// The half that loads and saves.
    pub control: Arc<dyn Control>,
    /// What its ports carried lately, while it is [watched](Self::watch).
    pub meters: Meters,
    /// The positions that the editor has given to the knobs that the module defines. Until it has, they
    /// are NaN, which no knob follows: any number would count as a turn away from the stored value.
    pub slots: [AtomicF32; OWN_KNOBS],
    /// Where the half that makes sound waits while no plan is running it.
    pub(crate) berth: AtomicCell<Option<Box<Node>>>,
    /// As it was read, for its unknown keys.
    preset: Preset,
    params: Vec<AtomicF32>,
    param_edits: AtomicU64,
    watch_left: AtomicU32,
}

impl Unit {
    /// A module with a preset loaded, or else as its own plugin starts.
    pub(crate) fn new(
        kind: &'static Kind,
        setup: &Setup,
        mut preset: Preset,
        is_new: bool,
    ) -> Result<Self, DataError> {
        let Instance { control, processor, spec } = (kind.create)(setup);
        if !is_new {
            control.load(&preset.saved)?;
        }
        if !preset.saved.own.is_empty() {
            preset.keep_keys_unknown_to(&control.save(Store::Project));
        }
        Ok(Self {
            kind,
            control,
            meters: Meters::new(spec),
            slots: std::array::from_fn(|_| AtomicF32::new(f32::NAN)),
            berth: AtomicCell::new(Some(Box::new(Node::new(processor, spec)))),
            params: preset.params.iter().copied().map(AtomicF32::new).collect(),
            preset,
            param_edits: AtomicU64::new(0),
            watch_left: AtomicU32::new(0),
        })
    }

    /// A param's value, in its own units.
    pub fn param(&self, param: usize) -> f32 {
        self.params[param].load(Relaxed)
    }

    /// Changes a param.
    pub fn set_param(&self, param: usize, value: f32) {
        self.params[param].store(self.kind.spec.params[param].limit(value), Relaxed);
        self.param_edits.fetch_add(1, Relaxed);
    }

    /// The module as it is now.
    pub fn capture(&self, store: Store) -> Preset {
        let mut preset = self.preset.clone();
        preset.saved = self.control.save(store);
        preset.params = self.params.iter().map(|param| param.load(Relaxed)).collect();
        preset
    }

    /// A new panel for it: the same as in its own plugin.
    pub fn panel(&self) -> Option<Box<dyn Panel>> {
        (self.kind.panel)(self.control.clone())
    }

    /// Keeps the meters running for the next second.
    pub fn watch(&self) {
        self.watch_left.store(WATCH_ROUNDS, Relaxed);
        self.meters.watched.store(true, Relaxed);
    }

    /// Changes with every edit of its data or params.
    pub(crate) fn revision(&self) -> [u64; 2] {
        [self.control.revision(), self.param_edits.load(Relaxed)]
    }

    pub(crate) fn upkeep(&self) {
        self.control.upkeep();
        match self.watch_left.load(Relaxed) {
            0 => self.meters.watched.store(false, Relaxed),
            left => self.watch_left.store(left - 1, Relaxed),
        }
    }
}
