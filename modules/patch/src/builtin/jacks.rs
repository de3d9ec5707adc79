//! The module through which a patch reaches every source and destination. The engine joins its ports to the
//! patch's own, so it has nothing to process.

use sounder_signal::{Block, Module, Processor, Setup, Spec};

use super::Settings;
use crate::spec::{AUDIO_CHANNELS, INPUTS, OUTPUTS};

/// The Jacks module. Its outputs are the patch's inputs, and its inputs the patch's outputs.
pub struct JacksModule;

impl Module for JacksModule {
    const SPEC: &'static Spec = &Spec {
        name: "Jacks",
        about: "Automation, MIDI, the host's clock, buses and text channels, in and out",
        inputs: OUTPUTS.split_at(AUDIO_CHANNELS).1,
        outputs: INPUTS.split_at(AUDIO_CHANNELS).1,
        params: &[],
        data_keys: &[],
    };

    type Control = Settings;
    type Processor = Self;

    fn create(_setup: &Setup) -> (Settings, Self) {
        (Settings::new(&[]), Self)
    }
}

impl Processor for JacksModule {
    fn prepare(&mut self, _sample_rate: f32) {}

    fn reset(&mut self, _seed: u64) {}

    fn restart(&mut self) {}

    fn process(&mut self, block: &mut Block<'_>) {
        self.bypass(block);
    }
}
