//! Keeps a text area in step with the log.

use std::collections::VecDeque;

use sounder_ui::text::TextArea;

use crate::log::Log;

/// The area has no newline after the last line, so that even a view of one row ends on text.
#[derive(Default)]
pub struct Roll {
    pub area: TextArea,
    /// The number of the first line in the area, and the bytes of each line with its newline.
    first: u64,
    lengths: VecDeque<usize>,
}

impl Roll {
    pub fn lines(&self) -> usize {
        self.lengths.len()
    }

    pub fn follow(&mut self, log: &Log) {
        let gone = (log.first() - self.first).min(self.lines() as u64) as usize;
        let dropped: usize = self.lengths.drain(..gone).sum();
        self.first = log.first();
        let (kept, mut added) = (self.lines(), String::new());
        for line in log.lines().skip(kept) {
            added.extend([if self.lengths.is_empty() { "" } else { "\n" }, line]);
            self.lengths.push_back(line.len() + 1);
        }
        if dropped > 0 || !added.is_empty() {
            self.area.roll(dropped, &added);
        }
    }

    pub fn go_to_end(&mut self) {
        self.area.buffer_mut().select(usize::MAX, usize::MAX);
    }
}
