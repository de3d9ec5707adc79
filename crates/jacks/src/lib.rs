//! What stands in for cables in a DAW: which audio or text channel feeds each input, and where each output goes.
//!
//! [`Jacks`] is that choice, as data. A [`Patchbay`] carries it out between [`Buses`] and a module's ports,
//! for the plugins and the command alike. This crate knows nothing of plugin formats or files.

mod buses;
mod channels;
mod jack;
mod patchbay;
mod routes;
mod scaling;
mod text;

pub use buses::{Buses, MAX_BUSES, Span};
pub use channels::{Channel, Operator, Outbox};
pub use jack::{Audio, Destination, Scale, Side, Source};
pub use patchbay::Patchbay;
pub use routes::{Form, Jacks, Wired};
