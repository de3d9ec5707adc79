//! What stands in for cables in a DAW: the audio, knob, MIDI, clock or text that feeds each input, and where
//! each output goes.
//!
//! [`Jacks`] is that choice, as data. Made into a [`Routing`], a [`Patchbay`] carries it out between a host and
//! a module's ports, for the plugins and the command alike. This crate knows nothing of plugin formats or files.

mod audio;
mod buses;
mod channels;
mod check;
mod inlets;
mod jack;
mod knob;
mod outlets;
mod patchbay;
mod routes;
mod routing;
mod scaling;
mod text;

pub use audio::{Audio, Pick, Scale, Side};
pub use buses::{Buses, MAX_BUSES, Span};
pub use channels::{Channel, Operator, Outbox};
pub use inlets::Inlets;
pub use jack::{Controller, Destination, Keys, Notes, Source, length_name};
pub use knob::{KNOB_SLOTS, Knob};
pub use outlets::Flow;
pub use patchbay::Patchbay;
pub use routes::{Form, Jacks, Wired};
pub use routing::Routing;
