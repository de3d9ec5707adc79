//! Where a routine is, and the time that it waits for.

use crate::ir::Service;

/// Rounding can put a sample this far before the moment that it belongs on.
const MARGIN: f64 = 1e-6;

/// The most samples that a wait lasts: over a hundred thousand years.
pub const LONGEST_WAIT: u64 = 1 << 62;

/// The length in beats that a float stands for. A third of a beat is not a float, and the nearest one would
/// drift against the host, so a value that is a simple fraction to the last place counts as that fraction.
pub(crate) fn period(beats: f32) -> f64 {
    let fractions = [3.0, 5.0, 7.0, 9.0, 11.0, 13.0, 15.0, 25.0]
        .map(|odd| (f64::from(beats) * 32.0 * odd).round() / (32.0 * odd));
    fractions.into_iter().find(|&fraction| fraction as f32 == beats).unwrap_or(beats.into())
}

/// One routine's state between its turns.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct Turn {
    /// The [tick](super::Machine::tick) from which it runs again.
    pub wake: u64,
    /// The entry at which it goes on; 0 for the top.
    pub entry: u32,
    /// The ticks at which its latest WAIT began, and at which it ends as far as is known.
    pub(crate) began: u64,
    pub(crate) until: u64,
    pub(super) beats: BeatWait,
}

/// What keeps a chain of waits in BEATS from drifting.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct BeatWait {
    /// The beats from which the present wait counts, and at which it ends.
    pub from: f64,
    pub due: f64,
    /// Whether the routine sleeps right up to `due`, so that a change of tempo moves its waking.
    pub is_sleeping: bool,
    /// The samples by which the routine is behind, which the next such wait makes up.
    pub late: f64,
    /// Whether this pass through the block has had such a wait, and the tick at which the last pass ended.
    pub has_waited: bool,
    pub ended: u64,
}

impl Turn {
    /// The `wake` of a routine that is stopped.
    pub const STOPPED: u64 = u64::MAX;

    /// Whether the routine is stopped.
    pub fn is_stopped(&self) -> bool {
        self.wake == Self::STOPPED
    }

    /// How much of its WAIT has passed by a tick, from 0 to 1, if it is in one.
    pub fn progress(&self, tick: u64) -> Option<f32> {
        let length = self.until.wrapping_sub(self.began);
        (tick < self.until && !self.is_stopped())
            .then(|| (tick.wrapping_sub(self.began) as f64 / length as f64).min(1.0) as f32)
    }

    /// Does one of the services for waits.
    pub(super) fn keep_time(
        &mut self,
        service: &Service,
        given: f32,
        metronome: &Metronome,
        tick: u64,
    ) -> f32 {
        let beats = &mut self.beats;
        match *service {
            Service::BeginWait(_) => {
                self.began = tick;
                self.expect(tick, given.into());
            }
            Service::WaitLeft(_) => {
                return self.expect(tick, f64::from(given) - tick.wrapping_sub(self.began) as f64);
            }
            Service::BeginBeats(_) => beats.from = metronome.beat(tick) - metronome.in_beats(beats.late),
            Service::BeatsLeft(_, sleeps) => {
                // A wait of no beats takes its sample like any short wait, and is no part of a rhythm.
                beats.due = if given > 0.0 { beats.from + period(given) } else { f64::NAN };
                beats.is_sleeping = sleeps && given > 0.0;
                let samples = metronome.wait_for(beats.due, tick);
                return self.expect(tick, samples);
            }
            Service::EndBeats(_) => {
                let late = -metronome.samples_to(beats.due, tick);
                (beats.late, beats.is_sleeping, beats.has_waited) =
                    (if late.is_finite() { late } else { 0.0 }, false, true);
            }
            Service::Lag(_) => beats.late += 1.0,
            Service::BeginPass(_)
                if std::mem::take(&mut beats.has_waited) && beats.ended.wrapping_add(1) == tick =>
            {
                beats.late += 1.0
            }
            Service::BeginPass(_) => beats.late = 0.0,
            _ => beats.ended = tick,
        }
        0.0
    }

    /// Notes that its WAIT has so many samples left.
    pub(super) fn expect(&mut self, tick: u64, samples: f64) -> f32 {
        self.until = tick + (samples as u64).min(LONGEST_WAIT);
        samples as f32
    }
}

/// Beats that pass at the host's tempo whenever the program runs, whether or not the host plays.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Metronome {
    /// The tick and the beat at the last change of tempo.
    tick: u64,
    beat: f64,
    per_sample: f64,
}

impl Metronome {
    pub const STILL: Self = Self { tick: 0, beat: 0.0, per_sample: 0.0 };

    pub fn beat(&self, tick: u64) -> f64 {
        self.beat + tick.wrapping_sub(self.tick) as f64 * self.per_sample
    }

    pub fn in_beats(&self, samples: f64) -> f64 {
        samples * self.per_sample
    }

    /// The samples from a tick to a beat; negative if that has passed.
    pub fn samples_to(&self, beat: f64, tick: u64) -> f64 {
        (beat - self.beat(tick)) / self.per_sample
    }

    /// The whole samples from a tick to the first that is at or after a beat.
    pub fn wait_for(&self, beat: f64, tick: u64) -> f64 {
        (self.samples_to(beat, tick) - MARGIN).ceil()
    }

    /// Changes the tempo from a tick on, and moves the waits that are under way.
    pub fn set_pace(&mut self, per_sample: f64, tick: u64, turns: &mut [Turn]) {
        if per_sample != self.per_sample {
            *self = Self { tick, beat: self.beat(tick), per_sample };
            for turn in turns.iter_mut().filter(|turn| turn.beats.is_sleeping) {
                turn.expect(tick, self.wait_for(turn.beats.due, tick));
                turn.wake = turn.until;
            }
        }
    }
}
