//! Keeps the instance in step with its file.
//!
//! The file is looked up by its path each time, so a save may rewrite it or rename another over it.

use std::any::Any;
use std::path::Path;
use std::time::SystemTime;

use sounder_basically::BasicallyControl;
use sounder_host::Standalone;
use sounder_jacks::{Keys, Source};
use sounder_rack::name_of;
use sounder_signal::{Engine, Setup};

use crate::arguments::Play;
use crate::document::Document;
use crate::failure::{Failure, Outcome};
use crate::terminal;

/// A file's length and its times of writing and making, if it is there.
type Stamp = Option<(u64, [Option<SystemTime>; 2])>;

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().map(|file| (file.len(), [file.modified().ok(), file.created().ok()]))
}

pub struct Follower<'a> {
    instance: &'a Standalone,
    arguments: &'a Play,
    module: &'static str,
    /// The file at the last look, and when it was last read.
    seen: Stamp,
    read: Stamp,
}

impl<'a> Follower<'a> {
    /// Loads the document. An error in its program is only reported, since the next save may mend it.
    pub fn start(instance: &'a Standalone, document: Document, arguments: &'a Play) -> Outcome<Self> {
        let seen = arguments.file.as_deref().and_then(stamp);
        let follower = Self { instance, arguments, module: document.module.spec.name, seen, read: seen };
        follower.load(&document)?;
        if let Err(failure) = document.refuse(&instance.control().problems()) {
            failure.report();
        }
        let control: &dyn Any = instance.control();
        if let Some(path) = arguments.file.as_deref().filter(|_| document.is_program)
            && let Some(basically) = control.downcast_ref::<BasicallyControl>()
        {
            basically.link_file(path).map_err(|error| Failure::reading(path, &error))?;
        }
        Ok(follower)
    }

    /// Reads the file if it has changed, once it has been the same for two looks and so is not half written.
    pub fn look(&mut self) {
        let Some(path) = self.arguments.file.as_deref() else { return };
        let now = stamp(path);
        if std::mem::replace(&mut self.seen, now) == now && std::mem::replace(&mut self.read, now) != now {
            match self.reload(path) {
                Ok(()) => terminal::complain(&format!("{}: reloaded", path.display())),
                Err(failure) => _ = failure.report(),
            }
        }
    }

    fn reload(&self, path: &Path) -> Outcome {
        let document = Document::open(path)?;
        let module = document.module.spec.name;
        if module != self.module {
            return Err(Failure::in_file(
                path,
                format_args!("this is now for {module}; start again to play it"),
            ));
        }
        document.load(&Setup { engine: Engine::Interpreter })?;
        // A program comes in through its link, as an edit, and so keeps its variables.
        if document.is_program { Ok(()) } else { self.load(&document) }
    }

    /// Without audio input, a program has the keyboard's pitch, gate and velocity on IN1, IN2 and IN3.
    fn load(&self, document: &Document) -> Outcome {
        let (spec, mut preset) = (document.module.spec, document.preset.clone());
        if document.is_program {
            let (mut jacks, keys) = (document.first_jacks(document.form), Keys::default());
            let keyboard =
                [("IN1", Source::Pitch(keys)), ("IN2", Source::Gate(keys)), ("IN3", Source::Velocity(keys))];
            for (name, source) in keyboard {
                if let Some(input) = spec.input(name).filter(|_| !self.arguments.input) {
                    jacks.sources[input] = Some(source);
                }
            }
            preset.jacks = Some(jacks.to_json(spec));
        }
        let path = self.arguments.file.as_deref().unwrap_or(Path::new("Demo"));
        let name = name_of(path);
        let name = name.strip_prefix("factory:").unwrap_or(&name);
        self.instance.load(preset, name).map_err(|error| Failure::in_file(path, error))
    }
}
