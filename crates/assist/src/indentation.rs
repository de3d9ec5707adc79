//! Indentation follows the lines round it, so a text keeps whatever style it has.

use std::ops::Range;

use crate::source::{line, margin};
use crate::{Change, Source};

impl Source {
    /// What Enter does to a selection. `level` is one level of indentation.
    pub fn line_break(&self, selection: Range<usize>, level: &str) -> Change {
        let text = self.text();
        let end = text.floor_char_boundary(selection.end);
        let caret = text.floor_char_boundary(selection.start).min(end);
        let line_start = line(text, caret).start;
        let head = &text[line_start..caret];
        let rest = end + margin(&text[end..]).len();
        if head.trim().is_empty() {
            // The line moves down as it is, and leaves no blanks behind.
            return Change { range: line_start..end, text: format!("\n{head}") };
        }
        let is_on_line = |part: &Range<usize>| (line_start..caret).contains(&part.start);
        let opens = self.nests_around(caret).next().is_some_and(|nest| nest.parts.iter().any(is_on_line));
        let closed = self.nests.iter().find(|nest| (line_start + 1..=caret).contains(&nest.end));
        let indentation = match self.margin_for_closer(rest) {
            Some(margin) => margin.into(),
            None if opens => format!("{}{level}", margin(head)),
            None => self.margin_at(closed.map_or(caret, |nest| nest.start())).into(),
        };
        let start = line_start + head.trim_end_matches([' ', '\t']).len();
        Change { range: start..rest, text: format!("\n{indentation}") }
    }

    /// Lines up the line at `at` with its block's first, if it starts with a word such as END or ELSE.
    pub fn align_closer(&self, at: usize) -> Option<Change> {
        let (start, present) = (line(&self.text, at).start, self.margin_at(at));
        let wanted = self.margin_for_closer(start + present.len()).filter(|wanted| *wanted != present)?;
        Some(Change { range: start..start + present.len(), text: wanted.into() })
    }

    fn margin_at(&self, at: usize) -> &str {
        margin(&self.text[line(&self.text, at)])
    }

    fn margin_for_closer(&self, at: usize) -> Option<&str> {
        let nest = self.nests.iter().find(|nest| nest.parts[1..].iter().any(|part| part.start == at))?;
        Some(self.margin_at(nest.start()))
    }
}
