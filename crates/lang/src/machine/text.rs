//! The text that a `print` or a string assignment is putting together.

use std::fmt::{self, Write as _};

use crate::limits::MAX_STRING_BYTES;
use crate::math::ZERO;

/// The work of writing one number.
pub(super) const NUMBER_WORK: usize = 600;

/// A text that never grows beyond the room reserved for it.
#[derive(Default)]
pub(super) struct Draft {
    text: String,
    /// Whether something did not fit.
    is_cut: bool,
}

impl Draft {
    pub fn reserve() -> Self {
        Self { text: String::with_capacity(MAX_STRING_BYTES), is_cut: false }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.is_cut = false;
    }

    /// Adds as many whole characters as fit, and gives the work that took.
    pub fn add(&mut self, words: &str) -> usize {
        let room = if self.is_cut { 0 } else { MAX_STRING_BYTES - self.text.len() };
        let fitting = &words[..words.floor_char_boundary(room)];
        self.text.push_str(fitting);
        self.is_cut |= fitting.len() < words.len();
        words.len()
    }

    pub fn add_number(&mut self, number: f32) {
        // Writing to a draft cannot fail.
        let _ = write!(self, "{}", Shown(number));
    }
}

impl fmt::Write for Draft {
    fn write_str(&mut self, words: &str) -> fmt::Result {
        self.add(words);
        Ok(())
    }
}

/// A number as BASICally prints it: bare if it is whole, else with six decimals.
struct Shown(f32);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, whole) = (self.0, self.0.floor());
        let sign = if number < 0.0 { "-" } else { "" };
        if number.is_nan() {
            // Processors differ in the sign that they give a NaN, so it is not shown.
            f.write_str("nan")
        } else if number.is_infinite() {
            write!(f, "{sign}inf")
        } else if number - whole <= ZERO {
            write!(f, "{sign}{}", whole.abs() as u128)
        } else {
            // This product is exact in 64 bits, and whole numbers are far quicker to write than floats.
            let millionths = (f64::from(number.abs()) * 1e6).round_ties_even() as u64;
            write!(f, "{sign}{}.{:06}", millionths / 1_000_000, millionths % 1_000_000)
        }
    }
}
