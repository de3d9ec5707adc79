//! BASICally: a module that runs a program once per sample.
//!
//! The language is in `sounder-lang` and its native code in `sounder-jit`. This crate gives them ports, a
//! saved form and an editor, and knows nothing of plugin formats.

mod compiler;
mod console;
mod control;
mod crossfade;
mod editor;
mod jacks;
mod knobs;
mod listing;
mod probe;
mod processor;
mod rack_jacks;
mod settings;
mod shared;
mod spec;
mod style;
mod takeover;

use sounder_signal::{Module, Setup, Spec};

pub use console::Printed;
pub use control::{BasicallyControl, FileState, Status};
pub use processor::BasicallyProcessor;
pub use settings::Settings;
pub use spec::{RUN_INPUT, RUN_PARAM, STYLE_PARAM};
pub use takeover::{Editing, Takeover};

/// The module.
pub struct Basically;

impl Module for Basically {
    const SPEC: &'static Spec = &spec::SPEC;
    const HAS_KNOBS: bool = true;
    type Control = BasicallyControl;
    type Processor = BasicallyProcessor;

    fn create(setup: &Setup) -> (BasicallyControl, BasicallyProcessor) {
        control::create(setup)
    }
}
