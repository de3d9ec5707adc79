//! Drifter: a transfer curve whose points take a random step at each trigger.
//!
//! This crate knows nothing of plugin formats.

mod control;
mod curve;
mod editor;
mod processor;
mod saved;
mod settings;
mod shape;
pub mod spec;
mod steps;

use sounder_jacks::{Audio, Destination, Form, Jacks, Scale, Side, Source, Wired};
use sounder_signal::{Module, Setup, Spec};

pub use control::DrifterControl;
pub use curve::{Curve, Point};
pub use processor::DrifterProcessor;
pub use settings::{Heights, Settings};
pub use shape::Shape;

/// The module.
pub struct Drifter;

impl Module for Drifter {
    const SPEC: &'static Spec = &spec::SPEC;
    type Control = DrifterControl;
    type Processor = DrifterProcessor;

    fn create(_setup: &Setup) -> (DrifterControl, DrifterProcessor) {
        control::create()
    }
}

impl Wired for Drifter {
    /// A stereo waveshaper whose curve spans full scale. It starts as a straight line, which changes nothing.
    fn jacks(_form: Form) -> Jacks {
        let mut jacks = Jacks::none(Self::SPEC);
        let mut track = Audio::new(0, Side::Both);
        track.scale = Scale::FiveVolts;
        jacks.sources[spec::input::IN] = Some(Source::Audio(track));
        jacks.destinations[spec::output::OUT].push(Destination::Audio(track));
        jacks
    }
}
