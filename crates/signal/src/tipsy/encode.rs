//! A message as samples.

use super::{BEGIN, BODY, END, SIZE, TEXT_TYPE, TYPE, VERSION, VERSION_NUMBER, word};
use crate::Volts;

/// A message to send. It borrows its bytes and has no state: ask for any of its samples.
#[derive(Debug, Clone, Copy)]
pub struct Message<'a> {
    mime_type: &'a [u8],
    body: &'a [u8],
    /// The body's length as sent, which for text counts a closing zero.
    size: usize,
}

/// The samples before the MIME type.
const HEADER: usize = 9;

impl<'a> Message<'a> {
    /// A message of any type.
    pub fn new(mime_type: &'a [u8], body: &'a [u8]) -> Self {
        Self { mime_type, body, size: body.len() }
    }

    /// A text message: UTF-8 and a closing zero.
    pub fn text(text: &'a [u8]) -> Self {
        Self { mime_type: TEXT_TYPE, body: text, size: text.len() + 1 }
    }

    /// How many samples it takes.
    pub fn duration(&self) -> usize {
        self.body_marker() + 1 + self.size.div_ceil(3).max(1) + 1
    }

    /// Its sample number `at`, below [`duration`](Self::duration).
    pub fn sample(&self, at: usize) -> Volts {
        let body_marker = self.body_marker();
        match at {
            0..=2 => BEGIN,
            3 => VERSION,
            4 => word(VERSION_NUMBER),
            5 => SIZE,
            6 => word(self.size as u32),
            7 => TYPE,
            8 => word(self.mime_type.len() as u32 + 1),
            _ if at < body_marker => three_bytes(self.mime_type, at - HEADER),
            _ if at == body_marker => BODY,
            _ if at + 1 >= self.duration() => END,
            _ if self.size == 0 => 0.0,
            _ => three_bytes(self.body, at - body_marker - 1),
        }
    }

    /// All its samples.
    pub fn samples(self) -> impl Iterator<Item = Volts> {
        (0..self.duration()).map(move |at| self.sample(at))
    }

    fn body_marker(&self) -> usize {
        HEADER + self.mime_type.len().div_ceil(3).max(1)
    }
}

/// The `index`th group of three bytes, padded with zeros.
fn three_bytes(bytes: &[u8], index: usize) -> Volts {
    let byte = |offset: usize| bytes.get(index * 3 + offset).copied().unwrap_or(0);
    word(u32::from_le_bytes([byte(0), byte(1), byte(2), 0]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const START: &str = "40466666 40466666 40466666 404ccccd 3f000001 40533333";
    const TEXT: &str = "4059999a 3f00000b 3f786574 3f702f74 3f69616c 3f00006e";

    fn hex(message: Message<'_>) -> String {
        message.samples().map(|volts| format!("{:08x}", volts.to_bits())).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn text_matches_the_test_vectors() {
        for (text, size, body) in [
            ("", "3f000001", "3f000000"),
            ("Hi", "3f000003", "3f006948"),
            ("Hello", "3f000006", "3f6c6548 3f006f6c"),
            ("é€!", "3f000007", "bf62a9c3 3f21ac82 3f000000"),
            ("!!CLEAR!!", "3f00000a", "3f432121 3f41454c 3f212152 3f000000"),
        ] {
            let expected = format!("{START} {size} {TEXT} 40600000 {body} 40666666");
            assert_eq!(hex(Message::text(text.as_bytes())), expected);
        }
    }

    #[test]
    fn other_types_match_the_test_vectors() {
        let header = "4059999a 3f000004 3f622f61 40600000";
        assert_eq!(
            hex(Message::new(b"a/b", &[0, 0, 0, 255, 255, 255, 255, 255, 127, 1])),
            format!("{START} 3f00000a {header} 3f000000 bf7fffff 3f7fffff 3f000001 40666666")
        );
        assert_eq!(hex(Message::new(b"a/b", &[])), format!("{START} 3f000000 {header} 00000000 40666666"));
    }
}
