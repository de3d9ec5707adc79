//! One output's messages, and how far the one being sent has got.

use std::collections::VecDeque;

use sounder_signal::Volts;
use sounder_signal::tipsy::Message;

use super::Warning;
use crate::limits::{MAX_STRING_BYTES, MAX_WAITING_BYTES, MAX_WAITING_MESSAGES};

#[derive(Default)]
pub(crate) struct Outbox {
    /// The waiting messages, end to end.
    bytes: VecDeque<u8>,
    lengths: VecDeque<usize>,
    sending: Vec<u8>,
    /// The samples of `sending` that are still to go out.
    left: usize,
    /// Whether the present program has printed here.
    claimed: bool,
    /// Whether a message has been posted while the output still carried voltage.
    fresh_claim: bool,
}

impl Outbox {
    pub(super) fn reserve() -> Self {
        Self {
            bytes: VecDeque::with_capacity(MAX_WAITING_BYTES),
            lengths: VecDeque::with_capacity(MAX_WAITING_MESSAGES),
            sending: Vec::with_capacity(MAX_STRING_BYTES),
            ..Self::default()
        }
    }

    pub(super) fn post(&mut self, text: &str) -> Result<(), Warning> {
        self.fresh_claim |= !self.owns_output();
        self.claimed = true;
        if self.lengths.len() == MAX_WAITING_MESSAGES || self.bytes.len() + text.len() > MAX_WAITING_BYTES {
            return Err(Warning::MessageDropped);
        }
        self.bytes.extend(text.as_bytes());
        self.lengths.push_back(text.len());
        Ok(())
    }

    /// Whether channel 1 of the output belongs to text.
    pub fn owns_output(&self) -> bool {
        self.claimed || self.left > 0 || !self.lengths.is_empty()
    }

    /// Whether text has taken the output over since this was last asked.
    pub fn take_fresh_claim(&mut self) -> bool {
        std::mem::take(&mut self.fresh_claim)
    }

    /// Whether a message is on its way out.
    pub fn is_sending(&self) -> bool {
        self.left > 0
    }

    /// How many samples can pass with no change to the queue but in the last.
    pub fn settled_for(&self) -> usize {
        match self.left {
            0 if self.lengths.is_empty() => usize::MAX,
            0 => 1,
            left => left,
        }
    }

    /// Fills at most [`settled_for`](Self::settled_for) samples, and gives the message that ends in the last.
    /// A message that is waiting starts in the last sample, since it may have been posted only then.
    pub fn send(&mut self, samples: &mut [Volts]) -> Option<&str> {
        let mut samples = samples;
        if self.left == 0 {
            samples.fill(0.0);
            let length = self.lengths.pop_front()?;
            self.sending.clear();
            self.sending.extend(self.bytes.drain(..length));
            self.left = Message::text(&self.sending).duration();
            let last = samples.len() - 1;
            samples = &mut samples[last..];
        }
        let message = Message::text(&self.sending);
        for sample in samples {
            *sample = message.sample(message.duration() - self.left);
            self.left -= 1;
        }
        (self.left == 0).then(|| str::from_utf8(&self.sending).unwrap_or_default())
    }

    /// Gives the output back to voltages once the queue is empty, until the next `print`.
    pub fn release(&mut self) {
        self.claimed = false;
    }

    /// Drops every message and gives the output back.
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.lengths.clear();
        (self.left, self.claimed) = (0, false);
    }
}
