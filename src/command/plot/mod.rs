//! `sounder render --plot`: a picture of the outputs over time.

mod axis;
mod figure;
mod png;
mod svg;
mod trace;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sounder_jacks::Patchbay;
use sounder_rack::{AtomicFile, extension};
use sounder_signal::{MAX_CHANNELS, Spec};

use self::figure::Figure;
use self::trace::{Lane, Trace};
use crate::arguments::Render;
use crate::failure::{Failure, Outcome};
use crate::outputs::Recording;
use crate::ports::PortChannel;

/// More lanes make a picture that is too tall to be read, or to be drawn.
const MAX_LANES: usize = 96;

pub struct Plot {
    path: PathBuf,
    file: AtomicFile,
    encode: fn(&Figure) -> io::Result<Vec<u8>>,
    title: String,
    rate: u32,
    samples: u64,
    lanes: Vec<Lane>,
    /// Whether the user named the lanes, so that silent ones are shown too.
    is_chosen: bool,
}

impl Plot {
    /// The plot that the command line asks for, if it does.
    pub fn create(arguments: &Render, spec: &Spec, recording: &Recording) -> Outcome<Option<Self>> {
        let Some(path) = arguments.plot.clone() else { return Ok(None) };
        let encode = match extension(&path).as_str() {
            "png" => png::encode,
            "svg" => |figure: &Figure| Ok(svg::encode(figure).into_bytes()),
            _ => return Err(Failure::Usage(format!("--plot {}: give a .png or a .svg", path.display()))),
        };
        if arguments.ports.len() > MAX_LANES {
            return Err(Failure::Usage(format!("--ports: a plot shows at most {MAX_LANES}")));
        }
        let trace = |source| Trace::new(source, recording.samples);
        let named = |name: &String| {
            let source = PortChannel::find(name, spec.outputs);
            let source = source.map_err(|why| Failure::Usage(format!("--ports: {why}")))?;
            Ok(Lane { name: name.trim().to_uppercase(), traces: vec![trace(source)] })
        };
        let mut lanes = arguments.ports.iter().map(named).collect::<Outcome<Vec<_>>>()?;
        if lanes.is_empty() {
            lanes.extend(spec.outputs.iter().enumerate().map(|(port, output)| Lane {
                name: output.name.into(),
                traces: (0..MAX_CHANNELS).map(|channel| trace(PortChannel { port, channel })).collect(),
            }));
        }
        if lanes.is_empty() {
            return Err(Failure::Usage(format!("--plot: {} has no outputs to draw", spec.name)));
        }
        let name = arguments.file.as_deref().and_then(Path::file_name);
        Ok(Some(Self {
            file: AtomicFile::create(&path).map_err(|error| Failure::writing(&path, &error))?,
            path,
            encode,
            title: name.map_or("Demo".into(), |name| name.to_string_lossy().into()),
            rate: recording.rate,
            samples: recording.samples,
            lanes,
            is_chosen: !arguments.ports.is_empty(),
        }))
    }

    pub fn follow(&mut self, patchbay: &Patchbay, start: u64, frames: usize) {
        for trace in self.lanes.iter_mut().flat_map(|lane| &mut lane.traces) {
            trace.follow(patchbay, start, frames);
        }
    }

    pub fn finish(mut self) -> Outcome {
        if !self.is_chosen {
            let sounds = |lane: &Lane| !lane.traces.iter().all(Trace::is_silent);
            if self.lanes.iter().any(sounds) {
                self.lanes.retain(sounds)
            } else {
                self.lanes.truncate(1)
            }
            for lane in &mut self.lanes {
                lane.traces
                    .truncate(lane.traces.iter().rposition(|trace| !trace.is_silent()).unwrap_or(0) + 1);
            }
        }
        let figure = Figure::new(&self.title, self.rate, self.samples, &self.lanes);
        let written = (self.encode)(&figure).and_then(|bytes| self.file.handle()?.write_all(&bytes));
        written.and_then(|()| self.file.finish()).map_err(|error| Failure::writing(&self.path, &error))
    }
}
