//! What a program asks of the machine. Both engines call the same code for these.

use std::ops::Range;

use super::Array;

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
    /// Notes that a block is suspended because the loop budget is used up.
    Exhausted(Site),
    /// Lets the block that was suspended go on, but only with what the others leave of the budget.
    Throttle,
    /// Stops this routine.
    Stop(usize),
    /// Sends every routine that is not stopped to its top.
    Reset,
    /// Notes that this routine's live WAIT begins now.
    BeginWait(usize),
    /// (length) Gives the samples that are left of this routine's live WAIT.
    WaitLeft(usize),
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

impl Service {
    /// Whether it can change slots.
    pub fn changes_slots(&self) -> bool {
        matches!(self, Self::ClearAll | Self::SetChannels(_))
    }

    /// The least that it draws from the loop budget. Work that depends on the data is drawn as it is done.
    pub(super) fn work(&self) -> u32 {
        match self {
            Self::SetChannels(_) | Self::ClearAll => 80,
            Self::Fill(_, values, _) => 40 + 20 * values.len() as u32,
            _ => 40,
        }
    }
}
