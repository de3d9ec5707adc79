//! Hands a value to the audio thread, and takes it back to be dropped.

use std::sync::Arc;

use crossbeam_utils::atomic::AtomicCell;
use rtrb::{Consumer, Producer, RingBuffer};

use crate::Flag;

struct Tray<T> {
    parcel: AtomicCell<Option<Box<T>>>,
    /// Raised after each parcel is left. Reading it costs far less than trying to take one.
    flag: Flag,
}

/// A mailbox for one parcel. A newer parcel replaces one that has not been opened, so it never fills up,
/// however long the audio thread stands still.
pub fn mailbox<T: Send>() -> (Sender<T>, Receiver<T>) {
    const { assert!(AtomicCell::<Option<Box<T>>>::is_lock_free()) };
    let tray = Arc::new(Tray { parcel: AtomicCell::new(None), flag: Flag::default() });
    // Sending empties the returns, so they can hold only the parcel just sent and the one before it.
    let (returns, returned) = RingBuffer::new(4);
    (Sender { tray: tray.clone(), returned }, Receiver { tray, returns })
}

/// The end of a [`mailbox`] that may allocate and free.
pub struct Sender<T> {
    tray: Arc<Tray<T>>,
    returned: Consumer<Box<T>>,
}

impl<T> Sender<T> {
    /// Leaves a parcel, dropping any that is still unopened.
    pub fn send(&mut self, parcel: T) {
        self.tidy();
        self.tray.parcel.store(Some(Box::new(parcel)));
        self.tray.flag.raise();
    }

    /// Takes back the parcel that is still unopened, so that what it holds can go into the next.
    pub fn recall(&mut self) -> Option<T> {
        self.tray.flag.take();
        self.tray.parcel.take().map(|parcel| *parcel)
    }

    /// Drops the parcels that have been opened.
    pub fn tidy(&mut self) {
        while self.returned.pop().is_ok() {}
    }
}

/// The audio thread's end of a [`mailbox`].
pub struct Receiver<T> {
    tray: Arc<Tray<T>>,
    returns: Producer<Box<T>>,
}

impl<T> Receiver<T> {
    /// Whether there may be a parcel.
    #[inline]
    pub fn has_mail(&self) -> bool {
        self.tray.flag.is_raised()
    }

    /// Opens the parcel, if there is one. `open` swaps out what it wants, and whatever it leaves in the
    /// parcel is dropped by the sender.
    #[inline]
    pub fn receive(&mut self, open: impl FnOnce(&mut T)) {
        if self.tray.flag.take()
            && let Some(mut parcel) = self.tray.parcel.take()
        {
            open(&mut parcel);
            let pushed = self.returns.push(parcel);
            debug_assert!(pushed.is_ok());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recalled_parcel_leaves_no_sign_of_mail() {
        let (mut sender, receiver) = mailbox();
        sender.send(1);
        assert!(receiver.has_mail());
        assert_eq!((sender.recall(), receiver.has_mail()), (Some(1), false));
    }

    #[test]
    fn only_the_latest_parcel_is_opened() {
        let (mut sender, mut receiver) = mailbox();
        (1..=10).for_each(|number| sender.send(number));
        let mut opened = Vec::new();
        (0..2).for_each(|_| receiver.receive(|number| opened.push(*number)));
        assert_eq!(opened, [10]);
    }

    #[test]
    fn an_opened_parcel_is_dropped_by_the_sender() {
        let (mut sender, mut receiver) = mailbox();
        let contents = Arc::new(());
        sender.send(contents.clone());
        receiver.receive(|_| {});
        assert_eq!(Arc::strong_count(&contents), 2);
        sender.tidy();
        assert_eq!(Arc::strong_count(&contents), 1);
    }
}
