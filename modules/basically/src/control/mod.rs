//! The half of BASICally that edits, compiles, loads and saves.

mod edits;
mod file;

use std::collections::VecDeque;
use std::sync::Arc;

use parking_lot::Mutex;
use sounder_jacks::Knob;
use sounder_lang::Symbols;
use sounder_signal::{Control, Data, DataError, Fields, Problem, Saved, Setup, Store};

use self::file::FileLink;
pub use self::file::FileState;
use crate::compiler::Compiler;
use crate::console::{self, Console, Printed};
use crate::knobs::{Knobs, slot_of};
use crate::listing::Listing;
use crate::probe::{self, Eyepiece};
use crate::shared::Shared;
use crate::{BasicallyProcessor, Editing, Settings};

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
/// The key that says that the text was being held back, so that the last good one runs even so.
const HELD: &str = "held";

/// What the Good/Fix light shows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Status {
    /// The text compiles. It is the program that runs, unless it is [pending](BasicallyControl::pending).
    Good,
    /// The latest edit has not been compiled yet.
    Compiling,
    /// The text has an error, and the last good program runs on.
    Fix(Problem),
}

/// What the editor sees. Its lock is never held for long.
struct Document {
    text: Arc<str>,
    /// The latest text that compiled, the latest that was sent to play, and what plays while that waits for
    /// its bar.
    checked: Arc<Listing>,
    sent: Arc<Listing>,
    before: Arc<Listing>,
    /// Whether the text is to take over at once, whatever the rule.
    is_requested: bool,
    editing: Editing,
    file: Option<FileLink>,
    loads: u64,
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
    pub(crate) eyepiece: Mutex<Eyepiece>,
}

pub(crate) fn create(setup: &Setup) -> (BasicallyControl, BasicallyProcessor) {
    let (shared, (eyepiece, probe), (printer, console)) =
        (Arc::new(Shared::default()), probe::open(), console::open());
    let document = Document {
        text: FIRST_PROGRAM.into(),
        checked: Arc::default(),
        sent: Arc::default(),
        before: Arc::default(),
        is_requested: false,
        editing: Editing::default(),
        file: None,
        loads: 0,
        status: Status::Compiling,
        settings: Settings::default(),
        revision: 0,
        text_revision: 0,
    };
    let knobs = Arc::<Mutex<Knobs>>::default();
    let (compiler, parcels) = Compiler::new(setup.engine, knobs.clone(), shared.clone());
    let control = BasicallyControl {
        eyepiece: Mutex::new(eyepiece),
        compiler: Mutex::new(compiler),
        knobs,
        document: Mutex::new(document),
        console: Mutex::new(console),
        shared: shared.clone(),
    };
    control.set_settings(Settings::new_instance());
    control.upkeep();
    (control, BasicallyProcessor::new(parcels, printer, probe, shared))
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
        self.document.lock().edit(text);
    }

    /// How many presets and states have been loaded.
    pub(crate) fn loads(&self) -> u64 {
        self.document.lock().loads
    }

    /// Whether the text compiles.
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
}

impl Control for BasicallyControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let settings = Settings::read(&saved.rack)?;
        let text = Fields(&saved.rack).text("text")?.unwrap_or_default();
        let last_good = Fields(&saved.own).text(LAST_GOOD_TEXT)?.unwrap_or_default();
        let (editing, is_held) =
            (Editing::read(&saved.own)?, Fields(&saved.own).switch(HELD)?.unwrap_or(false));

        let mut compiler = self.compiler.lock();
        let knobs = Knobs::read(&saved.own, &self.knobs.lock())?;
        *self.knobs.lock() = knobs;
        self.set_settings(settings);
        self.clear_console();
        self.shared.set_crossfade(editing.crossfade);
        let outcome = if is_held { Compiler::check(text) } else { compiler.load(text) }.map(Arc::new);
        let sent = match &outcome {
            Ok(listing) if !is_held => listing.clone(),
            _ => [last_good, ""]
                .into_iter()
                .find_map(|text| compiler.load(text).ok())
                .unwrap_or_default()
                .into(),
        };
        let mut document = self.document.lock();
        document.checked = outcome.clone().unwrap_or_else(|_| sent.clone());
        (document.text, document.before, document.sent) = (text.into(), sent.clone(), sent);
        (document.editing, document.is_requested, document.file) = (editing, false, None);
        document.status = outcome.map_or_else(Status::Fix, |_| Status::Good);
        document.loads += 1;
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
        let is_held = document.is_held() && document.status == Status::Good;
        let played = &document.sent.text;
        if store == Store::Project && *played != document.text {
            own.extend((!played.is_empty()).then(|| (LAST_GOOD_TEXT.to_owned(), (**played).into())));
            own.extend(is_held.then(|| (HELD.to_owned(), true.into())));
        }
        document.editing.write(&mut own);
        self.knobs.lock().write(&mut own, store);
        Saved { rack, own }
    }

    fn revision(&self) -> u64 {
        self.document.lock().revision
    }

    fn upkeep(&self) {
        self.console.lock().collect();
        self.follow_file();
        let mut compiler = self.compiler.lock();
        self.compile_edit(&mut compiler);
        compiler.upkeep();
    }

    fn compiled_size(&self) -> usize {
        let Document { text, sent, .. } = &*self.document.lock();
        // Reading a byte takes about as long as compiling a unit.
        text.len().max(sent.text.len()) + sent.program.usage.size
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
        Some(value.map(|value| self.turn_knob(slot_of(&knob), value)))
    }

    fn beyond_rack(&self) -> Option<Problem> {
        sounder_lang::compile(&self.text(), &mut Symbols::default()).ok()?.beyond_rack
    }

    fn warnings(&self) -> Vec<Problem> {
        let playing = self.playing();
        self.mishaps(&playing).chain(playing.program.advice.iter().cloned()).collect()
    }

    fn file_link(&self) -> Option<String> {
        self.document.lock().file.as_ref().map(FileLink::stored)
    }

    fn restore_file_link(&self, stored: &str) {
        self.document.lock().file = FileLink::parse(stored);
    }
}
