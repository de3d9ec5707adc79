//! The half of TTY that writes the log, loads and saves.

use std::fmt::{Display, Write};
use std::time::Instant;

use chrono::{Local, Timelike};
use parking_lot::{Mutex, MutexGuard};
use sounder_signal::{Control, Data, DataError, Fields, Heard, LogEntry, Saved, Store};

use crate::events::{Event, Moment, Reports};
use crate::log::{CLEAR_MESSAGE, Log};
use crate::settings::{Settings, Timestamp};
use crate::spec::{SPEC, TEXT_INPUTS};

/// TTY's [`Control`].
pub struct TtyControl {
    /// Locked before `paper`, where both are.
    reports: Mutex<Reports>,
    paper: Mutex<Paper>,
}

/// The log, and how it is written.
#[derive(Default)]
pub(crate) struct Paper {
    pub log: Log,
    pub settings: Settings,
    pub loads: u64,
    /// When the latest clear message came.
    pub cleared_at: Option<Instant>,
    revision: u64,
}

impl Paper {
    fn write(&mut self, at: Moment, input: usize, text: impl Display) {
        let seconds = match self.settings.timestamp {
            Timestamp::None => None,
            Timestamp::Elapsed => Some(at.seconds),
            Timestamp::TimeOfDay => Some(Local::now().num_seconds_from_midnight()),
        };
        let mut line = seconds
            .map(|seconds| format!("{:02}:{:02}:{:02} ", seconds / 3600, seconds / 60 % 60, seconds % 60))
            .unwrap_or_default();
        if self.settings.names_ports {
            line.extend([SPEC.inputs[input].name, "> "]);
        }
        // Writing to a string cannot fail.
        let _ = write!(line, "{text}");
        self.log.add(at.sample, &line);
    }

    fn take_message(&mut self, at: Moment, input: usize, text: &str) {
        match text.split_once('\0').map_or(text, |(text, _)| text) {
            CLEAR_MESSAGE => {
                self.log.clear();
                self.cleared_at = Some(Instant::now());
            }
            text => self.write(at, input, text),
        }
    }
}

impl TtyControl {
    pub(crate) fn new(reports: Reports) -> Self {
        Self { reports: Mutex::new(reports), paper: Mutex::default() }
    }

    /// The log, each line ending in a newline.
    pub fn text(&self) -> String {
        self.paper().log.text()
    }

    /// The paper, with everything on it that the audio thread has reported.
    pub(crate) fn paper(&self) -> MutexGuard<'_, Paper> {
        let (mut reports, mut paper) = (self.reports.lock(), self.paper.lock());
        for ((at, event), text) in reports.drain() {
            match event {
                Event::Reading { input, volts } => paper.write(at, input.into(), format_args!("{volts:.6}")),
                Event::Message { input } => paper.take_message(at, input.into(), &text),
                Event::Clear => paper.log.clear(),
                Event::Dropped(count) => paper.log.add_dropped(at.sample, count.into()),
            }
        }
        paper
    }

    pub(crate) fn set_settings(&self, settings: Settings) {
        let mut paper = self.paper();
        paper.revision += u64::from(paper.settings != settings);
        paper.settings = settings;
    }

    /// Empties the log on the user's behalf.
    pub(crate) fn clear(&self) {
        let mut paper = self.paper();
        paper.revision += u64::from(paper.settings.stores_log && paper.log.lines().next().is_some());
        paper.log.clear();
    }
}

impl Control for TtyControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let fields = Fields(&saved.rack);
        let settings = Settings::read(fields)?;
        let text = if settings.stores_log { fields.text("text")? } else { None };
        let mut paper = self.paper();
        paper.log.clear();
        text.unwrap_or_default().split_terminator('\n').for_each(|line| paper.log.add(0, line));
        paper.settings = settings;
        paper.loads += 1;
        paper.revision += 1;
        Ok(())
    }

    fn save(&self, _: Store) -> Saved {
        let paper = self.paper();
        let mut rack = paper.settings.write();
        if paper.settings.stores_log {
            rack.insert("text".to_owned(), paper.log.text().into());
        }
        Saved { rack, own: Data::new() }
    }

    fn revision(&self) -> u64 {
        self.paper.lock().revision
    }

    fn upkeep(&self) {
        drop(self.paper());
    }

    fn hear(&self, input: usize, heard: Heard<'_>) {
        let listening = self.reports.lock().listening();
        let Some(at) = listening.filter(|_| TEXT_INPUTS.contains(&input)) else { return };
        match heard {
            Heard::Message(text) => self.paper().take_message(at, input, text),
            Heard::Dropped(count) => self.paper().log.add_dropped(at.sample, count),
        }
    }

    fn log(&self) -> Vec<LogEntry> {
        self.paper().log.entries()
    }
}
