//! Writing to a terminal, which obeys some characters instead of showing them.

use std::io::{self, Write};

use crate::failure::{Failure, Outcome};

/// `text` with each control character but LF and tab replaced by one visible character, so that a shared
/// preset cannot move the cursor, retitle the window or reverse what follows.
pub fn harmless(text: &str) -> String {
    let visible = |character| match character {
        '\n' | '\t' => character,
        // Unicode's pictures of the control characters start here.
        '\0'..' ' => char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(visible).collect()
}

/// Writes a line to standard output.
pub fn say(line: &str) -> Outcome {
    writeln!(io::stdout(), "{}", harmless(line)).map_err(Failure::printing)
}

/// Writes a line to standard error.
pub fn complain(line: &str) {
    // If this fails, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{}", harmless(line));
}
