//! Runs one module of a patch for some frames of a block.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use sounder_signal::{Block, Cable, Daw, MidiEvent, NoText, OWN_KNOBS, Processor, Random, Spec, TextSink};

use super::line::{Inlet, Line};
use crate::{ModuleId, Unit};

/// The most inputs or outputs that a module of a patch can have.
const MAX_PORTS: usize = 32;

/// What the host has told the patch, for the modules to catch up with.
#[derive(Clone, Copy, PartialEq)]
pub struct Conditions {
    pub sample_rate: f32,
    pub seed: u64,
    pub resets: u64,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { sample_rate: 48_000.0, seed: 0, resets: 0 }
    }
}

/// The half of a unit that makes sound.
pub struct Node {
    processor: Box<dyn Processor>,
    params: Vec<f32>,
    knobs: [f32; OWN_KNOBS],
    /// What it has been told; nothing, if it is new.
    told: Option<Conditions>,
}

impl Node {
    pub fn new(processor: Box<dyn Processor>, spec: &Spec) -> Self {
        assert!(spec.inputs.len().max(spec.outputs.len()) <= MAX_PORTS, "{} has too many ports", spec.name);
        Self { processor, params: spec.defaults(), knobs: [0.0; OWN_KNOBS], told: None }
    }
}

/// The cables and the host that a module sees. All modules use the same ones in turn, so they stay in the cache.
pub struct Workbench {
    inputs: Vec<Cable>,
    outputs: Vec<Cable>,
    daw: Daw,
}

impl Workbench {
    pub fn new() -> Self {
        let daw = Daw::new(Conditions::default().sample_rate);
        Self { inputs: Cable::unplugged(MAX_PORTS), outputs: Cable::unplugged(MAX_PORTS), daw }
    }

    /// Shows the module `frames` of the host's block as a block of their own.
    fn begin(&mut self, host: &Daw, frames: Range<usize>) {
        self.daw.advance(0);
        self.daw.transport = host.transport;
        self.daw.transport.advance(frames.start);
        let from = host.midi_in.partition_point(|event| event.frame < frames.start);
        for event in host.midi_in[from..].iter().take_while(|event| event.frame < frames.end) {
            self.daw.midi_in.push(MidiEvent { frame: event.frame - frames.start, ..*event });
        }
    }

    /// Passes on what the module told the host of the frames from `start` on.
    fn end(&self, host: &mut Daw, start: usize) {
        for event in self.daw.midi_out.iter() {
            host.midi_out.push(MidiEvent { frame: start + event.frame, ..*event });
        }
        host.takes_notes |= self.daw.takes_notes;
        host.takes_controllers |= self.daw.takes_controllers;
        host.edited = host.edited.or(self.daw.edited.map(|frame| start + frame));
    }
}

/// A module's part in a plan.
pub struct Stage {
    pub id: ModuleId,
    pub unit: Arc<Unit>,
    /// Taken from the unit's berth while this plan is the one that runs.
    pub node: Option<Box<Node>>,
    pub bypassed: bool,
    pub inlets: Vec<Inlet>,
    /// The line of each output that is heard.
    pub outlets: Vec<Option<usize>>,
    /// A bit for each output that has a cable.
    pub connected: u32,
    /// As [`Daw::exact_outputs`].
    pub exact: u32,
    /// Whether its signals can get to a Jacks module. If not, it holds no gate that an edit could leave open.
    pub reaches_jacks: bool,
    /// The patch's output that stands for the module's first, if it has probes.
    pub first_probe: Option<usize>,
}

impl Stage {
    /// Tells the module what it has missed, and reads its params for this block.
    pub fn catch_up(&mut self, conditions: &Conditions) {
        let Some(node) = &mut self.node else { return };
        let told = node.told.replace(*conditions);
        if told.is_none_or(|told| told.sample_rate != conditions.sample_rate) {
            node.processor.prepare(conditions.sample_rate);
        }
        if told.is_none_or(|told| told.resets != conditions.resets) {
            // Each module has randomness of its own, whatever else the patch holds.
            node.processor.reset(Random::new(conditions.seed).skipped(self.id as u64).bits());
        }
        node.params.iter_mut().enumerate().for_each(|(param, value)| *value = self.unit.param(param));
        if self.unit.kind.has_knobs {
            node.knobs = self.unit.slots.each_ref().map(|slot| slot.load(Relaxed));
        }
    }

