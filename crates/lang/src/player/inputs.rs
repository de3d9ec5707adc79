//! What a program can learn of the world in a block: cables, triggers and the clock.

use std::ops::Range;

use sounder_signal::Trigger;

use super::Player;
use crate::Ports;
use crate::ir::{INPUTS, OUTPUTS, Slot, Timeline, is_set, mask};

impl Player {
    /// Starts a block of so many frames.
    pub fn begin_block(&mut self, ports: &mut Ports<'_>, frames: usize) {
        for (input, cable) in ports.inputs.iter().enumerate().take(INPUTS) {
            if std::mem::replace(&mut self.input_channels[input], cable.channels()) != cable.channels() {
                self.machine.set(Slot::input(input), 0.0);
                self.machine.set(Slot::input_connected(input), mask(cable.is_connected()));
                self.machine.set(Slot::input_channels(input), cable.channels() as f32);
            }
        }
        for (output, cable) in ports.outputs.iter_mut().enumerate() {
            self.machine.set(Slot::output_connected(output), mask(cable.is_connected()));
            cable.set_channels(self.machine.channels(output));
        }
        self.carry_text = [false; OUTPUTS];
        self.fill_timelines(frames);
        self.clock.0 += frames as u64;
    }

    fn fill_timelines(&mut self, frames: usize) {
        let (samples, earlier_seconds) = (self.clock.0 as f64, self.clock.1);
        for timeline in
            Timeline::ALL.into_iter().filter(|&timeline| self.program.usage.timelines[timeline as usize])
        {
            let per_second = match timeline {
                Timeline::Seconds => 1.0,
                Timeline::Milliseconds => 1000.0,
            };
            let (origin, per_sample) =
                (earlier_seconds * per_second, per_second / f64::from(self.sample_rate));
            for (value, frame) in self.machine.timelines[timeline as usize][..frames].iter_mut().zip(0_i32..)
            {
                *value = (origin + (samples + f64::from(frame)) * per_sample) as f32;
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
