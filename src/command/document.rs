//! The program or preset that a command was given.

use std::path::{Path, PathBuf};

use sounder_basically::Basically;
use sounder_jacks::Jacks;
use sounder_plugins::{Entry, MODULES};
use sounder_rack::{MAX_PRESET_BYTES, ModuleObject, Preset, PresetError, read_text};
use sounder_signal::{Instance, Module, Place, Problem, Setup};

use crate::failure::{Failure, Outcome};
use crate::terminal;

/// The key of a preset's `data` that holds a program.
const PROGRAM_KEY: &str = "text";
/// How many characters of a faulty line are shown on each side of the fault.
const EXCERPT_REACH: usize = 80;

pub struct Document {
    path: PathBuf,
    pub module: &'static Entry,
    pub preset: Preset,
    /// The jacks that the file stores, if any.
    pub jacks: Option<Jacks>,
}

/// A path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Document {
    pub fn open(path: &Path) -> Outcome<Self> {
        let text = read_text(path, MAX_PRESET_BYTES).map_err(|error| Failure::reading(path, &error))?;
        match extension(path).as_str() {
            "bas" => Ok(Self::program(path, &text)),
            "vcvm" => Self::preset(path, &text).map_err(|error| refusal(path, &error)),
            _ => {
                Err(Failure::in_file(path, "the name must end in .bas for a program, or .vcvm for a preset"))
            }
        }
    }

    pub fn demo() -> Self {
        Self::program(Path::new("demo.bas"), include_str!("demo.bas"))
    }

    fn program(path: &Path, text: &str) -> Self {
        let mut preset = Preset::new(Basically::SPEC);
        preset.saved.rack.insert(PROGRAM_KEY.to_owned(), text.into());
        Self { path: path.to_owned(), module: &const { Entry::of::<Basically>() }, preset, jacks: None }
    }

    fn preset(path: &Path, text: &str) -> Result<Self, PresetError> {
        let object = ModuleObject::parse(text)?;
        let Some(module) = MODULES.iter().find(|module| object.is_for(module.spec)) else {
            let names: Vec<_> = MODULES.iter().map(|module| module.spec.name).collect();
            return Err(object.is_not_for(&names.join(" or ")));
        };
        let preset = Preset::read(module.spec, object)?;
        let jacks = preset.read_jacks(Jacks::from_json)?;
        Ok(Self { path: path.to_owned(), module, preset, jacks })
    }

    /// An instance with the document loaded and compiled.
    pub fn load(&self, setup: &Setup) -> Outcome<Instance> {
        let instance = (self.module.create)(setup);
        instance.control.load(&self.preset.saved).map_err(|error| refusal(&self.path, &error.into()))?;
        self.refuse(&instance.control.problems())?;
        Ok(instance)
    }

    /// Fails if there are any `problems`.
    pub fn refuse(&self, problems: &[Problem]) -> Outcome {
        let messages: Vec<_> = problems.iter().map(|problem| self.describe(problem, "")).collect();
        if messages.is_empty() { Ok(()) } else { Err(Failure::Input(messages.join("\n"))) }
    }

    /// Tells the user what went wrong while `instance` ran.
    pub fn report_warnings(&self, instance: &Instance) {
        instance.control.upkeep();
        for warning in instance.control.warnings() {
            terminal::complain(&self.describe(&warning, "warning: "));
        }
    }

    fn describe(&self, problem: &Problem, kind: &str) -> String {
        let (path, message) = (self.path.display(), &problem.message);
        let Some(place) = &problem.place else { return format!("{path}: {kind}{message}") };
        let program = self.preset.saved.rack.get(PROGRAM_KEY).and_then(|text| text.as_str());
        let excerpt = program.and_then(|program| excerpt(program, place)).unwrap_or_default();
        format!("{path}:{}:{}: {kind}{message}{excerpt}", place.line, place.column)
    }
}

fn refusal(path: &Path, error: &PresetError) -> Failure {
    match *error {
        PresetError::Damaged { line, column, .. } => Failure::at(path, line, column, error),
        _ => Failure::in_file(path, error),
    }
}

/// The line of `place`, with carets under it.
fn excerpt(program: &str, place: &Place) -> Option<String> {
    let line = program.split('\n').nth(place.line - 1)?.trim_end_matches('\r');
    let skipped = (place.column - 1).saturating_sub(EXCERPT_REACH);
    let indent = place.column - 1 - skipped;
    let shown = line.chars().skip(skipped).take(indent + EXCERPT_REACH);
    let shown: String = shown.map(|character| if character == '\t' { ' ' } else { character }).collect();
    let marked = program.get(place.span.clone()).and_then(|text| text.lines().next()).unwrap_or_default();
    let carets = "^".repeat(marked.chars().count().clamp(1, EXCERPT_REACH));
    Some(format!("\n{:>5} | {shown}\n      | {:indent$}{carets}", place.line, ""))
}
