//! A bounded queue that carries tagged texts off the audio thread.

use rtrb::{Consumer, Producer, RingBuffer};

/// A queue with room for `texts` texts that have `bytes` bytes in all.
pub fn text_queue<T: Copy>(texts: usize, bytes: usize) -> (TextWriter<T>, TextReader<T>) {
    let ((tags_in, tags_out), (bytes_in, bytes_out)) = (RingBuffer::new(texts), RingBuffer::new(bytes));
    (TextWriter { tags: tags_in, bytes: bytes_in }, TextReader { tags: tags_out, bytes: bytes_out })
}

/// The audio thread's end. It never allocates or waits.
pub struct TextWriter<T> {
    tags: Producer<(T, usize)>,
    bytes: Producer<u8>,
}

impl<T: Copy> TextWriter<T> {
    /// Adds all of a text or none of it, and says whether there was room.
    #[must_use]
    pub fn push(&mut self, tag: T, text: &[u8]) -> bool {
        if self.tags.is_full() {
            return false;
        }
        let Ok(room) = self.bytes.write_chunk_uninit(text.len()) else { return false };
        room.fill_from_iter(text.iter().copied());
        // The tag goes last, so that a reader who sees it finds the bytes.
        self.tags.push((tag, text.len())).is_ok()
    }
}

/// The other end.
pub struct TextReader<T> {
    tags: Consumer<(T, usize)>,
    bytes: Consumer<u8>,
}

impl<T: Copy> TextReader<T> {
    /// The texts that are waiting at this moment, with bad UTF-8 replaced.
    pub fn drain(&mut self) -> impl Iterator<Item = (T, String)> {
        (0..self.tags.slots()).map_while(|_| {
            let (tag, length) = self.tags.pop().ok()?;
            let bytes: Vec<u8> = self.bytes.read_chunk(length).ok()?.into_iter().collect();
            Some((tag, String::from_utf8_lossy(&bytes).into_owned()))
        })
    }
}
