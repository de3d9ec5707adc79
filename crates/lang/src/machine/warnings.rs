//! What can go wrong while a program runs. Nothing here stops it.

use crate::ir::Site;
use crate::limits::{
    ARRAY_MEMORY, MAX_CELLS, MAX_STRING_BYTES, MAX_WAITING_EVENTS, MAX_WAITING_MESSAGES, STRING_MEMORY,
};

/// A limit that a program has run into.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Warning {
    /// The loop budget was used up.
    Runaway,
    /// An index was beyond the last cell.
    IndexTooHigh,
    /// The memory for arrays was used up.
    ArraysFull,
    /// A text was cut short.
    TextTooLong,
    /// The memory for strings was used up.
    StringsFull,
    /// A message found its output's queue full.
    MessageDropped,
    /// The loop budget was used up where no time can pass.
    CutShort,
    /// A job on a table would have held up the audio.
    TableTooLong,
    /// There was too much MIDI.
    MidiDropped,
}

impl Warning {
    /// All of them, in the order of their numbers.
    pub const ALL: [Self; 9] = [
        Self::Runaway,
        Self::IndexTooHigh,
        Self::ArraysFull,
        Self::TextTooLong,
        Self::StringsFull,
        Self::MessageDropped,
        Self::CutShort,
        Self::TableTooLong,
        Self::MidiDropped,
    ];

    /// What happened, and what to do about it.
    pub fn message(self) -> String {
        match self {
            Self::Runaway => "this does more work than fits in a sample, so it is spread over several; \
                              if it is a loop that should go on, give it a WAIT"
                .to_owned(),
            Self::CutShort => "this does more work than fits in a sample, and a FUNCTION or an ON cannot wait, so it was cut short".to_owned(),
            Self::TableTooLong => "this table is too long to go through within a sample, so that was left out".to_owned(),
            Self::MidiDropped => format!("MIDI events were dropped, since {MAX_WAITING_EVENTS} were waiting or came at once"),
            Self::IndexTooHigh => {
                format!("an array's last index is {}, so a write beyond it was ignored", MAX_CELLS - 1)
            }
            Self::ArraysFull => {
                format!("arrays have used all their {} MB, so a write was ignored", ARRAY_MEMORY >> 20)
            }
            Self::TextTooLong => {
                format!("a text can have {MAX_STRING_BYTES} bytes, so this one was cut short")
            }
            Self::StringsFull => {
                format!("strings have used all their {} MB, so this one was not stored", STRING_MEMORY >> 20)
            }
            Self::MessageDropped => format!(
                "messages were dropped, since the output's queue of {MAX_WAITING_MESSAGES} was full; print less often"
            ),
        }
    }
}

/// The first place at which each kind of warning arose.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Warnings([Option<Site>; Warning::ALL.len()]);

impl Warnings {
    /// Notes a warning.
    pub fn note(&mut self, warning: Warning, site: Site) {
        self.0[warning as usize].get_or_insert(site);
    }

    /// The warnings so far.
    pub fn iter(&self) -> impl Iterator<Item = (Warning, Site)> {
        Warning::ALL.into_iter().zip(self.0).filter_map(|(warning, site)| Some((warning, site?)))
    }
}
