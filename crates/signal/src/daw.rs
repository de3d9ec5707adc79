//! What a DAW offers a module besides its ports.

use crate::{MidiEvents, Transport};

/// How many knobs a module can define for itself. Each has an automation slot in the host.
pub const OWN_KNOBS: usize = 32;

/// The host's side of one block. Its caller keeps it, and [advances](Self::advance) it after each.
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
    /// Set by a module to the frame in which an edit of its program goes live. That ends the notes which its
    /// gates hold, since the new program may never close them.
    pub edited: Option<usize>,
    /// A bit for each output that is not just listened to, and so must never be smoothed.
    pub exact_outputs: u32,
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
            edited: None,
            exact_outputs: 0,
        }
    }

    /// Leaves a block behind: its time, its events, and what the module said of it.
    #[inline]
    pub fn advance(&mut self, frames: usize) {
        self.transport.advance(frames);
        self.midi_in.clear();
        self.midi_out.clear();
        (self.takes_notes, self.takes_controllers, self.edited) = (false, false, None);
    }
}
