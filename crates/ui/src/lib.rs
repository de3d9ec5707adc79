//! The theme, the widgets and the window that all editors share.
//!
//! This crate knows nothing of plugin formats or of any one module: it reaches a running instance through
//! [`Link`], and a module fills the middle of the window through [`Panel`].

mod link;
mod panel;
mod window;

pub use link::{Gesture, Link, Reading};
pub use panel::{Editable, Panel};
pub use window::Window;
