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

impl Midi {
    /// The controller of the sustain pedal.
    pub const SUSTAIN: u8 = 64;

    /// Whether this is All Sound Off or All Notes Off.
    pub fn ends_all_notes(self) -> bool {
        matches!(self, Self::Controller(120 | 123, _))
    }
}

impl MidiEvent {
    /// Reads a channel message. A release's velocity is not kept.
    pub fn from_bytes(frame: usize, [status, first, second]: [u8; 3]) -> Option<Self> {
        let (first, second) = (first & 127, second & 127);
        let message = match status >> 4 {
            0x8 => Midi::Note(first, 0),
            0x9 => Midi::Note(first, second),
            0xA => Midi::NotePressure(first, second),
            0xB => Midi::Controller(first, second),
            0xC => Midi::Program(first),
            0xD => Midi::Pressure(first),
            0xE => Midi::Bend(u16::from(first) | u16::from(second) << 7),
            _ => return None,
        };
        Some(Self { frame, channel: status & 15, message })
    }

    /// The message as MIDI sends it, with a 0 after one of two bytes.
    pub fn bytes(self) -> [u8; 3] {
        let (kind, first, second) = match self.message {
            Midi::Note(note, 0) => (0x80, note, 0),
            Midi::Note(note, velocity) => (0x90, note, velocity),
            Midi::NotePressure(note, pressure) => (0xA0, note, pressure),
            Midi::Controller(number, value) => (0xB0, number, value),
            Midi::Program(number) => (0xC0, number, 0),
            Midi::Pressure(pressure) => (0xD0, pressure, 0),
            Midi::Bend(value) => (0xE0, value as u8, (value >> 7) as u8),
        };
        [kind | self.channel & 15, first & 127, second & 127]
    }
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
