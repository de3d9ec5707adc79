//! A whole program as one function, which loops over a block's samples and gives each routine its turn.

mod instructions;
mod scheduler;
mod slots;

use std::collections::HashMap;
use std::mem::offset_of;

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, Value};
use sounder_lang::ir::Program;

use self::slots::Slots;
use crate::context::Context;
use crate::emitter::Emitter;

struct Writer<'w, 'f> {
    emitter: &'w mut Emitter<'f>,
    program: &'w Program,
    slots: Slots,
    /// Cranelift's block for each label.
    blocks: Vec<Block>,
    /// The value of each temp that has been written.
    temps: Vec<Option<Value>>,
    /// The cell for each index that the present basic block has used.
    cells: HashMap<Value, Value>,
    /// The machine's address.
    machine: Value,
    /// The frame that is being run.
    frame: Value,
}

/// Writes what `Engine::run` does.
pub fn write(emitter: &mut Emitter<'_>, program: &Program) {
    let (machine, slots) = (emitter.address(offset_of!(Context, machine)), Slots::new(emitter, program));
    let blocks = program.blocks.iter().map(|_| emitter.builder.create_block()).collect();
    let each_frame = emitter.builder.create_block();
    let frame = emitter.builder.append_block_param(each_frame, I64);
    let temps = vec![None; program.insts.len()];
    Writer { emitter, program, slots, blocks, temps, cells: HashMap::new(), machine, frame }
        .frames(each_frame);
}
