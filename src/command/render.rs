//! `sounder render`.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sounder_jacks::{Buses, Jacks, MAX_BUSES, Patchbay};
use sounder_signal::{FlushDenormals, MAX_FRAMES, Spec};

use crate::arguments::{DEFAULT_RATE, Render};
use crate::document::Document;
use crate::failure::{Failure, Outcome};
use crate::inputs::{Inputs, number};
use crate::outputs::{Messages, Outputs, Recording};
use crate::ports::PortChannel;

const DEMO_SECONDS: f64 = 40.0;
/// A render that is over by then shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(500);

/// One block of every channel of every bus.
pub type Audio = [[[f32; MAX_FRAMES]; 2]; MAX_BUSES];

pub fn run(arguments: &Render) -> Outcome {
    let mut document = arguments.file.as_deref().map_or_else(|| Ok(Document::demo()), Document::open)?;
    let spec = document.module.spec;
    let mut inputs = Inputs::open(&arguments.inputs, spec)?;
    for setting in &arguments.set {
        apply(setting, spec, &mut document.preset.params, &mut inputs)
            .map_err(|reason| Failure::Usage(format!("--set {setting}: {reason}")))?;
    }
    let mut instance = document.load(&arguments.engine.setup())?;
    let rate = inputs.rate(arguments.rate)?.unwrap_or(DEFAULT_RATE);
    let samples = length(arguments, &inputs, rate)?;
    let jacks = jacks(&document, &inputs);
    let mono = inputs.is_mono();
    let recording = Recording { rate, samples, channels: if mono { 1 } else { 2 * jacks.output_buses() } };
    let mut outputs = Outputs::create(arguments, spec, &recording)?;
    let mut messages = Messages::create(arguments, spec)?;
    let progress = progress_bar(samples, arguments.prints_ports());

    let mut patchbay = Patchbay::new(spec);
    let [mut heard, mut sent]: [Audio; 2] = [[[[0.0; MAX_FRAMES]; 2]; MAX_BUSES]; 2];
    instance.processor.prepare(rate as f32);
    let _flush = FlushDenormals::begin();
    instance.processor.reset(arguments.seed);
    let block = arguments.block.min(MAX_FRAMES as u64);
    for start in (0..samples).step_by(block as usize) {
        let frames = block.min(samples - start) as usize;
        inputs.read_audio(&mut heard, frames)?;
        let mut buses = buses(&heard, &mut sent, mono);
        patchbay.receive(&jacks, &buses, &(0..frames));
        inputs.write_volts(&mut patchbay.inputs, start, frames);
        let preset = &document.preset;
        patchbay.run(&mut *instance.processor, frames, &preset.params, preset.bypassed, &mut messages);
        patchbay.send(&jacks, &mut buses, &(0..frames));
        instance.control.upkeep();
        outputs.write(&patchbay, &sent, frames)?;
        messages.write(start, &progress)?;
        if !progress.is_hidden() && progress.elapsed() > PROGRESS_DELAY {
            progress.set_position(start);
        }
    }
    messages.write_log(&instance.control.log(), &progress)?;
    drop(progress);
    document.report_warnings(&instance);
    outputs.finish()?;
    messages.finish()
}

/// Carries out one `--set`. A param comes before an input of the same name.
fn apply(setting: &str, spec: &Spec, params: &mut [f32], inputs: &mut Inputs) -> Result<(), String> {
    let (name, value) = setting.split_once('=').ok_or("write it as NAME=VALUE")?;
    let is_named = |known: &str| known.eq_ignore_ascii_case(name.trim());
    if let Some(place) = spec.params.iter().position(|param| is_named(param.id) || is_named(param.name)) {
        let (min, max) = spec.params[place].range();
        params[place] =
            spec.params[place].parse(value).ok_or(format!("give a number from {min} to {max}"))?;
        return Ok(());
    }
    let input = PortChannel::find(name, spec.inputs).map_err(|reason| {
        let names: Vec<_> = spec.params.iter().map(|param| param.name).collect();
        format!("{reason}; the params are {}", names.join(", "))
    })?;
    inputs.hold(input, number(value).ok_or("give a number of volts")?);
    Ok(())
}

fn length(arguments: &Render, inputs: &Inputs, rate: u32) -> Outcome<u64> {
    let samples_in = |seconds: f64| (seconds * f64::from(rate)).round() as u64;
    let asked = arguments.samples.or(arguments.seconds.map(samples_in));
    asked.or(inputs.samples()).or(arguments.demo.then(|| samples_in(DEMO_SECONDS))).ok_or_else(|| {
        Failure::Usage("say how long to render, with --seconds or --samples, or give --inputs".to_owned())
    })
}

/// The file's own jacks, or else a new instance's. Those get their sources only if there is audio for them.
fn jacks(document: &Document, inputs: &Inputs) -> Jacks {
    document.jacks.clone().unwrap_or_else(|| {
        let mut jacks = (document.module.jacks)(inputs.form());
        if !inputs.has_audio() {
            jacks.sources.fill(None);
        }
        jacks
    })
}

/// The buses as a host would give them, with the track's input in place of its output.
fn buses<'a>(heard: &'a Audio, sent: &'a mut Audio, mono: bool) -> Buses<'a> {
    let [track, extra @ ..] = heard;
    sent[0] = *track;
    Buses {
        extra_inputs: extra.each_ref().map(|[left, right]| [&left[..], &right[..]]),
        outputs: sent
            .each_mut()
            .map(|[left, right]| [&mut left[..], if mono { &mut [] } else { &mut right[..] }]),
    }
}

/// A bar on standard error, if that is a terminal.
fn progress_bar(samples: u64, hidden: bool) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = if hidden { ProgressBar::hidden() } else { ProgressBar::new(samples) };
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
