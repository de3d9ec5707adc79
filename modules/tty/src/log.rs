//! The lines of the log. It is bounded by lines of text, so no view has a say in what it keeps.

use std::collections::VecDeque;

use sounder_signal::LogEntry;

/// The message that empties the log.
pub const CLEAR_MESSAGE: &str = "!!CLEAR!!";

/// On reaching so many lines, the log forgets its oldest few.
const FULL_LINES: usize = 1000;
const FORGOTTEN_LINES: usize = 100;
const MOST_BYTES: usize = 2 << 20;

struct Line {
    text: String,
    /// The sample that logged it; `None` if it goes on with the entry of the line before.
    sample: Option<u64>,
}

#[derive(Default)]
pub struct Log {
    lines: VecDeque<Line>,
    bytes: usize,
    /// How many lines have been forgotten or cleared, which is the number of the first one.
    first: u64,
    /// How many messages and readings were lost on the way, since the log was last cleared.
    pub dropped: u64,
}

impl Log {
    pub fn add(&mut self, sample: u64, entry: &str) {
        let mut sample = Some(sample);
        for text in entry.split('\n') {
            self.bytes += text.len();
            self.lines.push_back(Line { text: text.to_owned(), sample: sample.take() });
            if self.lines.len() >= FULL_LINES {
                (0..FORGOTTEN_LINES).for_each(|_| self.forget_oldest());
            }
            while self.bytes > MOST_BYTES && self.lines.len() > 1 {
                self.forget_oldest();
            }
        }
    }

    pub fn add_dropped(&mut self, sample: u64, count: u64) {
        self.dropped += count;
        self.add(sample, &format!("[{count} {} dropped]", if count == 1 { "message" } else { "messages" }));
    }

    pub fn clear(&mut self) {
        *self = Self { first: self.first + self.lines.len() as u64, ..Self::default() };
    }

    /// The number of the first line. A line keeps its number for life.
    pub fn first(&self) -> u64 {
        self.first
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|line| line.text.as_str())
    }

    /// Every line, each with its newline.
    pub fn text(&self) -> String {
        self.lines().flat_map(|line| [line, "\n"]).collect()
    }

    pub fn entries(&self) -> Vec<LogEntry> {
        let mut entries: Vec<LogEntry> = Vec::new();
        for Line { text, sample } in &self.lines {
            match (*sample, entries.last_mut()) {
                (None, Some(entry)) => entry.text.extend(["\n", text]),
                (sample, _) => {
                    entries.push(LogEntry { sample: sample.unwrap_or(0), module: None, text: text.clone() })
                }
            }
        }
        entries
    }

    fn forget_oldest(&mut self) {
        let Some(oldest) = self.lines.pop_front() else { return };
        self.bytes -= oldest.text.len();
        self.first += 1;
        if let Some(next) = self.lines.front_mut() {
            next.sample = next.sample.or(oldest.sample);
        }
    }
}
