//! The parts of the language that need no running program.

mod errors;
mod formulas;
mod manual;
mod maths;
mod tokens;
