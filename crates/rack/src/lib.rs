//! VCV Rack's files, read and written, and the way that any of a user's files is read and written.
//!
//! This crate knows nothing of hosts or of any one module: a [`Spec`](sounder_signal::Spec) tells it which
//! params and keys a module has.

mod archive;
mod atomic;
mod error;
mod json;
mod library;
mod numbers;
mod params;
mod patch;
mod preset;
mod text;

pub use atomic::AtomicFile;
pub use error::PresetError;
pub use library::{Factory, Library, Listed, Origin, extension, name_of};
pub use patch::{PATCH_MODEL, has_files, left_out, preset_text, read_preset};
pub use preset::{ModuleObject, PLUGIN, Preset};
pub use text::{MAX_PRESET_BYTES, decode, read_bytes, read_text};
