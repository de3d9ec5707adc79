//! Whether any parameter has changed. It spares the audio thread a look at each of some fifty in every block.

use std::sync::Arc;

use sounder_signal::Flag;

pub struct Changes(Arc<Flag>);

impl Changes {
    /// The first values count as a change.
    pub fn new() -> Self {
        let flag = Flag::default();
        flag.raise();
        Self(flag.into())
    }

    /// What a parameter is to call when it has changed.
    pub fn callback<T>(&self) -> Arc<dyn Fn(T) + Send + Sync> {
        let flag = self.0.clone();
        Arc::new(move |_| flag.raise())
    }

    /// Whether there has been a change since the last call.
    #[inline]
    pub fn take(&self) -> bool {
        self.0.take()
    }
}
