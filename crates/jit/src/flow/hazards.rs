//! Reads of cells that an earlier frame of the same run may have written.
//!
//! Arrays are written only once a run is over. So such a read either takes its value straight from the lane
//! that is to be written, or ends the run.

use std::collections::BTreeSet;

use sounder_lang::ir::{Array, Binary};

use super::graph::{Graph, Id, Node, Pending};
use super::stages::Needs;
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
                    Node::Limit(delay(graph, [read, write, size], comes_first))
                }
                _ => Node::Hazard(graph.spread(index), write, comes_first),
            };
            trace.effects.insert(graph.add(hazard));
        }
    }
    Some(())
}

/// The frames before a ring's read meets its write, given the first cells of both and the ring's size.
fn delay(graph: &mut Graph, [read, write, size]: [Id; 3], write_comes_first: bool) -> Id {
    let test = if write_comes_first { Binary::Less } else { Binary::AtMost };
    let (wraps, ahead) =
        (graph.add(Node::Binary(test, write, read)), graph.add(Node::Binary(Binary::Subtract, write, read)));
    let lap = graph.add(Node::Binary(Binary::And, size, wraps));
    graph.add(Node::Binary(Binary::Add, ahead, lap))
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
    let needs = Needs { graph: &trace.graph, carried: &trace.stores };
    if trace.graph.is_steady(read) || needs.reach([index, value].into_iter()).contains(&read) {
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
