//! Outputs to MIDI controllers.

use sounder_signal::{Midi, MidiEvent, MidiEvents};

use super::Signals;
use crate::{Controller, Destination, Jacks};

/// A change goes out in its own sample, unless that controller was sent less than this long ago.
const REST_SECONDS: f32 = 0.005;
/// The controllers from here on switch an instrument's mode, so further channels never run into them.
const FIRST_MODE: u8 = 120;

pub struct Controllers {
    /// By MIDI channel and number.
    sent: Vec<[Sent; 128]>,
    rest_samples: u64,
}

#[derive(Clone, Copy, Default)]
struct Sent {
    value: Option<u8>,
    rests_until: u64,
}

impl Controllers {
    pub fn new() -> Self {
        Self { sent: vec![[Sent::default(); 128]; 16], rest_samples: 0 }
    }

    pub fn prepare(&mut self, sample_rate: f32) {
        self.rest_samples = (REST_SECONDS * sample_rate).round() as u64;
    }

    /// Has every value sent afresh.
    pub fn forget(&mut self) {
        self.sent.fill([Sent::default(); 128]);
    }

    /// Adds the changes in the block that starts at sample `now`.
    pub fn read(&mut self, jacks: &Jacks, signals: Signals<'_>, now: u64, events: &mut MidiEvents) {
        // Two outputs would fight over a controller, so the first keeps it.
        let mut taken = [0_u128; 16];
        for (output, destinations) in jacks.destinations.iter().enumerate() {
            for destination in destinations {
                let Destination::Controller(to) = destination else { continue };
                let (channel, first) = (to.channel.clamp(1, 16) - 1, to.number.min(127));
                let numbers = first..FIRST_MODE.max(first + 1);
                for (voice, number) in numbers.take(signals.cables[output].channels()).enumerate() {
                    let (taken, bit) = (&mut taken[usize::from(channel)], 1 << number);
                    if *taken & bit != 0 {
                        continue;
                    }
                    *taken |= bit;
                    let sent = &mut self.sent[usize::from(channel)][usize::from(number)];
                    for (frame, sample) in (0..signals.frames).zip(now..) {
                        if sample >= sent.rests_until
                            && let Some(value) = value(to, signals, output, voice, frame)
                            && sent.value != Some(value)
                            && events.push(MidiEvent {
                                frame,
                                channel,
                                message: Midi::Controller(number, value),
                            })
                        {
                            *sent = Sent { value: Some(value), rests_until: sample + self.rest_samples };
                        }
                    }
                }
            }
        }
    }
}

/// `None` while the output lacks that channel, or prints text on it.
fn value(to: &Controller, signals: Signals<'_>, output: usize, voice: usize, frame: usize) -> Option<u8> {
    let has_volts =
        voice < signals.cables[output].channels_at(frame) && !signals.is_text(output, voice, frame);
    let share = (signals.volts(output, voice, frame) - to.min) / (to.max - to.min);
    has_volts.then(|| (share.clamp(0.0, 1.0) * 127.0 + 0.5) as u8)
}
