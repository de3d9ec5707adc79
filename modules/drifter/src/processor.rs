//! Events, and reading the curve.

use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;

use sounder_signal::vectors::widest;
use sounder_signal::{Block, EventInput, Frames, MAX_CHANNELS, Processor, Pulse, Random, Receiver};
use triple_buffer::Input;

use crate::control::{Lights, Parcel, Report};
use crate::curve::{Join, SIDE, Segment, origin};
use crate::spec::{input, output, param};
use crate::steps::{Ends, Reach, Walker};
use crate::{Curve, Settings};

/// The input and the button of DRIFT, UNDRIFT and RESET.
pub(crate) const EVENTS: [(usize, usize); 3] =
    [(input::DRIFT, param::DRIFT), (input::UNDRIFT, param::UNDRIFT), (input::RESET, param::RESET)];

/// What starts afresh at a load or a restart.
#[derive(Default)]
struct Memory {
    inputs: [EventInput; 3],
    /// The DRIFT and the UNDRIFT that wait for IN to wrap.
    held: [bool; 2],
    last_position: Option<f32>,
    last_segment: Option<usize>,
    /// OUT's last values, which it keeps while IN is not connected.
    last_out: [f32; MAX_CHANNELS],
    channels: usize,
}

/// Drifter's [`Processor`].
pub struct DrifterProcessor {
    settings: Settings,
    curve: Curve,
    needs_reset: bool,
    walker: Walker,
    memory: Memory,
    trig: Pulse,
    lights: [Pulse; 3],
    parcels: Receiver<Parcel>,
    reporter: Input<Report>,
    serial: u64,
    has_changed: bool,
    shown_lights: Lights,
}

impl DrifterProcessor {
    pub(crate) fn new(
        settings: Settings,
        parcels: Receiver<Parcel>,
        reporter: Input<Report>,
        shown_lights: Lights,
    ) -> Self {
        Self {
            settings,
            curve: Curve::new([0.0; 2], []),
            needs_reset: true,
            walker: Walker::default(),
            memory: Memory::default(),
            trig: Pulse::TRIGGER,
            lights: [Pulse::LIGHT; 3],
            parcels,
            reporter,
            serial: 0,
            has_changed: false,
            shown_lights,
        }
    }

    fn take_changes(&mut self) {
        let mut is_load = false;
        self.parcels.receive(|parcel| {
            (self.settings, self.has_changed, is_load) = (parcel.settings, true, parcel.is_load);
            if let Some(Report { curve, serial }) = parcel.curve {
                (self.curve, self.needs_reset, self.serial) =
                    (curve.unwrap_or(self.curve), curve.is_none(), serial);
            }
            self.settings.heights.confine(&mut self.curve);
        });
        if is_load {
            self.forget();
        }
    }

    fn forget(&mut self) {
        (self.memory, self.walker.rightward) = Default::default();
        self.trig.stop();
    }

    fn begin(&mut self, params: &[f32]) {
        self.take_changes();
        if std::mem::take(&mut self.needs_reset) {
            self.reset_curve(params);
        }
    }

    fn reset_curve(&mut self, params: &[f32]) {
        self.curve = self.settings.reset_curve(params[param::COUNT] as usize, params[param::OFST]);
        (self.memory.held, self.has_changed) = ([false; 2], true);
    }

    /// The frames in which IN jumps by more than half its range, if steps wait for that.
    fn wraps(&mut self, block: &Block<'_>) -> Option<Frames> {
        let (signal, origin) = (&block.inputs[input::IN], origin(block.params[param::OFST]));
        let mut last = self.memory.last_position.take();
        if !self.settings.wait_for_wrap || !signal.is_connected() {
            return None;
        }
        let mut wraps = Frames::default();
        for (frame, volts) in signal.channel(0)[..block.frames].iter().enumerate() {
            let position = (volts + origin).clamp(0.0, SIDE);
            if last.replace(position).is_some_and(|last| (position - last).abs() > SIDE / 2.0) {
                wraps.insert(frame);
            }
        }
        self.memory.last_position = last;
        Some(wraps)
    }

    fn take_held_step(&mut self, block: &Block<'_>, frame: usize) {
        let [drifts, undrifts] = std::mem::take(&mut self.memory.held);
        if drifts == undrifts {
            return;
        }
        let amount = |knob: usize, input: usize| {
            (block.params[knob] + block.inputs[input].channel(0)[frame]).clamp(0.0, SIDE)
        };
        let reach = Reach {
            total: amount(param::TOTAL_DRIFT, input::TOTAL_DRIFT),
            sideways: amount(param::X_DRIFT, input::X_DRIFT),
            ends: Ends::from_param(block.params[param::ENDS]),
            heights: self.settings.heights,
        };
        if drifts {
            self.walker.drift(&mut self.curve, reach);
        } else {
            let goal = self.settings.reset_curve(self.curve.points().len() - 1, block.params[param::OFST]);
            self.walker.undrift(&mut self.curve, &goal, reach);
        }
        self.lights[usize::from(undrifts)].start();
        self.has_changed = true;
    }

