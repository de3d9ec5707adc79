//! Standard MIDI files as input: their events, and the clock that their tempo map gives.

use std::path::Path;

use sounder_rack::read_bytes;
use sounder_signal::{Daw, MidiEvent, MidiEvents};

use super::smf::{Event, Smf, Ticks};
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
        let bytes = read_bytes(path, MAX_BYTES).map_err(|error| Failure::reading(path, &error))?;
        let file = Smf::read(&bytes).map_err(|reason| Failure::in_file(path, reason))?;
        let time = |ticks: f64| match file.ticks {
            Ticks::InBeat(count) => Time::Beats(ticks / count),
            Ticks::InSecond(count) => Time::Seconds(ticks / count),
        };
        let gives_tempo = self.tempos.is_empty();
        for (number, mut track) in (1..).zip(file.tracks) {
            let mut ticks = 0.0;
            while !track.is_over() {
                let (wait, event) = track.event().ok_or_else(|| {
                    let place = format!("track {number} cannot be read after tick {ticks}");
                    Failure::in_file(path, format_args!("this MIDI file is damaged: {place}"))
                })?;
                ticks += f64::from(wait);
                match (event, time(ticks)) {
                    (Event::Message(bytes), time) => {
                        self.events.extend(MidiEvent::from_bytes(0, bytes).map(|event| (time, event)));
                    }
                    (Event::Tempo(tempo), Time::Beats(beat)) if gives_tempo => {
                        self.tempos.push((beat, tempo))
                    }
                    _ => {}
                }
            }
            self.ends.push(time(ticks));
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
