//! `sounder render`.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use sounder_jacks::{Buses, Destination, Flow, Jacks, Knob, MAX_BUSES, Notes, Patchbay, Routing};
use sounder_patch::PatchControl;
use sounder_rack::extension;
use sounder_signal::{FlushDenormals, MAX_FRAMES, Spec};

use crate::arguments::{DEFAULT_RATE, DEFAULT_TEMPO, Render};
use crate::document::{Document, as_patch, is_midi};
use crate::failure::{Failure, Outcome};
use crate::inputs::{Inputs, number};
use crate::outputs::{Messages, MidiFiles, Outputs, Recording};
use crate::plot::Plot;
use crate::ports::PortChannel;
use crate::terminal;

const DEMO_SECONDS: f64 = 40.0;
/// A render that is over by then shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(500);

/// One block of every channel of every bus.
pub type Audio = [[[f32; MAX_FRAMES]; 2]; MAX_BUSES];

pub fn run(arguments: &Render) -> Outcome {
    let mut document = arguments.file.as_deref().map_or_else(Document::demo, Document::open)?;
    let mut instance = document.load(&arguments.engine.setup())?;
    let patch = as_patch(&instance);
    let spec = patch.map_or(instance.spec, |patch| patch.expose_ports(&|port| is_written(arguments, port)));
    let mut inputs = Inputs::open(&arguments.inputs, spec)?;
    let mut jacks = jacks(&document, &inputs);
    if let Some(patch) = patch {
        fit_jacks(patch, spec, &mut jacks);
    }
    route_named_notes(arguments, spec, &mut jacks)?;
    for setting in &arguments.set {
        let own =
            setting.split_once('=').and_then(|(name, value)| instance.control.set_knob(name.trim(), value));
        own.unwrap_or_else(|| apply(setting, spec, &mut document.preset.params, &mut jacks, &mut inputs))
            .map_err(|reason| Failure::Usage(format!("--set {setting}: {reason}")))?;
    }
    let rate = inputs.rate(arguments.rate)?.unwrap_or(DEFAULT_RATE);
    if arguments.tempo.is_some() && inputs.score.has_tempo() {
        terminal::complain("warning: the MIDI input has tempos of its own, which take over from --tempo");
    }
    let mut performance =
        std::mem::take(&mut inputs.score).perform(rate, arguments.tempo.unwrap_or(DEFAULT_TEMPO));
    let samples = length(arguments, inputs.samples().max(performance.samples), rate)?;
    let mono = inputs.is_mono();
    let recording = Recording { rate, samples, channels: if mono { 1 } else { 2 * jacks.output_buses() } };
    let mut outputs = Outputs::create(arguments, spec, &recording)?;
    let mut plot = Plot::create(arguments, spec, &recording)?;
    let mut midi = MidiFiles::create(arguments.output.iter().filter(|path| is_midi(path)))?;
    let mut messages = Messages::create(arguments, spec)?;
    let progress = progress_bar(samples, arguments.prints_ports());

    let mut patchbay = Patchbay::new(spec, rate as f32);
    patchbay.knobs = jacks.knob_positions();
    let routing = Routing::from(jacks);
    let [mut heard, mut sent]: [Audio; 2] = [[[[0.0; MAX_FRAMES]; 2]; MAX_BUSES]; 2];
    instance.processor.prepare(rate as f32);
    let _flush = FlushDenormals::begin();
    instance.processor.reset(arguments.seed);
    let (block, mut start) = (arguments.block.min(MAX_FRAMES as u64), 0);
    while start < samples {
        let frames = performance.play(start, block.min(samples - start), &mut patchbay.daw)?;
        inputs.read_audio(&mut heard, frames)?;
        let mut buses = buses(&heard, &mut sent, mono);
        patchbay.receive(&routing, &buses, &(0..frames));
        inputs.write_volts(&mut patchbay.inputs, start, frames);
        let preset = &document.preset;
        patchbay.run(&mut *instance.processor, frames, &preset.params, preset.bypassed, &mut messages);
        patchbay.send(&routing, &mut buses, &(0..frames));
        let clock = patchbay.daw.transport;
        midi.follow(&clock);
        patchbay.finish(&routing, frames, Flow::Heard, &mut |event| midi.add(&clock, event));
        instance.control.upkeep();
        outputs.write(&patchbay, &sent, frames)?;
        if let Some(plot) = &mut plot {
            plot.follow(&patchbay, start, frames);
        }
        messages.write(start, &progress)?;
        if !progress.is_hidden() && progress.elapsed() > PROGRESS_DELAY {
            progress.set_position(start);
        }
        start += frames as u64;
    }
    let clock = patchbay.daw.transport;
    patchbay.close(&mut |event| midi.add(&clock, event));
    messages.write_log(&instance.control.log(), &progress)?;
    drop(progress);
    document.report_warnings(&instance);
    outputs.finish()?;
    plot.map_or(Ok(()), Plot::finish)?;
    midi.finish(&clock)?;
    messages.finish()
}

