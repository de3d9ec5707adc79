//! Samples as messages. Only a whole, well-formed message is delivered, whatever the samples are.

use super::{BEGIN, BODY, END, SIZE, TEXT_TYPE, TYPE, VERSION, VERSION_NUMBER, value_of};
use crate::Volts;

/// The longest body that is delivered, in bytes. A text's closing zero counts.
pub const MAX_BODY_BYTES: usize = 65_535;
const MAX_TYPE_BYTES: usize = 255;

/// What the next sample must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Expecting {
    Begin,
    VersionMarker,
    Version,
    SizeMarker,
    Size,
    TypeMarker,
    TypeSize,
    Type,
    Body,
    /// After the 0 V that stands for an empty body.
    End,
}

/// A whole message.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Received<'a> {
    /// Its MIME type.
    pub mime_type: &'a [u8],
    /// Its bytes.
    pub body: &'a [u8],
}

impl<'a> Received<'a> {
    /// The body up to its first zero, if the message is text. It may not be valid UTF-8.
    pub fn text(self) -> Option<&'a [u8]> {
        self.body.split(|&byte| byte == 0).next().filter(|_| self.mime_type == TEXT_TYPE)
    }
}

/// The receiver on one cable. It allocates only when it is made.
pub struct Decoder {
    expecting: Expecting,
    mime_type: Section,
    body: Section,
}

/// Bytes that arrive in threes, after their number was announced.
struct Section {
    bytes: Box<[u8]>,
    announced: usize,
    filled: usize,
}

impl Section {
    fn new(longest: usize) -> Self {
        Self { bytes: vec![0; longest + 3].into(), announced: 0, filled: 0 }
    }

    fn announce(&mut self, length: usize) -> Option<()> {
        (self.announced, self.filled) = (length, 0);
        (length + 3 <= self.bytes.len()).then_some(())
    }

    /// Takes a word, unless it would start beyond the announced bytes and `spare` more.
    fn push(&mut self, value: u32, spare: usize) -> Option<()> {
        (self.filled < self.announced + spare).then(|| {
            self.bytes[self.filled..][..3].copy_from_slice(&value.to_le_bytes()[..3]);
            self.filled += 3;
        })
    }

    fn is_whole(&self) -> bool {
        self.filled >= self.announced
    }

    fn content(&self) -> &[u8] {
        &self.bytes[..self.announced]
    }
}

impl Default for Decoder {
    fn default() -> Self {
        Self {
            expecting: Expecting::Begin,
            mime_type: Section::new(MAX_TYPE_BYTES),
            body: Section::new(MAX_BODY_BYTES),
        }
    }
}

impl Decoder {
    /// Abandons the message in progress.
    pub fn reset(&mut self) {
        self.expecting = Expecting::Begin;
    }

    /// Takes the next sample, and gives the message that it ends.
    #[inline]
    pub fn feed(&mut self, volts: Volts) -> Option<Received<'_>> {
        if volts == BEGIN {
            self.expecting = Expecting::VersionMarker;
        } else if volts == END {
            let in_body = matches!(self.expecting, Expecting::Body | Expecting::End);
            self.reset();
            return (in_body && self.body.is_whole())
                .then(|| Received { mime_type: self.mime_type.content(), body: self.body.content() });
        } else if self.expecting != Expecting::Begin {
            self.expecting = self.advance(volts).unwrap_or(Expecting::Begin);
        }
        None
    }

    /// What follows `volts`; `None` if that has no place here.
    fn advance(&mut self, volts: Volts) -> Option<Expecting> {
        match (self.expecting, value_of(volts)) {
            (Expecting::VersionMarker, _) if volts == VERSION => Some(Expecting::Version),
            (Expecting::Version, Some(VERSION_NUMBER)) => Some(Expecting::SizeMarker),
            (Expecting::SizeMarker, _) if volts == SIZE => Some(Expecting::Size),
            (Expecting::Size, Some(size)) => {
                self.body.announce(size as usize).and(Some(Expecting::TypeMarker))
            }
            (Expecting::TypeMarker, _) if volts == TYPE => Some(Expecting::TypeSize),
            (Expecting::TypeSize, Some(size @ 1..)) => {
                self.mime_type.announce(size as usize - 1).and(Some(Expecting::Type))
            }
            // The type's closing zero may or may not have a word of its own.
            (Expecting::Type, Some(value)) => self.mime_type.push(value, 1).and(Some(Expecting::Type)),
            (Expecting::Type, _) if volts == BODY && self.mime_type.is_whole() => Some(Expecting::Body),
            (Expecting::Body, Some(value)) => self.body.push(value, 0).and(Some(Expecting::Body)),
            (Expecting::Body, _) if volts == 0.0 && self.body.announced == 0 => Some(Expecting::End),
            _ => None,
        }
    }
}
