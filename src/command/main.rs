//! The `sounder` command: the plugins' modules, run without a DAW.

mod arguments;
mod bench;
mod check;
mod convert;
mod document;
mod factory;
mod failure;
mod help;
mod inputs;
mod lsp;
mod outputs;
#[cfg(feature = "play")]
mod play;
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
        #[cfg(feature = "play")]
        Command::Play(arguments) => play::run(&arguments),
        #[cfg(not(feature = "play"))]
        Command::Play(_) => Err(failure::Failure::Input(
            "error: this sounder was built without audio devices. Install ALSA's headers (libasound2-dev \
             on Debian) and pkg-config, and run `cargo xtask install` again."
                .to_owned(),
        )),
        Command::Check(arguments) => check::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Presets(arguments) => factory::list(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Lsp { .. } => lsp::run(),
        Command::Completions { shell } => help::completions(shell),
        Command::Manual { folder } => help::manual(&folder),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
