//! Text channels: named, shared by the whole process, and heard by any number of instances.
//!
//! The audio thread only leaves messages in its instance's [`Outbox`]. Each instance's [`Operator`] moves
//! them on from another thread, to the bounded inbox of every listener. Neither end holds on to the other,
//! so either may go at any moment.

mod exchange;
mod operator;
mod outbox;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use self::operator::Operator;
pub use self::outbox::Outbox;

/// A text channel. Those with the same name are the same channel.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Channel {
    /// Its name, in which letter case matters.
    pub name: String,
}

/// The channel that new instances print to and listen to.
impl Default for Channel {
    fn default() -> Self {
        Self { name: "main".to_owned() }
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Text: {}", self.name)
    }
}
