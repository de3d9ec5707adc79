//! The thread that does an instance's background work, window or no window.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::shared::Shared;

const INTERVAL: Duration = Duration::from_millis(10);
/// As much as a main thread has, so that what compiles in the command compiles here too.
const STACK_BYTES: usize = 8 << 20;

/// Calls [`Shared::upkeep`] until dropped. Dropping waits for the thread, since the host may unload the
/// library next. Each instance has its own, so that a long compile holds up no other.
pub struct Upkeep(Option<(Sender<()>, JoinHandle<()>)>);

impl Upkeep {
    pub fn start(shared: Arc<Shared>) -> Self {
        let (keep_going, stopped) = mpsc::channel();
        let instance = shared.clone();
        let work = move || {
            while stopped.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                if !instance.fault.happened() {
                    instance.fault.guard(|| instance.upkeep());
                }
            }
        };
        let builder = thread::Builder::new().name("sounder upkeep".to_owned()).stack_size(STACK_BYTES);
        let thread = shared.fault.guard(|| builder.spawn(work).expect("the system refused a thread"));
        Self(thread.map(|thread| (keep_going, thread)))
    }
}

impl Drop for Upkeep {
    fn drop(&mut self) {
        if let Some((keep_going, thread)) = self.0.take() {
            drop(keep_going);
            // The thread catches its own panics.
            let _ = thread.join();
        }
    }
}
