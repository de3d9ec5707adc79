//! Patches: the engine by itself, and in a host. Their files are tested with the command.

mod builtin;
mod cables;
mod live;
mod order;

use std::sync::Arc;

use nice_assert_no_alloc::assert_no_alloc;
use serde_json::{Value, json};
use sounder_patch::{Catalog, Kind, Layout, PatchControl, PatchProcessor};
use sounder_signal::{
    Block, Cable, Control, Daw, FlushDenormals, Module, NoText, Processor, Saved, Setup, Spec,
};

type Patch = sounder_patch::Patch<Modules>;

/// The library's own list cannot be linked here, where another plugin is exported.
struct Modules;

impl Catalog for Modules {
    const FACTORY: &[sounder_rack::Factory] = &[];

    fn kinds() -> &'static [Kind] {
        const KINDS: &[Kind] = &[
            Kind::of::<sounder_basically::Basically>(),
            Kind::of::<sounder_drifter::Drifter>(),
            Kind::of::<sounder_fuse::Fuse>(),
            Kind::of::<sounder_tty::Tty>(),
            Kind::of::<sounder_fermata::Fermata>(),
            Kind::of::<sounder_venn::Venn>(),
        ];
        KINDS
    }
}

pub fn module(id: i64, model: &str, data: Value) -> Value {
    let plugin = match model {
        "Jacks" => "Sounder",
        "AudioInterface2" | "AudioInterface" | "MIDIToCVInterface" => "Core",
        _ => "StochasticTelegraph",
    };
    json!({"id": id, "plugin": plugin, "model": model, "data": data})
}

pub fn basically(id: i64, text: &str) -> Value {
    module(id, "BASICally", json!({"text": text}))
}

/// Each cable is a module and its output, then a module and its input, by Rack's numbers.
pub fn patch(modules: &[Value], cables: &[[i64; 4]]) -> Value {
    let cable = |[from, output, to, input]: &[i64; 4]| json!({"outputModuleId": from, "outputId": output, "inputModuleId": to, "inputId": input});
    json!({"version": "2.6.6", "modules": modules, "cables": cables.iter().map(cable).collect::<Vec<_>>()})
}

/// A patch that runs at 48 kHz, and must not allocate as it does.
struct Rig {
    control: PatchControl,
    processor: PatchProcessor,
    spec: &'static Spec,
    inputs: Vec<Cable>,
    outputs: Vec<Cable>,
    daw: Daw,
    block: usize,
    /// Whether the patch has told of an edit, which ends the notes that gates hold.
    was_edited: bool,
}

impl Rig {
    fn new(patch: &Value) -> Self {
        Self::with(patch, &Setup::default(), false)
    }

    /// With the ports of every module to be listened to.
    fn probed(patch: &Value) -> Self {
        Self::with(patch, &Setup::default(), true)
    }

    fn with(patch: &Value, setup: &Setup, probed: bool) -> Self {
        let (control, mut processor) = Patch::create(setup);
        control.load(&Saved { rack: patch.as_object().unwrap().clone(), ..Saved::default() }).unwrap();
        let spec = if probed { control.expose_ports(&|_| true) } else { Patch::SPEC };
        processor.prepare(48_000.0);
        assert_no_alloc(|| processor.reset(0));
        let (inputs, outputs) = (Cable::unplugged(spec.inputs.len()), Cable::plugged(spec.outputs.len()));
        Self {
            control,
            processor,
            spec,
            inputs,
            outputs,
            daw: Daw::new(48_000.0),
            block: 256,
            was_edited: false,
        }
    }

    fn edit(&self, change: impl FnOnce(&mut Layout)) {
        let mut layout = (*self.control.layout()).clone();
        change(&mut layout);
        self.control.set_layout(Arc::new(layout));
    }

    /// Runs so many frames, and gives the channels of every output in each.
    fn run_all(&mut self, frames: usize) -> Vec<Vec<Vec<f32>>> {
        let (_flush, mut heard) = (FlushDenormals::begin(), Vec::new());
        while heard.len() < frames {
            let frames = self.block.min(frames - heard.len());
            let (inputs, outputs, daw) = (&self.inputs, &mut self.outputs, &mut self.daw);
            let block = &mut Block { frames, inputs, outputs, params: &[], text: &mut NoText, daw };
            assert_no_alloc(|| self.processor.process(block));
            heard.extend(
                (0..frames).map(|frame| self.outputs.iter().map(|cable| channels(cable, frame)).collect()),
            );
            self.was_edited |= self.daw.edited.is_some();
            self.daw.advance(frames);
            self.control.upkeep();
        }
        heard
    }

    /// The same for one output.
    fn run_poly(&mut self, port: &str, frames: usize) -> Vec<Vec<f32>> {
        let output = self.spec.output(port).unwrap();
        self.run_all(frames).into_iter().map(|mut outputs| outputs.swap_remove(output)).collect()
    }

    /// The same for its first channel.
    fn run(&mut self, port: &str, frames: usize) -> Vec<f32> {
        self.run_poly(port, frames).iter().map(|channels| channels[0]).collect()
    }
}

fn channels(cable: &Cable, frame: usize) -> Vec<f32> {
    (0..cable.channels_at(frame)).map(|channel| cable.channel(channel)[frame]).collect()
}
