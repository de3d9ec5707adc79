//! State machines. A variable that is only ever set to constants, and that decides its own next value, is a
//! *mode*, like an envelope's stage. A flow for one of its values has only that stage's work in it, and
//! a guard on each way that sets another.

use std::collections::{BTreeMap, BTreeSet};

use sounder_lang::ir::Slot;

use super::graph::{Graph, Id, Node, State};
use super::situation::Situation;
use super::stages::Needs;
use super::trace::Trace;

/// Each one multiplies the flows that a program needs.
const MOST_MODES: usize = 2;

/// The modes of a trace, with the bits that they hold in its situation.
pub fn find(trace: &Trace, situation: &Situation) -> BTreeMap<Slot, u32> {
    let graph = &trace.graph;
    let mode = |(&state, &next): (&State, &Id)| {
        let State::Slot(slot) = state else { return None };
        let is_previous = |id: &Id| matches!(graph[*id], Node::Previous(found, _) if found == state);
        let is_step = |id: &Id| is_previous(id) || graph.known(*id).is_some();
        let value = situation.value(slot)?;
        let is_mode = slot >= Slot::variable(0)
            && outcomes(graph, next).iter().all(is_step)
            && Needs { graph, carried: &BTreeMap::new() }.reach([next].into_iter()).iter().any(is_previous);
        is_mode.then_some((slot, value.to_bits()))
    };
    let modes: BTreeMap<_, _> = trace.stores.iter().filter_map(mode).collect();
    if modes.len() <= MOST_MODES { modes } else { BTreeMap::new() }
}

/// The nodes among which a tree of selects chooses.
fn outcomes(graph: &Graph, root: Id) -> Vec<Id> {
    let (mut seen, mut pending, mut outcomes) = (BTreeSet::new(), vec![root], Vec::new());
    while let Some(id) = pending.pop() {
        match graph[id] {
            _ if !seen.insert(id) => {}
            Node::Select(_, yes, no) => pending.extend([yes, no]),
            _ => outcomes.push(id),
        }
    }
    outcomes
}
