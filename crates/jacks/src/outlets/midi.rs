//! Merges the MIDI that passes through, the module's own, and that of the destinations.

use std::mem;

use sounder_signal::{Daw, Midi, MidiEvents, Spec};

use super::Signals;
use super::controllers::Controllers;
use super::gates::{Gates, Moment};
use super::tracker::{Origin, Sink, Tracker};
use crate::Routing;

const OWN: &[Origin] = &[Origin::Module, Origin::Jacks];
const ALL: &[Origin] = &[Origin::Host, Origin::Module, Origin::Jacks];

/// What leaves an instance.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// What the module makes, and whatever it leaves alone.
    Heard,
    /// What came in, untouched.
    Bypassed,
    /// No sound and no notes.
    Muted,
}

pub struct MidiOut {
    spec: &'static Spec,
    gates: Gates,
    controllers: Controllers,
    /// What those two made in this block.
    made: MidiEvents,
    /// Whether the last block's jacks had any use for them.
    made_midi: bool,
    tracker: Tracker,
    /// The samples so far.
    now: u64,
    flow: Flow,
    was_playing: bool,
}

impl MidiOut {
    pub fn new(spec: &'static Spec) -> Self {
        Self {
            spec,
            gates: Gates::new(),
            controllers: Controllers::new(),
            made: MidiEvents::default(),
            made_midi: false,
            tracker: Tracker::new(),
            now: 0,
            flow: Flow::Heard,
            was_playing: false,
        }
    }

    pub fn prepare(&mut self, sample_rate: f32) {
        self.gates.prepare(sample_rate);
        self.controllers.prepare(sample_rate);
    }

    /// Ends every note at the start of the next block, and starts afresh.
    pub fn restart(&mut self) {
        self.tracker.end(ALL);
        self.gates.forget();
        self.controllers.forget();
    }

    /// Ends every note now.
    pub fn close(&mut self, sink: Sink<'_>) {
        self.restart();
        self.tracker.settle(sink);
    }

    /// Sends one block's events, in the order of their frames.
    #[inline]
    pub fn send(&mut self, routing: &Routing, signals: Signals<'_>, daw: &Daw, flow: Flow, sink: Sink<'_>) {
        self.end_stranded_notes(daw, flow);
        self.tracker.settle(sink);
        self.made.clear();
        // Gates whose jacks have just gone still have their notes to end.
        if mem::replace(&mut self.made_midi, routing.makes_midi) || routing.makes_midi {
            let (jacks, moment) = (routing.jacks(), Moment { now: self.now, edited: daw.edited });
            self.gates.read(self.spec, jacks, signals, moment, &mut self.made);
            if flow == Flow::Heard {
                self.controllers.read(jacks, signals, self.now, &mut self.made);
            }
        }
        self.now += signals.frames as u64;

        let mut queues =
            [(Origin::Host, &*daw.midi_in), (Origin::Module, &daw.midi_out), (Origin::Jacks, &self.made)];
        while let Some((origin, queue)) =
            queues.iter_mut().filter(|(_, queue)| !queue.is_empty()).min_by_key(|(_, queue)| queue[0].frame)
        {
            let event = queue[0];
            *queue = &queue[1..];
            let wanted =
                if *origin == Origin::Host { passes(event.message, daw, flow) } else { flow == Flow::Heard };
            self.tracker.pass(*origin, event, wanted, sink);
        }
    }

    /// Keys that the player holds outlast a stop or a bypass, since their releases are still to come.
    #[inline]
    fn end_stranded_notes(&mut self, daw: &Daw, flow: Flow) {
        let is_playing = daw.transport.is_playing();
        if mem::replace(&mut self.was_playing, is_playing) && !is_playing {
            self.tracker.end(OWN);
        }
        if mem::replace(&mut self.flow, flow) != flow {
            match flow {
                Flow::Heard => self.controllers.forget(),
                Flow::Bypassed => self.tracker.end(OWN),
                Flow::Muted => self.tracker.end(ALL),
            }
        }
        if daw.edited == Some(0) {
            self.tracker.end(&[Origin::Jacks]);
        }
    }
}

/// Whether a message from the host goes on to the next plugin.
fn passes(message: Midi, daw: &Daw, flow: Flow) -> bool {
    match message {
        _ if flow == Flow::Bypassed || message.ends_all_notes() => true,
        Midi::Note(..) => flow == Flow::Heard && !daw.takes_notes,
        Midi::Controller(..) => !daw.takes_controllers,
        _ => true,
    }
}
