//! One instance with steady inputs, for the tests of modules.

use std::sync::Arc;

use crate::{
    Block, Cable, Control, Daw, FlushDenormals, MAX_FRAMES, Module, NoText, Processor, Setup, Volts,
};

/// Runs a module with every output connected.
pub struct Bench<M: Module> {
    /// The half that loads and saves.
    pub control: Arc<M::Control>,
    /// The half that makes sound.
    pub processor: M::Processor,
    /// The value of each param.
    pub params: Vec<f32>,
    /// Whether Rack's `bypass` key is set.
    pub bypassed: bool,
    /// The host's side.
    pub daw: Daw,
    inputs: Vec<Cable>,
    outputs: Vec<Cable>,
}

impl<M: Module> Bench<M> {
    /// A new instance with no input connected.
    pub fn new(sample_rate: f32) -> Self {
        let (control, mut processor) = M::create(&Setup::default());
        processor.prepare(sample_rate);
        let (inputs, outputs) =
            (Cable::unplugged(M::SPEC.inputs.len()), Cable::plugged(M::SPEC.outputs.len()));
        Self {
            control: Arc::new(control),
            processor,
            params: M::SPEC.defaults(),
            bypassed: false,
            daw: Daw::new(sample_rate),
            inputs,
            outputs,
        }
    }

    /// Holds an input's channels at these values. With none it is not connected.
    pub fn hold(&mut self, input: usize, channels: &[Volts]) {
        self.inputs[input].connect(channels.len());
        for (channel, &volts) in channels.iter().enumerate() {
            self.inputs[input].channel_mut(channel).fill(volts);
        }
    }

    /// Processes so many samples, and gives them by output and by channel.
    pub fn run(&mut self, samples: usize) -> Vec<Vec<Vec<Volts>>> {
        let (_flush, mut heard) = (FlushDenormals::begin(), vec![Vec::new(); self.outputs.len()]);
        for done in (0..samples).step_by(MAX_FRAMES) {
            let frames = MAX_FRAMES.min(samples - done);
            let mut block = Block {
                frames,
                inputs: &self.inputs,
                outputs: &mut self.outputs,
                params: &self.params,
                text: &mut NoText,
                daw: &mut self.daw,
            };
            if self.bypassed {
                self.processor.bypass(&mut block)
            } else {
                self.processor.process(&mut block)
            }
            self.daw.transport.advance(frames);
            self.control.upkeep();
            for (channels, cable) in heard.iter_mut().zip(&self.outputs) {
                channels.resize(channels.len().max(cable.channels()), vec![0.0; done]);
                channels
                    .iter_mut()
                    .enumerate()
                    .for_each(|(channel, so_far)| so_far.extend(&cable.channel(channel)[..frames]));
            }
        }
        heard
    }
}
