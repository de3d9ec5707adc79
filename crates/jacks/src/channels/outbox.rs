//! The audio thread's end of the text channels.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use sounder_signal::{TextSink, TextWriter};

use crate::Jacks;

/// Holds an instance's messages until its [`Operator`](super::Operator) comes. It never allocates or waits:
/// a message that finds no room is counted and dropped.
pub struct Outbox {
    /// Each message is tagged with its output.
    pub(super) messages: TextWriter<usize>,
    /// A count for each output.
    pub(super) dropped: Arc<[AtomicU64]>,
}

impl Outbox {
    /// The sink for a block. It takes the messages of the outputs that have a text channel.
    pub fn sink<'a>(&'a mut self, jacks: &'a Jacks) -> impl TextSink + 'a {
        Sink { outbox: self, jacks }
    }
}

struct Sink<'a> {
    outbox: &'a mut Outbox,
    jacks: &'a Jacks,
}

impl TextSink for Sink<'_> {
    fn carries_text(&mut self, _output: usize, _frame: usize, _text: bool) {}

    fn message(&mut self, output: usize, _frame: usize, text: &str) {
        if self.jacks.channels_of(output).next().is_some()
            && !self.outbox.messages.push(output, text.as_bytes())
        {
            self.outbox.dropped[output].fetch_add(1, Ordering::Relaxed);
        }
    }
}
