//! The MIDI that arrives.

use sounder_signal::{Daw, Midi};

use super::Player;
use crate::ir::{Slot, mask};

impl Player {
    /// Keeps this block's notes and controllers.
    #[inline]
    pub(super) fn take_events(&mut self, daw: &mut Daw) {
        let usage = &self.program.usage;
        (daw.takes_notes, daw.takes_controllers) = (usage.takes_notes, usage.takes_controllers);
        self.machine.events.clear();
        self.next_event = 0;
        if daw.midi_in.is_empty() {
            return;
        }
        let is_wanted = |message| {
            matches!(message, Midi::Controller(..)) || usage.takes_notes && matches!(message, Midi::Note(..))
        };
        daw.midi_in
            .iter()
            .filter(|event| is_wanted(event.message))
            .for_each(|&event| _ = self.machine.events.push(event));
    }

    /// Lets the events up to `frame` arrive, and gives the frames that can pass before more must.
    #[inline]
    pub(super) fn admit_events(&mut self, frame: usize) -> usize {
        if self.machine.events.is_empty() {
            self.machine.unhandled = 0..0;
            self.machine.set(Slot::HAS_EVENTS, mask(false));
            return usize::MAX;
        }
        self.admit_some_events(frame)
    }

    fn admit_some_events(&mut self, frame: usize) -> usize {
        let (usage, first) = (&self.program.usage, self.next_event);
        while let Some(&event) = self.machine.events.get(self.next_event).filter(|event| event.frame <= frame)
        {
            if let Midi::Controller(number, value) = event.message {
                self.machine.set(Slot::controller(number), value.into());
            }
            self.next_event += 1;
        }
        let has_events = self.next_event > first && (usage.takes_notes || usage.takes_controllers);
        self.machine.unhandled = first..self.next_event;
        self.machine.set(Slot::HAS_EVENTS, mask(has_events));
        let listens = usage.takes_notes || usage.takes_controllers || usage.reads_controllers;
        match self.machine.events.get(self.next_event) {
            _ if has_events => 1,
            Some(next) if listens => next.frame - frame,
            _ => usize::MAX,
        }
    }
}
