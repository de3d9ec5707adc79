//! The MIDI that a program sends: what is due later, and which notes sound, so that none is left hanging.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use sounder_signal::{Midi, MidiEvent, MidiEvents};

use super::Warning;
use crate::limits::MAX_WAITING_EVENTS;

const KEYS: usize = 16 * 128;

/// A flood is held to a burst of [`MAX_WAITING_EVENTS`], and then to this many events a sample.
const EVENTS_PER_SAMPLE: u64 = 1;

/// A number as MIDI has it: rounded, and limited to 0 to 127.
pub fn seven_bits(value: f32) -> u8 {
    value.round().clamp(0.0, 127.0) as u8
}

/// What an event does. A key is a channel times 128, plus a note or a controller.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Action {
    /// A velocity, which is 0 for a release.
    Note(u8),
    /// A velocity, and the samples after which the note releases itself.
    Play(u8, u64),
    /// The end of the `Play` with this serial number, unless the note has been struck again since.
    Finish(u64),
    Controller(u8),
}

/// In the order of time, and then of sending.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    sample: u64,
    serial: u64,
    key: usize,
    action: Action,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Sounding {
    No,
    /// Until the program releases it.
    Held,
    /// Until the `Finish` with this serial number.
    Timed(u64),
}

pub(crate) struct Outgoing {
    /// This block's events so far.
    pub sent: MidiEvents,
    /// The samples before this block.
    first_sample: u64,
    waiting: BinaryHeap<Reverse<Waiting>>,
    sounding: Box<[Sounding; KEYS]>,
    /// Whether any note may be sounding or waiting that the program has yet to release.
    has_open_notes: bool,
    serial: u64,
    /// The sample by which the flood limit will have paid for all events so far.
    paid_until: u64,
}

impl Outgoing {
    pub fn new() -> Self {
        Self {
            sent: MidiEvents::default(),
            first_sample: 0,
            waiting: BinaryHeap::with_capacity(MAX_WAITING_EVENTS),
            sounding: Box::new([Sounding::No; KEYS]),
            has_open_notes: false,
            serial: 0,
            paid_until: 0,
        }
    }

    /// Does something to a key, `delay` samples after `frame`. A release is never dropped.
    pub(super) fn send(
        &mut self,
        key: usize,
        action: Action,
        frame: usize,
        delay: u64,
    ) -> Result<(), Warning> {
        self.send_due(frame + 1);
        let now = self.first_sample + frame as u64;
        let owed = self.paid_until.saturating_sub(now * EVENTS_PER_SAMPLE);
        let needs_room = delay > 0 || matches!(action, Action::Play(..));
        if owed >= MAX_WAITING_EVENTS as u64 || needs_room && self.waiting.len() == MAX_WAITING_EVENTS {
            if action == Action::Note(0) {
                self.waiting
                    .retain(|Reverse(event)| event.key != key || !matches!(event.action, Action::Note(_)));
                self.release(key, frame);
            }
            return Err(Warning::MidiDropped);
        }
        (self.paid_until, self.serial) = (now * EVENTS_PER_SAMPLE + owed + 1, self.serial + 1);
        self.has_open_notes |= matches!(action, Action::Note(1..));
        let event = Waiting { sample: now + delay, serial: self.serial, key, action };
        if delay == 0 {
            self.carry_out(event)
        } else {
            self.waiting.push(Reverse(event))
        }
        Ok(())
    }

    /// Sends what is due before a frame.
    fn send_due(&mut self, frame: usize) {
        while let Some(&Reverse(event)) =
            self.waiting.peek().filter(|next| next.0.sample < self.first_sample + frame as u64)
        {
            self.waiting.pop();
            self.carry_out(event);
        }
    }

    fn carry_out(&mut self, event: Waiting) {
        let (key, frame) = (event.key, event.sample.saturating_sub(self.first_sample) as usize);
        // The rest of the block's room is for releases.
        let has_room = self.sent.len() + KEYS + 2 < MidiEvents::CAPACITY;
        match event.action {
            Action::Finish(serial) if self.sounding[key] == Sounding::Timed(serial) => {
                self.release(key, frame)
            }
            Action::Note(0) if has_room || self.sounding[key] != Sounding::No => {
                self.sounding[key] = Sounding::No;
                self.emit(key, frame, Midi::Note, 0);
            }
            Action::Finish(_) => {}
            _ if !has_room => {}
            Action::Controller(value) => self.emit(key, frame, Midi::Controller, value),
            Action::Note(velocity) => self.strike(key, frame, velocity, Sounding::Held),
            Action::Play(velocity, length) => {
                self.strike(key, frame, velocity, Sounding::Timed(event.serial));
                self.waiting.push(Reverse(Waiting {
                    sample: event.sample + length,
                    action: Action::Finish(event.serial),
                    ..event
                }));
            }
        }
    }

    fn strike(&mut self, key: usize, frame: usize, velocity: u8, sounding: Sounding) {
        self.release(key, frame);
        self.sounding[key] = sounding;
        self.emit(key, frame, Midi::Note, velocity);
    }

    fn release(&mut self, key: usize, frame: usize) {
        if std::mem::replace(&mut self.sounding[key], Sounding::No) != Sounding::No {
            self.emit(key, frame, Midi::Note, 0);
        }
    }

    fn emit(&mut self, key: usize, frame: usize, message: fn(u8, u8) -> Midi, value: u8) {
        self.sent.push(MidiEvent {
            frame,
            channel: (key / 128) as u8,
            message: message((key % 128) as u8, value),
        });
    }

    /// Ends the notes that the program would have had to release itself. Those with a length play on.
    pub fn end_open_notes(&mut self, frame: usize) {
        if std::mem::take(&mut self.has_open_notes) {
            self.send_due(frame + 1);
            self.waiting.retain(|Reverse(event)| !matches!(event.action, Action::Note(_)));
            (0..KEYS).for_each(|key| {
                if self.sounding[key] == Sounding::Held {
                    self.release(key, frame);
                }
            });
        }
    }

    /// Between blocks, ends every note and forgets all that is waiting.
    pub fn end_all(&mut self) {
        if std::mem::take(&mut self.has_open_notes) || !self.waiting.is_empty() {
            self.waiting.clear();
            (0..KEYS).for_each(|key| self.release(key, 0));
        }
        self.paid_until = 0;
    }

    /// Ends a block of so many frames, and hands its events over.
    #[inline]
    pub fn end_block(&mut self, frames: usize, out: &mut MidiEvents) {
        if !(self.waiting.is_empty() && self.sent.is_empty()) {
            self.hand_over(frames, out);
        }
        self.first_sample += frames as u64;
    }

    fn hand_over(&mut self, frames: usize, out: &mut MidiEvents) {
        self.send_due(frames);
        self.sent.iter().for_each(|&event| _ = out.push(event));
        self.sent.clear();
    }
}
