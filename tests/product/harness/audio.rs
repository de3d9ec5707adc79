//! Audio on every bus.

use clack_extensions::audio_ports::{AudioPortInfoBuffer, PluginAudioPorts};
use clack_extensions::audio_ports_config::{AudioPortsConfigBuffer, PluginAudioPortsConfig};
use clack_host::prelude::*;

use super::Plugin;

pub const RATE: f64 = 48_000.0;
const MAX_BLOCK: u32 = 8192;

/// A different sine on each of `channels` channels.
pub fn signals(channels: usize, frames: usize) -> Vec<Vec<f32>> {
    let sine =
        |channel: usize| (0..frames).map(move |at| 0.4 * (0.013 * ((channel + 1) * at) as f32 + 1.0).sin());
    (0..channels).map(|channel| sine(channel).collect()).collect()
}

impl Plugin {
    /// Chooses a layout by its name, before any processing.
    pub fn choose_layout(&mut self, name: &str) {
        let handle = self.instance.plugin_handle();
        let layouts: PluginAudioPortsConfig = handle.get_extension().unwrap();
        let id = (0..layouts.count(&handle)).find_map(|index| {
            let mut buffer = AudioPortsConfigBuffer::new();
            layouts.get(&handle, index, &mut buffer).filter(|it| it.name == name.as_bytes()).map(|it| it.id)
        });
        layouts.select(&handle, id.expect("no such layout")).unwrap();
    }

    /// The number of channels on each input bus, or on each output bus.
    pub fn buses(&mut self, inputs: bool) -> Vec<usize> {
        let handle = self.instance.plugin_handle();
        let ports: PluginAudioPorts = handle.get_extension().unwrap();
        let width =
            |bus| ports.get(&handle, bus, inputs, &mut AudioPortInfoBuffer::new()).unwrap().channel_count;
        (0..ports.count(&handle, inputs)).map(|bus| width(bus) as usize).collect()
    }

    /// Processes `frames` frames of silence.
    pub fn run(&mut self, frames: usize) -> Vec<Vec<f32>> {
        self.process(&[vec![0.0; frames]])
    }

    /// Feeds `inputs` to the channels of all buses in order, and silence to the rest. Gives the channels of
    /// all output buses in order.
    pub fn process(&mut self, inputs: &[Vec<f32>]) -> Vec<Vec<f32>> {
        let frames = inputs[0].len();
        let mut given = inputs.iter().cloned().chain(std::iter::repeat(vec![0.0; frames]));
        let mut inputs: Vec<Vec<_>> =
            self.buses(true).iter().map(|&n| given.by_ref().take(n).collect()).collect();
        // NaN shows up any sample that the plugin leaves unwritten.
        let mut outputs: Vec<_> =
            self.buses(false).iter().map(|&n| vec![vec![f32::NAN; frames]; n]).collect();
        for start in (0..frames.max(1)).step_by(self.block) {
            self.process_block(&mut inputs, &mut outputs, start, frames.min(start + self.block));
        }
        outputs.concat()
    }

    fn process_block(
        &mut self,
        inputs: &mut [Vec<Vec<f32>>],
        outputs: &mut [Vec<Vec<f32>>],
        start: usize,
        end: usize,
    ) {
        let events = self.events_in(end - start);
        let processor = self.processor.get_or_insert_with(|| {
            let setup = PluginAudioConfiguration {
                sample_rate: RATE,
                min_frames_count: 1,
                max_frames_count: MAX_BLOCK,
            };
            self.instance.activate(|_, _| (), setup).unwrap().start_processing().unwrap()
        });
        let [mut input_ports, mut output_ports] = [(); 2].map(|()| AudioPorts::with_capacity(10, 5));
        let inputs = input_ports.with_input_buffers(inputs.iter_mut().map(|bus| {
            let channels = bus.iter_mut().map(|samples| InputChannel::variable(&mut samples[start..end]));
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_input_only(channels) }
        }));
        let mut outputs = output_ports.with_output_buffers(outputs.iter_mut().map(|bus| {
            let channels = bus.iter_mut().map(|samples| &mut samples[start..end]);
            AudioPortBuffer { latency: 0, channels: AudioPortBufferType::f32_output_only(channels) }
        }));
        // The plugin's allocation guard sees this buffer too, so it must not have to grow.
        let mut sent = EventBuffer::with_capacity(4096);
        let transport = self.song.transport();
        let status = processor.process(
            &inputs,
            &mut outputs,
            &events.as_input(),
            &mut sent.as_output(),
            None,
            Some(&transport),
        );
        assert!(start == end || status.unwrap() == ProcessStatus::Continue, "the plugin may be put to sleep");
        self.end_block(&sent, end - start);
    }
}
