//! The way from a `print` on the audio thread to the editor's console.

use std::collections::VecDeque;

use rtrb::{Consumer, Producer, RingBuffer};
use sounder_signal::TextSink;

/// The messages that the console keeps, and the bytes that they may take together.
const MOST_MESSAGES: usize = 1000;
const MOST_BYTES: usize = 1 << 20;

/// Six outputs at 192 kHz send this much in 70 ms, so only a stalled reader loses messages.
const BYTES_IN_TRANSIT: usize = 256 * 1024;

/// Each message travels as its output, two bytes of length, and its text.
const HEADER: usize = 3;

/// One message that the program printed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Printed {
    /// The output that sent it, from 0.
    pub output: usize,
    /// The message.
    pub text: String,
}

pub(crate) fn open() -> (Printer, Console) {
    let (producer, consumer) = RingBuffer::new(BYTES_IN_TRANSIT);
    (Printer(producer), Console { consumer, messages: VecDeque::new(), bytes: 0 })
}

/// The audio thread's end.
pub(crate) struct Printer(Producer<u8>);

/// A sink that copies each message to the console before passing it on.
pub(crate) struct Tee<'a> {
    pub printer: &'a mut Printer,
    pub sink: &'a mut dyn TextSink,
}

impl TextSink for Tee<'_> {
    fn carries_text(&mut self, output: usize, frame: usize, text: bool) {
        self.sink.carries_text(output, frame, text);
    }

    fn message(&mut self, output: usize, frame: usize, text: &str) {
        if let Ok(room) = self.printer.0.write_chunk_uninit(HEADER + text.len()) {
            let [low, high] = (text.len() as u16).to_le_bytes();
            room.fill_from_iter([output as u8, low, high].into_iter().chain(text.bytes()));
        }
        self.sink.message(output, frame, text);
    }
}

/// The latest messages.
pub(crate) struct Console {
    consumer: Consumer<u8>,
    messages: VecDeque<Printed>,
    bytes: usize,
}

impl Console {
    pub fn messages(&self) -> &VecDeque<Printed> {
        &self.messages
    }

    pub fn clear(&mut self) {
        self.collect();
        (self.messages, self.bytes) = (VecDeque::new(), 0);
    }

    /// Takes in what has been printed since the last call.
    pub fn collect(&mut self) {
        let Ok(arrived) = self.consumer.read_chunk(self.consumer.slots()) else { return };
        let mut bytes = arrived.into_iter();
        while let (Some(output), Some(low), Some(high)) = (bytes.next(), bytes.next(), bytes.next()) {
            let text: Vec<u8> = bytes.by_ref().take(u16::from_le_bytes([low, high]).into()).collect();
            self.bytes += text.len();
            self.messages.push_back(Printed {
                output: output.into(),
                text: String::from_utf8_lossy(&text).into_owned(),
            });
            while self.messages.len() > MOST_MESSAGES || self.bytes > MOST_BYTES {
                self.bytes -= self.messages.pop_front().map_or(self.bytes, |oldest| oldest.text.len());
            }
        }
    }
}
