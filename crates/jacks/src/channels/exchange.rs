//! Who listens to what, in the whole process. No audio thread comes here.

use std::collections::VecDeque;
use std::sync::{Arc, Weak};

use parking_lot::Mutex;

use super::Channel;

/// What an inbox holds before it drops its oldest messages.
const MOST_MESSAGES: usize = 1 << 14;
const MOST_BYTES: usize = 1 << 20;

static INBOXES: Mutex<Vec<Weak<Inbox>>> = Mutex::new(Vec::new());

/// One input's subscription to a channel, which ends when this is dropped.
pub struct Inbox {
    channel: Channel,
    post: Mutex<Post>,
}

/// What has come since an inbox was last emptied.
#[derive(Default)]
pub struct Post {
    pub messages: VecDeque<String>,
    pub dropped: u64,
    bytes: usize,
}

impl Inbox {
    pub fn open(channel: &Channel) -> Arc<Self> {
        let inbox = Arc::new(Self { channel: channel.clone(), post: Mutex::default() });
        let mut inboxes = INBOXES.lock();
        inboxes.retain(|inbox| inbox.strong_count() > 0);
        inboxes.push(Arc::downgrade(&inbox));
        inbox
    }

    pub fn take(&self) -> Post {
        std::mem::take(&mut self.post.lock())
    }
}

impl Post {
    pub fn add(&mut self, message: &str) {
        self.bytes += message.len();
        self.messages.push_back(message.to_owned());
        while self.messages.len() > MOST_MESSAGES || self.bytes > MOST_BYTES {
            self.bytes -= self.messages.pop_front().map_or(self.bytes, |oldest| oldest.len());
            self.dropped += 1;
        }
    }
}

/// Lets `fill` add to the post of everyone who listens to `channel`.
pub fn deliver(channel: &Channel, fill: impl Fn(&mut Post)) {
    for inbox in INBOXES.lock().iter().filter_map(Weak::upgrade).filter(|inbox| inbox.channel == *channel) {
        fill(&mut inbox.post.lock());
    }
}
