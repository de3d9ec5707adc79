//! The BASICally language: text to syntax tree to IR, the machine that programs run on, the block scheduler
//! and the interpreter.
//!
//! This crate knows nothing of hosts, windows or native code.

mod builtins;
mod engine;
mod formula;
mod interpreter;
pub mod ir;
pub mod limits;
mod lower;
pub mod machine;
pub mod math;
mod player;
pub mod reference;
mod symbols;
mod syntax;

use sounder_signal::{FlushDenormals, Problem};

pub use engine::{Engine, Ports};
pub use formula::{Calculator, compile_formula};
pub use interpreter::Interpreter;
pub use machine::Machine;
pub use player::{Player, Ready};
pub use symbols::Symbols;
pub use syntax::{TokenClass, highlight};

/// Compiles a program, and adds its names to `symbols`. Programs that are compiled with the same symbols
/// share their variables.
///
/// # Errors
/// The first error in the text. The symbols are then unchanged.
pub fn compile(text: &str, symbols: &mut Symbols) -> Result<ir::Program, Problem> {
    let _flush = FlushDenormals::begin();
    let source = syntax::parse_program(text)?;
    let (program, named) = lower::lower_program(text, &source, symbols.clone())?;
    *symbols = named;
    Ok(program)
}
