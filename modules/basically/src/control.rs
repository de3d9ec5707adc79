//! The half of BASICally that edits, compiles, loads and saves.

use std::collections::VecDeque;
use std::sync::Arc;

use parking_lot::Mutex;
use sounder_jacks::Knob;
use sounder_lang::Symbols;
use sounder_signal::{Control, Data, DataError, Fields, Problem, Saved, Setup, Store, mailbox};

use crate::compiler::Compiler;
use crate::console::{self, Console, Printed};
use crate::knobs::Knobs;
use crate::shared::Shared;
use crate::{BasicallyProcessor, Settings};

/// What a new instance runs.
const FIRST_PROGRAM: &str = "\
' This program runs once for every sample.
' IN1 and IN2 are the track, and so are OUT1 and OUT2.
' Try OUT1 = IN1 * 0.5, and listen as you type.
OUT1 = IN1
OUT2 = IN2
";

/// The key under which a project keeps the program that runs while the text has an error.
const LAST_GOOD_TEXT: &str = "last_good_text";

/// What the Good/Fix light shows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Status {
    /// The text is the program that runs.
    Good,
    /// The latest edit has not been compiled yet.
    Compiling,
    /// The text has an error, and the last good program runs on.
    Fix(Problem),
}

/// What the editor sees. Its lock is never held for long.
struct Document {
    text: Arc<str>,
    /// The text of the program that runs.
    good_text: Arc<str>,
    status: Status,
    settings: Settings,
    revision: u64,
    text_revision: u64,
}

/// BASICally's [`Control`].
pub struct BasicallyControl {
    /// Locked before `document`, where both are.
    compiler: Mutex<Compiler>,
    document: Mutex<Document>,
    console: Mutex<Console>,
    knobs: Arc<Mutex<Knobs>>,
    shared: Arc<Shared>,
}

pub(crate) fn create(setup: &Setup) -> (BasicallyControl, BasicallyProcessor) {
    let (shared, (sender, receiver), (printer, console)) =
        (Arc::new(Shared::default()), mailbox(), console::open());
    let document = Document {
        text: FIRST_PROGRAM.into(),
        good_text: "".into(),
        status: Status::Compiling,
        settings: Settings::default(),
        revision: 0,
        text_revision: 0,
    };
    let knobs = Arc::<Mutex<Knobs>>::default();
    let control = BasicallyControl {
        compiler: Mutex::new(Compiler::new(setup.engine, sender, knobs.clone())),
        knobs,
        document: Mutex::new(document),
        console: Mutex::new(console),
        shared: shared.clone(),
    };
    control.set_settings(Settings::new_instance());
    control.upkeep();
    (control, BasicallyProcessor::new(receiver, printer, shared))
}

impl BasicallyControl {
    /// The text as last edited or loaded.
    pub fn text(&self) -> String {
        self.document.lock().text.to_string()
    }

    /// A number that changes with the text, by [`edit`](Self::edit) or by loading.
    pub fn text_revision(&self) -> u64 {
        self.document.lock().text_revision
    }

    /// Replaces the text. The next [`upkeep`](Control::upkeep) compiles it.
    pub fn edit(&self, text: &str) {
        let mut document = self.document.lock();
        if *document.text != *text {
            (document.text, document.status) = (text.into(), Status::Compiling);
            document.revision += 1;
            document.text_revision += 1;
        }
    }

    /// Whether the text is what runs.
    pub fn status(&self) -> Status {
        self.document.lock().status.clone()
    }

    /// The switches and looks.
    pub fn settings(&self) -> Settings {
        self.document.lock().settings.clone()
    }

    /// Changes the switches and looks.
    pub fn set_settings(&self, settings: Settings) {
        let mut document = self.document.lock();
        self.shared.set_clamps(settings.clamped);
        document.revision += u64::from(document.settings != settings);
        document.settings = settings;
    }

    /// The knobs of the program's PARAMs, each with its present value. A knob's own `value` is its default.
    pub fn knobs(&self) -> Vec<(Knob, f32)> {
        self.knobs.lock().all().map(|(knob, value)| (knob.clone(), value)).collect()
    }

    /// Sets the knob in a slot, counted from 0.
    pub fn turn_knob(&self, slot: usize, value: f32) {
        self.knobs.lock().turn(slot, value);
        self.document.lock().revision += 1;
    }

