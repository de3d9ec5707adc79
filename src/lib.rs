//! The plugin library.
