//! `sounder bench`: times the call that a plugin makes for each block, and nothing else.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use sounder_signal::{Block, Cable, Daw, FlushDenormals, MAX_FRAMES, NoText, Spec};

use crate::arguments::{Bench, DEFAULT_RATE};
use crate::document::Document;
use crate::failure::Outcome;
use crate::terminal;

/// The inputs are sines that repeat after this many frames.
const TABLE_FRAMES: usize = 4096;
/// The cycles in a table, for each of the first nine inputs. Any others have no cable.
const CYCLES: [usize; 9] = [37, 3, 5, 7, 11, 13, 2, 17, 1];

/// A second of audio warms the caches, and lets the module do the background work that a plugin's would.
const WARM_UP_BLOCKS: usize = 192;

pub fn run(arguments: &Bench) -> Outcome {
    let document = Document::open(&arguments.file)?;
    let started = Instant::now();
    let mut instance = document.load(&arguments.engine.setup())?;
    let compile_ms = started.elapsed().as_secs_f64() * 1e3;
    instance.processor.prepare(DEFAULT_RATE as f32);

    let starts = (0..TABLE_FRAMES).step_by(MAX_FRAMES);
    let tables: Vec<_> =
        starts.map(|start| inputs(instance.spec, arguments.channels.into(), start)).collect();
    let mut outputs = Cable::plugged(instance.spec.outputs.len());
    let blocks = arguments.samples.div_ceil(MAX_FRAMES as u64);

    let flush = FlushDenormals::begin();
    instance.processor.reset(0);
    let daw = &mut Daw::new(DEFAULT_RATE as f32);
    daw.transport.follow(None, true, None);
    let mut process = |inputs: &[Cable]| {
        let (params, outputs) = (&document.preset.params, black_box(&mut outputs[..]));
        instance.processor.process(&mut Block {
            frames: MAX_FRAMES,
            inputs,
            outputs,
            params,
            text: &mut NoText,
            daw,
        });
        daw.advance(MAX_FRAMES);
    };
    for inputs in tables.iter().cycle().take(WARM_UP_BLOCKS) {
        process(inputs);
        instance.control.upkeep();
    }
    let started = Instant::now();
    for (_, inputs) in (0..blocks).zip(tables.iter().cycle()) {
        process(inputs);
    }
    let elapsed = started.elapsed();
    drop(flush);

    document.report_warnings(&instance);
    let ns_per_sample = elapsed.as_secs_f64() * 1e9 / (blocks as f64 * MAX_FRAMES as f64);
    terminal::say(&if arguments.json {
        format!(r#"{{"ns_per_sample": {ns_per_sample:.4}, "compile_ms": {compile_ms:.3}}}"#)
    } else {
        let percent = ns_per_sample * f64::from(DEFAULT_RATE) / 1e7;
        format!(
            "{ns_per_sample:.2} ns per sample ({percent:.3}% of a core at 48 kHz); compiled in {compile_ms:.1} ms"
        )
    })
}

/// The block of input that starts at frame `start` of the tables.
fn inputs(spec: &Spec, first_input_channels: usize, start: usize) -> Vec<Cable> {
    let mut cables = Cable::unplugged(spec.inputs.len());
    for (input, (cable, cycles)) in cables.iter_mut().zip(CYCLES).enumerate() {
        cable.connect(if input == 0 { first_input_channels } else { 1 });
        for channel in 0..cable.channels() {
            let (cycles, phase) = ((cycles - 2 * channel) as f64, (input + channel + 1) as f64);
            for (frame, volts) in (start..).zip(cable.channel_mut(channel)) {
                *volts = (5.0 * (TAU * cycles * frame as f64 / TABLE_FRAMES as f64 + phase).sin()) as f32;
            }
        }
    }
    cables
}
