//! Pitch and gate outputs to MIDI notes.

use sounder_signal::{MAX_CHANNELS, Midi, MidiEvent, MidiEvents, Spec, Volts, note_of};

use super::Signals;
use crate::Jacks;
use crate::jack::HIGH;

/// How many note destinations can play at once.
const MOST_LANES: usize = 64;
/// A gate opens at the first voltage, and closes at the second.
const OPENS: Volts = 1.0;
const CLOSES: Volts = 0.1;
const USUAL_VELOCITY: u8 = 100;
/// A new pitch under an open gate is a new note, but no sooner than this after the last.
const SHORTEST_SLUR_SECONDS: f32 = 0.001;

pub struct Gates {
    /// Never longer than [`MOST_LANES`], for which it has room.
    lanes: Vec<Lane>,
    slur_samples: u64,
}

/// One note destination. It keeps its notes while other jacks change.
struct Lane {
    route: Route,
    voices: [Option<Voice>; MAX_CHANNELS],
}

#[derive(Clone, Copy, PartialEq)]
struct Route {
    pitch: usize,
    gate: usize,
    velocity: Option<usize>,
    channel: u8,
}

/// A voice whose gate is open.
#[derive(Clone, Copy)]
struct Voice {
    note: u8,
    since: u64,
}

/// One block, in time.
#[derive(Clone, Copy)]
pub struct Moment {
    /// Its first sample.
    pub now: u64,
    /// The frame in which an edit went live.
    pub edited: Option<usize>,
}

impl Gates {
    pub fn new() -> Self {
        Self { lanes: Vec::with_capacity(MOST_LANES), slur_samples: 0 }
    }

    pub fn prepare(&mut self, sample_rate: f32) {
        self.slur_samples = (SHORTEST_SLUR_SECONDS * sample_rate) as u64;
    }

    /// Takes every gate for closed.
    pub fn forget(&mut self) {
        self.lanes.clear();
    }

    /// Adds a block's notes. A release that finds no room is tried again.
    pub fn read(
        &mut self,
        spec: &Spec,
        jacks: &Jacks,
        signals: Signals<'_>,
        at: Moment,
        events: &mut MidiEvents,
    ) {
        self.lanes.retain_mut(|lane| {
            let is_routed = routes(spec, jacks).any(|route| route == lane.route);
            for voice in lane.voices.iter_mut().filter(|_| !is_routed) {
                voice.take_if(|voice| events.push(lane.route.event(0, voice.note, 0)));
            }
            is_routed
        });
        for route in routes(spec, jacks) {
            if self.lanes.len() < MOST_LANES && self.lanes.iter().all(|lane| lane.route != route) {
                self.lanes.push(Lane { route, voices: [None; MAX_CHANNELS] });
            }
        }
        for lane in &mut self.lanes {
            lane.read(signals, at, self.slur_samples, events);
        }
    }
}

fn routes<'a>(spec: &'a Spec, jacks: &'a Jacks) -> impl Iterator<Item = Route> + 'a {
    jacks.notes().filter_map(|(pitch, notes)| {
        let velocity = notes.velocity.as_deref().and_then(|name| spec.output(name));
        Some(Route {
            pitch,
            gate: spec.output(&notes.gate)?,
            velocity,
            channel: notes.channel.clamp(1, 16) - 1,
        })
    })
}

impl Route {
    fn event(self, frame: usize, note: u8, velocity: u8) -> MidiEvent {
        MidiEvent { frame, channel: self.channel, message: Midi::Note(note, velocity) }
    }
}

impl Lane {
    fn read(&mut self, signals: Signals<'_>, at: Moment, slur_samples: u64, events: &mut MidiEvents) {
        let (route, cables) = (self.route, signals.cables);
        let open = self.voices.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let voices =
            &mut self.voices[..open.max(cables[route.pitch].channels()).max(cables[route.gate].channels())];
        for (frame, sample) in (0..signals.frames).zip(at.now..) {
            let count = cables[route.pitch].channels_at(frame).max(cables[route.gate].channels_at(frame));
            // An output with one channel serves every voice.
            let volts = |output: usize, voice: usize| {
                signals.audible_volts(
                    output,
                    if cables[output].channels_at(frame) == 1 { 0 } else { voice },
                    frame,
                )
            };
            let gate = |voice: usize| if voice < count { volts(route.gate, voice) } else { 0.0 };
            // Releases come first, so that a note can pass from one voice to another.
            let mut slurred = [false; MAX_CHANNELS];
            for (index, place) in voices.iter_mut().enumerate() {
                let Some(voice) = place else { continue };
                let (is_open, note) = (gate(index) > CLOSES, note_of(volts(route.pitch, index)));
                if is_open && at.edited == Some(frame) {
                    // The edit has ended this note, and a gate that it left open must not start another.
                    // The tracker has seen to an edit at the start of the block.
                    if frame > 0 {
                        events.push(route.event(frame, voice.note, 0));
                    }
                    voice.note = note;
                }
                let moves = note != voice.note
                    && sample >= voice.since + slur_samples
                    && !signals.is_text(route.pitch, 0, frame);
                if (moves || !is_open) && events.push(route.event(frame, voice.note, 0)) {
                    (*place, slurred[index]) = (None, is_open);
                }
            }
            for (index, place) in voices.iter_mut().enumerate().filter(|(_, place)| place.is_none()) {
                if slurred[index] || gate(index) >= OPENS {
                    let note = note_of(volts(route.pitch, index));
                    let velocity = route.velocity.map_or(USUAL_VELOCITY, |output| {
                        (volts(output, index) / HIGH * 127.0).round().clamp(1.0, 127.0) as u8
                    });
                    *place = events
                        .push(route.event(frame, note, velocity))
                        .then_some(Voice { note, since: sample });
                }
            }
        }
    }
}
