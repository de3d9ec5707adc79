//! How the editor looks at the running program.
//!
//! The editor sends an empty [`Snapshot`] and the audio thread sends it back filled. Each one also keeps the
//! scope and the stopwatch going for a moment, so all of this stops by itself when the window closes.

use std::ops::Range;
use std::time::Duration;

use rtrb::{Consumer, Producer, RingBuffer};
use sounder_lang::ir::{Array, Slot};
use sounder_lang::machine::Turn;
use sounder_lang::{Kept, Machine, Player, Ports};

use crate::listing::Listing;

/// How much of an array, and of a string or an array of them, is copied.
const MOST_CELLS: usize = 64;
const MOST_BYTES: usize = 240;
const LEASE_SECONDS: f32 = 1.0;
const TRACE_SAMPLES: usize = 1 << 16;

/// What the scope shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tap {
    Input(usize),
    Output(usize),
    Variable(Slot),
}

/// The beginning of what a name holds.
pub(crate) struct Value {
    pub name: String,
    pub kept: Kept,
    /// An array's whole length.
    pub length: usize,
    pub numbers: Vec<f32>,
    /// Strings, each in quotes.
    pub text: String,
}

impl Value {
    fn new(name: String, kept: Kept) -> Self {
        let (cells, bytes) = match kept {
            Kept::Number(_) => (1, 0),
            Kept::Numbers(_) => (MOST_CELLS, 0),
            Kept::String(_) | Kept::Strings(_) => (0, MOST_BYTES + '…'.len_utf8()),
        };
        Self { name, kept, length: 0, numbers: Vec::with_capacity(cells), text: String::with_capacity(bytes) }
    }

    fn copy(&mut self, machine: &Machine) {
        let (storage, arrays) = (&machine.storage, &machine.storage.arrays);
        match self.kept {
            Kept::Number(slot) => self.numbers.push(machine.get(slot)),
            _ if !arrays.is_reserved() => {}
            Kept::Numbers(array) => {
                self.length = arrays.length(array);
                self.numbers.extend(arrays.values(array).take(MOST_CELLS));
            }
            Kept::String(cell) => self.quote([storage.string(Array::STRINGS, cell)].into_iter()),
            Kept::Strings(array) => {
                self.length = arrays.length(array);
                self.quote((0..self.length).map(|cell| storage.string(array, cell)));
            }
        }
    }

    fn quote<'a>(&mut self, strings: impl Iterator<Item = &'a str>) {
        let quoted = |(place, string)| [if place == 0 { "\"" } else { ", \"" }, string, "\""];
        for letter in strings.enumerate().flat_map(quoted).flat_map(str::chars) {
            if self.text.len() + letter.len_utf8() > MOST_BYTES {
                return self.text.push('…');
            }
            self.text.push(letter);
        }
    }
}

/// One moment of a program.
#[derive(Default)]
pub(crate) struct Snapshot {
    /// The program that is asked about. No other answers, since its names may be kept elsewhere.
    pub serial: u64,
    pub tap: Option<Tap>,
    pub is_filled: bool,
    pub values: Vec<Value>,
    pub turns: Vec<Turn>,
    pub ticks: u64,
    pub sample_rate: f32,
    /// The time that processing took since the last snapshot, and the samples that it made.
    pub work: (Duration, usize),
}

impl Snapshot {
    pub fn of<'a>(
        listing: &Listing,
        names: impl Iterator<Item = &'a (String, Kept)>,
        tap: Option<Tap>,
    ) -> Self {
        Self {
            serial: listing.serial,
            tap,
            values: names.map(|(name, kept)| Value::new(name.clone(), *kept)).collect(),
            turns: vec![Turn::default(); listing.program.routines.len()],
            ..Self::default()
        }
    }
}

/// The editor's end.
pub(crate) struct Eyepiece {
    questions: Producer<Snapshot>,
    answers: Consumer<Snapshot>,
    trace: Consumer<f32>,
    is_waiting: bool,
}

/// The audio thread's end.
pub(crate) struct Probe {
    questions: Consumer<Snapshot>,
    answers: Producer<Snapshot>,
    trace: Producer<f32>,
    tap: Option<Tap>,
    /// The samples for which the editor is still taken to be looking.
    lease: usize,
    work: (Duration, usize),
}

pub(crate) fn open() -> (Eyepiece, Probe) {
    let ((ask, asked), (answer, answered)) = (RingBuffer::new(1), RingBuffer::new(1));
    let (tracing, traced) = RingBuffer::new(TRACE_SAMPLES);
    (
        Eyepiece { questions: ask, answers: answered, trace: traced, is_waiting: false },
        Probe {
            questions: asked,
            answers: answer,
            trace: tracing,
            tap: None,
            lease: 0,
            work: Default::default(),
        },
    )
}

impl Eyepiece {
    /// Takes the answer, if it has come, and then asks again. Only one snapshot is ever under way, so the audio
    /// thread always has room to send it back.
    pub fn exchange(&mut self, question: impl FnOnce() -> Snapshot) -> Option<Snapshot> {
        let answer = self.answers.pop().ok();
        if answer.is_some() || !self.is_waiting {
            self.is_waiting = self.questions.push(question()).is_ok();
        }
        answer
    }

    /// The scope's new samples.
    pub fn trace(&mut self) -> impl Iterator<Item = f32> {
        (0..self.trace.slots()).map_while(|_| self.trace.pop().ok())
    }
}

impl Probe {
    pub fn is_watched(&self) -> bool {
        self.lease > 0
    }

    /// Whether the program has to stop after every sample, for the scope to see a variable.
    pub fn needs_every_sample(&self) -> bool {
        matches!(self.tap, Some(Tap::Variable(_)))
    }

    /// Gives the scope frames that have just been played.
    pub fn trace(&mut self, player: &Player, ports: &Ports<'_>, frames: Range<usize>) {
        let samples = match self.tap {
            None => return,
            Some(Tap::Input(input)) => &ports.inputs[input].channel(0)[frames],
            Some(Tap::Output(output)) => &ports.outputs[output].channel(0)[frames],
            Some(Tap::Variable(slot)) => &[player.machine().get(slot)],
        };
        samples.iter().for_each(|&sample| _ = self.trace.push(sample));
    }

    /// Counts a block that was played while the editor looked.
    pub fn count(&mut self, took: Duration, frames: usize) {
        self.work = (self.work.0 + took, self.work.1 + frames);
        self.lease = self.lease.saturating_sub(frames);
        self.tap = self.tap.filter(|_| self.lease > 0);
    }

    /// Fills the snapshot that the editor has sent, if there is one.
    pub fn answer(&mut self, player: &Player, serial: u64, sample_rate: f32) {
        let Ok(mut snapshot) = self.questions.pop() else { return };
        if snapshot.serial == serial {
            snapshot.values.iter_mut().for_each(|value| value.copy(player.machine()));
            snapshot.turns.iter_mut().zip(&player.machine().turns).for_each(|(copy, turn)| *copy = *turn);
            (snapshot.ticks, snapshot.is_filled) = (player.ticks(), true);
        }
        (snapshot.sample_rate, snapshot.work) = (sample_rate, std::mem::take(&mut self.work));
        (self.tap, self.lease) = (snapshot.tap, (sample_rate * LEASE_SECONDS).ceil() as usize);
        let sent = self.answers.push(snapshot);
        debug_assert!(sent.is_ok());
    }
}
