//! Why a preset cannot be used.

use sounder_signal::DataError;

use crate::json::{MAX_OBJECTS, MAX_VALUES};
use crate::preset::FORMAT;

/// Why a preset cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum PresetError {
    /// It is not JSON.
    #[error("this preset is damaged: {reason}")]
    Damaged {
        /// The line at which reading stopped, from 1.
        line: usize,
        /// The character in that line, from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
    },
    /// It would take too much memory.
    #[error("this preset holds too much: the limits are {MAX_OBJECTS} JSON objects and {MAX_VALUES} values")]
    TooLarge,
    /// It is JSON, but not a module object.
    #[error("this is not a Rack preset: it names no \"plugin\" and \"model\", nor a patch's \"modules\"")]
    NotAPreset,
    /// It belongs to another module.
    #[error("this preset is for {found}, not for {wanted}")]
    OtherModule {
        /// The module that it is for.
        found: String,
        /// The module that was to load it.
        wanted: String,
    },
    /// A later Sounder wrote it.
    #[error(
        "this preset has format {0}, and this Sounder reads up to format {FORMAT}: install a newer Sounder"
    )]
    NewerFormat(i64),
    /// A key holds the wrong kind of value.
    #[error("this preset is damaged: {0}")]
    IllTyped(DataError),
    /// Its jacks cannot be understood.
    #[error("this preset's jacks cannot be read: {0}")]
    Jacks(String),
}

impl From<DataError> for PresetError {
    fn from(error: DataError) -> Self {
        Self::IllTyped(error)
    }
}

impl PresetError {
    pub(crate) fn damaged(text: &str, error: &serde_json::Error) -> Self {
        let message = error.to_string();
        // serde_json counts a column in bytes.
        let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
        let column = line.char_indices().take_while(|&(at, _)| at < error.column()).count();
        let reason = match line.chars().nth(column.saturating_sub(1)) {
            _ if text.trim().is_empty() => "it is empty",
            _ if error.is_eof() => "it ends too early",
            Some('“' | '”' | '„') => "it has a curly quote, as from a web page, where \" belongs",
            Some('\u{a0}') => "it has a non-breaking space, as from a web page, where a plain one belongs",
            Some('−' | '–') => "it has a typographic minus, as from a web page, where - belongs",
            _ => message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason),
        };
        Self::Damaged { line: error.line().max(1), column: column.max(1), reason: reason.to_owned() }
    }
}
