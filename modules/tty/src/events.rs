//! What the audio thread tells the log, in order and without waiting.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};

use sounder_signal::{TextReader, TextWriter, Volts, text_queue};

/// Three lines a sample at 192 kHz fill this in 110 ms, and it is emptied every 10.
const EVENTS_IN_TRANSIT: usize = 1 << 16;
const BYTES_IN_TRANSIT: usize = 1 << 20;

/// A time since the module started.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moment {
    pub sample: u64,
    pub seconds: u32,
}

#[derive(Debug, Clone, Copy)]
pub enum Event {
    Reading {
        input: u8,
        volts: Volts,
    },
    /// Its text travels with it.
    Message {
        input: u8,
    },
    Clear,
    /// So many events found no room.
    Dropped(u32),
}

/// How things stood after the latest block, for messages that come by text channel.
#[derive(Default)]
struct Present {
    sample: AtomicU64,
    seconds: AtomicU32,
    deaf: AtomicBool,
}

pub fn open() -> (Reporter, Reports) {
    let ((writer, reader), present) =
        (text_queue(EVENTS_IN_TRANSIT, BYTES_IN_TRANSIT), Arc::<Present>::default());
    (
        Reporter { writer, present: present.clone(), clearing: false, owes_clear: false, dropped: 0 },
        Reports { reader, present },
    )
}

/// The audio thread's end.
pub struct Reporter {
    writer: TextWriter<(Moment, Event)>,
    present: Arc<Present>,
    /// Whether CLEAR is held.
    clearing: bool,
    /// What found no room, and must go before anything else.
    owes_clear: bool,
    dropped: u32,
}

impl Reporter {
    pub fn begin_block(&mut self, clearing: bool) {
        self.clearing = clearing;
        if clearing {
            self.clear();
        }
    }

    pub fn report(&mut self, at: Moment, event: Event, text: &[u8]) {
        if !(self.clearing || self.settle(at) && self.writer.push((at, event), text)) {
            self.dropped = self.dropped.saturating_add(1);
        }
    }

    /// A clear is never lost, however full the queue is.
    pub fn clear(&mut self) {
        (self.owes_clear, self.dropped) = (true, 0);
    }

    /// `deaf` says that nothing is to be logged for the time being.
    pub fn end_block(&mut self, at: Moment, deaf: bool) {
        self.settle(at);
        self.present.sample.store(at.sample, Relaxed);
        self.present.seconds.store(at.seconds, Relaxed);
        self.present.deaf.store(deaf, Relaxed);
    }

    /// Sends what is owed, and says whether all of it went.
    fn settle(&mut self, at: Moment) -> bool {
        self.owes_clear = self.owes_clear && !self.writer.push((at, Event::Clear), &[]);
        if !self.owes_clear && self.dropped > 0 && self.writer.push((at, Event::Dropped(self.dropped)), &[]) {
            self.dropped = 0;
        }
        !self.owes_clear && self.dropped == 0
    }
}

/// The log's end.
pub struct Reports {
    reader: TextReader<(Moment, Event)>,
    present: Arc<Present>,
}

impl Reports {
    pub fn drain(&mut self) -> impl Iterator<Item = ((Moment, Event), String)> {
        self.reader.drain()
    }

    /// The present moment, unless nothing is to be logged.
    pub fn listening(&self) -> Option<Moment> {
        let Present { sample, seconds, deaf } = &*self.present;
        (!deaf.load(Relaxed)).then(|| Moment { sample: sample.load(Relaxed), seconds: seconds.load(Relaxed) })
    }
}
