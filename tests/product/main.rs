//! Tests of what is built: the CLAP in a real host, and the `sounder` command.

mod clap;
mod command;
mod factory;
mod harness;
mod manual;
mod patch;
