//! Reads of cells that an earlier frame of the same run may have written.
//!
//! Arrays are written only once a run is over. So such a read either takes its value straight from the lane
//! that is to be written, or ends the run.

use std::collections::BTreeSet;

use sounder_lang::ir::Array;

use super::graph::{Id, Node, Pending};
use super::trace::Trace;

const MOST_HAZARDS: usize = 512;

/// A read at a roaming index, and how many scatters come before it in a frame.
pub type Read = (Array, Id, usize);

/// Makes every read safe, unless there are too many.
pub fn resolve(trace: &mut Trace, reads: &BTreeSet<Read>) -> Option<()> {
    let mut hazards = 0;
    for &(array, index, earlier) in reads {
        let scatters = trace.scatters.iter().enumerate().filter(|(_, scatter)| scatter.0 == array);
        let writes: Vec<_> = scatters.map(|(place, &(_, at, value))| (at, value, place < earlier)).collect();
        hazards += writes.len();
        if hazards > MOST_HAZARDS {
            return None;
        }
        // Reads on either side of a write share a node, which can then stand for neither.
        let is_alone = reads.range((array, index, 0)..=(array, index, usize::MAX)).count() == 1;
        if let [write] = writes[..]
            && is_alone
            && forward(trace, array, index, write).is_some()
        {
            continue;
        }
        for (write, _, comes_first) in writes {
            let graph = &mut trace.graph;
            let hazard = match (graph.ring(index), graph.ring(write)) {
                (Some((read, size)), Some((write, other))) if size == other => {
                    Node::RingHazard(read, write, size, comes_first)
                }
                _ => Node::Hazard(graph.spread(index), write, comes_first),
            };
            trace.effects.insert(graph.add(hazard));
        }
    }
    Some(())
}

/// Lets a read see the writes to a ring, unless it feeds back into them.
fn forward(
    trace: &mut Trace,
    array: Array,
    index: Id,
    (at, value, comes_first): (Id, Id, bool),
) -> Option<()> {
    let (first, size) = trace.graph.ring(at)?;
    let read = trace.graph.add(Node::Gather(array, index));
    if trace.graph.is_steady(read) || depends(trace, [index, value], read) {
        return None;
    }
    let pending = Pending { first, size, value, comes_first };
    let node = match trace.graph.ring(index) {
        Some((start, its_size)) if its_size == size => Node::ForwardRing(array, start, pending),
        _ => Node::Forward(array, index, pending),
    };
    trace.graph.replace(read, node);
    Some(())
}

/// Whether any of `roots` needs `target`, in the same frame or a later one.
fn depends(trace: &Trace, roots: [Id; 2], target: Id) -> bool {
    let (mut seen, mut pending) = (vec![false; trace.graph.len()], roots.to_vec());
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut seen[id.0], true) {
            pending.extend(trace.graph[id].operands());
            if let Node::Previous(state, _) = trace.graph[id] {
                pending.extend(trace.stores.get(&state));
            }
        }
    }
    seen[target.0]
}