    pub fn restart(&mut self) {
        self.node.iter_mut().for_each(|node| node.processor.restart());
    }

    /// Runs `frames`, in as many calls as it takes for each to have steady channel counts.
    pub fn run(
        &mut self,
        mut frames: Range<usize>,
        lines: &mut [Line],
        bench: &mut Workbench,
        host: &mut Block<'_>,
    ) {
        while !frames.is_empty() {
            let steady = |length: usize, inlet: &Inlet| match length {
                1 => 1,
                _ => inlet.steady_frames(lines, frames.start..frames.start + length),
            };
            let part = frames.start..frames.start + self.inlets.iter().fold(frames.len(), steady);
            for (inlet, cable) in self.inlets.iter().zip(&mut bench.inputs) {
                let channels = inlet.gather(lines, host.inputs, part.clone(), cable, 0);
                cable.connect(channels);
            }
            self.call(part.clone(), self.bypassed, bench, host);
            for (outlet, cable) in self.outlets.iter().zip(&bench.outputs) {
                outlet.iter().for_each(|&line| lines[line].write(cable, part.clone()));
            }
            let sample_rate = self.node.as_ref().and_then(|node| node.told).unwrap_or_default().sample_rate;
            self.unit.meters.measure(&bench.inputs, &bench.outputs, part.len(), sample_rate);
            frames.start = part.end;
        }
    }

    /// For a stage of a plan that was replaced: if its module was removed, lets it end the notes that it holds.
    pub fn take_leave(&mut self, bench: &mut Workbench, host: &mut Block<'_>) {
        self.node = self.unit.berth.take();
        if self.node.as_ref().is_some_and(|node| node.told.is_some()) {
            bench.inputs.iter_mut().for_each(|cable| cable.connect(0));
            self.call(0..1, true, bench, host);
        }
        self.unit.berth.store(self.node.take());
    }

    fn call(&mut self, frames: Range<usize>, bypassed: bool, bench: &mut Workbench, host: &mut Block<'_>) {
        let Some(node) = &mut self.node else { return };
        bench.begin(host.daw, frames.clone());
        (bench.daw.knobs, bench.daw.exact_outputs) = (node.knobs, self.exact);
        let outputs = &mut bench.outputs[..self.outlets.len()];
        for (output, cable) in outputs.iter_mut().enumerate() {
            cable.connect((self.connected >> output & 1) as usize);
        }
        let mut probed = self.first_probe.map(|first| Probed { host: host.text, first, start: frames.start });
        if let Some(probed) = probed.as_mut().filter(|_| frames.start > 0) {
            (0..outputs.len()).for_each(|output| probed.carries_text(output, 0, false));
        }
        let block = &mut Block {
            frames: frames.len(),
            inputs: &bench.inputs[..self.inlets.len()],
            outputs,
            params: &node.params,
            text: match &mut probed {
                Some(probed) => probed,
                None => &mut NoText,
            },
            daw: &mut bench.daw,
        };
        if bypassed {
            node.processor.bypass(block)
        } else {
            node.processor.process(block)
        }
        bench.daw.edited.take_if(|_| !self.reaches_jacks);
        bench.end(host.daw, frames.start);
    }
}

/// Tells the host of a module's text, as coming from its probes.
struct Probed<'a> {
    host: &'a mut dyn TextSink,
    first: usize,
    start: usize,
}

impl TextSink for Probed<'_> {
    fn carries_text(&mut self, output: usize, frame: usize, text: bool) {
        self.host.carries_text(self.first + output, self.start + frame, text);
    }

    fn message(&mut self, output: usize, frame: usize, text: &str) {
        self.host.message(self.first + output, self.start + frame, text);
    }
}
