//! The one adapter from a Module to a CLAP and VST3 plugin.
