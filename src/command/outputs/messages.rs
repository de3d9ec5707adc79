//! The text that a module prints or logs.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;
use serde_json::Value;
use sounder_rack::AtomicFile;
use sounder_signal::{LogEntry, Spec, TextSink};

use crate::arguments::Render;
use crate::failure::{Failure, Outcome};
use crate::terminal;

/// What stands for the port of a log's entries.
const LOG_PORT: &str = "LOG";

enum Destination {
    JsonLines(PathBuf, BufWriter<File>, AtomicFile),
    StandardOutput,
    /// While standard output carries CSV.
    StandardError,
    /// The demo is for listening to.
    Nowhere,
}

impl Destination {
    fn write(&mut self, sample: u64, port: &str, text: &str, progress: &ProgressBar) -> Outcome {
        match self {
            Self::JsonLines(path, writer, _) => {
                let text = Value::from(text);
                writeln!(writer, r#"{{"sample": {sample}, "port": "{port}", "text": {text}}}"#)
                    .map_err(|error| Failure::writing(path, &error))?;
            }
            Self::StandardOutput => progress.suspend(|| terminal::say(text))?,
            Self::StandardError => terminal::complain(text),
            Self::Nowhere => {}
        }
        Ok(())
    }
}

pub struct Messages {
    spec: &'static Spec,
    destination: Destination,
    /// This block's messages: the frame, the output and the text.
    pending: Vec<(usize, usize, String)>,
}

impl Messages {
    pub fn create(arguments: &Render, spec: &'static Spec) -> Outcome<Self> {
        let destination = match &arguments.text {
            Some(path) => AtomicFile::create(path)
                .and_then(|file| {
                    Ok(Destination::JsonLines(path.clone(), BufWriter::new(file.handle()?), file))
                })
                .map_err(|error| Failure::writing(path, &error))?,
            None if arguments.demo => Destination::Nowhere,
            None if arguments.prints_ports() => Destination::StandardError,
            None => Destination::StandardOutput,
        };
        Ok(Self { spec, destination, pending: Vec::new() })
    }

    /// Writes the messages of the block that started at sample `start`.
    pub fn write(&mut self, start: u64, progress: &ProgressBar) -> Outcome {
        // A module may report one output after another, and the order must not depend on the block size.
        self.pending.sort_by_key(|&(frame, output, _)| (frame, output));
        for (frame, output, text) in self.pending.drain(..) {
            self.destination.write(start + frame as u64, self.spec.outputs[output].name, &text, progress)?;
        }
        Ok(())
    }

    /// Writes what a module has in its log at the end.
    pub fn write_log(&mut self, log: &[LogEntry], progress: &ProgressBar) -> Outcome {
        log.iter().try_for_each(|entry| {
            let port = entry.module.map_or(LOG_PORT.to_owned(), |id| format!("{id}:{LOG_PORT}"));
            self.destination.write(entry.sample, &port, &entry.text, progress)
        })
    }

    pub fn finish(self) -> Outcome {
        let Destination::JsonLines(path, mut writer, file) = self.destination else { return Ok(()) };
        let flushed = writer.flush();
        drop(writer);
        flushed.and_then(|()| file.finish()).map_err(|error| Failure::writing(&path, &error))
    }
}

impl TextSink for Messages {
    fn carries_text(&mut self, _output: usize, _frame: usize, _text: bool) {}

    fn message(&mut self, output: usize, frame: usize, text: &str) {
        self.pending.push((frame, output, text.to_owned()));
    }
}
