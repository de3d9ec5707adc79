//! Gives MIDI notes to voices.

use std::ops::Range;

use sounder_signal::{Cable, MAX_CHANNELS, Midi, MidiEvent, Volts, pitch_of};

use super::{gate, heard_on, level};
use crate::Keys;

/// How many held keys a single voice can fall back on.
const REMEMBERED_KEYS: usize = 16;

/// A MIDI channel and a note.
type Key = (u8, u8);

/// What of a voice an input takes.
#[derive(Clone, Copy)]
pub enum Part {
    Pitch,
    Gate,
    Velocity,
}

#[derive(Clone, Default)]
pub struct Keyboard {
    voices: [Voice; MAX_CHANNELS],
    /// The keys that are down, the latest first.
    down: [Option<Key>; REMEMBERED_KEYS],
    /// The sustain pedal of each MIDI channel.
    pedals: [bool; 16],
    /// Counts presses and releases, to tell which came first.
    changes: u64,
}

#[derive(Clone, Copy, Default)]
struct Voice {
    key: Option<Key>,
    velocity: Volts,
    hold: Hold,
    changed: u64,
    /// A note has come that the gate has yet to rise for, however short it was.
    struck: bool,
    was_open: bool,
}

/// In the order in which voices are given away.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Hold {
    #[default]
    Free,
    Pedal,
    Finger,
}

impl Keyboard {
    pub fn play(&mut self, keys: Keys, part: Part, events: &[MidiEvent], cable: &mut Cable, frames: usize) {
        let (count, mut done) = (usize::from(keys.voices).clamp(1, MAX_CHANNELS), 0);
        cable.connect(count);
        for event in heard_on(keys.channel, events) {
            self.write(part, cable, done..event.frame);
            done = event.frame;
            match event.message {
                Midi::Note(note, 0) => self.release(count, |key| key == (event.channel, note)),
                Midi::Note(note, velocity) => self.press(count, (event.channel, note), velocity),
                Midi::Controller(Midi::SUSTAIN, value) => self.pedal(event.channel, value >= 64),
                message if message.ends_all_notes() => {
                    self.pedal(event.channel, false);
                    self.release(count, |(channel, _)| channel == event.channel);
                }
                _ => {}
            }
        }
        self.write(part, cable, done..frames);
    }

    /// A key gets the voice that last played it, or else the one that has been free or held the longest.
    fn press(&mut self, count: usize, key: Key, velocity: u8) {
        let place = self.down.iter().position(|down| *down == Some(key)).unwrap_or(REMEMBERED_KEYS - 1);
        self.down[..=place].rotate_right(1);
        self.down[0] = Some(key);
        self.changes += 1;
        let voices = self.voices[..count].iter_mut();
        if let Some(voice) = voices.min_by_key(|voice| (voice.key != Some(key), voice.hold, voice.changed)) {
            (voice.key, voice.velocity, voice.hold) = (Some(key), level(velocity), Hold::Finger);
            (voice.changed, voice.struck) = (self.changes, true);
        }
    }

    fn release(&mut self, count: usize, is_released: impl Fn(Key) -> bool) {
        let still_down = self.down.into_iter().flatten().filter(|&key| !is_released(key));
        self.down = [None; REMEMBERED_KEYS];
        self.down.iter_mut().zip(still_down).for_each(|(place, key)| *place = Some(key));
        self.changes += 1;
        for voice in self.voices.iter_mut().filter(|voice| voice.hold == Hold::Finger) {
            let Some((channel, _)) = voice.key.filter(|&key| is_released(key)) else { continue };
            voice.changed = self.changes;
            match self.down[0] {
                Some(earlier) if count == 1 => voice.key = Some(earlier),
                _ if self.pedals[usize::from(channel)] => voice.hold = Hold::Pedal,
                _ => voice.hold = Hold::Free,
            }
        }
    }

    fn pedal(&mut self, channel: u8, is_down: bool) {
        self.pedals[usize::from(channel)] = is_down;
        for voice in &mut self.voices {
            if !is_down && voice.hold == Hold::Pedal && voice.key.is_some_and(|key| key.0 == channel) {
                voice.hold = Hold::Free;
            }
        }
    }

    fn write(&mut self, part: Part, cable: &mut Cable, frames: Range<usize>) {
        for (channel, voice) in self.voices[..cable.channels()].iter_mut().enumerate() {
            let volts = &mut cable.channel_mut(channel)[frames.clone()];
            // A gate is steady after three samples: one low, one high, and what the key says. Every part
            // steps it, so that any input can take over from any other.
            let (settling, steady) = volts.split_at_mut(frames.len().min(3));
            settling.iter_mut().for_each(|volts| *volts = voice.step(part));
            steady.fill(settling.last().copied().unwrap_or_default());
        }
    }
}

impl Voice {
    fn step(&mut self, part: Part) -> Volts {
        self.was_open = if self.struck { !self.was_open } else { self.hold != Hold::Free };
        self.struck &= !self.was_open;
        match part {
            Part::Pitch => self.key.map_or(0.0, |(_, note)| pitch_of(note)),
            Part::Gate => gate(self.was_open),
            Part::Velocity => self.velocity,
        }
    }
}
