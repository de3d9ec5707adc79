//! The addresses that generated code works on.

use std::any::Any;
use std::ptr::{null, null_mut};

use sounder_lang::ir::{INPUTS, MAX_ARGUMENTS, NO_CHANNEL, OUTPUTS, Program};
use sounder_lang::machine::Turn;
use sounder_lang::{Machine, Ports};
use sounder_signal::{Cable, MAX_FRAMES};

/// What every generated function takes. Its addresses are valid during [`Context::with`] only.
#[repr(C)]
pub struct Context {
    pub machine: *mut Machine,
    pub slots: *mut f32,
    pub turns: *mut Turn,
    pub tables: *const u32,
    pub lengths: *const u32,
    pub cells: *mut u32,
    pub outputs: *mut Cable,
    /// Frame 0 of each channel that the program can read; of silence for one that the cable lacks.
    pub inputs: [[*const f32; NO_CHANNEL + 1]; INPUTS],
    /// The values for the service being called.
    pub given: [f32; MAX_ARGUMENTS],
    /// A panic from a callback. It cannot unwind through generated code, so it waits here.
    pub panic: Option<Box<dyn Any + Send>>,
}

// SAFETY: the addresses are set and used within one call on one thread, and mean nothing in between.
unsafe impl Send for Context {}

static SILENCE: [f32; MAX_FRAMES] = [0.0; MAX_FRAMES];

impl Context {
    pub fn new() -> Self {
        Self {
            machine: null_mut(),
            slots: null_mut(),
            turns: null_mut(),
            tables: null(),
            lengths: null(),
            cells: null_mut(),
            outputs: null_mut(),
            inputs: [[SILENCE.as_ptr(); NO_CHANNEL + 1]; INPUTS],
            given: [0.0; MAX_ARGUMENTS],
            panic: None,
        }
    }

    /// Points at a machine and ports while `run` calls code that was generated for `program`.
    ///
    /// # Panics
    /// If they do not fit the program. Generated code relies on these checks and makes none of its own.
    #[inline]
    pub fn with(
        &mut self,
        program: &Program,
        machine: &mut Machine,
        ports: &mut Ports<'_>,
        run: impl FnOnce(*mut Self),
    ) {
        assert!(machine.turns.len() == program.routines.len() && machine.end <= MAX_FRAMES);
        assert!(ports.inputs.len() >= INPUTS && ports.outputs.len() == OUTPUTS);
        assert!(!program.usage.storage || machine.storage.arrays.is_reserved());
        for ((lanes, cable), &reads) in self.inputs.iter_mut().zip(ports.inputs).zip(&program.usage.reads) {
            let reach = (u16::BITS - reads.leading_zeros()) as usize;
            for (channel, lane) in lanes[..reach].iter_mut().enumerate() {
                *lane = cable.channel(channel).as_ptr();
            }
        }
        self.slots = machine.slots.as_mut_ptr();
        self.turns = machine.turns.as_mut_ptr();
        self.tables = machine.storage.arrays.tables.as_ptr();
        self.lengths = machine.storage.arrays.lengths.as_ptr();
        self.cells = machine.storage.arrays.cells.as_mut_ptr();
        self.outputs = ports.outputs.as_mut_ptr();
        self.machine = machine;
        run(self);
        if let Some(panic) = self.panic.take() {
            std::panic::resume_unwind(panic);
        }
    }
}
