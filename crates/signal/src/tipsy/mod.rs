//! Tipsy, version 1: typed messages down a cable, three bytes to a sample.
//!
//! Every sample must arrive bit for bit. Any gain but a power of two destroys a message.

mod decode;
mod encode;

pub use decode::{Decoder, MAX_BODY_BYTES, Received};
pub use encode::Message;

use crate::Volts;

/// The MIME type of the text that modules print.
pub const TEXT_TYPE: &[u8] = b"text/plain";

const VERSION_NUMBER: u32 = 1;

const BEGIN: Volts = 3.1;
const VERSION: Volts = 3.2;
const SIZE: Volts = 3.3;
const TYPE: Volts = 3.4;
const BODY: Volts = 3.5;
const END: Volts = 3.6;

/// The bits of 0.5, whose exponent every data word shares.
const WORD_EXPONENT: u32 = 0x3F00_0000;
const WORD_FRACTION: u32 = 0x007F_FFFF;

/// The sample that carries a 24-bit value: 23 bits in the fraction and the last in the sign.
fn word(value: u32) -> Volts {
    Volts::from_bits(WORD_EXPONENT | value & WORD_FRACTION | (value >> 23) << 31)
}

/// The value that a sample carries, if it is a data word.
fn value_of(volts: Volts) -> Option<u32> {
    let bits = volts.to_bits();
    let value = bits & WORD_FRACTION | (bits >> 31) << 23;
    (word(value).to_bits() == bits).then_some(value)
}
