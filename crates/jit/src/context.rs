//! The addresses that generated code works on.

use std::any::Any;
use std::mem::offset_of;
use std::ptr::{null, null_mut};

use sounder_lang::ir::{INPUTS, MAX_ARGUMENTS, NO_CHANNEL, OUTPUTS, Program, Slot, each_channel};
use sounder_lang::machine::Turn;
use sounder_lang::{Machine, Ports};
use sounder_signal::{Cable, MAX_FRAMES};

use crate::code::Entry;

/// The most reads of a flow that can stay in their arrays.
pub const MOST_TAPS: usize = 32;

/// Where a context has `until`.
pub const UNTIL: usize = offset_of!(Context, until);

/// What every generated function takes. Its addresses are valid only during the run that has set them.
#[repr(C)]
pub struct Context {
    pub machine: *mut Machine,
    pub slots: *mut f32,
    pub turns: *mut Turn,
    pub tables: *const u32,
    pub lengths: *mut u32,
    pub cells: *mut u32,
    pub outputs: *mut Cable,
    /// Frame 0 of each channel that the program can read; of silence for one that the cable lacks.
    pub inputs: [[*const f32; NO_CHANNEL + 1]; INPUTS],
    /// A flow's steady values, lanes and spares, and the frame before which it stops.
    pub steadies: *mut f32,
    pub lanes: *mut f32,
    pub spares: *mut f32,
    pub until: usize,
    /// How many frames of a flow's run have come before its last.
    pub elapsed: f32,
    /// Where frame 0 of each of its taps would be.
    pub taps: [*const f32; MOST_TAPS],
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
            lengths: null_mut(),
            cells: null_mut(),
            outputs: null_mut(),
            inputs: [[SILENCE.as_ptr(); NO_CHANNEL + 1]; INPUTS],
            steadies: null_mut(),
            lanes: null_mut(),
            spares: null_mut(),
            until: 0,
            elapsed: 0.0,
            taps: [null(); MOST_TAPS],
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

    /// Points at the machine and the outputs, until Rust next changes either.
    #[inline]
    pub fn lend(&mut self, machine: &mut Machine, ports: &mut Ports<'_>) {
        self.slots = machine.slots.as_mut_ptr();
        self.turns = machine.turns.as_mut_ptr();
        self.tables = machine.storage.arrays.tables.as_ptr();
        self.lengths = machine.storage.arrays.lengths.as_mut_ptr();
        self.cells = machine.storage.arrays.cells.as_mut_ptr();
        self.outputs = ports.outputs.as_mut_ptr();
        self.machine = machine;
    }

    /// Calls a program's ordinary code.
    ///
    /// # Safety
    /// `entry` is alive, and was written for the program that this context was last aimed at, with the same
    /// machine and ports. `start` is before the frame at which the code stops.
    #[inline]
    pub unsafe fn call(&mut self, entry: Entry, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) {
        self.lend(machine, ports);
        // SAFETY: by the contract, and every address has just been set.
        unsafe { entry(self, start) };
        if let Some(panic) = self.panic.take() {
            std::panic::resume_unwind(panic);
        }
    }
}

/// Floats in memory: so many bytes beyond the address in one of a context's fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub field: usize,
    pub offset: usize,
}

impl Place {
    pub fn steady(offset: usize) -> Self {
        Self { field: offset_of!(Context, steadies), offset }
    }

    pub fn spare(offset: usize) -> Self {
        Self { field: offset_of!(Context, spares), offset }
    }

    pub fn lane(offset: usize) -> Self {
        Self { field: offset_of!(Context, lanes), offset }
    }

    pub fn tap(tap: usize) -> Self {
        Self { field: offset_of!(Context, taps) + tap * size_of::<*const f32>(), offset: 0 }
    }

    pub fn input(input: usize, channel: usize) -> Self {
        Self { field: input_offset(input, channel), offset: 0 }
    }

    pub fn output(output: usize, channel: usize) -> Self {
        Self { field: offset_of!(Context, outputs), offset: output_offset(output, channel) }
    }

    pub fn timeline(timeline: usize) -> Self {
        Self { field: offset_of!(Context, machine), offset: timeline_offset(timeline) }
    }

    /// Whether it has a float for each frame, from frame 0 on.
    #[inline(always)]
    pub fn moves(self) -> bool {
        self.field != offset_of!(Context, steadies) && self.field != offset_of!(Context, spares)
    }

    /// The same place, so many frames on.
    pub fn ahead(self, frames: usize) -> Self {
        Self { offset: self.offset + if self.moves() { frames * size_of::<f32>() } else { 0 }, ..self }
    }

    /// Its address at present.
    #[inline(always)]
    pub fn address(self, context: &Context) -> *mut f32 {
        // SAFETY: a place's field is one of a context's addresses.
        let base = unsafe { std::ptr::from_ref(context).byte_add(self.field).cast::<*mut f32>().read() };
        base.wrapping_byte_add(self.offset)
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
