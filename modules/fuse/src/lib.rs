//! Fuse: counts triggers, and sets the gain of a signal from the count.
//!
//! This crate knows nothing of plugin formats.

mod control;
mod editor;
mod processor;
pub mod spec;
mod style;

use sounder_jacks::{Audio, Destination, Form, Jacks, Side, Source, Wired};
use sounder_signal::{Module, Setup, Spec};

pub use control::FuseControl;
pub use processor::FuseProcessor;

/// The module.
pub struct Fuse;

impl Module for Fuse {
    const SPEC: &'static Spec = &spec::SPEC;
    type Control = FuseControl;
    type Processor = FuseProcessor;

    fn create(_setup: &Setup) -> (FuseControl, FuseProcessor) {
        let control = FuseControl::default();
        control.set_polyphonic(true);
        let processor = FuseProcessor::new(control.shared.clone());
        (control, processor)
    }
}

impl Wired for Fuse {
    /// The track goes through it. Nothing triggers it, since some hosts feed a sidechain unasked.
    fn jacks(_form: Form) -> Jacks {
        let (mut jacks, track) = (Jacks::none(Self::SPEC), Audio::new(0, Side::Both));
        jacks.sources[spec::input::IN] = Some(Source::Audio(track));
        jacks.destinations[spec::output::OUT].push(Destination::Audio(track));
        jacks
    }
}
