//! What the variables hold when a run is over.
//!
//! Most of them matter only in the run's last frame. Rather than keep a lane for each, the flow works that one
//! frame out again, from the inputs and from the lanes that it has anyway.

use std::collections::BTreeSet;

use super::graph::{Id, Node};
use super::stages::{Needs, needs_kernel};
use super::trace::Trace;

#[derive(Debug, Default)]
pub struct Ending {
    /// The nodes that are worked out again.
    pub redone: BTreeSet<Id>,
    /// Those that the stages must leave for it.
    pub given: BTreeSet<Id>,
}

impl Ending {
    pub fn new(trace: &Trace, needs: Needs<'_>) -> Self {
        let mut ending = Self { given: needs.carried.values().copied().collect(), ..Self::default() };
        let live = needs.reach(trace.roots(&ending.given));
        let mut pending: Vec<Id> = trace.stores.values().copied().collect();
        while let Some(id) = pending.pop() {
            let node = trace.graph[id];
            let can_redo = match node {
                _ if trace.graph.is_steady(id) || ending.given.contains(&id) => false,
                Node::Unary(..) | Node::Binary(..) => !(needs_kernel(node) && live.contains(&id)),
                Node::Select(..) | Node::Spread(_) | Node::Ring(..) | Node::Previous(..) => true,
                _ => false,
            };
            if !can_redo {
                ending.given.insert(id);
            } else if ending.redone.insert(id) && !matches!(node, Node::Previous(..)) {
                pending.extend(node.operands());
            }
        }
        ending
    }
}
