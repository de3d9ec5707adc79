//! The program, preset or patch that a command was given.

use std::any::Any;
use std::path::{Path, PathBuf};

use sounder_basically::Basically;
use sounder_host::VstPreset;
use sounder_jacks::{Form, Jacks, Keys, Source};
use sounder_patch::PatchControl;
use sounder_plugins::{Entry, MODULES, PLUGINS};
use sounder_rack::{
    MAX_PRESET_BYTES, ModuleObject, Preset, PresetError, extension, read_bytes, read_preset, read_text,
};
use sounder_signal::{Instance, Module, Place, Problem, Setup};

use crate::failure::{Failure, Outcome};
use crate::{factory, terminal};

/// How many characters of a faulty line are shown on each side of the fault.
const EXCERPT_REACH: usize = 80;

/// As much as a host can give a plugin. It has room for a patch with all of its files.
const MAX_STATE_BYTES: u64 = 256 << 20;

const DEMO: &str = "factory:Patch/Tide pools";

pub struct Document {
    path: PathBuf,
    pub module: &'static Entry,
    pub preset: Preset,
    /// The jacks that the file stores, if any.
    pub jacks: Option<Jacks>,
    /// Whether it is a bare program.
    pub is_program: bool,
    /// The form of the plugin that a `.vstpreset` is for; otherwise the plain one.
    pub form: Form,
}

pub fn is_midi(path: &Path) -> bool {
    matches!(extension(path).as_str(), "mid" | "midi")
}

/// The instance as a patch, if it is one.
pub fn as_patch(instance: &Instance) -> Option<&PatchControl> {
    (&*instance.control as &dyn Any).downcast_ref()
}

impl Document {
    pub fn open(path: &Path) -> Outcome<Self> {
        let text = || read_text(path, MAX_PRESET_BYTES).map_err(|error| Failure::reading(path, &error));
        let document = match (factory::find(path)?, extension(path).as_str()) {
            (Some(factory), _) => Self::preset(path, factory.text),
            (_, "bas") => Self::program(path, &text()?),
            (_, "vcvm" | "vcv" | "vcvs") => {
                Self::preset(path, &read_preset(path).map_err(|error| Failure::reading(path, &error))?)
            }
            (_, "vstpreset") => return Self::host_preset(path),
            _ => {
                text()?;
                let advice = "the name must end in .bas for a program, .vcvm or .vstpreset for a preset, or .vcv or .vcvs for a patch";
                return Err(Failure::in_file(path, advice));
            }
        };
        document.map_err(|error| refusal(path, &error))
    }

    pub fn demo() -> Outcome<Self> {
        Self::open(Path::new(DEMO))
    }

    /// Gives IN1, IN2 and IN3, if the module has them, the keyboard's pitch, gate and velocity.
    pub fn plug_keyboard(&self, jacks: &mut Jacks) {
        let keys = Keys::default();
        let keyboard =
            [("IN1", Source::Pitch(keys)), ("IN2", Source::Gate(keys)), ("IN3", Source::Velocity(keys))];
        for (name, source) in keyboard {
            if let Some(input) = self.module.spec.input(name) {
                jacks.sources[input] = Some(source);
            }
        }
    }

    fn program(path: &Path, text: &str) -> Result<Self, PresetError> {
        let (module, preset) =
            (&const { Entry::of::<Basically>() }, Preset::of_program(Basically::SPEC, text)?);
        Ok(Self { path: path.to_owned(), module, preset, jacks: None, is_program: true, form: Form::Plain })
    }

    fn preset(path: &Path, text: &str) -> Result<Self, PresetError> {
        let object = ModuleObject::parse(text)?;
        let Some(module) = MODULES.iter().find(|module| object.is_for(module.spec)) else {
            let names: Vec<_> = MODULES.iter().map(|module| module.spec.name).collect();
            return Err(object.is_not_for(&names.join(" or ")));
        };
        let preset = Preset::read(module.spec, object)?;
        let jacks = preset.read_jacks(Jacks::from_json)?;
        Ok(Self { path: path.to_owned(), module, preset, jacks, is_program: false, form: Form::Plain })
    }

    fn host_preset(path: &Path) -> Outcome<Self> {
        let bytes = read_bytes(path, MAX_STATE_BYTES).map_err(|error| Failure::reading(path, &error))?;
        let damaged = || Failure::in_file(path, "this preset is damaged: it is not a whole .vstpreset");
        let class_id = VstPreset::class_of(&bytes).ok_or_else(damaged)?;
        let plugin = PLUGINS.iter().find(|plugin| plugin.class_id == class_id);
        let plugin =
            plugin.ok_or_else(|| Failure::in_file(path, "this preset is for another maker's plugin"))?;
        let text = VstPreset::read(&bytes).ok_or_else(damaged)?.preset;
        let document = Self::preset(path, &text).map_err(|error| Failure::in_file(path, error))?;
        Ok(Self { form: plugin.form, ..document })
    }

    /// The jacks that it gets if it stores none: a new instance's for a program, and for a preset from
    /// Rack those that suit it.
    pub fn first_jacks(&self, form: Form) -> Jacks {
        if self.is_program {
            (self.module.jacks)(form)
        } else {
            (self.module.rack_jacks)(form, &self.preset.saved, &self.preset.params)
        }
    }

    /// An instance with the document loaded and compiled.
    pub fn load(&self, setup: &Setup) -> Outcome<Instance> {
        let instance = self.load_as_it_is(setup)?;
        self.refuse(&instance.control.problems())?;
        Ok(instance)
    }

    /// An instance with the document loaded, even if its program has an error.
    pub fn load_as_it_is(&self, setup: &Setup) -> Outcome<Instance> {
        let instance = (self.module.create)(setup);
        instance.control.load(&self.preset.saved).map_err(|error| refusal(&self.path, &error.into()))?;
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
        self.warn(&instance.control.warnings());
    }

    /// Tells the user of `problems` that stop nothing.
    pub fn warn(&self, problems: &[Problem]) {
        for warning in problems {
            terminal::complain(&self.describe(warning, "warning: "));
        }
    }

    fn describe(&self, problem: &Problem, kind: &str) -> String {
        let (path, message) = (self.path.display(), &problem.message);
        let Some(place) = &problem.place else { return format!("{path}: {kind}{message}") };
        let excerpt = self.preset.program().and_then(|program| excerpt(program, place)).unwrap_or_default();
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
