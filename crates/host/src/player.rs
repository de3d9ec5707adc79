//! The audio thread's half of an instance.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use sounder_jacks::{Buses, Flow, Outbox, Patchbay, Span};
use sounder_signal::{FlushDenormals, MidiEvent, Processor, Transport};
use triple_buffer::Output;

use crate::shared::Shared;
use crate::slots;
use crate::state::Wiring;

/// The sample rate until the host states its own.
const FIRST_RATE: f32 = 48_000.0;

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
        let (patchbay, params) = (Patchbay::new(shared.spec, FIRST_RATE), shared.spec.defaults());
        Self {
            shared,
            voice: Voice { processor, patchbay, params, lines, started_with: None, sample_rate: FIRST_RATE },
        }
    }

    pub fn prepare(&mut self, sample_rate: f32) {
        self.voice.sample_rate = sample_rate;
        self.voice.patchbay.prepare(sample_rate);
        self.shared.fault.guard(|| self.voice.processor.prepare(sample_rate));
    }

    /// Makes the next block start clean, with the stored seed.
    pub fn reset(&mut self) {
        self.voice.started_with = None;
    }

    /// The clock, to be set before each call to [`process`](Self::process).
    pub fn transport(&mut self) -> &mut Transport {
        &mut self.voice.patchbay.daw.transport
    }

    /// Ends every note, coming in or going out, with the next block.
    pub fn end_notes(&mut self) {
        self.voice.patchbay.restart();
    }

    /// Processes any number of frames. The module runs on while the host bypasses or mutes it, so that it
    /// comes back in time with the song.
    pub fn process(
        &mut self,
        buses: &mut Buses<'_>,
        frames: usize,
        mut midi: &[MidiEvent],
        send: &mut dyn FnMut(MidiEvent) -> bool,
    ) {
        let _flush = FlushDenormals::begin();
        let Self { shared, voice } = self;
        let (bypassed, muted) = (shared.params.bypass.value(), shared.params.mute.value());
        for span in Buses::spans(frames) {
            while let Some(event) = midi.first().filter(|event| event.frame < span.end) {
                voice.patchbay.daw.midi_in.push(MidiEvent { frame: event.frame - span.start, ..*event });
                midi = &midi[1..];
            }
            let heard = !bypassed && !muted;
            let ran = !shared.fault.happened()
                && shared.fault.guard(|| voice.play(shared, buses, &span, heard)).is_some();
            let flow = if bypassed {
                buses.pass_through(&span);
                Flow::Bypassed
            } else if muted || !ran {
                buses.silence(&span);
                Flow::Muted
            } else {
                Flow::Heard
            };
            // Apart from the module's work, so that its notes are ended even after a fault.
            let send = &mut |event: MidiEvent| send(MidiEvent { frame: span.start + event.frame, ..event });
            let routing = &voice.lines.wiring.output_buffer().routing;
            shared.fault.guard(|| voice.patchbay.finish(routing, span.len(), flow, send));
        }
    }
}

impl<P: Processor> Voice<P> {
    fn play(&mut self, shared: &Shared, buses: &mut Buses<'_>, span: &Span, heard: bool) {
        let wiring = self.lines.wiring.read();
        if self.started_with.replace(wiring.loads) != Some(wiring.loads) {
            self.processor.reset(wiring.seed);
            self.patchbay.reset();
        }
        if shared.restart_wanted.take() {
            self.processor.restart();
            self.patchbay.restart();
        }
        if shared.params.changes.take() {
            for (value, param) in self.params.iter_mut().zip(&shared.params.module) {
                *value = param.value();
            }
            slots::read(&shared.params.slots.jacks, &mut self.patchbay.knobs);
            slots::read(&shared.params.slots.own, &mut self.patchbay.daw.knobs);
        }
        // An open window shows every input.
        self.patchbay.ignored =
            if shared.meters.watched.load(Relaxed) { 0 } else { self.processor.ignored_inputs() };
        self.patchbay.receive(&wiring.routing, buses, span);
        let text = &mut self.lines.outbox.sink(wiring.routing.jacks());
        self.patchbay.run(&mut self.processor, span.len(), &self.params, wiring.bypassed, text);
        if heard {
            self.patchbay.send(&wiring.routing, buses, span);
        }
        shared.meters.measure(&self.patchbay.inputs, &self.patchbay.outputs, span.len(), self.sample_rate);
    }
}
