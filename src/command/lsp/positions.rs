//! A document, and the protocol's positions in it: lines from 0, and columns in UTF-16 code units.

use std::ops::Range;

use serde_json::{Value, json};
use sounder_assist::Source;

pub struct Document {
    pub source: Source,
    line_starts: Vec<usize>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        // As in a file, CR alone ends the program's lines if there is no LF. It always ends the protocol's.
        let text = if text.contains('\n') { text.into() } else { text.replace('\r', "\n") };
        let ends = text.match_indices(['\n', '\r']).filter(|(at, _)| !text[*at..].starts_with("\r\n"));
        let line_starts = [0].into_iter().chain(ends.map(|(at, _)| at + 1)).collect();
        Self { source: Source::new(&text), line_starts }
    }

    /// The document after one of `contentChanges`.
    pub fn changed(&self, change: &Value) -> Option<Self> {
        let (old, new, range) = (self.source.text(), change["text"].as_str()?, &change["range"]);
        if range.is_null() {
            return Some(Self::new(new));
        }
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(Self::new(&[&old[..start], new, &old[end.max(start)..]].concat()))
    }

    /// A position beyond its line or the text stands for the end of that.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let text = self.source.text();
        let (line, column) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let Some(&start) = self.line_starts.get(line as usize) else { return Some(text.len()) };
        let mut units = 0;
        let before = text[start..].chars().take_while(|character| {
            units += character.len_utf16() as u64;
            units <= column && !matches!(character, '\n' | '\r')
        });
        Some(start + before.map(char::len_utf8).sum::<usize>())
    }

    pub fn range(&self, span: &Range<usize>) -> Value {
        json!({"start": self.position(span.start), "end": self.position(span.end)})
    }

    fn position(&self, at: usize) -> Value {
        let (text, line) = (self.source.text(), self.line_starts.partition_point(|&start| start <= at) - 1);
        let before = &text[self.line_starts[line]..text.floor_char_boundary(at)];
        json!({"line": line, "character": before.encode_utf16().count()})
    }
}
