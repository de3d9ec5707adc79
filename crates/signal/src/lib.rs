//! What every module is made of: volts on cables, triggers, Tipsy text, randomness, and the [`Module`]
//! trait with its description of ports and params.
//!
//! This crate knows nothing of hosts, windows or files.

mod bench;
mod cable;
mod data;
mod daw;
mod denormals;
mod events;
mod flag;
mod mailbox;
mod meters;
mod midi;
mod module;
mod problem;
mod pulse;
mod random;
mod spec;
mod text_queue;
pub mod tipsy;
mod transport;
mod trigger;
pub mod vectors;

pub use bench::Bench;
pub use cable::{Cable, MAX_CHANNELS, MAX_FRAMES, Volts, carried};
pub use data::{Data, DataError, Fields, Saved};
pub use daw::{Daw, OWN_KNOBS};
pub use denormals::FlushDenormals;
pub use events::{EventInput, Frames};
pub use flag::Flag;
pub use mailbox::{Receiver, Sender, mailbox};
pub use meters::{Meter, Meters, Reading};
pub use midi::{Midi, MidiEvent, MidiEvents, note_of, pitch_of};
pub use module::{
    Block, Control, Engine, Heard, Instance, LogEntry, Module, NoText, Processor, Setup, Store, TextSink,
};
pub use problem::{Place, Problem};
pub use pulse::Pulse;
pub use random::Random;
pub use spec::{Param, ParamKind, Port, Spec};
pub use text_queue::{TextReader, TextWriter, text_queue};
pub use transport::Transport;
pub use trigger::Trigger;
