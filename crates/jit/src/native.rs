//! The engine that runs native code.

use std::sync::Arc;

use sounder_lang::ir::Program;
use sounder_lang::{Engine, Machine, Ports};

use crate::code::{Code, Entry, JitError};
use crate::context::Context;
use crate::samples;

/// A program as native code.
pub struct Native {
    /// The code has the addresses of some of its instructions.
    program: Arc<Program>,
    context: Context,
    entry: Entry,
    _code: Code,
}

impl Native {
    /// Compiles a program that `sounder_lang` has made.
    ///
    /// # Errors
    /// If this system cannot run generated code.
    pub fn new(program: Arc<Program>) -> Result<Self, JitError> {
        let mut code = Code::new()?;
        let id = code.define(|emitter| samples::write(emitter, &program))?;
        let entry = code.finish(&[id])?[0];
        Ok(Self { program, context: Context::new(), entry, _code: code })
    }
}

impl Engine for Native {
    fn run(&mut self, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) {
        assert!(start < machine.end);
        // SAFETY: the code was generated for this program and is alive, `with` has checked that the machine
        // and ports fit it, and the frames from `start` up to `machine.end` exist.
        self.context.with(&self.program, machine, ports, |context| unsafe { (self.entry)(context, start) });
    }
}
