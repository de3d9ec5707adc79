//! The audio thread's half of an instance.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use sounder_jacks::{Buses, Outbox, Patchbay, Span};
use sounder_signal::{FlushDenormals, Processor};
use triple_buffer::Output;

use crate::shared::Shared;
use crate::state::Wiring;

/// The audio thread's ways to and from the other threads.
pub struct Lines {
    pub wiring: Output<Wiring>,
    pub outbox: Outbox,
}

pub struct Player<P> {
    shared: Arc<Shared>,
    voice: Voice<P>,
}

/// What a panic may leave in any state.
struct Voice<P> {
    processor: P,
    patchbay: Patchbay,
    params: Vec<f32>,
    lines: Lines,
    /// The `Wiring::loads` with which the module last started clean; `None` before it ever has.
    started_with: Option<u64>,
    sample_rate: f32,
}

impl<P: Processor> Player<P> {
    pub fn new(processor: P, shared: Arc<Shared>, lines: Lines) -> Self {
        let (patchbay, params) = (Patchbay::new(shared.spec), shared.spec.defaults());
        Self {
            shared,
            voice: Voice { processor, patchbay, params, lines, started_with: None, sample_rate: 48_000.0 },
        }
    }

    pub fn prepare(&mut self, sample_rate: f32) {
        self.voice.sample_rate = sample_rate;
        self.shared.fault.guard(|| self.voice.processor.prepare(sample_rate));
    }

    /// Makes the next block start clean, with the stored seed.
    pub fn reset(&mut self) {
        self.voice.started_with = None;
    }

    /// Processes any number of frames. The module runs on while the host bypasses or mutes it, so that it
    /// comes back in time with the song.
    pub fn process(&mut self, buses: &mut Buses<'_>, frames: usize) {
        let _flush = FlushDenormals::begin();
        let Self { shared, voice } = self;
        let (bypassed, muted) = (shared.params.bypass.value(), shared.params.mute.value());
        for span in Buses::spans(frames) {
            let heard = !bypassed && !muted;
            let ran = !shared.fault.happened()
                && shared.fault.guard(|| voice.play(shared, buses, &span, heard)).is_some();
            if bypassed {
                buses.pass_through(&span);
            } else if muted || !ran {
                buses.silence(&span);
            }
        }
    }
}

impl<P: Processor> Voice<P> {
    fn play(&mut self, shared: &Shared, buses: &mut Buses<'_>, span: &Span, heard: bool) {
        let wiring = self.lines.wiring.read();
        if self.started_with.replace(wiring.loads) != Some(wiring.loads) {
            self.processor.reset(wiring.seed);
        }
        if shared.restart_wanted.load(Relaxed) && shared.restart_wanted.swap(false, Relaxed) {
            self.processor.restart();
        }
        for (value, param) in self.params.iter_mut().zip(&shared.params.module) {
            *value = param.value();
        }
        self.patchbay.receive(&wiring.jacks, buses, span);
        let text = &mut self.lines.outbox.sink(&wiring.jacks);
        self.patchbay.run(&mut self.processor, span.len(), &self.params, wiring.bypassed, text);
        if heard {
            self.patchbay.send(&wiring.jacks, buses, span);
        }
        shared.meters.measure(&self.patchbay, span.len(), self.sample_rate);
    }
}
