//! The one record of which notes are sounding. All MIDI leaves through it, so it can end any of them.

use std::mem;

use sounder_signal::{Midi, MidiEvent};

/// The sustain pedal holds notes too, so it is tracked as one more key.
const PEDAL: usize = 128;
const KEYS: usize = PEDAL + 1;

/// Hands an event on, and tells whether it was taken.
pub type Sink<'a> = &'a mut dyn FnMut(MidiEvent) -> bool;

/// Who started a note.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// It passed through.
    Host,
    /// The module sent it by itself.
    Module,
    /// A destination made it.
    Jacks,
}

#[derive(Clone, Copy, Default)]
struct Key {
    /// The presses that have gone out with no release yet, by origin.
    presses: [u8; 3],
    /// Whether that origin's last press was ended or held back here, so that its release is not needed.
    cut: [bool; 3],
    /// The releases that have yet to go out.
    owed: u8,
}

pub struct Tracker {
    /// By MIDI channel, then by key.
    keys: Vec<Key>,
    owes: bool,
}

/// The place of the key that an event moves, and whether it presses it.
fn key_of(event: MidiEvent) -> Option<(usize, bool)> {
    let (key, is_press) = match event.message {
        Midi::Note(note, velocity) => (usize::from(note & 127), velocity > 0),
        Midi::Controller(Midi::SUSTAIN, value) => (PEDAL, value >= 64),
        _ => return None,
    };
    Some((usize::from(event.channel & 15) * KEYS + key, is_press))
}

impl Tracker {
    pub fn new() -> Self {
        Self { keys: vec![Key::default(); 16 * KEYS], owes: false }
    }

    /// Sends an event if it is `wanted`. The release of a note that is sounding goes out regardless.
    pub fn pass(&mut self, origin: Origin, event: MidiEvent, wanted: bool, sink: Sink<'_>) {
        let Some((place, is_press)) = key_of(event) else {
            if wanted {
                sink(event);
            }
            return;
        };
        let (key, is_pedal) = (&mut self.keys[place], place % KEYS == PEDAL);
        let (presses, cut) = (&mut key.presses[origin as usize], &mut key.cut[origin as usize]);
        if is_press {
            *cut = !(wanted && sink(event));
            *presses = presses.saturating_add((!*cut).into()).min(if is_pedal { 1 } else { u8::MAX });
        } else if *presses > 0 {
            *presses -= 1;
            if !sink(event) {
                (key.owed, self.owes) = (key.owed.saturating_add(1), true);
            }
        } else if wanted && (is_pedal || !*cut && origin != Origin::Jacks) {
            sink(event);
        }
    }

    /// Ends the notes of these origins, as of the next call to [`settle`](Self::settle).
    pub fn end(&mut self, origins: &[Origin]) {
        for key in &mut self.keys {
            for &origin in origins {
                let presses = mem::take(&mut key.presses[origin as usize]);
                key.cut[origin as usize] |= presses > 0;
                key.owed = key.owed.saturating_add(presses);
            }
        }
        self.owes = true;
    }

    /// Sends the releases that are owed, in frame 0. Those that the sink refuses stay owed.
    #[inline]
    pub fn settle(&mut self, sink: Sink<'_>) {
        if self.owes {
            self.pay(sink);
        }
    }

    fn pay(&mut self, sink: Sink<'_>) {
        for (place, key) in self.keys.iter_mut().enumerate() {
            let message = match place % KEYS {
                PEDAL => Midi::Controller(Midi::SUSTAIN, 0),
                note => Midi::Note(note as u8, 0),
            };
            while key.owed > 0 {
                if !sink(MidiEvent { frame: 0, channel: (place / KEYS) as u8, message }) {
                    return;
                }
                key.owed -= 1;
            }
        }
        self.owes = false;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_that_the_host_refuses_is_sent_again_once() {
        let (mut tracker, mut sent) = (Tracker::new(), Vec::new());
        let note = |velocity| MidiEvent { frame: 0, channel: 3, message: Midi::Note(60, velocity) };
        tracker.pass(Origin::Module, note(90), true, &mut |_| true);
        tracker.pass(Origin::Module, note(0), true, &mut |_| false);
        tracker.settle(&mut |_| false);
        for _ in 0..2 {
            tracker.settle(&mut |event| {
                sent.push(event);
                true
            });
        }
        assert_eq!(sent, [note(0)]);
    }
}
