//! The formats in which signals are written.

use std::fs::File;
use std::io::{self, BufWriter, Write};

use hound::{SampleFormat, WavSpec, WavWriter};
use sounder_jacks::{Patchbay, Scale};

use super::Recording;
use crate::ports::PortChannel;
use crate::render::Audio;

/// A WAV file counts its bytes in 32 bits, header included.
const MAX_WAV_SAMPLES: u64 = (u32::MAX as u64 - 1024) / 4;

/// An output to write, under the name that the user gave it.
pub struct Column {
    pub name: String,
    pub source: PortChannel,
}

pub enum Sink {
    Csv(BufWriter<Box<dyn Write>>, Vec<PortChannel>),
    /// The named ports, or the buses if there are none.
    Wav(WavWriter<BufWriter<File>>, Vec<PortChannel>),
}

fn sources(columns: &[Column]) -> Vec<PortChannel> {
    columns.iter().map(|column| column.source).collect()
}

fn io_error(error: hound::Error) -> io::Error {
    match error {
        hound::Error::IoError(error) => error,
        other => io::Error::other(other),
    }
}

impl Sink {
    pub fn csv(destination: Box<dyn Write>, columns: &[Column]) -> io::Result<Self> {
        let mut writer = BufWriter::new(destination);
        let names: Vec<_> = columns.iter().map(|column| column.name.as_str()).collect();
        writeln!(writer, "{}", names.join(","))?;
        Ok(Self::Csv(writer, sources(columns)))
    }

    pub fn wav(file: BufWriter<File>, columns: &[Column], recording: &Recording) -> io::Result<Self> {
        let channels = if columns.is_empty() { recording.channels } else { columns.len() } as u64;
        let bytes_per_second = channels * 4 * u64::from(recording.rate);
        if recording.samples.saturating_mul(channels) > MAX_WAV_SAMPLES
            || channels * 4 > u16::MAX.into()
            || bytes_per_second > u32::MAX.into()
        {
            return Err(io::Error::other("a WAV file holds at most 4 GB, so render less or fewer ports"));
        }
        let (channels, sample_rate) = (channels as u16, recording.rate);
        let spec = WavSpec { channels, sample_rate, bits_per_sample: 32, sample_format: SampleFormat::Float };
        Ok(Self::Wav(WavWriter::new(file, spec).map_err(io_error)?, sources(columns)))
    }

    pub fn write(&mut self, patchbay: &Patchbay, audio: &Audio, frames: usize) -> io::Result<()> {
        (0..frames).try_for_each(|frame| match self {
            Self::Csv(writer, ports) => {
                for (place, source) in ports.iter().enumerate() {
                    let separator = if place == 0 { "" } else { "," };
                    write!(writer, "{separator}{}", patchbay.volts(source.port, source.channel, frame))?;
                }
                writeln!(writer)
            }
            Self::Wav(writer, ports) if ports.is_empty() => {
                let channels = &audio.as_flattened()[..writer.spec().channels.into()];
                channels.iter().try_for_each(|channel| writer.write_sample(channel[frame])).map_err(io_error)
            }
            Self::Wav(writer, ports) => ports.iter().try_for_each(|source| {
                let volts = patchbay.audible_volts(source.port, source.channel, frame);
                writer.write_sample(volts / Scale::TenVolts.volts()).map_err(io_error)
            }),
        })
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Csv(mut writer, _) => writer.flush(),
            Self::Wav(writer, _) => writer.finalize().map_err(io_error),
        }
    }
}
