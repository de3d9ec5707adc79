//! The bytes of all strings, in memory that is reserved beforehand.
//!
//! A string lives in a piece whose size is a power of two, headed by its length. Freed pieces wait in one
//! list for each size. A handle is a piece's place, and 0 is the empty string.

use super::{Reserved, Warning};
use crate::limits::STRING_MEMORY;

const HEADER: usize = size_of::<u32>();
const SMALLEST: usize = 16;

#[derive(Default)]
pub(super) struct Strings {
    bytes: Reserved<u8>,
    /// The bytes that have been handed out, freed or not.
    used: usize,
    /// By the logarithm of the size, the first free piece; its header holds the next.
    free: [u32; 18],
}

fn size_class(length: usize) -> usize {
    (length + HEADER).max(SMALLEST).next_power_of_two().trailing_zeros() as usize
}

impl Strings {
    pub fn reserve() -> Self {
        Self { bytes: Reserved::new(STRING_MEMORY).unwrap_or_default(), ..Self::default() }
    }

    pub fn bytes_in_use(&self) -> usize {
        self.used
    }

    fn header(&self, handle: u32) -> u32 {
        self.bytes[handle as usize..].first_chunk().map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    fn set_header(&mut self, handle: u32, value: u32) {
        self.bytes[handle as usize..][..HEADER].copy_from_slice(&value.to_le_bytes());
    }

    pub fn get(&self, handle: u32) -> &str {
        if handle == 0 {
            return "";
        }
        str::from_utf8(&self.bytes[handle as usize + HEADER..][..self.header(handle) as usize])
            .unwrap_or_default()
    }

    /// Replaces the string at `handle`. If there is no room, it stays as it was.
    pub fn set(&mut self, handle: &mut u32, text: &str) -> Result<(), Warning> {
        let old_class = (*handle != 0).then(|| size_class(self.header(*handle) as usize));
        let new_class = (!text.is_empty()).then(|| size_class(text.len()));
        if new_class != old_class {
            let piece = new_class.map_or(Ok(0), |class| self.take(class))?;
            if let Some(class) = old_class {
                self.set_header(*handle, self.free[class]);
                self.free[class] = *handle;
            }
            *handle = piece;
        }
        if *handle != 0 {
            self.set_header(*handle, text.len() as u32);
            self.bytes[*handle as usize + HEADER..][..text.len()].copy_from_slice(text.as_bytes());
        }
        Ok(())
    }

    fn take(&mut self, class: usize) -> Result<u32, Warning> {
        let piece = self.free[class];
        if piece != 0 {
            self.free[class] = self.header(piece);
            return Ok(piece);
        }
        let start = SMALLEST + self.used;
        if start + (1 << class) > self.bytes.len() {
            return Err(Warning::StringsFull);
        }
        self.used += 1 << class;
        Ok(start as u32)
    }

    /// Frees every string. Their handles must not be used again.
    pub fn clear(&mut self) {
        (self.used, self.free) = (0, Default::default());
    }
}
