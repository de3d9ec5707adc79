//! What the adapter adds to a module: `cargo bench --bench adapter`.
//!
//! A new BASICally is timed through the built CLAP, at 256 frames with stereo jacks, and then by itself,
//! also in the calls of one frame that a patch with feedback makes.
#![allow(unsafe_code, reason = "loading a plugin runs foreign code")]

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::hint::black_box;
use std::time::Instant;

use clack_host::prelude::*;
use sounder_basically::Basically;
use sounder_signal::{Block, Cable, Control, Daw, FlushDenormals, Module, NoText, Processor, Setup};

const FRAMES: usize = 256;

fn main() {
    let _flush = FlushDenormals::begin();
    let ([hosted, bare], [single]) = (hosted(&mut bare(FRAMES)), ns_per_sample(1, [&mut bare(1)]));
    println!(
        "ns per sample: {hosted:.2} in the host, {bare:.2} by itself, {:.2} for the adapter",
        hosted - bare
    );
    println!("by itself and a frame at a time: {single:.1} ns");
}

/// The best of many short runs of each. They take turns, so a busy spell slows them alike.
fn ns_per_sample<const N: usize>(frames: usize, mut rivals: [&mut dyn FnMut(); N]) -> [f64; N] {
    const BLOCKS: usize = 1000;
    let mut best = [f64::INFINITY; N];
    for _ in 0..2000 {
        for (best, block) in best.iter_mut().zip(&mut rivals) {
            let started = Instant::now();
            (0..BLOCKS).for_each(|_| block());
            *best = best.min(started.elapsed().as_secs_f64() * 1e9 / (BLOCKS * frames) as f64);
        }
    }
    best
}

/// What processes one block.
fn bare(frames: usize) -> impl FnMut() {
    let (control, mut processor) = Basically::create(&Setup::default());
    processor.prepare(48_000.0);
    let (mut inputs, params) = (Cable::unplugged(Basically::SPEC.inputs.len()), Basically::SPEC.defaults());
    // As in the plugin, the track and the sidechain are connected, and RUN is not.
    inputs[..4].iter_mut().for_each(|cable| cable.connect(1));
    let (mut outputs, mut daw) = (Cable::plugged(Basically::SPEC.outputs.len()), Daw::new(48_000.0));
    let mut block = move || {
        let (inputs, outputs) = (&inputs, black_box(&mut outputs));
        processor.process(&mut Block {
            frames,
            inputs,
            outputs,
            params: &params,
            text: &mut NoText,
            daw: &mut daw,
        });
    };
    // The plugin's upkeep thread tunes its program. Left untuned, this one would hide the adapter's share.
    for _ in 0..100 {
        block();
        control.upkeep();
    }
    block
}

/// The plugin's time, and that of its `rival`.
fn hosted(rival: &mut dyn FnMut()) -> [f64; 2] {
    let library =
        std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}sounder_plugins{DLL_SUFFIX}"));
    // SAFETY: the library is this project's own CLAP.
    let entry = unsafe { PluginEntry::load(library) }.unwrap();
    let host = HostInfo::new("Sounder's benchmark", "Sounder", "", "1").unwrap();
    let mut instance =
        PluginInstance::<()>::new(|_| (), |_| (), &entry, c"sounder.basically", &host).unwrap();
    let setup = PluginAudioConfiguration {
        sample_rate: 48_000.0,
        min_frames_count: 1,
        max_frames_count: FRAMES as u32,
    };
    let mut processor = instance.activate(|_, _| (), setup).unwrap().start_processing().unwrap();

    let (mut heard, mut sent) = ([[[0.3_f32; FRAMES]; 2]; 2], [[0.0_f32; FRAMES]; 2]);
    let (mut input_ports, mut output_ports) =
        (AudioPorts::with_capacity(4, 2), AudioPorts::with_capacity(2, 1));
    let inputs = input_ports.with_input_buffers(heard.iter_mut().map(|bus| AudioPortBuffer {
        latency: 0,
        channels: AudioPortBufferType::f32_input_only(bus.iter_mut().map(InputChannel::variable)),
    }));
    let channels = AudioPortBufferType::f32_output_only(sent.iter_mut().map(|side| &mut side[..]));
    let mut outputs = output_ports.with_output_buffers([AudioPortBuffer { latency: 0, channels }]);
    let mut block = || {
        processor
            .process(&inputs, &mut outputs, &InputEvents::empty(), &mut OutputEvents::void(), None, None)
            .unwrap();
    };
    let times = ns_per_sample(FRAMES, [&mut block, rival]);
    instance.deactivate(processor.stop_processing());
    times
}
