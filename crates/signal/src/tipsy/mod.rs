//! Tipsy, version 1: typed messages down a cable, three bytes to a sample.
//!
//! Every sample must arrive bit for bit. Any gain but a power of two destroys a message.

mod encode;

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
