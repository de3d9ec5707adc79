//! The one adapter from a module to a CLAP and VST3 plugin: buses, parameters, state and the window.
//!
//! This crate knows nothing of any one module. A [`Listing`] names a module and a form, and
//! [`Adapter`] is the plugin for it.

mod adapter;
mod changes;
mod clap;
mod editor;
mod events;
mod fault;
mod layouts;
mod listing;
mod params;
mod player;
mod shared;
mod slots;
mod standalone;
mod state;
#[cfg(test)]
mod tests;
mod upkeep;
mod vst3;

pub use adapter::Adapter;
pub use clap::{ClapClass, ClapEntry, ClapFactory};
pub use listing::Listing;
pub use standalone::{Performer, Standalone};
pub use vst3::{Vst3Class, VstPreset};
