//! Common shapes for which there is a better way than node by node.

use sounder_lang::ir::Binary;

use super::graph::{Graph, Id, Node};
use super::trace::Trace;

/// `n = mod(n + 1, size)` need not go a frame at a time: a kernel can count.
pub fn find_counters(trace: &mut Trace) {
    let graph = &mut trace.graph;
    for (&state, &next) in &trace.stores {
        if let Node::Binary(Binary::Remainder, sum, size) = graph[next]
            && let Node::Binary(Binary::Add, previous, step) = graph[sum]
            && let Node::Previous(counted, first) = graph[previous]
            && counted == state
            && graph.is_steady(size)
            && graph.known(step).is_some_and(|step| step >= 1.0 && step.fract() == 0.0)
        {
            graph.replace(previous, Node::Count(first, step, size));
        }
    }
}

/// Whether a select is like `IF phase >= 1 THEN phase = phase - 1` after a step of the phase. A branch that
/// the processor foresees leaves only the step between one frame and the next.
pub fn is_wrap(graph: &Graph, id: Id) -> bool {
    let Node::Select(mask, _, sum) = graph[id] else { return false };
    matches!(graph[mask], Node::Binary(Binary::Less | Binary::AtMost, a, b)
        if a == sum && graph.is_steady(b) || b == sum && graph.is_steady(a))
        && matches!(graph[sum], Node::Binary(Binary::Add | Binary::Subtract, previous, _)
            if matches!(graph[previous], Node::Previous(..)))
}
