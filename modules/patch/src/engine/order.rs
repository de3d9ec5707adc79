//! The order in which modules run.

use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::Dfs;

/// One module, or all those that a feedback loop ties together.
#[derive(Debug, PartialEq, Eq)]
pub struct Group {
    /// Its places in the order.
    pub stages: Range<usize>,
    /// Whether it hears itself, and so must run a frame at a time.
    pub is_loop: bool,
}

/// `count` modules, each with an edge to those that feed it.
fn upstream(count: usize, feeds: &[[usize; 2]]) -> DiGraph<(), (), usize> {
    let mut graph = DiGraph::default();
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(feeds.iter().map(|&[from, to]| (NodeIndex::new(to), NodeIndex::new(from))));
    graph
}

/// Whether each of `count` modules is one of the `ends`, or feeds one by way of any others.
pub fn reaching(count: usize, feeds: &[[usize; 2]], ends: impl Iterator<Item = usize>) -> Vec<bool> {
    let (graph, mut reaches) = (upstream(count, feeds), vec![false; count]);
    let mut search = Dfs::empty(&graph);
    search.stack.extend(ends.map(NodeIndex::new));
    while let Some(module) = search.next(&graph) {
        reaches[module.index()] = true;
    }
    reaches
}

/// Orders `count` modules so that each group comes after all that `feed` it.
pub fn order(count: usize, feeds: &[[usize; 2]]) -> (Vec<usize>, Vec<Group>) {
    let (graph, mut modules, mut groups) = (upstream(count, feeds), Vec::new(), Vec::new());
    // Groups come out with the targets of edges first.
    for members in kosaraju_scc(&graph) {
        let is_loop = members.len() > 1 || members.iter().any(|&member| graph.contains_edge(member, member));
        groups.push(Group { stages: modules.len()..modules.len() + members.len(), is_loop });
        modules.extend(members.iter().map(|member| member.index()));
    }
    (modules, groups)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_modules_in_a_loop_run_a_frame_at_a_time() {
        let (modules, groups) = order(5, &[[4, 2], [2, 3], [3, 2], [3, 1], [1, 0], [0, 0]]);
        let loops: Vec<_> = groups.iter().map(|group| (group.stages.len(), group.is_loop)).collect();
        assert_eq!(loops, [(1, false), (2, true), (1, false), (1, true)]);
        assert_eq!([modules[0], modules[3], modules[4]], [4, 1, 0]);
    }
}
