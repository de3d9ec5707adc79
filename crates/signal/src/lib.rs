//! What every module is made of: volts on cables, triggers, Tipsy text, randomness, and the [`Module`]
//! trait with its description of ports and params.
//!
//! This crate knows nothing of hosts, windows or files.

mod cable;
mod data;
mod denormals;
mod mailbox;
mod module;
mod problem;
mod random;
mod spec;
pub mod tipsy;
mod trigger;

pub use cable::{Cable, MAX_CHANNELS, MAX_FRAMES, Volts, carried};
pub use data::{Data, DataError, Fields, Saved};
pub use denormals::FlushDenormals;
pub use mailbox::{Receiver, Sender, mailbox};
pub use module::{Block, Control, Engine, Instance, Module, NoText, Processor, Setup, Store, TextSink};
pub use problem::{Place, Problem};
pub use random::Random;
pub use spec::{Param, ParamKind, Port, Spec};
pub use trigger::Trigger;
