//! MATH1 formulas: the names that they know, and their way to an engine.

use std::sync::Arc;

use sounder_lang::ir::Program;
use sounder_lang::{Ready, compile_formula};
use sounder_signal::{Engine, Problem};

use crate::spec::output;

/// The first names are the values of [`SIGNALS`], and the rest are the ends of X and Y.
pub const NAMES: [&str; 10] =
    ["distance", "within", "x", "y", "pointx", "pointy", "leftx", "rightx", "bottomy", "topy"];

/// The outputs that formulas can read.
pub const SIGNALS: [usize; 6] =
    [output::DISTANCE, output::WITHIN, output::X, output::Y, output::POINT_X, output::POINT_Y];

/// A formula that is ready to run.
pub struct Formula {
    pub ready: Ready,
    reads: u16,
}

impl Formula {
    /// `None` for a blank text, which needs no running.
    pub fn build(text: &str, engine: Engine) -> Result<Option<Self>, Problem> {
        if text.trim_ascii().is_empty() {
            return Ok(None);
        }
        let program = Arc::new(compile(text)?);
        Ok(Some(Self { reads: program.usage.reads[0], ready: sounder_jit::prepare(program, engine) }))
    }

    /// Whether it uses the name at this place in [`NAMES`].
    pub fn reads(&self, name: usize) -> bool {
        self.reads & (1 << name) != 0
    }
}

pub fn compile(text: &str) -> Result<Program, Problem> {
    compile_formula(text, &NAMES)
}

/// A formula's problem, for a reader who does not have that formula in view.
pub fn attribute(slot: usize, problem: &Problem) -> Problem {
    let place = problem.place.as_ref().map(|place| format!(", line {}, column {}", place.line, place.column));
    Problem::anywhere(format!(
        "MATH1 of circle {}{}: {}",
        slot + 1,
        place.unwrap_or_default(),
        problem.message
    ))
}
