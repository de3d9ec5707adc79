//! The one place where a user's text file becomes a string, however it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size limit for a preset or a program.
pub const MAX_PRESET_BYTES: u64 = 32 << 20;

/// Reads and [decodes](decode) a text file of at most `max_bytes`.
///
/// # Errors
/// If it cannot be read, or is larger.
pub fn read_text(path: &Path, max_bytes: u64) -> io::Result<String> {
    Ok(decode(&read_bytes(path, max_bytes)?))
}

/// Reads a file of at most `max_bytes`.
///
/// # Errors
/// If it cannot be read, or is larger.
pub fn read_bytes(path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    let stated = file.metadata()?.len();
    // A pipe states no size, so the reading is limited too.
    if stated > max_bytes || file.take(max_bytes + 1).read_to_end(&mut bytes)? as u64 > max_bytes {
        return Err(too_large("it", max_bytes));
    }
    Ok(bytes)
}

pub fn too_large(what: &str, max_bytes: u64) -> io::Error {
    io::Error::new(
        io::ErrorKind::FileTooLarge,
        format!("{what} is larger than the limit of {} MB", max_bytes >> 20),
    )
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
///
/// CRLF becomes LF. So does a lone CR, but only in a text that has no LF: among LFs it is a stray, which
/// real presets have, and it ends no line.
pub fn decode(bytes: &[u8]) -> String {
    let (text, ..) = unmarked_encoding(bytes).decode(bytes);
    if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") }
}

/// The encoding to assume where there is no byte-order mark.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Programs, JSON and CSV are mostly ASCII, which in UTF-16 has a zero in every other byte.
    let (pairs, _) = bytes[..bytes.len().min(512)].as_chunks::<2>();
    let mostly_zero = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count() * 2 > pairs.len();
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => WINDOWS_1252,
    }
}
