//! The theme, the widgets and the window that all editors share.
//!
//! This crate knows nothing of plugin formats or of any one module: it reaches a running instance through
//! [`Link`], and a module fills the middle of the window through [`Panel`]. Every egui id derives from the
//! enclosing `Ui`, so one context can show many panels, each under its own `Ui::push_id`.

mod chooser;
mod fake_link;
mod files;
pub mod fonts;
mod link;
mod looks;
mod panel;
mod presets;
pub mod screen;
pub mod text;
pub mod theme;
pub mod widgets;
mod window;

pub use fake_link::FakeLink;
pub use files::FileChooser;
pub use link::{Gesture, Link, Reading, Slot};
pub use looks::Looks;
pub use panel::{Editable, Panel, Side, Step};
pub use presets::{PresetLink, clipboard};
pub use window::{Routes, Window, meter};
