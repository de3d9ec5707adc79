//! The host's audio thread: blocks of any size, with noise, MIDI, automation and a clock that jumps.

use clack_extensions::audio_ports::{AudioPortInfoBuffer, PluginAudioPorts};
use clack_extensions::params::{ParamInfoBuffer, PluginParams};
use clack_host::events::event_types::{MidiEvent, ParamValueEvent};
use clack_host::prelude::*;
use sounder_signal::Random;

use crate::host::{Host, Plugin};
use crate::transport::transport;

pub const MAX_BLOCK: u32 = 2048;

/// The samples of each channel of each bus.
type Buses = Vec<Vec<Vec<f32>>>;

pub struct Engine {
    processor: StartedPluginAudioProcessor<Host>,
    rate: f64,
    random: Random,
    params: Vec<ClapId>,
    inputs: Buses,
    outputs: Buses,
    /// The plugin's allocation guard sees this buffer too, so it must not have to grow.
    sent: EventBuffer,
    beat: f64,
    tempo: f64,
    playing: bool,
}

impl Engine {
    pub fn start(plugin: &mut Plugin, rate: f64, mut random: Random) -> Self {
        let handle = plugin.instance.plugin_handle();
        let (ports, params): (PluginAudioPorts, PluginParams) =
            (handle.get_extension().unwrap(), handle.get_extension().unwrap());
        let [mut inputs, outputs] = [true, false].map(|is_input| {
            let width = |bus| {
                ports.get(&handle, bus, is_input, &mut AudioPortInfoBuffer::new()).unwrap().channel_count
            };
            (0..ports.count(&handle, is_input))
                .map(|bus| vec![vec![0.0; MAX_BLOCK as usize]; width(bus) as usize])
                .collect::<Buses>()
        });
        inputs.iter_mut().flatten().flatten().for_each(|sample| *sample = random.between(-1.0, 1.0));
        inputs[0][0][MAX_BLOCK as usize - 3..].copy_from_slice(&[f32::NAN, f32::INFINITY, f32::MAX]);
        let id = |index| params.get_info(&handle, index, &mut ParamInfoBuffer::new()).unwrap().id;
        let params = (0..params.count(&handle)).map(id).collect();
        let setup =
            PluginAudioConfiguration { sample_rate: rate, min_frames_count: 1, max_frames_count: MAX_BLOCK };
        let processor = plugin.instance.activate(|_, _| (), setup).unwrap().start_processing().unwrap();
        let sent = EventBuffer::with_capacity(1 << 17);
        Self {
            processor,
            rate,
            random,
            params,
            inputs,
            outputs,
            sent,
            beat: 0.0,
            tempo: 120.0,
            playing: true,
        }
    }

    pub fn stop(self, plugin: &mut Plugin) {
        plugin.instance.deactivate(self.processor.stop_processing());
    }

    pub fn play(&mut self, seconds: f64) {
        let mut left = (seconds * self.rate) as usize;
        while left > 0 {
            let any = self.random.below(MAX_BLOCK as usize + 1);
            let frames = [0, 1, 1, 64, 256, MAX_BLOCK as usize, any, any][self.random.below(8)].min(left);
            match self.random.below(2000) {
                0 => self.processor.reset(),
                1 => self.playing ^= true,
                2 => self.beat = self.random.between(-8.0, 4000.0).into(),
                3 => self.tempo = self.random.between(20.0, 999.0).into(),
                _ => {}
            }
            self.block(frames);
            left -= frames;
        }
    }

    fn block(&mut self, frames: usize) {
        let (events, transport) = (self.events(frames), transport(self.beat, self.tempo, self.playing));
        let [mut input_ports, mut output_ports] = [(); 2].map(|()| AudioPorts::with_capacity(10, 5));
        let inputs = input_ports.with_input_buffers(self.inputs.iter_mut().map(|bus| {
            let channels = bus.iter_mut().map(|samples| InputChannel::variable(&mut samples[..frames]));
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_input_only(channels) }
        }));
        let mut outputs = output_ports.with_output_buffers(self.outputs.iter_mut().map(|bus| {
            let channels = bus.iter_mut().map(|samples| &mut samples[..frames]);
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_output_only(channels) }
        }));
        self.sent.clear();
        let status = self.processor.process(
            &inputs,
            &mut outputs,
            &events.as_input(),
            &mut self.sent.as_output(),
            None,
            Some(&transport),
        );
        assert!(frames == 0 || status.is_ok(), "processing failed");
        let is_finite =
            |samples: &Vec<f32>| samples[..frames].iter().fold(true, |all, sample| all & sample.is_finite());
        assert!(self.outputs.iter().flatten().all(is_finite), "NaN or an infinity reached the host");
        assert!(
            self.sent.iter().all(|event| (event.header().time() as usize) < frames.max(1)),
            "an event is late"
        );
        self.beat += if self.playing { frames as f64 * self.tempo / (60.0 * self.rate) } else { 0.0 };
    }

    fn events(&mut self, frames: usize) -> EventBuffer {
        let (mut events, random) = (EventBuffer::new(), &mut self.random);
        let mut frame = random.below(8000);
        while frame < frames {
            if random.below(8) == 0 {
                // Half are 0, so that the plugin is not mostly muted or bypassed.
                let (id, value) =
                    (self.params[random.below(self.params.len())], random.between(-1.0, 1.0).max(0.0));
                events.push(&ParamValueEvent::new(frame as u32, id, Pckn::match_all(), value.into()));
            } else {
                let status =
                    [0x90, 0x90, 0x80, 0x80, 0xB0, 0xE0, 0xD0][random.below(7)] | random.below(2) as u8;
                events.push(&MidiEvent::new(
                    frame as u32,
                    0,
                    [status, 56 + random.below(16) as u8, random.below(128) as u8],
                ));
            }
            frame += random.below(8000);
        }
        events
    }
}
