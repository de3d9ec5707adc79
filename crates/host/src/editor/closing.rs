//! Closing a window for good before the host goes on.
//!
//! On X11 baseview draws on a thread of its own, and dropping its window does not always wait for that thread.
//! The host then destroys the parent under it, and Xlib answers the thread's next request by ending the process.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, ThreadId};
use std::time::Duration;

use nice_plug_egui::baseview::Window;

/// The longest wait. A thread that is stuck in a driver must not hang the host.
const PATIENCE: Duration = Duration::from_secs(3);

/// A way to learn when the thread that draws has ended. Call it on the thread that opens the window.
pub fn lifeline() -> (Lifeline, Ending) {
    let (sender, receiver) = mpsc::channel();
    (Lifeline { _sender: sender, opener: thread::current().id() }, Ending(receiver))
}

pub struct Lifeline {
    _sender: Sender<()>,
    opener: ThreadId,
}

impl Lifeline {
    /// Makes it last as long as this thread, unless that is the host's own.
    pub fn tie_to_this_thread(self) {
        thread_local!(static TIED: Cell<Option<Lifeline>> = const { Cell::new(None) });
        if thread::current().id() != self.opener {
            TIED.set(Some(self));
        }
    }
}

/// Dropping it waits for its [`Lifeline`] to end.
pub struct Ending(Receiver<()>);

impl Drop for Ending {
    fn drop(&mut self) {
        let _ = self.0.recv_timeout(PATIENCE);
    }
}

/// A window that is gone, thread and all, once it has been dropped.
pub struct OpenWindow {
    window: Option<Window>,
    _ending: Ending,
}

impl OpenWindow {
    pub fn new(window: Window, ending: Ending) -> Self {
        Self { window: Some(window), _ending: ending }
    }

    pub fn get(&self) -> &Window {
        self.window.as_ref().expect("only closing takes the window")
    }

    pub fn take(&mut self) -> Option<Window> {
        self.window.take()
    }
}

impl Drop for OpenWindow {
    fn drop(&mut self) {
        // baseview raises a panic of its thread again here, on the host's.
        let _ = catch_unwind(AssertUnwindSafe(|| drop(self.take())));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;

    #[test]
    fn the_ending_waits_for_the_thread_that_drew() {
        let ((lifeline, ending), tidied) = (lifeline(), Arc::new(AtomicBool::new(false)));
        let flag = tidied.clone();
        thread::spawn(move || {
            lifeline.tie_to_this_thread();
            thread::sleep(Duration::from_millis(50));
            flag.store(true, Ordering::Relaxed);
        });
        drop(ending);
        assert!(tidied.load(Ordering::Relaxed));
    }

    #[test]
    fn there_is_nothing_to_wait_for_where_the_hosts_thread_draws() {
        let (lifeline, ending) = lifeline();
        lifeline.tie_to_this_thread();
        assert_eq!(ending.0.try_recv(), Err(mpsc::TryRecvError::Disconnected));
    }
}
