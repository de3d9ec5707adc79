//! Something wrong with a user's text, and where.

use std::fmt;
use std::ops::Range;

/// A stretch of a user's text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    /// The line on which it starts, from 1. Only LF ends a line.
    pub line: usize,
    /// The character in that line at which it starts, from 1.
    pub column: usize,
    /// Its bytes; empty at the end of the text.
    pub span: Range<usize>,
}

impl Place {
    /// Locates `span` in `text`.
    pub fn new(text: &str, span: Range<usize>) -> Self {
        let span = text.floor_char_boundary(span.start)..text.floor_char_boundary(span.end);
        let before = &text[..span.start];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Self {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            span,
        }
    }
}

/// An error or a warning, in a musician's words.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// What happened and what to do about it.
    pub message: String,
    /// Where, if it is about one place.
    pub place: Option<Place>,
}

impl Problem {
    /// A problem with `span` of `text`.
    pub fn at(text: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), place: Some(Place::new(text, span)) }
    }

    /// A problem with no particular place.
    pub fn anywhere(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Some(place) => write!(f, "{}:{}: {}", place.line, place.column, self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Problem {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_only_lf_ends_a_line() {
        let place = Place::new("a\nb\r€ x", 8..9);
        assert_eq!((place.line, place.column), (2, 5));
    }
}
