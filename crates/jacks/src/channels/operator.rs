//! Moves one instance's messages to and from the text channels.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use sounder_signal::{Control, Heard, TextReader, text_queue};

use super::Outbox;
use super::exchange::{self, Inbox};
use crate::{Jacks, Source};

/// Six outputs at 192 kHz take over 70 ms to fill either.
const MESSAGES_IN_TRANSIT: usize = 1 << 13;
const BYTES_IN_TRANSIT: usize = 1 << 18;

/// An instance's place on the text channels. Never use it on the audio thread.
pub struct Operator {
    jacks: Jacks,
    printed: TextReader<usize>,
    dropped: Arc<[AtomicU64]>,
    /// Each input that listens, with its inbox.
    inboxes: Vec<(usize, Arc<Inbox>)>,
}

impl Operator {
    /// The operator for an instance with these jacks, and the outbox for its audio thread.
    pub fn new(jacks: &Jacks) -> (Self, Outbox) {
        let (messages, printed) = text_queue(MESSAGES_IN_TRANSIT, BYTES_IN_TRANSIT);
        let dropped: Arc<[AtomicU64]> = jacks.destinations.iter().map(|_| AtomicU64::new(0)).collect();
        let operator =
            Self { jacks: jacks.clone(), printed, dropped: dropped.clone(), inboxes: inboxes(jacks) };
        (operator, Outbox { messages, dropped })
    }

    /// Follows a change of jacks. What was printed before still goes where it was meant to.
    pub fn connect(&mut self, jacks: &Jacks) {
        self.send();
        if self.jacks.sources != jacks.sources {
            self.inboxes = inboxes(jacks);
        }
        self.jacks.clone_from(jacks);
    }

    /// Passes on what the instance has printed.
    pub fn send(&mut self) {
        for (output, text) in self.printed.drain() {
            for channel in self.jacks.channels_of(output) {
                exchange::deliver(channel, |post| post.add(&text));
            }
        }
        for (output, dropped) in self.dropped.iter().enumerate() {
            let count = dropped.swap(0, Ordering::Relaxed);
            for channel in self.jacks.channels_of(output).filter(|_| count > 0) {
                exchange::deliver(channel, |post| post.dropped += count);
            }
        }
    }

    /// Tells the instance what has come for its inputs.
    pub fn receive(&self, control: &dyn Control) {
        for (input, inbox) in &self.inboxes {
            let post = inbox.take();
            post.messages.iter().for_each(|text| control.hear(*input, Heard::Message(text)));
            // Last, or the flood that caused the loss would push the news of it out of a log.
            if post.dropped > 0 {
                control.hear(*input, Heard::Dropped(post.dropped));
            }
        }
    }
}

/// An instance's last words are still heard.
impl Drop for Operator {
    fn drop(&mut self) {
        self.send();
    }
}

fn inboxes(jacks: &Jacks) -> Vec<(usize, Arc<Inbox>)> {
    let listening = |(input, source): (usize, &Option<Source>)| match source {
        Some(Source::Text(channel)) => Some((input, Inbox::open(channel))),
        _ => None,
    };
    jacks.sources.iter().enumerate().filter_map(listening).collect()
}
