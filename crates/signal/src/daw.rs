//! What a DAW offers a module besides its ports.

use crate::{MidiEvents, Transport};

/// How many knobs a module can define for itself. Each has an automation slot in the host.
pub const OWN_KNOBS: usize = 32;

/// The host's side of one block. Its caller keeps it, and empties the events before each block.
#[derive(Debug)]
pub struct Daw {
    /// The clock.
    pub transport: Transport,
    /// The positions of the automation slots for the module's own knobs, from 0 to 1.
    pub knobs: [f32; OWN_KNOBS],
    /// The MIDI that arrives.
    pub midi_in: MidiEvents,
    /// The MIDI that the module sends by itself.
    pub midi_out: MidiEvents,
    /// Set by a module that handles this block's notes, which then do not pass through.
    pub takes_notes: bool,
    /// The same for controllers.
    pub takes_controllers: bool,
}

impl Daw {
    /// A host that is stopped and sends nothing.
    pub fn new(sample_rate: f32) -> Self {
        Self {
            transport: Transport::new(sample_rate),
            knobs: [0.0; OWN_KNOBS],
            midi_in: MidiEvents::default(),
            midi_out: MidiEvents::default(),
            takes_notes: false,
            takes_controllers: false,
        }
    }
}
