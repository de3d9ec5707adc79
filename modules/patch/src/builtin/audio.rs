//! Rack's Audio modules. The processor is their way to the host; the engine gives their outputs the host's audio.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use atomic_float::AtomicF32;
use sounder_signal::{Block, Module, Param, ParamKind, Port, Processor, Setup, Spec, Volts};

use super::Settings;
use crate::spec::ports;

const FULL_SCALE: Volts = 10.0;
const DC_CORNER_HERTZ: f64 = 10.0;

const TO_HOST: &[Port] = ports!("IN", "To this channel of the host": 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;);
const FROM_HOST: &[Port] =
    ports!("OUT", "From this channel of the host": 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;);

const LEVEL: Param = Param {
    id: "level",
    name: "Level",
    about: "The gain on the way to the host is the square of this",
    kind: ParamKind::Knob { min: 0.0, max: 2.0, unit: "" },
    default: 1.0,
};

/// The Audio module with 2, 8 or 16 channels.
pub struct AudioModule<const CHANNELS: usize>;

impl<const CHANNELS: usize> AudioModule<CHANNELS> {
    const SETTINGS: &[Param] = &[Param {
        id: "dcFilter",
        name: "Block DC",
        about: "Keeps steady voltages from the host",
        kind: ParamKind::Switch,
        default: if CHANNELS == 2 { 1.0 } else { 0.0 },
    }];
}

impl<const CHANNELS: usize> Module for AudioModule<CHANNELS> {
    const SPEC: &'static Spec = &Spec {
        name: match CHANNELS {
            2 => "AudioInterface2",
            8 => "AudioInterface",
            _ => "AudioInterface16",
        },
        about: "The track's audio, in and out",
        inputs: TO_HOST.split_at(CHANNELS).0,
        outputs: FROM_HOST.split_at(CHANNELS).0,
        params: if CHANNELS == 2 { &[LEVEL] } else { &[] },
        data_keys: &["dcFilter"],
    };

    type Control = Settings;
    type Processor = AudioProcessor<CHANNELS>;

    fn create(_setup: &Setup) -> (Settings, Self::Processor) {
        let settings = Settings::new(Self::SETTINGS);
        let processor =
            AudioProcessor { settings: settings.values.clone(), warp: 0.0, filters: [[0.0; 2]; CHANNELS] };
        (settings, processor)
    }
}

/// Makes each input what the host gets on that channel.
pub struct AudioProcessor<const CHANNELS: usize> {
    settings: Arc<[AtomicF32]>,
    /// Half the filter's corner, in radians per sample.
    warp: f64,
    /// The last input and output of each channel's high-pass.
    filters: [[f64; 2]; CHANNELS],
}

impl<const CHANNELS: usize> Processor for AudioProcessor<CHANNELS> {
    fn prepare(&mut self, sample_rate: f32) {
        self.warp = PI * DC_CORNER_HERTZ / f64::from(sample_rate);
    }

    fn reset(&mut self, _seed: u64) {
        self.restart();
    }

    fn restart(&mut self) {
        self.filters = [[0.0; 2]; CHANNELS];
    }

    fn process(&mut self, block: &mut Block<'_>) {
        let (gain, blocks_dc) =
            (block.params.first().map_or(1.0, |level| level * level), self.settings[0].load(Relaxed) > 0.0);
        let (feedback, scale) = ((1.0 - self.warp) / (1.0 + self.warp), 1.0 / (1.0 + self.warp));
        for (channel, [last_in, last_out]) in self.filters.iter_mut().enumerate() {
            let copies_left = CHANNELS == 2 && !block.inputs[channel].is_connected();
            let (input, output) =
                (&block.inputs[if copies_left { 0 } else { channel }], &mut block.outputs[channel]);
            output.set_channels(1);
            let sum = &mut output.channel_mut(0)[..block.frames];
            sum.copy_from_slice(&input.channel(0)[..block.frames]);
            for voice in 1..input.channels() {
                sum.iter_mut().zip(input.channel(voice)).for_each(|(sum, volts)| *sum += volts);
            }
            for volts in sum {
                // One sum that overflows must not stay in the filter for ever.
                let heard = f64::from(sounder_signal::carried(*volts));
                (*last_in, *last_out) = (heard, scale * (heard - *last_in) + feedback * *last_out);
                *volts =
                    (gain * if blocks_dc { *last_out } else { heard } as f32).clamp(-FULL_SCALE, FULL_SCALE);
            }
        }
    }
}
