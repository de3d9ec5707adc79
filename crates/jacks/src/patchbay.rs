//! Carries signals from the host to a module's inputs, and from its outputs back.

use sounder_signal::{Block, Cable, Daw, MidiEvent, Processor, Spec, TextSink, Transport, Volts};

use crate::inlets::{Arrivals, Inlets};
use crate::outlets::{MidiOut, Mixer, Signals};
use crate::text::{TextFrames, TextWatch};
use crate::{Buses, Flow, KNOB_SLOTS, Routing, Span};

/// A module's cables. For each span, fill in [`daw`](Self::daw) and [`knobs`](Self::knobs), and call
/// [`receive`](Self::receive), [`run`](Self::run), [`send`](Self::send) and [`finish`](Self::finish).
/// Only [`new`](Self::new) allocates, and the routing may differ from one span to the next. Denormals must be
/// [flushed](sounder_signal::FlushDenormals) meanwhile.
pub struct Patchbay {
    /// One cable for each input.
    pub inputs: Vec<Cable>,
    /// One cable for each output. All are connected.
    pub outputs: Vec<Cable>,
    /// The clock, and the span's MIDI, whose frames count from the start of the span.
    pub daw: Daw,
    /// The position of each slot for the knobs of jacks.
    pub knobs: [f32; KNOB_SLOTS],
    /// A bit for each input whose audio need not be filled in: see [`Processor::ignored_inputs`].
    pub ignored: u32,
    text: Vec<TextFrames>,
    inlets: Inlets,
    mixer: Mixer,
    midi: MidiOut,
}

impl Patchbay {
    /// The cables for a module.
    pub fn new(spec: &'static Spec, sample_rate: f32) -> Self {
        let mut patchbay = Self {
            inputs: Cable::unplugged(spec.inputs.len()),
            outputs: Cable::plugged(spec.outputs.len()),
            daw: Daw::new(sample_rate),
            knobs: [0.0; KNOB_SLOTS],
            ignored: 0,
            text: vec![TextFrames::NONE; spec.outputs.len()],
            inlets: Inlets::new(spec.inputs.len()),
            mixer: Mixer::default(),
            midi: MidiOut::new(spec),
        };
        patchbay.prepare(sample_rate);
        patchbay
    }

    /// Sets the sample rate, in hertz.
    pub fn prepare(&mut self, sample_rate: f32) {
        self.daw.transport = Transport::new(sample_rate);
        self.inlets.prepare(sample_rate);
        self.mixer.prepare(sample_rate);
        self.midi.prepare(sample_rate);
    }

    /// Lets go of the keys that came in, and ends every note that went out at the start of the next span.
    pub fn restart(&mut self) {
        self.inlets.restart();
        self.mixer.reset();
        self.midi.restart();
    }

    /// As [`restart`](Self::restart), and also forgets where the MIDI controllers stood.
    pub fn reset(&mut self) {
        self.restart();
        self.inlets.reset();
    }

    /// Fills the inputs from their sources.
    #[inline]
    pub fn receive(&mut self, routing: &Routing, buses: &Buses<'_>, span: &Span) {
        self.daw.exact_outputs = routing.exact_outputs;
        let arrivals = Arrivals { buses, span, daw: &self.daw, knobs: &self.knobs };
        self.inlets.fill(routing, self.ignored, &arrivals, &mut self.inputs);
    }

    /// Runs the module for `frames` frames, or stands in for it while Rack's `bypass` key is set.
    pub fn run(
        &mut self,
        processor: &mut (impl Processor + ?Sized),
        frames: usize,
        params: &[f32],
        bypassed: bool,
        listener: &mut dyn TextSink,
    ) {
        self.text.iter_mut().for_each(TextFrames::clear);
        let (text, daw) = (&mut TextWatch { outputs: &mut self.text, listener }, &mut self.daw);
        let block =
            &mut Block { frames, inputs: &self.inputs, outputs: &mut self.outputs, params, text, daw };
        if bypassed { processor.bypass(block) } else { processor.process(block) }
    }

    /// Writes the outputs to their audio destinations. A track channel that gets none passes through.
    #[inline]
    pub fn send(&mut self, routing: &Routing, buses: &mut Buses<'_>, span: &Span) {
        self.mixer.send(
            routing,
            Signals { cables: &self.outputs, text: &self.text, frames: span.len() },
            buses,
            span,
        );
    }

    /// Gives the span's MIDI to `sink` in order, and moves the clock on. The sink tells whether it took an
    /// event. Call this for every span, even one in which the module did not run.
    #[inline]
    pub fn finish(
        &mut self,
        routing: &Routing,
        frames: usize,
        flow: Flow,
        sink: &mut dyn FnMut(MidiEvent) -> bool,
    ) {
        self.midi.send(
            routing,
            Signals { cables: &self.outputs, text: &self.text, frames },
            &self.daw,
            flow,
            sink,
        );
        self.daw.advance(frames);
    }

    /// Ends every note that is still sounding, when no span is to follow.
    pub fn close(&mut self, sink: &mut dyn FnMut(MidiEvent) -> bool) {
        self.midi.close(sink);
    }

    /// What a channel of an output carried in one frame; 0 V if it had no such channel then.
    pub fn volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        self.signals_up_to(frame).volts(output, channel, frame)
    }

    /// As [`volts`](Self::volts), but 0 V in place of Tipsy, which is noise once scaled.
    pub fn audible_volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        self.signals_up_to(frame).audible_volts(output, channel, frame)
    }

    fn signals_up_to(&self, frame: usize) -> Signals<'_> {
        Signals { cables: &self.outputs, text: &self.text, frames: frame + 1 }
    }
}
