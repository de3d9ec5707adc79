//! The contract between a module and whatever runs it: a plugin, the command line or a patch.
//!
//! An instance has two halves. The [`Processor`] lives on the audio thread and never allocates, frees,
//! locks or waits. The [`Control`] is for every other thread: it loads, saves, compiles and tidies up.

use std::any::Any;
use std::sync::Arc;

use crate::{Cable, DataError, Daw, Problem, Saved, Spec};

/// A kind of module.
pub trait Module: 'static {
    /// Its ports and params.
    const SPEC: &'static Spec;

    /// Whether it defines knobs of its own, and so needs the automation slots of [`Daw::knobs`].
    const HAS_KNOBS: bool = false;

    /// The half that the editor and the host's main thread hold.
    type Control: Control;

    /// The half that the audio thread holds.
    type Processor: Processor;

    /// A new instance, useful as it is. Call [`Processor::prepare`] before processing.
    fn create(setup: &Setup) -> (Self::Control, Self::Processor);
}

/// What is fixed for the life of an instance.
#[derive(Debug, Clone, Default)]
pub struct Setup {
    /// What runs programs and formulas.
    pub engine: Engine,
}

/// What runs programs and formulas. Both give the same bits.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Engine {
    /// Native code, or the interpreter where the system refuses executable memory.
    #[default]
    Jit,
    /// The interpreter.
    Interpreter,
}

/// An instance of a module whose kind is chosen at run time.
pub struct Instance {
    /// The module's ports and params.
    pub spec: &'static Spec,
    /// The half for every thread but the audio thread.
    pub control: Arc<dyn Control>,
    /// The half for the audio thread.
    pub processor: Box<dyn Processor>,
}

impl Instance {
    /// A new instance of `M`.
    pub fn of<M: Module>(setup: &Setup) -> Self {
        let (control, processor) = M::create(setup);
        Self { spec: M::SPEC, control: Arc::new(control), processor: Box::new(processor) }
    }
}

/// Where a module's saved form is going.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Store {
    /// A file to share.
    Preset,
    /// The host's project, which also keeps what is needed to sound the same when reopened.
    Project,
}

/// The half of an instance that may allocate and lock. Never call it from the audio thread.
pub trait Control: Any + Send + Sync {
    /// Replaces everything that the module stores, giving absent keys their defaults, and starts clean.
    /// The next block that is processed has the result: any compiling is done before this returns.
    ///
    /// A program or formula that does not compile is no error here: it is kept, and listed by
    /// [`problems`](Self::problems), or by [`faults`](Self::faults) if the rest of the module runs
    /// without it.
    ///
    /// # Errors
    /// If a key has the wrong type. Nothing is changed then.
    fn load(&self, saved: &Saved) -> Result<(), DataError>;

    /// Everything that the module stores. Equal states give equal results.
    fn save(&self, store: Store) -> Saved;

    /// A number that changes whenever the user changes something that [`save`](Self::save) would write.
    fn revision(&self) -> u64;

    /// Does the module's background work: compiles edits, collects text, and drops what the audio thread
    /// has sent back. A plugin calls it about a hundred times a second from a thread of its own, window or
    /// no window; the command line calls it after every block.
    fn upkeep(&self) {}

    /// How much there is to compile in what the module stores, in the units of a program's size. A patch limits
    /// the sum.
    fn compiled_size(&self) -> usize {
        0
    }

    /// The errors in the stored program or formulas.
    fn problems(&self) -> Vec<Problem> {
        Vec::new()
    }

    /// The errors that the module runs in spite of, such as one faulty formula.
    fn faults(&self) -> Vec<Problem> {
        Vec::new()
    }

    /// All that the user should know of but that stops nothing: the faults, what is probably a slip, and what
    /// has gone wrong while running since the last load or edit.
    fn warnings(&self) -> Vec<Problem> {
        self.faults()
    }

    /// The module's link to a file on this computer. It is no part of [`Saved`], so that no preset can carry
    /// one, and a load ends it.
    fn file_link(&self) -> Option<String> {
        None
    }

