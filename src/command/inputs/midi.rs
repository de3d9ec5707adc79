//! Standard MIDI files as input: their events, and the clock that their tempo map gives.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use midly::live::LiveEvent;
use midly::{Format, MetaMessage, Smf, Timing, TrackEventKind};
use sounder_signal::{Daw, MidiEvent, MidiEvents};

use crate::failure::{Failure, Outcome};

const MAX_BYTES: u64 = 16 << 20;
/// Rounding can put an event this many samples after the one that it belongs on.
const MARGIN: f64 = 1e-6;

/// When something happens in a file.
#[derive(Clone, Copy)]
enum Time {
    Beats(f64),
    Seconds(f64),
}

/// What the MIDI inputs hold, all tracks together.
#[derive(Default)]
pub struct Score {
    events: Vec<(Time, MidiEvent)>,
    /// The tempo map of the first file that has one: a beat, and the tempo from there.
    tempos: Vec<(f64, f64)>,
    ends: Vec<Time>,
}

impl Score {
    pub fn add(&mut self, path: &Path) -> Outcome {
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        if read.map_err(|error| Failure::reading(path, &error))? as u64 > MAX_BYTES {
            return Err(Failure::in_file(
                path,
                format_args!("a MIDI file may be {} MB at most", MAX_BYTES >> 20),
            ));
        }
        let file = Smf::parse(&bytes).map_err(|error| {
            let reason = error.kind().message();
            Failure::in_file(path, format_args!("this is not a MIDI file, or it is damaged ({reason})"))
        })?;
        if file.header.format == Format::Sequential && file.tracks.len() > 1 {
            return Err(Failure::in_file(
                path,
                "this holds separate songs (format 2): export it as format 0 or 1",
            ));
        }
        let (unit, ticks_in_unit): (fn(f64) -> Time, f64) = match file.header.timing {
            Timing::Metrical(ticks) => (Time::Beats, ticks.as_int().into()),
            Timing::Timecode(rate, ticks) => (Time::Seconds, f64::from(rate.as_f32()) * f64::from(ticks)),
        };
        if ticks_in_unit == 0.0 {
            return Err(Failure::in_file(
                path,
                "this MIDI file is damaged: it does not say how long a tick is",
            ));
        }
        let gives_tempo = self.tempos.is_empty();
        for track in &file.tracks {
            let mut ticks = 0.0;
            for event in track {
                ticks += f64::from(event.delta.as_int());
                match (event.kind, unit(ticks / ticks_in_unit)) {
                    (TrackEventKind::Midi { channel, message }, time) => {
                        let mut bytes = [0; 3];
                        let written = LiveEvent::Midi { channel, message }.write_std(&mut bytes[..]);
                        let event = written.ok().and_then(|()| MidiEvent::from_bytes(0, bytes));
                        self.events.extend(event.map(|event| (time, event)));
                    }
                    (TrackEventKind::Meta(MetaMessage::Tempo(micros)), Time::Beats(beat))
                        if gives_tempo && micros.as_int() > 0 =>
                    {
                        self.tempos.push((beat, 60e6 / f64::from(micros.as_int())));
                    }
                    _ => {}
                }
            }
            self.ends.push(unit(ticks / ticks_in_unit));
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn has_tempo(&self) -> bool {
        !self.tempos.is_empty()
    }

    /// Lays the score out in samples. `tempo` holds until the first tempo of its own.
    pub fn perform(mut self, rate: u32, tempo: f64) -> Performance {
        let rate = f64::from(rate);
        self.tempos.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut stretches = vec![Stretch { sample: 0.0, beat: 0.0, tempo, rate }];
        for (beat, tempo) in self.tempos {
            stretches.push(Stretch {
                sample: stretches[stretches.len() - 1].sample_at(beat),
                beat,
                tempo,
                rate,
            });
        }
        let sample_at = |time| match time {
            Time::Seconds(seconds) => first_sample(seconds * rate),
            Time::Beats(beat) => first_sample(
                stretches[stretches.partition_point(|later| later.beat <= beat) - 1].sample_at(beat),
            ),
        };
        let mut events: Vec<_> =
            self.events.into_iter().map(|(time, event)| (sample_at(time), event)).collect();
        events.sort_by_key(|&(sample, _)| sample);
        let last = events.last().map(|(sample, _)| sample.saturating_add(1));
        let samples = self.ends.into_iter().map(sample_at).chain(last).max();
        Performance { events, played: 0, stretches, entered: 0, samples }
    }
}

fn first_sample(at_or_after: f64) -> u64 {
    (at_or_after - MARGIN).ceil() as u64
}

/// A time with one tempo, and where it starts.
struct Stretch {
    sample: f64,
    beat: f64,
    tempo: f64,
    rate: f64,
}

impl Stretch {
    fn sample_at(&self, beat: f64) -> f64 {
        self.sample + (beat - self.beat) * 60.0 * self.rate / self.tempo
    }
}

/// Plays a score as a host would, from beat 0.
pub struct Performance {
    events: Vec<(u64, MidiEvent)>,
    played: usize,
    stretches: Vec<Stretch>,
    entered: usize,
    /// The length of the score, if there is one.
    pub samples: Option<u64>,
}

impl Performance {
    /// Gives `daw` the block from sample `start`, and tells how long that is: up to `most` frames, but
    /// ending where the tempo changes.
    pub fn play(&mut self, start: u64, most: u64, daw: &mut Daw) -> Outcome<usize> {
        let reached = self.stretches.partition_point(|stretch| first_sample(stretch.sample) <= start);
        if std::mem::replace(&mut self.entered, reached) != reached {
            let Stretch { sample, beat, tempo, rate } = self.stretches[reached - 1];
            daw.transport.follow(
                Some(tempo),
                true,
                Some(beat + (start as f64 - sample) * tempo / (60.0 * rate)),
            );
        }
        let mut end =
            self.stretches.get(reached).map_or(u64::MAX, |next| first_sample(next.sample)).min(start + most);
        let coming = &self.events[self.played..];
        if let Some(&(crowded, _)) = coming.get(MidiEvents::CAPACITY) {
            if crowded == start {
                return Err(Failure::Input(format!(
                    "the MIDI input has too many events at once, in sample {start}"
                )));
            }
            end = end.min(crowded);
        }
        for &(sample, event) in coming.iter().take_while(|(sample, _)| *sample < end) {
            daw.midi_in.push(MidiEvent { frame: (sample - start) as usize, ..event });
            self.played += 1;
        }
        Ok((end - start) as usize)
    }
}