    /// Fills the outputs for frames in which the curve stays as it is.
    fn read(&mut self, block: &mut Block<'_>, span: Range<usize>) {
        let (signal, params) = (&block.inputs[input::IN], block.params);
        let (origin, join) = (origin(params[param::OFST]), Join::from_param(params[param::STYLE]));
        let (bias, gain) = (f64::from(params[param::BIAS]), f64::from(params[param::ATTN]));
        let [out, trig] = block.outputs else { return };
        let mut pulsed_to = span.start;
        for channel in 0..out.channels() {
            let samples = out.channel_mut(channel);
            if !signal.is_connected() {
                samples[span.clone()].fill(self.memory.last_out[channel]);
                continue;
            }
            let (positions, mut segment) = (signal.channel(channel), self.memory.last_segment.unwrap_or(0));
            let (place, mut start) = (|volts: f32| (volts + origin).clamp(0.0, SIDE), span.start);
            while start < span.end {
                segment = self.curve.segment_at(place(positions[start]), segment);
                let within = self.curve.points()[segment].x..self.curve.points()[segment + 1].x;
                let stays = |&&volts: &&f32| within.contains(&place(volts));
                let end = start + 1 + positions[start + 1..span.end].iter().take_while(stays).count();
                let run = (&positions[start..end], &mut samples[start..end]);
                let (stretch, scaling) = (self.curve.segment(segment), [f64::from(origin), bias, gain]);
                widest(
                    #[inline(always)]
                    || match join {
                        // A loop for each join has no branch, and so runs in vectors.
                        Join::Steps => follow(stretch, Join::Steps, scaling, run),
                        Join::Lines => follow(stretch, Join::Lines, scaling, run),
                        Join::Curves => follow(stretch, Join::Curves, scaling, run),
                    },
                );
                if channel == 0 && self.memory.last_segment.replace(segment) != Some(segment) {
                    self.trig.fill(&mut trig.channel_mut(0)[pulsed_to..start]);
                    self.trig.start();
                    pulsed_to = start;
                }
                start = end;
            }
            self.memory.last_out[channel] = samples[span.end - 1];
        }
        self.trig.fill(&mut trig.channel_mut(0)[pulsed_to..span.end]);
    }

    fn report(&mut self, frames: usize) {
        if std::mem::take(&mut self.has_changed) {
            self.reporter.write(Report { curve: Some(self.curve), serial: self.serial });
        }
        for (shown, light) in self.shown_lights.iter().zip(&mut self.lights) {
            shown.store(light.pass(frames) > 0, Relaxed);
        }
    }
}

/// Turns positions within one segment into voltages.
#[inline(always)]
fn follow(
    segment: Segment,
    join: Join,
    [origin, bias, gain]: [f64; 3],
    (positions, samples): (&[f32], &mut [f32]),
) {
    for (sample, &volts) in samples.iter_mut().zip(positions) {
        let x = (f64::from(volts) + origin).clamp(0.0, SIDE.into());
        *sample = (bias + gain * (segment.height(x, join) - origin)) as f32;
    }
}

impl Processor for DrifterProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.lights.iter_mut().chain([&mut self.trig]).for_each(|pulse| pulse.prepare(sample_rate));
    }

    fn reset(&mut self, seed: u64) {
        self.restart();
        self.walker.random = Random::new(seed);
    }

    fn restart(&mut self) {
        self.take_changes();
        self.needs_reset |= !self.settings.save_curve;
        self.forget();
    }

    fn process(&mut self, block: &mut Block<'_>) {
        self.begin(block.params);
        let [drifts, undrifts, resets] = std::array::from_fn(|at| {
            let (input, button) = EVENTS[at];
            self.memory.inputs[at].scan(&block.inputs[input], block.params[button], block.frames)
        });
        let (wraps, signal) = (self.wraps(block), &block.inputs[input::IN]);
        if signal.is_connected() {
            self.memory.channels = if self.settings.polyphonic { signal.channels() } else { 1 };
        }
        block.outputs[output::OUT].set_channels(self.memory.channels.max(1));
        block.outputs[output::TRIG].set_channels(1);

        for span in (drifts | undrifts | resets | wraps.unwrap_or_default()).spans(block.frames) {
            let at = span.start;
            self.memory.held =
                [self.memory.held[0] || drifts.contains(at), self.memory.held[1] || undrifts.contains(at)];
            if resets.contains(at) || block.params[param::RESET] > 0.0 {
                self.reset_curve(block.params);
                self.lights[2].start();
            } else if wraps.is_none_or(|wraps| wraps.contains(at)) {
                self.take_held_step(block, at);
            }
            self.read(block, span);
        }
        self.report(block.frames);
    }

    fn bypass(&mut self, block: &mut Block<'_>) {
        self.begin(block.params);
        block.outputs[output::OUT].copy_from(&block.inputs[input::IN], block.frames);
        block.outputs[output::TRIG].silence(block.frames);
        self.report(block.frames);
    }
}
