//! `sounder check`.

use std::path::Path;

use sounder_signal::Setup;

use crate::arguments::Check;
use crate::document::Document;
use crate::failure::{Failure, Outcome};

/// Checks every file, however many are bad. A good one prints only its warnings.
pub fn run(arguments: &Check) -> Outcome {
    let mut messages = Vec::new();
    for path in &arguments.files {
        match check(path, arguments.rack) {
            Err(Failure::Input(message)) => messages.push(message),
            other => other?,
        }
    }
    if messages.is_empty() { Ok(()) } else { Err(Failure::Input(messages.join("\n"))) }
}

fn check(path: &Path, for_rack: bool) -> Outcome {
    let document = Document::open(path)?;
    let instance = document.load(&Setup::default())?;
    document.refuse(&instance.control.faults())?;
    document.warn(&instance.control.warnings());
    if for_rack { document.refuse(instance.control.beyond_rack().as_slice()) } else { Ok(()) }
}
