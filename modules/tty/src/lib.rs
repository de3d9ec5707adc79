//! TTY: a log of voltages, of Tipsy text, and of what is printed to text channels.
//!
//! The audio thread only notes what happened. The lines are written elsewhere, window or no window.

mod control;
mod editor;
mod events;
mod log;
mod processor;
mod settings;
mod spec;

use sounder_jacks::{Channel, Form, Jacks, Source, Wired};
use sounder_signal::{Module, Setup, Spec};

pub use control::TtyControl;
pub use processor::TtyProcessor;
pub use spec::{CLEAR_PARAM, PAUSE_PARAM, RATE_PARAM};

/// The module.
pub struct Tty;

impl Module for Tty {
    const SPEC: &'static Spec = &spec::SPEC;
    type Control = TtyControl;
    type Processor = TtyProcessor;

    fn create(_: &Setup) -> (TtyControl, TtyProcessor) {
        let (reporter, reports) = events::open();
        (TtyControl::new(reports), TtyProcessor::new(reporter))
    }
}

impl Wired for Tty {
    /// The track is not watched, since its readings would bury the messages.
    fn jacks(_: Form) -> Jacks {
        let mut jacks = Jacks::none(Self::SPEC);
        jacks.sources[spec::TEXT_INPUTS.start] = Some(Source::Text(Channel::default()));
        jacks
    }
}
