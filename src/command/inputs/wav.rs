//! A WAV file, read a block at a time.
//!
//! hound, which writes ours, refuses some that DAWs write: 64-bit floats, chunks of odd length, and a
//! length that was never filled in. Hence this reader.

use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};

use sounder_signal::MAX_FRAMES;

use crate::arguments::MAX_RATE;
use crate::failure::{Failure, Outcome};
use crate::terminal;

const INTEGER: u16 = 1;
const FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xFFFE;

pub struct Wav {
    pub path: PathBuf,
    pub channels: usize,
    pub rate: u32,
    pub frames: u64,
    reader: BufReader<File>,
    unread_frames: u64,
    sample_bytes: usize,
    float: bool,
}

impl Wav {
    pub fn open(path: &Path) -> Outcome<Self> {
        Self::read_header(path).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => {
                Failure::in_file(path, "this WAV file is damaged: it ends before its audio")
            }
            ErrorKind::InvalidData => Failure::in_file(path, error),
            _ => Failure::reading(path, &error),
        })
    }

    fn read_header(path: &Path) -> io::Result<Self> {
        let invalid = |reason| Err(io::Error::new(ErrorKind::InvalidData, reason));
        let mut reader = BufReader::new(File::open(path)?);
        let riff: [u8; 12] = take(&mut reader)?;
        if !matches!(&riff[..4], b"RIFF" | b"RF64") || &riff[8..] != b"WAVE" {
            return invalid("this is not a WAV file");
        }
        let (mut format, mut long_sizes) = ([0; 26], [0xFF; 16]);
        let stated = loop {
            let (name, size) = (take::<4>(&mut reader)?, u32::from_le_bytes(take(&mut reader)?));
            let wanted: &mut [u8] = match &name {
                b"data" => break size,
                b"fmt " => &mut format,
                b"ds64" => &mut long_sizes,
                _ => &mut [],
            };
            let used = wanted.len().min(size as usize);
            reader.read_exact(&mut wanted[..used])?;
            reader.seek_relative(i64::from(size) + i64::from(size % 2) - used as i64)?;
        };

        let word = |at: usize| u16::from_le_bytes([format[at], format[at + 1]]);
        let (channels, rate) = (usize::from(word(2)), u32::from(word(4)) | u32::from(word(6)) << 16);
        let frame_bytes = usize::from(word(12));
        if channels == 0 || frame_bytes % channels != 0 || !(1..=MAX_RATE).contains(&rate) {
            return invalid("this WAV file is damaged: its channel count or its sample rate makes no sense");
        }
        let sample_bytes = frame_bytes / channels;
        let float = match (if word(0) == EXTENSIBLE { word(24) } else { word(0) }, sample_bytes) {
            (INTEGER, 1..=4) => false,
            (FLOAT, 4 | 8) => true,
            _ => return invalid("this WAV file is compressed: save it as PCM or as floating point"),
        };

        let start = reader.stream_position()?;
        let present = reader.get_ref().metadata()?.len().saturating_sub(start);
        let stated_end = 8 + u64::from(u32::from_le_bytes(take(&mut &riff[4..])?));
        let stated = match (stated, u64::from_le_bytes(take(&mut &long_sizes[8..])?)) {
            // A recorder that was cut off, or that wrote to a pipe, never filled the lengths in.
            (0, _) if stated_end <= start => present,
            (u32::MAX, 0 | u64::MAX) => present,
            (u32::MAX, long) => long,
            (stated, _) => stated.into(),
        };
        if present < stated {
            terminal::complain(&format!(
                "{}: warning: this WAV file is shorter than it says",
                path.display()
            ));
        }
        let frames = present.min(stated) / frame_bytes as u64;
        Ok(Self {
            path: path.to_owned(),
            channels,
            rate,
            frames,
            reader,
            unread_frames: frames,
            sample_bytes,
            float,
        })
    }

    /// How many stereo buses its channels take up.
    pub fn buses(&self) -> usize {
        self.channels.div_ceil(2)
    }

    /// Reads the next `frames` frames into the first of `channels`. Past the end is silence.
    pub fn read(&mut self, channels: &mut [[f32; MAX_FRAMES]], frames: usize) -> Outcome {
        for frame in 0..frames {
            for channel in &mut channels[..self.channels] {
                let sample = if self.unread_frames > 0 { self.sample() } else { Ok(0.0) };
                channel[frame] = sample.map_err(|error| Failure::reading(&self.path, &error))?;
            }
            self.unread_frames = self.unread_frames.saturating_sub(1);
        }
        Ok(())
    }

    fn sample(&mut self) -> io::Result<f32> {
        let reader = &mut self.reader;
        Ok(match (self.float, self.sample_bytes) {
            (true, 4) => f32::from_le_bytes(take(reader)?),
            (true, _) => f64::from_le_bytes(take(reader)?) as f32,
            (false, 1) => (f32::from(take::<1>(reader)?[0]) - 128.0) / 128.0,
            (false, width) => {
                let mut bytes = [0; 4];
                reader.read_exact(&mut bytes[4 - width..])?;
                i32::from_le_bytes(bytes) as f32 / 2_147_483_648.0
            }
        })
    }
}

fn take<const COUNT: usize>(reader: &mut impl Read) -> io::Result<[u8; COUNT]> {
    let mut bytes = [0; COUNT];
    reader.read_exact(&mut bytes).map(|()| bytes)
}
