//! BASICally's IR compiled to native code by Cranelift.
//!
//! This is the only home of code generation and of its `unsafe`. It knows nothing of text, hosts or windows.
#![allow(unsafe_code, reason = "running generated code cannot be done without it")]

mod callbacks;
mod code;
mod context;
mod emitter;
mod native;
mod samples;

use std::sync::Arc;

use sounder_lang::ir::Program;
use sounder_lang::{Interpreter, Ready};
use sounder_signal::Engine;

pub use code::JitError;
pub use native::Native;

/// Makes a program ready to run on the chosen engine. Where native code cannot be had, as in hosts that
/// refuse executable memory, the interpreter stands in.
pub fn prepare(program: Arc<Program>, engine: Engine) -> Ready {
    let native = (engine == Engine::Jit).then(|| Native::new(program.clone()).ok()).flatten();
    match native {
        Some(native) => Ready::new(program, Box::new(native)),
        None => Ready::new(program.clone(), Box::new(Interpreter::new(program))),
    }
}
