//! The addresses that generated code works on.

use std::any::Any;
use std::mem::offset_of;
use std::ptr::{null, null_mut};

use sounder_lang::ir::{INPUTS, MAX_ARGUMENTS, NO_CHANNEL, OUTPUTS, Program, Slot, each_channel};
use sounder_lang::machine::Turn;
use sounder_lang::{Machine, Ports};
use sounder_signal::{Cable, MAX_FRAMES};

use crate::code::Entry;

/// What every generated function takes. Its addresses are valid during [`Context::call`] only.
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
    /// A flow's steady values and lanes, and the frame before which it stops.
    pub steadies: *mut f32,
    pub lanes: *mut f32,
    pub until: usize,
    /// The values for the service being called.
    pub given: [f32; MAX_ARGUMENTS],
    /// A panic from a callback. It cannot unwind through generated code, so it waits here.
    pub panic: Option<Box<dyn Any + Send>>,
    /// Each input and channel whose address the program may load.
    heard: Box<[(usize, usize)]>,
}

// SAFETY: the addresses are set and used within one call on one thread, and mean nothing in between.
unsafe impl Send for Context {}

/// Like a cable's channel, it has room for a vector to run over the end of a block.
static SILENCE: [f32; Cable::STRIDE] = [0.0; _];

impl Context {
    pub fn new(program: &Program) -> Self {
        let heard = program.usage.reads.iter().enumerate();
        let heard = heard
            .flat_map(|(input, &reads)| each_channel(reads, NO_CHANNEL).map(move |channel| (input, channel)));
        Self {
            machine: null_mut(),
            slots: null_mut(),
            turns: null_mut(),
            tables: null(),
            lengths: null(),
            cells: null_mut(),
            outputs: null_mut(),
            inputs: [[SILENCE.as_ptr(); NO_CHANNEL + 1]; INPUTS],
            steadies: null_mut(),
            lanes: null_mut(),
            until: 0,
            given: [0.0; MAX_ARGUMENTS],
            panic: None,
            heard: heard.collect(),
        }
    }

    /// Points at the inputs, for one run of an engine.
    ///
    /// # Panics
    /// If the machine or the ports do not fit the program. Generated code relies on these checks, and makes
    /// none of its own.
    #[inline]
    pub fn aim(&mut self, program: &Program, machine: &Machine, ports: &Ports<'_>) {
        assert!(machine.turns.len() == program.routines.len() && machine.end <= MAX_FRAMES);
        assert!(ports.inputs.len() >= INPUTS && ports.outputs.len() == OUTPUTS);
        assert!(!program.usage.storage || machine.storage.arrays.is_reserved());
        for &(input, channel) in &self.heard {
            let cable = &ports.inputs[input];
            self.inputs[input][channel] = if channel < cable.channels() {
                std::ptr::from_ref(cable).cast::<f32>().wrapping_add(channel * Cable::STRIDE)
            } else {
                SILENCE.as_ptr()
            };
        }
    }

    /// Calls generated code.
    ///
    /// # Safety
    /// `entry` is alive, and was written for the program that this context was last aimed at, with the same
    /// machine and ports. `start` is before the frame at which the code stops.
    #[inline]
    pub unsafe fn call(&mut self, entry: Entry, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) {
        self.slots = machine.slots.as_mut_ptr();
        self.turns = machine.turns.as_mut_ptr();
        self.tables = machine.storage.arrays.tables.as_ptr();
        self.lengths = machine.storage.arrays.lengths.as_ptr();
        self.cells = machine.storage.arrays.cells.as_mut_ptr();
        self.outputs = ports.outputs.as_mut_ptr();
        self.machine = machine;
        // SAFETY: by the contract, and every address has just been set.
        unsafe { entry(self, start) };
        if let Some(panic) = self.panic.take() {
            std::panic::resume_unwind(panic);
        }
    }
}

/// A slot's distance from the first, in bytes.
pub fn slot_offset(slot: Slot) -> usize {
    slot.index() * size_of::<f32>()
}

/// Where a context has the address of an input's channel.
pub fn input_offset(input: usize, channel: usize) -> usize {
    offset_of!(Context, inputs) + (input * (NO_CHANNEL + 1) + channel) * size_of::<*const f32>()
}

/// The distance of an output's channel from the first output, in bytes.
pub fn output_offset(output: usize, channel: usize) -> usize {
    output * size_of::<Cable>() + channel * Cable::STRIDE * size_of::<f32>()
}

/// Where a machine has a timeline.
pub fn timeline_offset(timeline: usize) -> usize {
    offset_of!(Machine, timelines) + timeline * Cable::STRIDE * size_of::<f32>()
}
