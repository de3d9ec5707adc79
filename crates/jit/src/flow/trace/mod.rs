//! Following one frame of a program, with graph nodes in place of values.

mod instructions;
mod turns;

use std::collections::{BTreeMap, BTreeSet};

use sounder_lang::ir::{Array, NO_CHANNEL, OUTPUTS, Program, Slot};
use sounder_signal::FlushDenormals;

use super::graph::{Graph, Id, Node, State};
use super::hazards::{self, Read};
use super::modes;
use super::path::Path;
use super::rings::{self, RingWrite};
use super::situation::{Situation, Stance};

/// Beyond this size a flow would take too long to compile.
const MOST_NODES: usize = 12_000;
const MOST_ATTEMPTS: usize = 8;

/// How much a flow takes for granted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Daring {
    /// Every branch on steady values goes the way that it did, no divisor counts as zero, `min` and `max`
    /// meet no NaN, what looks like a delay line's index is a whole number, and modes seldom change.
    Bold,
    /// Only the lengths of loops and the indices of channels and cells stay as they were.
    Careful,
}

/// What a frame does.
#[derive(Debug, Default)]
pub struct Trace {
    pub graph: Graph,
    /// The `Deliver`, `Guard`, `Limit` and `Hazard` nodes.
    pub effects: BTreeSet<Id>,
    /// What each state that changes holds at the end of the frame.
    pub stores: BTreeMap<State, Id>,
    /// The other writes to arrays, in order: the index, which is negative for none, and the value.
    pub scatters: Vec<(Array, Id, Id)>,
    /// The writes that are all that a ring gets, once they have been taken out of the scatters.
    pub ring_writes: Vec<RingWrite>,
    /// The slots that are taken to hold these bits.
    pub pins: BTreeMap<Slot, u32>,
    /// Likewise, the variables that the program can change but is taken not to.
    pub modes: BTreeMap<Slot, u32>,
    /// The random numbers that it draws.
    pub draws: u64,
    /// The most that it takes from the loop budget.
    pub spends: i64,
    /// A guess at its work in the ordinary code, with every branch as likely as not.
    pub ordinary_work: f32,
}

impl Trace {
    /// The nodes that a run is for: its effects, what arrays are written from, and some `more`.
    pub fn roots<'t>(&'t self, more: impl IntoIterator<Item = &'t Id>) -> impl Iterator<Item = Id> {
        self.effects.iter().chain(more).copied().chain(self.written())
    }

    /// The nodes from which arrays are written once a run is over.
    pub fn written(&self) -> impl Iterator<Item = Id> {
        let scattered = self.scatters.iter().flat_map(|&(_, index, value)| [index, value]);
        let written = self.ring_writes.iter().flat_map(|write| [write.first, write.size, write.value]);
        scattered.chain(written)
    }
}

/// What earlier attempts have found out. A trace is right only if it finds nothing new.
#[derive(Debug, Clone, Default, PartialEq)]
struct Findings {
    modes: BTreeMap<Slot, u32>,
    changing: BTreeSet<State>,
    written: BTreeSet<Array>,
    /// The arrays that have an index which differs from frame to frame.
    roamed: BTreeSet<Array>,
}

struct Tracer<'t> {
    program: &'t Program,
    situation: &'t Situation,
    daring: Daring,
    assumed: &'t Findings,
    found: Findings,
    trace: Trace,
    /// Each temp's node in the latest pass.
    temps: Vec<Option<Id>>,
    gathers: BTreeSet<Read>,
    /// The basic blocks followed so far.
    steps: usize,
}

/// Traces a frame, if the situation is one that can last.
pub fn trace(program: &Program, situation: &Situation, daring: Daring) -> Option<Trace> {
    let _flush = FlushDenormals::begin();
    let general = trace_assuming(program, situation, daring, Findings::default())?;
    let may_pin = daring == Daring::Bold && !situation.is_restless;
    let modes = if may_pin { modes::find(&general, situation) } else { BTreeMap::new() };
    if modes.is_empty() {
        return Some(general);
    }
    trace_assuming(program, situation, daring, Findings { modes, ..Findings::default() }).or(Some(general))
}

fn trace_assuming(
    program: &Program,
    situation: &Situation,
    daring: Daring,
    mut assumed: Findings,
) -> Option<Trace> {
    for _ in 0..MOST_ATTEMPTS {
        let (temps, found) = (vec![None; program.insts.len()], assumed.clone());
        let mut tracer = Tracer {
            program,
            situation,
            daring,
            assumed: &assumed,
            found,
            trace: Trace { modes: assumed.modes.clone(), ..Trace::default() },
            temps,
            gathers: BTreeSet::new(),
            steps: 0,
        };
        let outcome = tracer.frame();
        if tracer.found == assumed {
            return outcome.map(|()| tracer.trace);
        }
        assumed = tracer.found;
    }
    None
}

impl Findings {
    /// A state's value as a frame begins.
    fn before(&self, situation: &Situation, graph: &mut Graph, state: State) -> Id {
        if let State::Slot(slot) = state
            && let Some(&bits) = self.modes.get(&slot)
        {
            return graph.constant(f32::from_bits(bits));
        }
        let held =
            graph.held(state, if let State::Slot(slot) = state { situation.value(slot) } else { None });
        if self.changing.contains(&state) { graph.add(Node::Previous(state, held)) } else { held }
    }
}

impl Tracer<'_> {
    fn frame(&mut self) -> Option<()> {
        let mut path = Path::default();
        for (routine, stance) in self.program.routines.iter().zip(&self.situation.stances) {
            if let Stance::Awake(entry) = *stance {
                path = self.turn(routine, entry, path)?;
            }
        }
        for (output, channel) in
            (0..OUTPUTS).flat_map(|output| (0..NO_CHANNEL).map(move |channel| (output, channel)))
        {
            if let Some(&value) = path.stores.get(&State::Slot(Slot::output(output, channel))) {
                self.effect(Node::Deliver(output, channel, value));
            }
        }
        self.found.changing.extend(path.stores.keys());
        self.trace.stores = path.stores;
        if self.daring == Daring::Bold {
            rings::find(&mut self.trace);
        }
        hazards::resolve(&mut self.trace, &self.gathers)?;
        rings::take_writes(&mut self.trace);
        Some(())
    }

    fn effect(&mut self, node: Node) {
        self.trace.effects.insert(self.trace.graph.add(node));
    }
}
