//! MIDI, as modules and jacks see it.

use std::ops::Deref;

use crate::Volts;

/// The note that is 0 V.
const MIDDLE_C: f32 = 60.0;

/// A note's pitch, at a volt per octave.
pub fn pitch_of(note: u8) -> Volts {
    (f32::from(note) - MIDDLE_C) / 12.0
}

/// The nearest note to a pitch.
pub fn note_of(pitch: Volts) -> u8 {
    (pitch * 12.0 + MIDDLE_C).round().clamp(0.0, 127.0) as u8
}

/// A channel message. Its numbers are from 0 to 127.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Midi {
    /// A note and its velocity, which is 0 for a release.
    Note(u8, u8),
    /// A controller and its value.
    Controller(u8, u8),
    /// The pitch wheel, from 0 to 16383.
    Bend(u16),
    /// The channel's pressure.
    Pressure(u8),
    /// A note and its own pressure.
    NotePressure(u8, u8),
    /// A change of program.
    Program(u8),
}

/// A message in its frame of a block.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MidiEvent {
    /// The frame.
    pub frame: usize,
    /// The channel, from 0 to 15.
    pub channel: u8,
    /// The message.
    pub message: Midi,
}

/// One block's events in the order of their frames, in room that is set aside beforehand.
#[derive(Debug)]
pub struct MidiEvents(Vec<MidiEvent>);

impl MidiEvents {
    /// The most events in a block.
    pub const CAPACITY: usize = 8192;

    /// Adds an event after the others of its frame, and tells whether there was room.
    pub fn push(&mut self, event: MidiEvent) -> bool {
        let has_room = self.0.len() < Self::CAPACITY;
        if has_room {
            self.0.insert(self.0.partition_point(|earlier| earlier.frame <= event.frame), event);
        }
        has_room
    }

    /// Empties it.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl Default for MidiEvents {
    fn default() -> Self {
        Self(Vec::with_capacity(Self::CAPACITY))
    }
}

impl Deref for MidiEvents {
    type Target = [MidiEvent];

    fn deref(&self) -> &[MidiEvent] {
        &self.0
    }
}
