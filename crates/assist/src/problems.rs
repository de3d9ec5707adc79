//! What the compiler has to say of a text.

use sounder_lang::{Symbols, compile};
use sounder_signal::Problem;

/// How much a problem matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// The program cannot run.
    Error,
    /// It runs, but perhaps not as was meant.
    Warning,
}

/// The first error, or else every warning.
pub fn problems(text: &str) -> Vec<(Severity, Problem)> {
    match compile(text, &mut Symbols::default()) {
        Ok(program) => program.advice.into_iter().map(|problem| (Severity::Warning, problem)).collect(),
        Err(problem) => vec![(Severity::Error, problem)],
    }
}
