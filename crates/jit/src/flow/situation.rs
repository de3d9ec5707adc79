//! A look at a running program, from which a flow is planned.

use std::hash::{DefaultHasher, Hash, Hasher};

use sounder_lang::Machine;
use sounder_lang::ir::{Inst, Program, Slot};

/// What a routine does in every frame of a flow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Stance {
    Asleep,
    /// It takes a turn from this entry, and ends up there again.
    Awake(u32),
}

/// Where the routines were and what the slots held, before one frame.
#[derive(Debug, Clone)]
pub struct Situation {
    pub stances: Vec<Stance>,
    /// Whether the program's modes have changed too often for each to have a flow.
    pub is_restless: bool,
    /// The slots that the program loads, in order.
    values: Vec<(Slot, f32)>,
}

impl Situation {
    /// Every routine at its top, and every slot 0.
    pub fn new(program: &Program) -> Self {
        let loads = program
            .insts
            .iter()
            .filter_map(|inst| if let Inst::Load(slot) = inst { Some(*slot) } else { None });
        let mut values: Vec<_> = loads.map(|slot| (slot, 0.0)).collect();
        values.sort_by_key(|&(slot, _)| slot);
        values.dedup_by_key(|&mut (slot, _)| slot);
        Self { stances: vec![Stance::Awake(0); program.routines.len()], is_restless: false, values }
    }

    /// Looks at a machine. It allocates nothing.
    pub fn observe(&mut self, machine: &Machine, frame: usize) {
        for (stance, turn) in self.stances.iter_mut().zip(&machine.turns) {
            *stance =
                if turn.wake > machine.tick(frame) { Stance::Asleep } else { Stance::Awake(turn.entry) };
        }
        for (slot, value) in &mut self.values {
            *value = machine.get(*slot);
        }
    }

    /// A digest of where the routines are and how the ports are set.
    pub fn outline(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (&self.stances, self.is_restless).hash(&mut hasher);
        self.values
            .iter()
            .filter(|(slot, _)| slot.is_setting())
            .for_each(|(_, value)| value.to_bits().hash(&mut hasher));
        hasher.finish()
    }

    pub fn value(&self, slot: Slot) -> Option<f32> {
        self.values.binary_search_by_key(&slot, |&(slot, _)| slot).ok().map(|at| self.values[at].1)
    }
}
