//! Carries signals from the buses to a module's inputs, and from its outputs back.

use std::mem;

use sounder_signal::{Block, Cable, MAX_FRAMES, Processor, Spec, TextSink, Volts};

use crate::text::{TextFrames, TextWatch};
use crate::{Buses, Destination, Jacks, MAX_BUSES, Scale, Source, Span, scaling};

/// A module's cables. For each span: [`receive`](Self::receive), [`run`](Self::run), [`send`](Self::send).
/// None of these allocates.
pub struct Patchbay {
    /// One cable for each input.
    pub inputs: Vec<Cable>,
    /// One cable for each output. All are connected.
    pub outputs: Vec<Cable>,
    text: Vec<TextFrames>,
}

impl Patchbay {
    /// The cables for a module.
    pub fn new(spec: &Spec) -> Self {
        Self {
            inputs: Cable::unplugged(spec.inputs.len()),
            outputs: Cable::plugged(spec.outputs.len()),
            text: vec![TextFrames::NONE; spec.outputs.len()],
        }
    }

    /// Fills the inputs from their sources.
    pub fn receive(&mut self, jacks: &Jacks, buses: &Buses<'_>, span: &Span) {
        for (cable, source) in self.inputs.iter_mut().zip(&jacks.sources) {
            let audio = match source {
                Some(Source::Audio(audio)) => audio,
                Some(Source::Text(_)) => {
                    cable.connect(1);
                    cable.silence(span.len());
                    continue;
                }
                None => {
                    cable.connect(0);
                    continue;
                }
            };
            let (sides, full_scale) = (audio.side.channels(), audio.scale.volts());
            cable.connect(sides.len());
            for (channel, &side) in sides.iter().enumerate() {
                let volts = &mut cable.channel_mut(channel)[..span.len()];
                match buses.input(audio.bus.into(), side, span) {
                    Some(samples) => scaling::to_volts(samples, full_scale, volts),
                    None => volts.fill(0.0),
                }
            }
        }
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
        let text = &mut TextWatch { outputs: &mut self.text, listener };
        let block = &mut Block { frames, inputs: &self.inputs, outputs: &mut self.outputs, params, text };
        if bypassed { processor.bypass(block) } else { processor.process(block) }
    }

    /// Writes the outputs to their destinations. A track channel that gets none passes through.
    pub fn send(&self, jacks: &Jacks, buses: &mut Buses<'_>, span: &Span) {
        let mut written = [[false; 2]; MAX_BUSES];
        for (output, destinations) in jacks.destinations.iter().enumerate() {
            for audio in destinations.iter().filter_map(Destination::audio) {
                let bus = usize::from(audio.bus);
                for (channel, &side) in audio.side.channels().iter().enumerate() {
                    if let Some(samples) = buses.output(bus, side, span) {
                        let add = mem::replace(&mut written[bus][side], true);
                        if bus > 0 && !add {
                            // Whatever the host left here must not pass for the track's own sample.
                            samples.fill(0.0);
                        }
                        self.write(output, channel, audio.scale, samples, add);
                    }
                }
            }
        }
        buses.settle(span, written);
    }

    /// What a channel of an output carried in one frame; 0 V if it had no such channel then.
    pub fn volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        let cable = &self.outputs[output];
        if channel < cable.channels_at(frame) { cable.channel(channel)[frame] } else { 0.0 }
    }

    /// As [`volts`](Self::volts), but 0 V in place of Tipsy, which is noise once scaled.
    pub fn audible_volts(&self, output: usize, channel: usize, frame: usize) -> Volts {
        if channel == 0 && self.text[output].at(frame) { 0.0 } else { self.volts(output, channel, frame) }
    }

    /// Writes one channel of an output as audio; the first channel in place of one that it lacks.
    fn write(&self, output: usize, channel: usize, scale: Scale, samples: &mut [f32], add: bool) {
        let cable = &self.outputs[output];
        let convert = if add { scaling::add_to_samples } else { scaling::to_samples };
        let within = |channels: usize| if channel < channels { channel } else { 0 };
        if !cable.channels_vary() && !self.text[output].any() {
            return convert(cable.channel(within(cable.channels())), scale.volts(), samples);
        }
        let mut volts = [0.0; MAX_FRAMES];
        for (frame, volts) in volts[..samples.len()].iter_mut().enumerate() {
            let channel = within(cable.channels_at(frame));
            *volts = match scale {
                Scale::Raw => self.volts(output, channel, frame),
                _ => self.audible_volts(output, channel, frame),
            };
        }
        convert(&volts, scale.volts(), samples);
    }
}
