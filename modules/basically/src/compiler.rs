//! Compiling a text and handing the result to the audio thread.

use std::sync::Arc;

use parking_lot::Mutex;
use sounder_jit::Tuner;
use sounder_lang::machine::Storage;
use sounder_lang::{Ready, Symbols};
use sounder_signal::{Engine, Problem, Receiver, Sender, mailbox};

use crate::knobs::{Knobs, Turning};
use crate::listing::Listing;
use crate::shared::Shared;

/// A program on its way to the audio thread; on the way back, the program that it replaced.
pub(crate) struct Parcel {
    pub serial: u64,
    pub ready: Ready,
    pub knobs: Turning,
    /// Whether variables and outputs are cleared first.
    pub starts_clean: bool,
    /// Sent once, with the first program that needs it.
    pub storage: Option<Storage>,
}

/// When a program goes live. Each has a mailbox of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum When {
    Now,
    AtBar,
}

pub(crate) struct Compiler {
    engine: Engine,
    /// The names that the audio thread's variables have.
    symbols: Symbols,
    senders: [Sender<Parcel>; 2],
    /// The serial numbers of the latest program, and of the latest that was cued but never played.
    serial: u64,
    withdrawn: u64,
    has_sent_storage: bool,
    tuner: Option<Tuner>,
    /// Behind a lock of their own, which the editor and the host take while a compile is under way.
    knobs: Arc<Mutex<Knobs>>,
    shared: Arc<Shared>,
}

impl Compiler {
    /// A compiler, and the other ends of its mailboxes.
    pub fn new(
        engine: Engine,
        knobs: Arc<Mutex<Knobs>>,
        shared: Arc<Shared>,
    ) -> (Self, [Receiver<Parcel>; 2]) {
        let ((now, from_now), (at_bar, from_at_bar)) = (mailbox(), mailbox());
        let (symbols, senders) = (Symbols::default(), [now, at_bar]);
        let compiler = Self {
            engine,
            symbols,
            senders,
            serial: 0,
            withdrawn: 0,
            has_sent_storage: false,
            tuner: None,
            knobs,
            shared,
        };
        (compiler, [from_now, from_at_bar])
    }

    /// Compiles a text without playing it.
    pub fn check(text: &str) -> Result<Listing, Problem> {
        let mut symbols = Symbols::default();
        let program = sounder_lang::compile(text, &mut symbols)?;
        Ok(Listing::new(0, text, program.into(), symbols))
    }

    /// Puts a program live that keeps the variables so far. Only if their names leave no room for its own
    /// does it start clean.
    pub fn edit(&mut self, text: &str, when: When) -> Result<Listing, Problem> {
        self.send(text, self.symbols.clone(), false, when)
            .or_else(|_| self.send(text, Symbols::default(), true, when))
    }

    /// Puts a program live that starts clean.
    pub fn load(&mut self, text: &str) -> Result<Listing, Problem> {
        self.send(text, Symbols::default(), true, When::Now)
    }

    /// Whether a program was replaced while it waited for its bar.
    pub fn has_withdrawn(&self, serial: u64) -> bool {
        self.withdrawn == serial
    }

    fn send(
        &mut self,
        text: &str,
        mut symbols: Symbols,
        starts_clean: bool,
        when: When,
    ) -> Result<Listing, Problem> {
        let program = Arc::new(sounder_lang::compile(text, &mut symbols)?);
        let reserve = || {
            Storage::reserve()
                .ok_or_else(|| Problem::anywhere("there is no memory left for arrays and strings"))
        };
        let storage = (program.usage.storage && !self.has_sent_storage).then(reserve).transpose()?;
        self.has_sent_storage |= storage.is_some();
        if when == When::AtBar {
            self.knobs.lock().part_from_program();
        }
        let (ready, knobs);
        knobs = self.knobs.lock().define(&program.knobs);
        (ready, self.tuner) = sounder_jit::prepare_tuned(program.clone(), self.engine);
        self.serial += 1;
        let mut parcel = Parcel { serial: self.serial, ready, knobs, starts_clean, storage };
        for unopened in self.senders[when as usize..].iter_mut().filter_map(Sender::recall) {
            parcel.starts_clean |= unopened.starts_clean;
            parcel.storage = parcel.storage.or(unopened.storage);
            self.withdrawn = unopened.serial;
        }
        self.senders[when as usize].send(parcel);
        self.shared.set_cued(if when == When::AtBar { self.serial } else { 0 });
        self.symbols = symbols.clone();
        Ok(Listing::new(self.serial, text, program, symbols))
    }

    /// Drops the programs that have been replaced, and makes the present one faster.
    pub fn upkeep(&mut self) {
        self.tuner.iter_mut().for_each(Tuner::upkeep);
        self.senders.iter_mut().for_each(Sender::tidy);
    }
}