    /// After a load, takes back what [`file_link`](Self::file_link) gave.
    fn restore_file_link(&self, _stored: &str) {}

    /// The first thing in the stored state that the original Rack module could not run.
    fn beyond_rack(&self) -> Option<Problem> {
        None
    }

    /// How a position from 0 to 1 reads on the module's own knob in `slot`, if it has one there.
    fn knob_text(&self, _slot: usize, _position: f32) -> Option<String> {
        None
    }

    /// The position that a user means by typing `text` for that knob.
    fn knob_position(&self, _slot: usize, _text: &str) -> Option<f32> {
        None
    }

    /// Sets the module's own knob of this name, if it has one, to what a user means by `text`; or says what
    /// to give instead.
    fn set_knob(&self, _name: &str, _text: &str) -> Option<Result<(), String>> {
        None
    }

    /// Takes what has come by text channel for an input.
    fn hear(&self, _input: usize, _heard: Heard<'_>) {}

    /// The module's log, oldest first, if it keeps one.
    fn log(&self) -> Vec<LogEntry> {
        Vec::new()
    }
}

/// What a text channel brings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Heard<'a> {
    /// A whole message.
    Message(&'a str),
    /// So many messages were lost, having come faster than they could be passed on.
    Dropped(u64),
}

/// One entry of a log.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LogEntry {
    /// The sample that logged it; 0 if it was loaded.
    pub sample: u64,
    /// In a patch, the id of the module that logged it.
    pub module: Option<i64>,
    /// Its lines, with no newline after the last.
    pub text: String,
}

/// The half of an instance that makes sound. Call it under [`FlushDenormals`](crate::FlushDenormals).
pub trait Processor: Send + 'static {
    /// Sets the sample rate, in hertz. Nothing else changes. A patch calls this on the audio thread too.
    fn prepare(&mut self, sample_rate: f32);

    /// The host's reset: starts clean and seeds the randomness, but keeps what a preset stores.
    fn reset(&mut self, seed: u64);

    /// The Restart button: as [`reset`](Self::reset), but the randomness and the clock go on.
    fn restart(&mut self);

    /// A bit for each input whose samples the next block will not read, so that the caller need not fill them.
    fn ignored_inputs(&mut self) -> u32 {
        0
    }

    /// Processes one block. The output never depends on how the samples are split into blocks.
    fn process(&mut self, block: &mut Block<'_>);

    /// Stands in for [`process`](Self::process) while Rack's `bypass` key is set.
    fn bypass(&mut self, block: &mut Block<'_>) {
        for output in block.outputs.iter_mut() {
            output.silence(block.frames);
        }
    }
}

/// One call's worth of work. Params and the inputs' channel counts are constant within it.
pub struct Block<'a> {
    /// How many frames to process: 1 to [`MAX_FRAMES`](crate::MAX_FRAMES).
    pub frames: usize,
    /// One cable for each of [`Spec::inputs`].
    pub inputs: &'a [Cable],
    /// One cable for each of [`Spec::outputs`].
    pub outputs: &'a mut [Cable],
    /// One value for each of [`Spec::params`], already [limited](crate::Param::limit).
    pub params: &'a [f32],
    /// Told of the text that the outputs send.
    pub text: &'a mut dyn TextSink,
    /// The host's clock, MIDI and automation slots.
    pub daw: &'a mut Daw,
}

/// Learns of the text that a module sends as Tipsy, without having to decode it. It runs on the audio
/// thread.
pub trait TextSink {
    /// From `frame` of this block on, channel 1 of `output` carries Tipsy (`true`) or voltage (`false`).
    /// Every output carries voltage at the start of every block, unless this is called for frame 0.
    fn carries_text(&mut self, output: usize, frame: usize, text: bool);

    /// `output` sent the end marker of this message in `frame` of this block.
    fn message(&mut self, output: usize, frame: usize, text: &str);
}

/// A [`TextSink`] for a caller with no use for text.
pub struct NoText;

impl TextSink for NoText {
    fn carries_text(&mut self, _output: usize, _frame: usize, _text: bool) {}

    fn message(&mut self, _output: usize, _frame: usize, _text: &str) {}
}
