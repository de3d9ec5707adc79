//! Where a text breaks into rows. After an edit, only the lines that it touched are measured again.

use std::ops::Range;

use super::buffer::Untouched;
use super::movement;

/// One displayed row.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Row {
    pub start: usize,
    /// The line that it is part of, from 1.
    pub line: usize,
    pub width: f32,
}

/// Every row of a text; never none.
#[derive(Debug, PartialEq)]
pub struct Rows {
    rows: Vec<Row>,
    /// The length of the text.
    bytes: usize,
    widest: f32,
}

impl Default for Rows {
    fn default() -> Self {
        Self { rows: vec![Row { start: 0, line: 1, width: 0.0 }], bytes: 0, widest: 0.0 }
    }
}

impl Rows {
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn widest(&self) -> f32 {
        self.widest
    }

    /// The row that shows the caret when it is at `at`.
    pub fn row_of(&self, at: usize) -> usize {
        self.rows.partition_point(|row| row.start <= at) - 1
    }

    /// The line that a row is part of.
    pub fn line(&self, row: usize) -> usize {
        self.rows[row].line
    }

    /// Whether the row's line goes on in the next row.
    pub fn wraps(&self, row: usize) -> bool {
        self.rows.get(row + 1).is_some_and(|next| next.line == self.line(row))
    }

    /// A row's bytes, without its line end.
    pub fn range(&self, text: &str, row: usize) -> Range<usize> {
        let start = self.rows[row].start;
        let whole = &text[start..self.rows.get(row + 1).map_or(text.len(), |next| next.start)];
        start..start + whole.strip_suffix("\r\n").or(whole.strip_suffix('\n')).unwrap_or(whole).len()
    }

    /// Catches up with a changed text. No row is wider than `limit`, but for blanks at its end.
    pub fn update(
        &mut self,
        text: &str,
        untouched: Untouched,
        limit: f32,
        measure: &mut impl FnMut(char) -> f32,
    ) {
        let start = movement::line(text, untouched.head).start;
        let first = self.row_of(start);
        let tail = text.len() - untouched.tail;
        let resume = text[tail..].find('\n').map(|end| tail + end + 1);
        let kept = resume.map_or(self.count(), |resume| self.row_of(resume + self.bytes - text.len()));

        let (mut fresh, mut line, mut at) = (Vec::new(), self.line(first), start);
        for content in text[start..resume.map_or(text.len(), |resume| resume - 1)].split('\n') {
            wrap(content, limit, measure, |offset, width| {
                fresh.push(Row { start: at + offset, line, width })
            });
            at += content.len() + 1;
            line += 1;
        }
        let old_line = self.rows.get(kept).map_or(0, |row| row.line);
        for row in &mut self.rows[kept..] {
            row.start = row.start + text.len() - self.bytes;
            row.line = row.line + line - old_line;
        }
        self.rows.splice(first..kept, fresh);
        self.bytes = text.len();
        self.widest = self.rows.iter().map(|row| row.width).fold(0.0, f32::max);
    }
}

/// Gives the offset and the width of each row of one line.
fn wrap(line: &str, limit: f32, measure: &mut impl FnMut(char) -> f32, mut row: impl FnMut(usize, f32)) {
    let (mut start, mut width) = (0, 0.0);
    // Where the latest word begins, and the row's width up to there.
    let mut word = (0, 0.0);
    for (at, character) in line.char_indices() {
        let advance = measure(character);
        let blank = matches!(character, ' ' | '\t' | '\r');
        // Blanks hang over the edge, but not without end: a row is laid out whole.
        let room = if blank { 2.0 * limit } else { limit };
        while width + advance > room {
            let (end, used) = if word.0 > start { word } else { (at, width) };
            if end == start || movement::snap(line, end) != end {
                word = (start, 0.0);
                break;
            }
            row(start, used);
            (start, width) = (end, width - used);
        }
        width += advance;
        if blank {
            word = (at + 1, width);
        }
    }
    row(start, width);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::text::Buffer;

    fn fresh(text: &str, limit: f32) -> Rows {
        let mut rows = Rows::default();
        rows.update(text, Untouched::default(), limit, &mut |_| 1.0);
        rows
    }

    fn shown(text: &str, limit: f32) -> Vec<&str> {
        let rows = fresh(text, limit);
        (0..rows.count()).map(|row| &text[rows.range(text, row)]).collect()
    }

    #[test]
    fn lines_wrap_between_words_and_within_a_word_only_if_it_is_too_long() {
        assert_eq!(shown("one two three\r\nabcdefghij\n", 7.0), ["one two ", "three", "abcdefg", "hij", ""]);
    }

    #[test]
    fn a_row_never_ends_within_a_character() {
        assert_eq!(shown("e\u{301}e\u{301}", 1.0), ["e\u{301}", "e\u{301}"]);
    }

    #[test]
    fn an_edit_in_a_megabyte_measures_only_its_own_line() {
        let mut buffer = Buffer::default();
        buffer.load(&"123456789\n".repeat(100_000));
        let mut rows = fresh(buffer.text(), 80.0);
        buffer.change = None;
        buffer.replace(500_003..500_003, "x");
        let mut measured = 0;
        rows.update(buffer.text(), buffer.change.unwrap(), 80.0, &mut |_| {
            measured += 1;
            1.0
        });
        assert_eq!((measured, rows.count()), (10, 100_001));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

        #[test]
        fn rows_kept_up_through_edits_equal_rows_made_afresh(
            edits in prop::collection::vec((0..60usize, 0..8usize, "[ab \n\r€\u{301}]{0,12}", any::<bool>()), 1..30),
            limit in 1..12u8,
        ) {
            let (mut buffer, mut rows) = (Buffer::default(), Rows::default());
            for (at, length, text, drawn) in edits {
                buffer.replace(at..at + length, &text);
                if drawn && let Some(change) = buffer.change.take() {
                    rows.update(buffer.text(), change, limit.into(), &mut |_| 1.0);
                    prop_assert_eq!(&rows, &fresh(buffer.text(), limit.into()));
                }
            }
        }
    }
}
