//! The `sounder` command: the plugins' modules, run offline.

mod arguments;
mod bench;
mod check;
mod convert;
mod document;
mod factory;
mod failure;
mod inputs;
mod lsp;
mod outputs;
mod plot;
mod ports;
mod render;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use crate::arguments::Command;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Render(arguments) => render::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Presets(arguments) => factory::list(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Lsp { .. } => lsp::run(),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
