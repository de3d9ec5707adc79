//! What a program can learn of the world in a block: cables, triggers and the clock.

use std::ops::Range;

use sounder_signal::vectors::widest;
use sounder_signal::{Daw, Trigger};

use super::Player;
use crate::Ports;
use crate::ir::{INPUTS, OUTPUTS, Slot, Timeline, is_set, mask};
use crate::machine::period;

impl Player {
    /// Starts a block of so many frames.
    pub fn begin_block(&mut self, ports: &mut Ports<'_>, frames: usize, daw: &mut Daw) {
        for (input, cable) in ports.inputs[..INPUTS].iter().enumerate() {
            if self.input_channels[input] != cable.channels() {
                self.input_channels[input] = cable.channels();
                self.machine.set(Slot::input(input), 0.0);
                self.machine.set(Slot::input_connected(input), mask(cable.is_connected()));
                self.machine.set(Slot::input_channels(input), cable.channels() as f32);
            }
        }
        for (output, cable) in ports.outputs[..OUTPUTS].iter_mut().enumerate() {
            self.machine.set(Slot::output_connected(output), mask(cable.is_connected()));
            cable.set_channels(self.machine.channels(output));
        }
        self.carry_text = [false; OUTPUTS];
        self.take_events(daw);
        self.machine.transport = daw.transport;
        self.machine.set(Slot::TEMPO, daw.transport.tempo() as f32);
        self.machine.set(Slot::PLAYING, mask(daw.transport.is_playing()));
        self.machine.metronome.set_pace(
            daw.transport.tempo() / (60.0 * f64::from(self.sample_rate)),
            self.ticks,
            &mut self.machine.turns,
        );
        if !self.program.usage.timelines.is_empty() {
            self.fill_timelines(frames);
        }
        self.clock.0 += frames as u64;
    }

    /// Gives a program that has gone live within a block the clock and the MIDI for the `rest` of it.
    pub fn resume_block(&mut self, rest: Range<usize>, daw: &mut Daw) {
        self.admit_events(rest.start.saturating_sub(1));
        self.take_events(daw);
        self.next_event = self.machine.events.partition_point(|event| event.frame < rest.start);
        self.clock.0 -= rest.end as u64;
        self.fill_timelines(rest.end);
        self.clock.0 += rest.end as u64;
    }

    fn fill_timelines(&mut self, frames: usize) {
        let ((samples, earlier_seconds), clock) = (self.clock, self.machine.transport);
        let seconds = |per_second: f64| {
            let (origin, per_sample) =
                (earlier_seconds * per_second, per_second / f64::from(self.sample_rate));
            move |frame: usize| (origin + (samples as f64 + f64::from(frame as i32)) * per_sample) as f32
        };
        for (&timeline, values) in self.program.usage.timelines.iter().zip(&mut self.machine.timelines) {
            let values = &mut values[..frames];
            match timeline {
                Timeline::Seconds => tabulate(values, seconds(1.0)),
                Timeline::Milliseconds => tabulate(values, seconds(1000.0)),
                Timeline::Beat => tabulate(values, |frame| clock.beat(frame) as f32),
                Timeline::Phase(beats) => {
                    let beats = period(beats);
                    tabulate(values, |frame| clock.phase(frame, beats));
                }
                Timeline::Every(beats) => {
                    let beats = period(beats);
                    tabulate(values, |frame| clock.every(frame, beats).into());
                }
            }
        }
    }

    /// Updates the detectors through frames in which the program does not run.
    pub(super) fn watch_triggers(&mut self, ports: &Ports<'_>, frames: Range<usize>) {
        for input in (0..INPUTS).filter(|&input| self.program.usage.triggers[input]) {
            let mut detector = Trigger::new(is_set(self.machine.get(Slot::detector(input))));
            let (cable, assigned) = (&ports.inputs[input], [self.machine.get(Slot::input(input))]);
            for &volts in if cable.is_connected() { &cable.channel(0)[frames.clone()] } else { &assigned[..] }
            {
                detector.rises(volts);
            }
            self.machine.set(Slot::detector(input), mask(detector.is_high()));
        }
    }
}

#[inline(always)]
fn tabulate(values: &mut [f32], value: impl Fn(usize) -> f32) {
    widest(
        #[inline(always)]
        || {
            for (frame, slot) in values.iter_mut().enumerate() {
                *slot = value(frame);
            }
        },
    );
}
