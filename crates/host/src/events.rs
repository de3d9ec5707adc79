//! The host's MIDI and clock, in Sounder's terms.

use std::mem;

use nice_plug::midi::{MidiResult, NoteEvent};
use nice_plug::prelude::Transport as HostTransport;
use sounder_signal::{Midi, MidiEvent, MidiEvents, Transport};

/// The MIDI that has arrived and is not yet played.
///
/// nice-plug cuts a host's block at each change of a parameter, and leaves a note at that very frame with
/// the part before the cut. So an event can be for a frame past the end, and must wait for the next call.
#[derive(Default)]
pub struct Arrivals {
    events: MidiEvents,
    spare: MidiEvents,
    /// A bit for each key that is down, by channel.
    held: [u128; 16],
    overflowed: bool,
}

impl Arrivals {
    pub fn add(&mut self, event: &NoteEvent<()>) {
        let frame = event.timing() as usize;
        if let NoteEvent::NoteOff { channel, key, .. } | NoteEvent::Choke { channel, key, .. } = *event {
            if let (Some(channel), Some(note)) = (channel.number(), key.number()) {
                return self.push(MidiEvent {
                    frame,
                    channel: channel & 15,
                    message: Midi::Note(note & 127, 0),
                });
            }
            // A release that names no key or no channel is for all of them.
            for on in (0..16).filter(|&on| channel.number().is_none_or(|channel| channel == on)) {
                let held = self.held[usize::from(on)];
                for note in (0..128)
                    .filter(|&note| held >> note & 1 == 1 && key.number().is_none_or(|key| key == note))
                {
                    self.push(MidiEvent { frame, channel: on, message: Midi::Note(note, 0) });
                }
            }
        } else if let Some(MidiResult::Basic(bytes)) = event.as_midi()
            && let Some(event) = MidiEvent::from_bytes(frame, bytes)
        {
            self.push(event);
        }
    }

    fn push(&mut self, event: MidiEvent) {
        if let Midi::Note(note, velocity) = event.message {
            let held = &mut self.held[usize::from(event.channel)];
            *held = *held & !(1 << note) | u128::from(velocity > 0) << note;
        }
        self.overflowed |= !self.events.push(event);
    }

    /// The events in order.
    #[inline]
    pub fn events(&self) -> &[MidiEvent] {
        &self.events
    }

    /// Drops the events of `frames` frames. Tells whether any found no room, since that may be a release.
    #[inline]
    pub fn advance(&mut self, frames: usize) -> bool {
        !self.events.is_empty() && self.drop_events(frames)
    }

    fn drop_events(&mut self, frames: usize) -> bool {
        self.spare.clear();
        for event in self.events.iter().filter(|event| event.frame >= frames) {
            self.spare.push(MidiEvent { frame: event.frame - frames, ..*event });
        }
        mem::swap(&mut self.events, &mut self.spare);
        mem::take(&mut self.overflowed)
    }
}

pub fn for_host(event: MidiEvent) -> Option<NoteEvent<()>> {
    NoteEvent::from_midi(event.frame as u32, &event.bytes()).ok()
}

/// Reads the host's clock.
#[derive(Default)]
pub struct Clock {
    /// Where the last call would have ended, had the host been playing.
    would_be_at: Option<f64>,
}

impl Clock {
    #[inline]
    pub fn follow(&mut self, host: &HostTransport, frames: usize, transport: &mut Transport) {
        // nice-plug moves the position on for each part of a block that it cuts, even in a stopped host.
        let beat = host.pos_beats();
        let is_cut = !host.playing && beat.zip(self.would_be_at).is_some_and(|(a, b)| (a - b).abs() < 1e-12);
        transport.follow(host.tempo, host.playing, beat.filter(|_| !is_cut));
        self.would_be_at = beat.map(|beat| beat + frames as f64 * transport.beats_per_sample());
        if let Some((count, value)) = host.time_sig_numerator.zip(host.time_sig_denominator) {
            transport.set_bar(4.0 * f64::from(count) / f64::from(value));
        }
    }
}
