//! Shell completions and man pages, both made from the description of the command line.

use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::arguments::Command;
use crate::failure::{Failure, Outcome};

pub fn completions(shell: Shell) -> Outcome {
    // Into memory first, since `generate` panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "sounder", &mut script);
    io::stdout().write_all(&script).map_err(Failure::printing)
}

pub fn manual(folder: &Path) -> Outcome {
    clap_mangen::generate_to(Command::command(), folder).map_err(|error| Failure::writing(folder, &error))
}
