//! JSON, within limits. An object of a few bytes takes hundreds in memory, so a file's size is not limit enough.

use serde_json::Value;

use crate::PresetError;

/// The most objects in a preset or a patch.
pub const MAX_OBJECTS: usize = 250_000;
/// The most values of any kind.
pub const MAX_VALUES: usize = 2_000_000;

pub fn parse(text: &str) -> Result<Value, PresetError> {
    let (mut objects, mut values, mut is_quoted, mut bytes) = (0, 0, false, text.bytes());
    while let Some(byte) = bytes.next() {
        match (is_quoted, byte) {
            (_, b'"') => is_quoted = !is_quoted,
            (true, b'\\') => _ = bytes.next(),
            (false, b'{') => (objects, values) = (objects + 1, values + 1),
            (false, b'[' | b',') => values += 1,
            _ => {}
        }
    }
    if objects > MAX_OBJECTS || values > MAX_VALUES {
        return Err(PresetError::TooLarge);
    }
    serde_json::from_str(text).map_err(|error| PresetError::damaged(text, &error))
}
