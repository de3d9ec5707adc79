//! Standard MIDI files as output: format 0, with the tempo map that was played.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use midly::live::LiveEvent;
use midly::num::{u24, u28};
use midly::{Format, Header, MetaMessage, Timing, TrackEvent, TrackEventKind};
use sounder_rack::AtomicFile;
use sounder_signal::{MidiEvent, Transport};

use crate::failure::{Failure, Outcome};
use crate::terminal;

/// A multiple of the usual 960 that gives each sample a tick at 48 kHz and 120 beats a minute.
const TICKS_IN_BEAT: u16 = 24_000;

/// Gathers the MIDI that leaves the module, if there is a file for it.
#[derive(Default)]
pub struct MidiFiles {
    files: Vec<(PathBuf, AtomicFile)>,
    track: Vec<TrackEvent<'static>>,
    tick: u64,
    tempo: Option<f64>,
    has_messages: bool,
}

impl MidiFiles {
    pub fn create<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Outcome<Self> {
        let open = |path: &PathBuf| {
            Ok((path.clone(), AtomicFile::create(path).map_err(|error| Failure::writing(path, &error))?))
        };
        Ok(Self { files: paths.map(open).collect::<Outcome<_>>()?, ..Self::default() })
    }

    /// Notes the tempo of the block that `clock` is at.
    pub fn follow(&mut self, clock: &Transport) {
        if self.tempo.replace(clock.tempo()) != Some(clock.tempo()) {
            let micros = u24::try_from((60e6 / clock.tempo()).round() as u32).unwrap_or(u24::max_value());
            self.push(clock.beat(0), TrackEventKind::Meta(MetaMessage::Tempo(micros)));
        }
    }

    /// Adds an event of that block. There is always room.
    pub fn add(&mut self, clock: &Transport, event: MidiEvent) -> bool {
        if let Ok(LiveEvent::Midi { channel, message }) = LiveEvent::parse(&event.bytes()) {
            self.push(clock.beat(event.frame), TrackEventKind::Midi { channel, message });
            self.has_messages = true;
        }
        true
    }

    fn push(&mut self, beat: f64, kind: TrackEventKind<'static>) {
        if self.files.is_empty() {
            return;
        }
        let mut wait = ((beat * f64::from(TICKS_IN_BEAT)).round() as u64).saturating_sub(self.tick);
        self.tick += wait;
        // A longer silence than one event can state is bridged with empty ones.
        let longest = u28::max_value();
        while wait > u64::from(longest.as_int()) {
            self.track
                .push(TrackEvent { delta: longest, kind: TrackEventKind::Meta(MetaMessage::Text(b"")) });
            wait -= u64::from(longest.as_int());
        }
        self.track.push(TrackEvent { delta: u28::new(wait as u32), kind });
    }

    /// Writes the files, which end where `clock` is.
    pub fn finish(mut self, clock: &Transport) -> Outcome {
        self.push(clock.beat(0), TrackEventKind::Meta(MetaMessage::EndOfTrack));
        let header = Header::new(Format::SingleTrack, Timing::Metrical(TICKS_IN_BEAT.into()));
        for (path, file) in self.files {
            let write = || -> io::Result<()> {
                let mut writer = BufWriter::new(file.handle()?);
                midly::write_std(&header, [&self.track], &mut writer)?;
                writer.flush()
            };
            write().and_then(|()| file.finish()).map_err(|error| Failure::writing(&path, &error))?;
            if !self.has_messages {
                terminal::complain(&format!(
                    "{}: warning: no MIDI was sent. To make notes of a pitch and a gate output, name them: \
                     --ports OUT1,OUT2",
                    path.display()
                ));
            }
        }
        Ok(())
    }
}
