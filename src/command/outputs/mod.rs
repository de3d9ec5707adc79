//! What `render` writes, a block at a time. A file takes its name only once it is complete.

mod messages;
mod midi;
mod sink;

use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use sounder_jacks::Patchbay;
use sounder_rack::AtomicFile;
use sounder_signal::Spec;

pub use self::messages::Messages;
pub use self::midi::MidiFiles;
use self::sink::{Column, Sink};
use crate::arguments::Render;
use crate::document::is_midi;
use crate::failure::{Failure, Outcome};
use crate::ports::PortChannel;
use crate::render::Audio;
use sounder_rack::extension;

/// The shape of the audio that the jacks give.
pub struct Recording {
    pub rate: u32,
    pub samples: u64,
    pub channels: usize,
}

struct Output {
    path: PathBuf,
    sink: Sink,
    /// `None` for the terminal.
    file: Option<AtomicFile>,
}

pub struct Outputs(Vec<Output>);

impl Outputs {
    pub fn create(arguments: &Render, spec: &Spec, recording: &Recording) -> Outcome<Self> {
        let column = |name: &str| {
            let source = PortChannel::find(name, spec.outputs)
                .map_err(|why| Failure::Usage(format!("--ports: {why}")))?;
            Ok(Column { name: name.trim().to_owned(), source })
        };
        let named = arguments.ports.iter().map(|name| column(name)).collect::<Outcome<Vec<_>>>()?;
        let all = spec.outputs.iter().map(|port| column(port.name)).collect::<Outcome<Vec<_>>>()?;
        let mut outputs = Vec::new();
        for path in arguments.output.iter().filter(|path| !is_midi(path)) {
            let is_audio = match extension(path).as_str() {
                "wav" => true,
                "csv" => false,
                _ => {
                    return Err(Failure::Usage(format!(
                        "--output {}: give a .csv, a .wav or a .mid",
                        path.display()
                    )));
                }
            };
            let open = || {
                let file = AtomicFile::create(path)?;
                let sink = match is_audio {
                    true => Sink::wav(BufWriter::new(file.handle()?), &named, recording)?,
                    false => {
                        Sink::csv(Box::new(file.handle()?), if named.is_empty() { &all } else { &named })?
                    }
                };
                Ok(Output { path: path.clone(), sink, file: Some(file) })
            };
            outputs.push(open().map_err(|error| Failure::writing(path, &error))?);
        }
        if arguments.prints_ports() {
            let sink = Sink::csv(Box::new(io::stdout()), &named).map_err(Failure::printing)?;
            outputs.push(Output { path: Path::new("standard output").to_owned(), sink, file: None });
        }
        Ok(Self(outputs))
    }

    pub fn write(&mut self, patchbay: &Patchbay, audio: &Audio, frames: usize) -> Outcome {
        self.0.iter_mut().try_for_each(|Output { path, sink, .. }| {
            sink.write(patchbay, audio, frames).map_err(|error| Failure::writing(path, &error))
        })
    }

    pub fn finish(self) -> Outcome {
        self.0.into_iter().try_for_each(|Output { path, sink, file }| {
            let finished = sink.finish().and_then(|()| file.map_or(Ok(()), AtomicFile::finish));
            finished.map_err(|error| Failure::writing(&path, &error))
        })
    }
}
