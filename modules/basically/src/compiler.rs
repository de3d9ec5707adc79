//! Compiling a text and handing the result to the audio thread.

use std::sync::Arc;

use parking_lot::Mutex;
use sounder_jit::Tuner;
use sounder_lang::machine::Storage;
use sounder_lang::{Ready, Symbols};
use sounder_signal::{Engine, Problem, Sender};

use crate::knobs::{Knobs, Turning};

/// A program on its way to the audio thread; on the way back, the program that it replaced.
pub(crate) struct Parcel {
    pub ready: Ready,
    pub knobs: Turning,
    /// Whether variables and outputs are cleared first.
    pub starts_clean: bool,
    /// Sent once, with the first program that needs it.
    pub storage: Option<Storage>,
}

pub(crate) struct Compiler {
    engine: Engine,
    /// The names that the audio thread's variables have.
    symbols: Symbols,
    sender: Sender<Parcel>,
    has_sent_storage: bool,
    tuner: Option<Tuner>,
    /// Behind a lock of their own, which the editor and the host take while a compile is under way.
    knobs: Arc<Mutex<Knobs>>,
}

impl Compiler {
    pub fn new(engine: Engine, sender: Sender<Parcel>, knobs: Arc<Mutex<Knobs>>) -> Self {
        Self { engine, symbols: Symbols::default(), sender, has_sent_storage: false, tuner: None, knobs }
    }

    /// Puts a program live that keeps the variables so far. Only if their names leave no room for its own
    /// does it start clean.
    pub fn edit(&mut self, text: &str) -> Result<(), Problem> {
        match sounder_lang::compile(text, &mut self.symbols) {
            Ok(program) => self.send(program, false),
            Err(_) => self.load(text),
        }
    }

    /// Puts a program live that starts clean.
    pub fn load(&mut self, text: &str) -> Result<(), Problem> {
        let mut symbols = Symbols::default();
        let program = sounder_lang::compile(text, &mut symbols)?;
        self.send(program, true)?;
        self.symbols = symbols;
        Ok(())
    }

    fn send(&mut self, program: sounder_lang::ir::Program, starts_clean: bool) -> Result<(), Problem> {
        let reserve = || {
            Storage::reserve()
                .ok_or_else(|| Problem::anywhere("there is no memory left for arrays and strings"))
        };
        let storage = (program.usage.storage && !self.has_sent_storage).then(reserve).transpose()?;
        self.has_sent_storage |= storage.is_some();
        let (ready, knobs);
        knobs = self.knobs.lock().define(&program.knobs);
        (ready, self.tuner) = sounder_jit::prepare_tuned(Arc::new(program), self.engine);
        let mut parcel = Parcel { ready, knobs, starts_clean, storage };
        if let Some(unopened) = self.sender.recall() {
            parcel.starts_clean |= unopened.starts_clean;
            parcel.storage = parcel.storage.or(unopened.storage);
        }
        self.sender.send(parcel);
        Ok(())
    }

    /// Drops the programs that have been replaced, and makes the present one faster.
    pub fn upkeep(&mut self) {
        self.tuner.iter_mut().for_each(Tuner::upkeep);
        self.sender.tidy();
    }
}