    /// Whether the RUN light is on.
    pub fn is_running(&self) -> bool {
        self.shared.is_running()
    }

    /// Looks at the latest printed messages, oldest first.
    pub fn with_console<T>(&self, look: impl FnOnce(&VecDeque<Printed>) -> T) -> T {
        look(self.console.lock().messages())
    }

    /// Empties the console.
    pub fn clear_console(&self) {
        self.console.lock().clear();
    }

    fn compile_edit(&self, compiler: &mut Compiler) {
        let (text, text_revision) = match &*self.document.lock() {
            Document { status: Status::Compiling, text, text_revision, .. } => (text.clone(), *text_revision),
            _ => return,
        };
        let outcome = compiler.edit(&text);
        let mut document = self.document.lock();
        if outcome.is_ok() {
            document.good_text = text;
        }
        if document.text_revision == text_revision {
            document.status = outcome.map_or_else(Status::Fix, |()| Status::Good);
        }
    }
}

impl Control for BasicallyControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let settings = Settings::read(&saved.rack)?;
        let text = Fields(&saved.rack).text("text")?.unwrap_or_default();
        let last_good = Fields(&saved.own).text(LAST_GOOD_TEXT)?.unwrap_or_default();

        let mut compiler = self.compiler.lock();
        let knobs = Knobs::read(&saved.own, &self.knobs.lock())?;
        *self.knobs.lock() = knobs;
        self.set_settings(settings);
        self.clear_console();
        let outcome = compiler.load(text);
        let good_text = match outcome {
            Ok(()) => text,
            Err(_) => {
                [last_good, ""].into_iter().find(|text| compiler.load(text).is_ok()).unwrap_or_default()
            }
        };
        let mut document = self.document.lock();
        (document.text, document.good_text) = (text.into(), good_text.into());
        document.status = outcome.map_or_else(Status::Fix, |()| Status::Good);
        document.revision += 1;
        document.text_revision += 1;
        Ok(())
    }

    fn save(&self, store: Store) -> Saved {
        // Whether the last good text is needed depends on the latest edit, not on how soon this follows it.
        self.compile_edit(&mut self.compiler.lock());
        let document = self.document.lock();
        let (mut rack, mut own) = (document.settings.write(), Data::new());
        rack.insert("text".to_owned(), (*document.text).into());
        if store == Store::Project && document.good_text != document.text && !document.good_text.is_empty() {
            own.insert(LAST_GOOD_TEXT.to_owned(), (*document.good_text).into());
        }
        self.knobs.lock().write(&mut own, store);
        Saved { rack, own }
    }

    fn revision(&self) -> u64 {
        self.document.lock().revision
    }

    fn upkeep(&self) {
        self.console.lock().collect();
        let mut compiler = self.compiler.lock();
        self.compile_edit(&mut compiler);
        compiler.upkeep();
    }

    fn problems(&self) -> Vec<Problem> {
        match self.status() {
            Status::Fix(problem) => vec![problem],
            Status::Good | Status::Compiling => Vec::new(),
        }
    }

    fn knob_text(&self, slot: usize, position: f32) -> Option<String> {
        self.knobs.lock().in_slot(slot).map(|knob| format!("{}: {}", knob.name, knob.display(position)))
    }

    fn knob_position(&self, slot: usize, text: &str) -> Option<f32> {
        self.knobs.lock().in_slot(slot).and_then(|knob| Some(knob.position_of(knob.parse(text)?)))
    }

    fn set_knob(&self, name: &str, text: &str) -> Option<Result<(), String>> {
        let (knob, _) = self.knobs().into_iter().find(|(knob, _)| knob.name.eq_ignore_ascii_case(name))?;
        let value =
            knob.parse(text).ok_or_else(|| format!("give a number from {} to {}", knob.min, knob.max));
        Some(value.map(|value| self.turn_knob(knob.index(), value)))
    }

    fn beyond_rack(&self) -> Option<Problem> {
        sounder_lang::compile(&self.text(), &mut Symbols::default()).ok()?.beyond_rack
    }

    fn warnings(&self) -> Vec<Problem> {
        let text = self.document.lock().good_text.clone();
        self.shared
            .warnings()
            .map(|(warning, site)| Problem::at(&text, site.span(), warning.message()))
            .collect()
    }
}
