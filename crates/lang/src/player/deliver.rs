//! Completing the outputs after an engine has written the channels that its program changes.

use std::ops::Range;

use sounder_signal::vectors::{carry, fill};
use sounder_signal::{Cable, TextSink, carried};

use super::Player;
use crate::Ports;
use crate::ir::{Channels, OUTPUTS, Slot, each_channel};
use crate::machine::CLAMP;

/// A single frame does not repay the call to wide code.
#[inline(always)]
fn hold(samples: &mut [f32], volts: f32) {
    if let [only] = samples { *only = volts } else { fill(samples, volts) }
}

impl Player {
    /// How many frames can be run before the messages must move on.
    #[inline]
    pub(super) fn text_allows(&self) -> usize {
        if !self.has_printed {
            return usize::MAX;
        }
        let usage = &self.program.usage;
        let outboxes =
            self.machine.storage.outboxes.iter().enumerate().filter(|(_, outbox)| outbox.owns_output());
        let allows = outboxes.map(|(output, outbox)| {
            // Text overwrites channel 1 after every sample, which such a program could notice.
            let is_watched = usage.reads_back[output] & 1 == 1;
            if is_watched { 1 } else { outbox.settled_for() }
        });
        allows.min().unwrap_or(usize::MAX)
    }

    /// A channel count can have changed, and a silent output begun to send, only in the last of `frames`.
    #[inline]
    pub(super) fn deliver(
        &mut self,
        ports: &mut Ports<'_>,
        frames: Range<usize>,
        written: [Channels; OUTPUTS],
        text: &mut dyn TextSink,
    ) {
        for (output, cable) in ports.outputs[..OUTPUTS].iter_mut().enumerate() {
            let is_plain =
                self.machine.channels(output) == 1 && cable.channels() == 1 && !cable.channels_vary();
            if !is_plain || self.machine.get(Slot::bound(output)) != CLAMP {
                self.complete(output, cable, frames.clone(), written[output]);
            } else if written[output] & 1 == 0 {
                hold(
                    &mut cable.channel_mut(0)[frames.clone()],
                    carried(self.machine.get(Slot::output(output, 0))),
                );
            }
        }
        if self.has_printed {
            for (output, cable) in ports.outputs.iter_mut().enumerate() {
                if self.machine.storage.outboxes[output].owns_output() || self.carry_text[output] {
                    self.send_text(output, &mut cable.channel_mut(0)[..frames.end], frames.start, text);
                }
            }
        }
    }

    /// Completes an output of any kind.
    #[inline(never)]
    fn complete(&self, output: usize, cable: &mut Cable, frames: Range<usize>, written: Channels) {
        let last = frames.end - 1;
        let (before, now) = (cable.channels_at(last), self.machine.channels(output));
        if now != before {
            cable.set_channels_from(last, now);
        }
        let is_unclamped = self.machine.get(Slot::bound(output)).is_infinite();
        // What an engine writes to a clamped output is final, unless the channel count changes.
        let finished = if is_unclamped || cable.channels_vary() { 0 } else { written };
        for channel in each_channel(!finished, cable.channels()) {
            let held = carried(self.machine.get(Slot::output(output, channel)));
            let samples = &mut cable.channel_mut(channel)[frames.clone()];
            if written >> channel & 1 == 0 || samples.len() == 1 {
                hold(samples, held);
                continue;
            }
            if channel >= before {
                samples.fill(0.0);
            } else if is_unclamped {
                carry(samples);
            }
            samples[last - frames.start] = held;
        }
    }

    fn send_text(&mut self, output: usize, samples: &mut [f32], start: usize, text: &mut dyn TextSink) {
        let (outbox, last) = (&mut self.machine.storage.outboxes[output], samples.len() - 1);
        let from = if outbox.take_fresh_claim() { last } else { start };
        if std::mem::replace(&mut self.carry_text[output], outbox.owns_output()) != outbox.owns_output() {
            text.carries_text(output, from, outbox.owns_output());
        }
        if outbox.owns_output() {
            if let Some(message) = outbox.send(&mut samples[from..]) {
                text.message(output, last, message);
            }
            // An output that text gives back is at 0 V until the program writes to it.
            let held = if outbox.owns_output() { samples[last] } else { 0.0 };
            self.machine.set(Slot::output(output, 0), held);
        }
    }
}
