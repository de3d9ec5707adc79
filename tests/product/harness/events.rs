//! MIDI in and out, automation, and the song's clock.

use clack_host::events::event_types::{MidiEvent, ParamValueEvent, TransportEvent};
use clack_host::events::spaces::CoreEventSpace;
use clack_host::events::{EventFlags, EventHeader};
use clack_host::prelude::*;
use clack_host::utils::BeatTime;

use super::transport::transport;
use super::{Plugin, RATE};

pub enum Coming {
    Value(ClapId, f64),
    Midi([u8; 3]),
    Position(f64),
}

/// It stands at beat 0, at 120 beats a minute, until told otherwise.
pub struct Song {
    tempo: f64,
    playing: bool,
    /// The beat at the last jump or change, and the frames played since.
    anchor: f64,
    played: usize,
    /// The frames processed, playing or not.
    frames: usize,
}

impl Default for Song {
    fn default() -> Self {
        Self { tempo: 120.0, playing: false, anchor: 0.0, played: 0, frames: 0 }
    }
}

impl Song {
    fn beat(&self) -> f64 {
        self.anchor + self.played as f64 * self.tempo / (60.0 * RATE)
    }

    pub(super) fn transport(&self) -> TransportEvent {
        transport(self.beat(), self.tempo, self.playing)
    }
}

impl Plugin {
    /// Plays on from where the song is, at this tempo.
    pub fn play(&mut self, tempo: f64) {
        self.locate(self.song.beat());
        (self.song.tempo, self.song.playing) = (tempo, true);
    }

    pub fn stop(&mut self) {
        self.song.playing = false;
    }

    pub fn locate(&mut self, beat: f64) {
        (self.song.anchor, self.song.played) = (beat, 0);
    }

    /// Says within a block that the song is at this beat. It is for one block only.
    pub fn jump(&mut self, frame: usize, beat: f64) {
        self.coming.push((frame, Coming::Position(beat)));
    }

    /// Sends a message, `frame` frames into the audio that is still to come.
    pub fn midi(&mut self, frame: usize, bytes: [u8; 3]) {
        self.coming.push((frame, Coming::Midi(bytes)));
    }

    /// Takes the events of the next `frames` frames.
    pub(super) fn events_in(&mut self, frames: usize) -> EventBuffer {
        let mut events = EventBuffer::new();
        self.coming.sort_by_key(|&(frame, _)| frame);
        for (frame, coming) in self.coming.extract_if(.., |&mut (frame, _)| frame < frames) {
            match coming {
                Coming::Value(id, value) => {
                    events.push(&ParamValueEvent::new(frame as u32, id, Pckn::match_all(), value))
                }
                Coming::Midi(bytes) => events.push(&MidiEvent::new(frame as u32, 0, bytes)),
                Coming::Position(beat) => events.push(&TransportEvent {
                    header: EventHeader::new_core(frame as u32, EventFlags::empty()),
                    song_pos_beats: BeatTime::from_float(beat),
                    ..self.song.transport()
                }),
            }
        }
        self.coming.iter_mut().for_each(|(frame, _)| *frame -= frames);
        events
    }

    pub(super) fn end_block(&mut self, sent: &EventBuffer, frames: usize) {
        let note = |status: u8, pckn: Pckn, velocity: f64| {
            [status | pckn.raw_channel() as u8, pckn.raw_key() as u8, (velocity * 127.0).round() as u8]
        };
        for event in sent {
            let bytes = match event.as_core_event() {
                Some(CoreEventSpace::NoteOn(on)) => note(0x90, on.pckn(), on.velocity()),
                Some(CoreEventSpace::NoteOff(off)) => note(0x80, off.pckn(), off.velocity()),
                Some(CoreEventSpace::Midi(midi)) => midi.data(),
                _ => continue,
            };
            let frame = self.song.frames + event.header().time() as usize;
            assert!(self.sent.last().is_none_or(|&(last, _)| last <= frame), "events must be in order");
            self.sent.push((frame, bytes));
        }
        self.song.frames += frames;
        self.song.played += if self.song.playing { frames } else { 0 };
    }
}
