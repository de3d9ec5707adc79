//! BASICally's IR compiled to native code by Cranelift.
//!
//! This is the only home of code generation and of its `unsafe`. It knows nothing of text, hosts or windows.
#![allow(unsafe_code, reason = "running generated code cannot be done without it")]

mod callbacks;
mod code;
mod context;
mod emitter;
mod flow;
mod horizon;
mod native;
mod samples;
mod tuner;
mod vectors;

use std::sync::Arc;

use sounder_lang::ir::Program;
use sounder_lang::{Interpreter, Ready};
use sounder_signal::Engine;

pub use code::JitError;
pub use native::Native;
pub use tuner::Tuner;

/// Makes a program ready to run on the chosen engine. Where native code cannot be had, as in hosts that
/// refuse executable memory, the interpreter stands in, and there is no tuner.
pub fn prepare_tuned(program: Arc<Program>, engine: Engine) -> (Ready, Option<Tuner>) {
    match (engine == Engine::Jit).then(|| Native::new(program.clone()).ok()).flatten() {
        Some((native, tuner)) => (Ready::new(program, Box::new(native)), Some(tuner)),
        None => (Ready::new(program.clone(), Box::new(Interpreter::new(program))), None),
    }
}

/// As [`prepare_tuned`], for a formula, which is as fast as it will be from the start.
pub fn prepare(program: Arc<Program>, engine: Engine) -> Ready {
    prepare_tuned(program, engine).0
}
