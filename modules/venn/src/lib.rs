//! Venn: up to sixteen circles and one Point. Each circle turns the Point's place into voltages.
//!
//! This crate knows nothing of plugin formats.

mod control;
mod diagram;
mod editor;
mod formula;
mod notation;
mod processor;
mod randomise;
mod saved;
mod scene;
pub mod spec;

use sounder_jacks::{Audio, Controller, Destination, Form, Jacks, Side, Source, Wired};
use sounder_signal::{Module, Setup, Spec};

pub use control::VennControl;
pub use diagram::{Circle, Diagram, Disc};
pub use processor::VennProcessor;
pub use saved::{Stored, Switches};

/// The controller of a new instance's first circle. MIDI defines none from here to 119.
const FIRST_CONTROLLER: u8 = 102;

/// The module.
pub struct Venn;

impl Module for Venn {
    const SPEC: &'static Spec = &spec::SPEC;
    type Control = VennControl;
    type Processor = VennProcessor;

    fn create(setup: &Setup) -> (VennControl, VennProcessor) {
        control::create(setup.engine)
    }
}

impl Wired for Venn {
    /// The mouse has the Point, and the sidechain nudges it once an amount is turned up. The outputs are
    /// control voltages, so none goes to the track. Each circle's DISTANCE is a controller that MIDI leaves
    /// undefined, so an instrument ignores it until it is told to learn it.
    fn jacks(form: Form) -> Jacks {
        use spec::{input, output};
        let mut jacks = Jacks::none(Self::SPEC);
        for (input, side) in [(input::X_ADJUST, Side::Left), (input::Y_ADJUST, Side::Right)] {
            jacks.sources[input] = Some(Source::Audio(Audio::new(1, side)));
        }
        jacks.destinations[output::DISTANCE].push(Destination::Controller(Controller::new(FIRST_CONTROLLER)));
        if matches!(form, Form::Multi) {
            for (output, bus, side) in [
                (output::DISTANCE, 1, Side::Both),
                (output::WITHIN, 2, Side::Both),
                (output::MATH1, 3, Side::Both),
                (output::POINT_X, 4, Side::Left),
                (output::POINT_Y, 4, Side::Right),
            ] {
                jacks.destinations[output].push(Destination::Audio(Audio::new(bus, side)));
            }
        }
        jacks
    }
}
