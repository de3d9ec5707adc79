//! What the interpreter and the JIT both do.

use sounder_signal::Cable;

use crate::Machine;

/// The cables of one block: IN1 to IN9, which may be followed by others, and OUT1 to OUT6.
pub struct Ports<'a> {
    /// The inputs.
    pub inputs: &'a [Cable],
    /// The outputs.
    pub outputs: &'a mut [Cable],
}

/// One program, ready to run.
pub trait Engine: Send {
    /// Runs the frames from `start` up to [`Machine::end`], which is beyond it and which a service may lower.
    ///
    /// In each frame, every routine that is awake takes its turn. Then the channels that the program
    /// [writes](crate::ir::Usage::writes) go to the outputs as they are, up to each output's channel count
    /// at least, and the loop budget is refilled.
    fn run(&mut self, machine: &mut Machine, ports: &mut Ports<'_>, start: usize);
}
