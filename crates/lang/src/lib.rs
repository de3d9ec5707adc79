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
pub use symbols::{Kept, Symbols};
pub use syntax::{TokenClass, highlight};

/// Compiles a program, and adds its names to `symbols`. Programs that are compiled with the same symbols
/// share their variables.
///
/// # Errors
/// The first error in the text. The symbols are then unchanged.
pub fn compile(text: &str, symbols: &mut Symbols) -> Result<ir::Program, Problem> {
    let (program, named) =
        with_room(|| lower::lower_program(text, syntax::parse_program(text)?, symbols.clone()))?;
    *symbols = named;
    Ok(program)
}

/// Compiles on a thread whose stack fits the deepest nesting allowed, which a host's own thread may not.
/// Constants are folded with denormals flushed, as they would be at run time.
fn with_room<T: Send>(compile: impl FnOnce() -> Result<T, Problem> + Send) -> Result<T, Problem> {
    std::thread::scope(|scope| {
        let flushed = || {
            let _flush = FlushDenormals::begin();
            compile()
        };
        let thread = std::thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, flushed);
        let thread = thread.map_err(|error| {
            Problem::anywhere(format!("the system refused a thread to compile on: {error}"))
        })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
