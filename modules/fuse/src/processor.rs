//! Counting, and the gain.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use sounder_signal::{Block, EventInput, MAX_FRAMES, Processor, Pulse};

use crate::control::Shared;
use crate::spec::{input, output, param};
use crate::style::{Style, progress};

/// The input and the button of TRIGGER, UNTRIGGER and RESET.
pub(crate) const EVENTS: [(usize, usize); 3] =
    [(input::TRIGGER, param::TRIGGER), (input::UNTRIGGER, param::UNTRIGGER), (input::RESET, param::RESET)];

/// Fuse's [`Processor`].
pub struct FuseProcessor {
    shared: Arc<Shared>,
    sample_rate: f64,
    inputs: [EventInput; 3],
    lights: [Pulse; 3],
    count: u32,
    is_blown: bool,
    blown: Pulse,
    /// In 64 bits, so that a long slew takes its stated time. `None` until the first sample.
    gain: Option<f64>,
    gains: [f32; MAX_FRAMES],
}

impl FuseProcessor {
    pub(crate) fn new(shared: Arc<Shared>) -> Self {
        Self {
            shared,
            sample_rate: 48_000.0,
            inputs: Default::default(),
            lights: [Pulse::LIGHT; 3],
            count: 0,
            is_blown: false,
            blown: Pulse::TRIGGER,
            gain: None,
            gains: [0.0; MAX_FRAMES],
        }
    }

    fn count(&mut self, [trigger, untrigger, reset]: [bool; 3], limit: u32) {
        if reset {
            self.count = 0;
        }
        let counts = self.count < limit;
        if counts {
            self.count = self.count.saturating_sub(untrigger.into()) + u32::from(trigger);
        }
        for (light, lit) in self.lights.iter_mut().zip([trigger && counts, untrigger && counts, reset]) {
            if lit {
                light.start();
            }
        }
        if !std::mem::replace(&mut self.is_blown, self.count >= limit) && self.is_blown {
            self.blown.start();
        }
    }

    fn amplify(&self, block: &mut Block<'_>) {
        let (signal, out) = (&block.inputs[input::IN], &mut block.outputs[output::OUT]);
        let (gains, default_in) = (&self.gains[..block.frames], self.shared.default_in.load(Relaxed));
        out.set_channels(if self.shared.polyphonic.load(Relaxed) { signal.channels().max(1) } else { 1 });
        for channel in 0..out.channels() {
            let samples = out.channel_mut(channel).iter_mut().zip(gains);
            if signal.is_connected() {
                samples.zip(signal.channel(channel)).for_each(|((out, gain), volts)| *out = gain * volts);
            } else {
                samples.for_each(|(out, gain)| *out = gain * default_in);
            }
        }
    }
}

/// Moves `gain` towards `target` by at most `step` a sample.
fn slew(gain: &mut f64, target: f64, step: f64, gains: &mut [f32]) {
    let mut done = 0;
    while done < gains.len() && *gain != target {
        *gain = target.clamp(*gain - step, *gain + step);
        gains[done] = *gain as f32;
        done += 1;
    }
    gains[done..].fill(target as f32);
}

impl Processor for FuseProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.sample_rate = sample_rate.into();
        self.lights.iter_mut().chain([&mut self.blown]).for_each(|pulse| pulse.prepare(sample_rate));
    }

    fn reset(&mut self, _seed: u64) {
        self.restart();
    }

    fn restart(&mut self) {
        (self.inputs, self.count, self.is_blown, self.gain) = Default::default();
        self.blown.stop();
    }

    fn process(&mut self, block: &mut Block<'_>) {
        if self.shared.loaded.swap(false, Relaxed) {
            self.gain = None;
        }
        let (limit, style) =
            (block.params[param::LIMIT] as u32, Style::from_param(block.params[param::STYLE]));
        let step = (f64::from(block.params[param::SLEW]) * self.sample_rate).max(1.0).recip();
        let is_held = block.params[param::RESET] > 0.0;
        let [triggers, untriggers, resets] = std::array::from_fn(|at| {
            let (input, button) = EVENTS[at];
            self.inputs[at].scan(&block.inputs[input], block.params[button], block.frames)
        });
        let mut changes = triggers | untriggers | resets;
        if is_held {
            // The held button takes back a trigger in the sample after it.
            (0..block.frames).for_each(|frame| changes.insert(frame));
        }

        block.outputs[output::BLOWN].set_channels(1);
        for span in changes.spans(block.frames) {
            let at = span.start;
            self.count(
                [triggers.contains(at), untriggers.contains(at), resets.contains(at) || is_held],
                limit,
            );
            let target = style.gain(progress(self.count, limit));
            slew(self.gain.get_or_insert(target), target, step, &mut self.gains[span.clone()]);
            self.blown.fill(&mut block.outputs[output::BLOWN].channel_mut(0)[span]);
        }
        self.amplify(block);

        self.shared.count.store(self.count, Relaxed);
        self.shared.gain.store(self.gains[block.frames - 1], Relaxed);
        for (shown, light) in self.shared.lights.iter().zip(&mut self.lights) {
            shown.store(light.pass(block.frames) > 0, Relaxed);
        }
    }

    fn bypass(&mut self, block: &mut Block<'_>) {
        block.outputs[output::OUT].copy_from(&block.inputs[input::IN], block.frames);
        block.outputs[output::BLOWN].silence(block.frames);
    }
}
