//! What `render` feeds to a module: audio and MIDI for its jacks, and volts for named ports.

mod midi;
mod smf;
mod table;
mod wav;

use std::path::PathBuf;

use sounder_jacks::{Form, MAX_BUSES};
use sounder_signal::{Cable, Spec, Volts};

use self::midi::Score;
use self::table::Table;
pub use self::table::number;
use self::wav::Wav;
use crate::document::is_midi;
use crate::failure::{Failure, Outcome};
use crate::ports::PortChannel;
use crate::render::Audio;
use sounder_rack::extension;

#[derive(Default)]
pub struct Inputs {
    /// Each starts on the first bus that those before it leave free.
    wavs: Vec<Wav>,
    tables: Vec<Table>,
    pub score: Score,
    /// Voltages from `--set`, which override the tables.
    held: Vec<Table>,
}

impl Inputs {
    pub fn open(paths: &[PathBuf], spec: &Spec) -> Outcome<Self> {
        let mut inputs = Self::default();
        for path in paths {
            match extension(path).as_str() {
                _ if is_midi(path) => inputs.score.add(path)?,
                "wav" | "wave" => inputs.wavs.push(Wav::open(path)?),
                "csv" | "tsv" => inputs.tables.push(Table::open(path, spec)?),
                _ => {
                    return Err(Failure::Usage(format!(
                        "--inputs {}: give a .csv, a .wav or a .mid",
                        path.display()
                    )));
                }
            }
            if inputs.buses() > MAX_BUSES {
                return Err(Failure::in_file(
                    path,
                    format_args!("there is room for {MAX_BUSES} pairs of channels in all"),
                ));
            }
        }
        Ok(inputs)
    }

    pub fn hold(&mut self, input: PortChannel, volts: Volts) {
        self.held.push(Table::constant(input, volts));
    }

    fn buses(&self) -> usize {
        self.wavs.iter().map(Wav::buses).sum()
    }

    pub fn has_audio(&self) -> bool {
        !self.wavs.is_empty()
    }

    pub fn has_only_midi(&self) -> bool {
        !self.score.is_empty() && self.wavs.is_empty() && self.tables.is_empty()
    }

    /// Whether the audio fits a plugin's mono layout.
    pub fn is_mono(&self) -> bool {
        self.form() == Form::Plain && self.wavs.first().is_some_and(|track| track.channels == 1)
    }

    /// The form of plugin that has the buses for the audio.
    pub fn form(&self) -> Form {
        if self.buses() > 2 { Form::Multi } else { Form::Plain }
    }

    /// The length of the longest file of audio or volts.
    pub fn samples(&self) -> Option<u64> {
        self.wavs.iter().map(|wav| wav.frames).chain(self.tables.iter().map(Table::samples)).max()
    }

    /// The rate that was `asked` for, or else the audio's own. Nothing is resampled.
    pub fn rate(&self, asked: Option<u32>) -> Outcome<Option<u32>> {
        let Some(rate) = asked.or(self.wavs.first().map(|wav| wav.rate)) else { return Ok(None) };
        for wav in self.wavs.iter().filter(|wav| wav.rate != rate) {
            let mismatch = format!("this is at {} Hz and the render at {rate} Hz", wav.rate);
            if asked.is_none() {
                return Err(Failure::in_file(
                    &wav.path,
                    format_args!("{mismatch}: resample it, or choose with --rate"),
                ));
            }
            crate::terminal::complain(&format!(
                "{}: warning: {mismatch}, so its pitch changes",
                wav.path.display()
            ));
        }
        Ok(Some(rate))
    }

    /// Reads the next `frames` frames onto the buses.
    pub fn read_audio(&mut self, audio: &mut Audio, frames: usize) -> Outcome {
        let mut bus = 0;
        for wav in &mut self.wavs {
            wav.read(audio[bus..].as_flattened_mut(), frames)?;
            if wav.channels == 1 {
                audio[bus][1] = audio[bus][0];
            }
            bus += wav.buses();
        }
        Ok(())
    }

    /// Gives the named inputs their cables, in place of whatever their jacks brought.
    pub fn write_volts(&self, cables: &mut [Cable], start: u64, frames: usize) {
        let tables = || self.tables.iter().chain(&self.held);
        for column in tables().flat_map(Table::columns) {
            cables[column.port].connect(0);
        }
        for column in tables().flat_map(Table::columns) {
            let cable = &mut cables[column.port];
            for channel in cable.channels()..column.channel {
                cable.channel_mut(channel)[..frames].fill(0.0);
            }
            cable.connect(cable.channels().max(column.channel + 1));
        }
        for table in tables() {
            table.write(cables, start, frames);
        }
    }
}