/// Carries out one `--set`. Of those with one name, a param comes first, then a knob, then an input.
fn apply(
    setting: &str,
    spec: &Spec,
    params: &mut [f32],
    jacks: &mut Jacks,
    inputs: &mut Inputs,
) -> Result<(), String> {
    let (name, value) = setting.split_once('=').ok_or("write it as NAME=VALUE")?;
    let is_named = |known: &str| known.eq_ignore_ascii_case(name.trim());
    if let Some(place) = spec.param(name.trim()) {
        params[place] = spec.params[place].read(value)?;
        return Ok(());
    }
    let is_meant = |knob: &&Knob| is_named(&knob.name) || is_named(&Knob::slot_name(knob.index()));
    let meant = jacks.knobs().find(is_meant).cloned();
    if let Some(knob) = meant {
        let value = knob.parse(value).ok_or(format!("give a number from {} to {}", knob.min, knob.max))?;
        jacks.turn_knob(&knob, value);
        return Ok(());
    }
    let input = PortChannel::find(name, spec.inputs).map_err(|reason| {
        let names: Vec<_> = spec
            .params
            .iter()
            .map(|param| param.name.to_owned())
            .chain(jacks.knobs().map(Knob::title))
            .collect();
        if names.is_empty() { reason } else { format!("{reason}; the params are {}", names.join(", ")) }
    })?;
    inputs.hold(input, number(value).ok_or("give a number of volts")?);
    Ok(())
}

fn length(arguments: &Render, of_inputs: Option<u64>, rate: u32) -> Outcome<u64> {
    let samples_in = |seconds: f64| (seconds * f64::from(rate)).round() as u64;
    let asked = arguments.samples.or(arguments.seconds.map(samples_in));
    asked.or(of_inputs).or(arguments.demo.then(|| samples_in(DEMO_SECONDS))).ok_or_else(|| {
        Failure::Usage("say how long to render, with --seconds or --samples, or give --inputs".to_owned())
    })
}

/// The file's own jacks, or else a new instance's. Those get their sources only if there is audio for them.
/// Given MIDI alone, a program has its pitch, gate and velocity on IN1, IN2 and IN3.
fn jacks(document: &Document, inputs: &Inputs) -> Jacks {
    document.jacks.clone().unwrap_or_else(|| {
        let mut jacks = document.first_jacks(inputs.form());
        if !inputs.has_audio() {
            jacks.sources.fill(None);
        }
        if inputs.has_only_midi() && !document.preset.is_patch() {
            document.plug_keyboard(&mut jacks);
        }
        jacks
    })
}

/// Whether an output of a patch's module goes to a file or the terminal.
fn is_written(arguments: &Render, port: &str) -> bool {
    let is_named =
        |name: &String| name.trim().split('.').next().is_some_and(|name| name.eq_ignore_ascii_case(port));
    match arguments.ports.is_empty() {
        true => arguments.output.iter().any(|path| extension(path) == "csv"),
        false => arguments.ports.iter().any(is_named),
    }
}

/// Leaves out the buses that a patch does not use, and gives the ports of its modules no jack.
fn fit_jacks(patch: &PatchControl, spec: &Spec, jacks: &mut Jacks) {
    for (destinations, _) in
        jacks.destinations.iter_mut().zip(patch.used_outputs()).filter(|(_, is_used)| !is_used)
    {
        destinations.clear();
    }
    jacks.sources.resize(spec.inputs.len(), None);
    jacks.destinations.resize(spec.outputs.len(), Vec::new());
}

/// Where only MIDI is written, `--ports` names the pitch, the gate and perhaps the velocity of its notes.
fn route_named_notes(arguments: &Render, spec: &Spec, jacks: &mut Jacks) -> Outcome {
    if arguments.ports.is_empty()
        || arguments.output.is_empty()
        || !arguments.output.iter().all(|path| is_midi(path))
    {
        return Ok(());
    }
    let named: Option<Vec<_>> = arguments.ports.iter().map(|name| spec.output(name.trim())).collect();
    let Some(&[pitch, gate, ref velocity @ ..]) = named.as_deref().filter(|named| named.len() <= 3) else {
        let usage =
            "--ports: for a .mid, name the outputs for pitch, gate and perhaps velocity, as in OUT1,OUT2";
        return Err(Failure::Usage(usage.to_owned()));
    };
    let name = |output: &usize| spec.outputs[*output].name.to_owned();
    jacks.destinations.iter_mut().for_each(|all| all.retain(|to| to.notes().is_none()));
    let notes = Notes { gate: name(&gate), velocity: velocity.first().map(name), channel: 1 };
    jacks.destinations[pitch].push(Destination::Notes(notes));
    Ok(())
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
