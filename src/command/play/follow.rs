//! Keeps the instance in step with its file.
//!
//! The file is looked up by its path each time, so a save may rewrite it or rename another over it.

use std::any::Any;
use std::mem::replace;
use std::path::Path;
use std::time::SystemTime;

use sounder_basically::{BasicallyControl, FileState};
use sounder_host::Standalone;
use sounder_rack::name_of;
use sounder_signal::{Engine, Problem, Setup};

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
    /// The last version that was taken.
    document: Document,
    /// The warnings that the terminal has already shown.
    warnings: Vec<Problem>,
    /// The file at the last look, and when it was last read.
    seen: Stamp,
    read: Stamp,
}

impl<'a> Follower<'a> {
    /// Loads the document. An error in its program is only reported, since the next save may mend it.
    pub fn start(instance: &'a Standalone, document: Document, arguments: &'a Play) -> Outcome<Self> {
        let seen = arguments.file.as_deref().and_then(stamp);
        let follower = Self { instance, arguments, document, warnings: Vec::new(), seen, read: seen };
        follower.load(&follower.document)?;
        if let Err(failure) = follower.document.refuse(&instance.control().problems()) {
            failure.report();
        }
        if let (Some(path), Some(program)) = (&arguments.file, follower.program()) {
            program.link_file(path).map_err(|error| Failure::reading(path, &error))?;
        }
        Ok(follower)
    }

    /// Reads the file if it has changed, once it has been the same for two looks and so is not half written.
    pub fn look(&mut self) {
        if let Some(path) = self.arguments.file.as_deref() {
            let now = stamp(path);
            if replace(&mut self.seen, now) != now {
                return;
            }
            if replace(&mut self.read, now) != now {
                match self.reload(path) {
                    Ok(news) => terminal::complain(&format!("{}: {news}", path.display())),
                    Err(failure) => _ = failure.report(),
                }
            }
        }
        if self.arguments.no_editor {
            self.warn();
        }
    }

    /// What runs the file, if that is a bare program.
    fn program(&self) -> Option<&BasicallyControl> {
        let control: &dyn Any = self.instance.control();
        control.downcast_ref().filter(|_| self.document.is_program)
    }

    fn warn(&mut self) {
        let shown = replace(&mut self.warnings, self.instance.control().warnings());
        let new: Vec<_> = self.warnings.iter().filter(|warning| !shown.contains(warning)).cloned().collect();
        self.document.warn(&new);
    }

    /// Gives the words for what came of it.
    fn reload(&mut self, path: &Path) -> Outcome<&'static str> {
        let document = Document::open(path)?;
        let module = document.module.spec.name;
        if module != self.document.module.spec.name {
            return Err(Failure::in_file(
                path,
                format_args!("this is now for {module}; start again to play it"),
            ));
        }
        document.load(&Setup { engine: Engine::Interpreter })?;
        // A program comes in through its link, as an edit, and so keeps its variables.
        if !document.is_program {
            self.load(&document)?;
        }
        self.document = document;
        Ok(match self.program().and_then(BasicallyControl::file) {
            Some((_, FileState::Edited | FileState::Conflict)) => {
                "not reloaded, since the window has edits too; choose there which to keep"
            }
            _ => "reloaded",
        })
    }

    /// Without audio input, a program has the keyboard's pitch, gate and velocity on IN1, IN2 and IN3.
    fn load(&self, document: &Document) -> Outcome {
        let (spec, mut preset) = (document.module.spec, document.preset.clone());
        if document.is_program {
            let mut jacks = document.first_jacks(document.form);
            if !self.arguments.input {
                document.plug_keyboard(&mut jacks);
            }
            preset.jacks = Some(jacks.to_json(spec));
        }
        let path = self.arguments.file.as_deref().unwrap_or(Path::new("Demo"));
        let name = name_of(path);
        let name = name.strip_prefix("factory:").unwrap_or(&name);
        self.instance.load(preset, name).map_err(|error| Failure::in_file(path, error))
    }
}
