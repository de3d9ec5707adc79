//! Keeping slots in registers.
//!
//! The busiest slots stay in registers from sample to sample. Every store goes to memory as well: that is
//! off the path that limits speed, and it means that nothing has to be written back, and that a value
//! which is never read again takes no register.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem::offset_of;

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::types::F32X4;
use cranelift_frontend::Variable;
use sounder_lang::ir::{Exit, Inst, NO_CHANNEL, Program, Slot};

use crate::context::{Context, slot_offset};
use crate::emitter::Emitter;

/// Leaves some of x86-64's sixteen vector registers for working.
const MOST_IN_REGISTERS: usize = 10;

pub struct Slots {
    /// The address of the first.
    pub base: Value,
    registers: BTreeMap<Slot, Variable>,
    /// The values that the present basic block has loaded or stored.
    recent: HashMap<Slot, Value>,
}

impl Slots {
    pub fn new(emitter: &mut Emitter<'_>, program: &Program) -> Self {
        let base = emitter.address(offset_of!(Context, slots));
        let registers =
            busiest(program).into_iter().map(|slot| (slot, emitter.builder.declare_var(F32X4))).collect();
        let mut slots = Self { base, registers, recent: HashMap::new() };
        slots.reload(emitter);
        slots
    }

    pub fn get(&mut self, emitter: &mut Emitter<'_>, slot: Slot) -> Value {
        match self.registers.get(&slot) {
            Some(&register) => emitter.builder.use_var(register),
            None => {
                *self.recent.entry(slot).or_insert_with(|| emitter.load_one(self.base, slot_offset(slot)))
            }
        }
    }

    pub fn set(&mut self, emitter: &mut Emitter<'_>, slot: Slot, value: Value) {
        emitter.store_one(value, self.base, slot_offset(slot));
        match self.registers.get(&slot) {
            Some(&register) => emitter.builder.def_var(register, value),
            None => drop(self.recent.insert(slot, value)),
        }
    }

    /// Forgets what is known of the slots in memory, as at the start of a basic block.
    pub fn forget(&mut self) {
        self.recent = HashMap::new();
    }

    /// Reads the registers afresh, after the machine has changed slots.
    pub fn reload(&mut self, emitter: &mut Emitter<'_>) {
        self.forget();
        for (&slot, &register) in &self.registers {
            let value = emitter.load_one(self.base, slot_offset(slot));
            emitter.builder.def_var(register, value);
        }
    }
}

/// The changing slots that are most often read with a value from an earlier basic block.
fn busiest(program: &Program) -> Vec<Slot> {
    let (mut scores, mut stored, mut indexed) =
        (BTreeMap::<Slot, u32>::new(), HashSet::new(), HashSet::new());
    for routine in &program.routines {
        let blocks = &program.blocks[routine.blocks.start as usize..routine.blocks.end as usize];
        let sleeps = blocks
            .iter()
            .any(|block| matches!(block.exit, Exit::Wait(samples, _) if program.constant(samples).is_none()));
        for block in blocks {
            let mut known = HashSet::new();
            for &temp in &block.insts {
                match *program.inst(temp) {
                    Inst::Load(slot) if known.insert(slot) && !block.rare && !sleeps => {
                        *scores.entry(slot).or_default() += 1
                    }
                    Inst::Store(slot, _) => {
                        known.insert(slot);
                        stored.insert(slot);
                    }
                    Inst::StoreChannel(output, ..) => {
                        indexed.extend((0..NO_CHANNEL).map(|channel| Slot::output(output, channel)))
                    }
                    _ => {}
                }
            }
        }
    }
    let mut ranked: Vec<_> =
        scores.into_iter().filter(|(slot, _)| stored.contains(slot) && !indexed.contains(slot)).collect();
    ranked.sort_by_key(|&(_, score)| std::cmp::Reverse(score));
    ranked.into_iter().take(MOST_IN_REGISTERS).map(|(slot, _)| slot).collect()
}
