//! What a program asks of the machine. Both engines call the same code for these.

use std::ops::Range;

use super::Array;
use crate::machine::{Excess, Warning};

/// The most values that a service takes.
pub const MAX_ARGUMENTS: usize = 5;

/// The first word of a statement, as bytes of the text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Site {
    /// Its first byte.
    pub start: u32,
    /// The byte after it.
    pub end: u32,
}

impl Site {
    /// The site of a span.
    pub fn of(span: &Range<usize>) -> Self {
        Self { start: span.start as u32, end: span.end as u32 }
    }

    /// Its bytes.
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A job for the machine. Its values are named in brackets.
#[derive(Debug, Clone, PartialEq)]
pub enum Service {
    /// Gives a random number from 0 up to 1.
    Uniform,
    /// Notes that the loop budget is used up, and what comes of that. The excess is that of the routine's worst loop.
    Exhausted(Warning, Site, Excess),
    /// Lets the block that was suspended go on, but only with what the others leave of the budget.
    Throttle,
    /// Stops this routine.
    Stop(usize),
    /// Sends every routine that is not stopped to its top.
    Reset,
    /// (length) Notes that this routine's WAIT begins now.
    BeginWait(usize),
    /// (length) Gives the samples that are left of this routine's live WAIT.
    WaitLeft(usize),
    /// Notes that this routine's WAIT in BEATS begins now, or rather when the last one was due.
    BeginBeats(usize),
    /// (beats) Gives the samples that are left of it. The flag says that the routine sleeps through them all.
    BeatsLeft(usize, bool),
    /// Notes how late it has ended.
    EndBeats(usize),
    /// Notes a sample that this routine's next WAIT in BEATS is to make up.
    Lag(usize),
    /// Notes that this routine is at its top. If it comes straight from its end, that sample is made up too.
    BeginPass(usize),
    /// Notes that it is at its end.
    EndPass(usize),
    /// (beats) Gives `phase`.
    Phase,
    /// (beats) Gives `every`.
    Every,
    /// (seed) Seeds the randomness.
    Seed,
    /// Puts the sample's next MIDI event in [`Slot::EVENT`](super::Slot::EVENT), and gives its kind; 0 for none.
    NextEvent,
    /// (number) Gives a controller's last value.
    Controller,
    /// (pitch, velocity, length, delay, channel) `play`.
    Play(Site),
    /// (pitch, velocity, delay, channel) `send_note`.
    SendNote(Site),
    /// (number, value, delay, channel) `send_cc`.
    SendController(Site),
    /// (number) Does a job on a table, with a second one if it takes that.
    OnTables(TableJob, [Array; 2], Site),
    /// Gives a table a smaller length.
    Shorten(Array, u32),
    /// Empties all variables, arrays and strings.
    ClearAll,
    /// (count) Gives this output 1 to 16 channels.
    SetChannels(usize),
    /// (index) Stores constants in consecutive cells.
    Fill(Array, Box<[f32]>, Site),
    /// Starts an empty text.
    BeginText,
    /// Adds these words to the text.
    AddLiteral(Box<str>),
    /// (number) Adds a number to the text.
    AddNumber,
    /// (index) Adds a string to the text.
    AddString(Array),
    /// (first, last) Adds `[first] = {…}` with cells of an array, which holds strings if the flag is set.
    AddCells(Array, bool),
    /// (index) Puts the text in a string.
    StoreText(Array, Site),
    /// Queues the text at this output.
    Print(usize, Site),
}

/// The table function of the same name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the table of built-ins describes them")]
pub enum TableJob {
    Sum,
    Lowest,
    Highest,
    Nearest,
    Pick,
    PickByWeight,
    Sort,
    Reverse,
    Shuffle,
    Rotate,
    Copy,
    Resize,
}

impl Service {
    /// The kind of event that a note is.
    pub const NOTE: f32 = 1.0;
    /// The kind of event that a controller is.
    pub const CONTROLLER: f32 = 2.0;

    /// Whether it can change slots.
    pub fn changes_slots(&self) -> bool {
        matches!(self, Self::ClearAll | Self::SetChannels(_) | Self::NextEvent)
    }

    /// The least that it draws from the loop budget. Work that depends on the data is drawn as it is done.
    pub(super) fn work(&self) -> u32 {
        match self {
            Self::SetChannels(_) | Self::Phase | Self::Every | Self::OnTables(..) => 80,
            Self::ClearAll | Self::Play(_) | Self::SendNote(_) | Self::SendController(_) => 300,
            Self::Fill(_, values, _) => 40 + 20 * values.len() as u32,
            _ => 40,
        }
    }
}
