//! Deciding how and when each node is worked out.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::graph::{DiGraph, NodeIndex};
use sounder_lang::ir::{Binary, Unary};

use super::ending::Ending;
use super::graph::{Graph, Id, Node, State};
use super::packs::{self, Pack};
use super::rewrites;
use super::trace::Trace;
use crate::vectors::Width;

/// How a stage goes through the frames.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// Not at all: it works out the steady nodes, once.
    Once,
    /// In generated code, a vector of frames at a time.
    Vectors,
    /// One kernel after another, each for all frames.
    Kernels,
    /// In generated code, one frame at a time.
    Frames,
    /// The same, for several loops of one shape at once.
    Packs,
}

/// After the first stage, the paces take turns in this order.
const ROUND: [Pace; 3] = [Pace::Vectors, Pace::Kernels, Pace::Frames];

#[derive(Debug)]
pub struct Stage {
    pub pace: Pace,
    /// In an order in which they can be worked out.
    pub nodes: Vec<Id>,
    /// The same nodes side by side, if that is its pace.
    pub packs: Vec<Pack>,
}

#[derive(Debug)]
pub struct Schedule {
    pub stages: Vec<Stage>,
    /// The states whose value a later frame needs, with the node that gives it.
    pub carried: BTreeMap<State, Id>,
    pub ending: Ending,
}

impl Schedule {
    pub fn new(trace: &mut Trace, width: Width) -> Self {
        rewrites::find_counters(trace);
        let carried = carried_states(trace);
        let needs = Needs { graph: &trace.graph, carried: &carried };
        let ending = Ending::new(trace, needs);
        let knots = needs.knots(&needs.reach(trace.roots(&ending.given)));
        let stages = Self::in_one_loop(needs, &knots).unwrap_or_else(|| {
            let stages = needs.arrange(&knots, &needs.paces(&knots));
            stages.into_iter().flat_map(|stage| needs.packed(stage, width)).collect()
        });
        Self { stages, carried, ending }
    }

    /// A long chain of feedback leaves the processor idle enough to do a little other work for nothing.
    fn in_one_loop(needs: Needs<'_>, knots: &[Vec<Id>]) -> Option<Vec<Stage>> {
        let mut paces = needs.paces(knots);
        let busy = paces.iter().filter(|pace| matches!(pace, Some(Pace::Vectors | Pace::Frames))).count();
        let longest = knots.iter().filter(|knot| knot.len() > 1).map(|knot| needs.latency(knot)).max()?;
        if paces.contains(&Some(Pace::Kernels)) || busy > longest as usize {
            return None;
        }
        paces
            .iter_mut()
            .filter(|pace| **pace == Some(Pace::Vectors))
            .for_each(|pace| *pace = Some(Pace::Frames));
        Some(needs.arrange(knots, &paces))
    }

    /// A guess at the work of a frame, in the units of the loop budget.
    pub fn work(&self, graph: &Graph) -> f32 {
        let work = |id: &Id| work(graph[*id]);
        let share = |pace| match pace {
            Pace::Once => 0.01,
            Pace::Vectors | Pace::Kernels => 0.15,
            Pace::Packs => 0.3,
            Pace::Frames => 1.0,
        };
        self.stages
            .iter()
            .map(|stage| share(stage.pace) * stage.nodes.iter().map(work).sum::<u32>() as f32)
            .sum()
    }
}

fn work(node: Node) -> u32 {
    match node {
        Node::Unary(operation, _) => operation.work(),
        Node::Binary(operation, ..) => operation.work(),
        Node::Gather(..) | Node::Forward(..) => 16,
        _ => 2,
    }
}

/// The states that anything at all reads from the frame before.
fn carried_states(trace: &mut Trace) -> BTreeMap<State, Id> {
    let everything = trace.roots(trace.stores.values());
    let reached = Needs { graph: &trace.graph, carried: &BTreeMap::new() }.reach(everything);
    let previous = reached.into_iter().filter_map(|id| {
        if let Node::Previous(state, _) = trace.graph[id] { Some((state, id)) } else { None }
    });
    let mut carried: BTreeMap<_, _> =
        previous.map(|(state, id)| (state, trace.stores.get(&state).copied().unwrap_or(id))).collect();
    carried.values_mut().for_each(|next| *next = trace.graph.spread(*next));
    carried
}

/// Which nodes need which, from frame to frame as well as within one.
#[derive(Clone, Copy)]
pub struct Needs<'n> {
    pub graph: &'n Graph,
    pub carried: &'n BTreeMap<State, Id>,
}

impl Needs<'_> {
    pub fn of(self, id: Id) -> impl Iterator<Item = Id> {
        let next = if let Node::Previous(state, _) = self.graph[id] {
            self.carried.get(&state).copied()
        } else {
            None
        };
        self.graph[id].operands().chain(next)
    }

    pub fn reach(self, roots: impl Iterator<Item = Id>) -> BTreeSet<Id> {
        let (mut reached, mut pending) = (BTreeSet::new(), roots.collect::<Vec<_>>());
        while let Some(id) = pending.pop() {
            if reached.insert(id) {
                pending.extend(self.of(id));
            }
        }
        reached
    }

    /// The groups of nodes that need each other, and the other nodes one by one, each after what it needs.
    fn knots(self, live: &BTreeSet<Id>) -> Vec<Vec<Id>> {
        let mut edges = DiGraph::<(), (), usize>::default();
        (0..self.graph.len()).for_each(|_| _ = edges.add_node(()));
        edges.extend_with_edges(live.iter().flat_map(|&id| self.of(id).map(move |needed| (id.0, needed.0))));
        let ids =
            |knot: Vec<NodeIndex<usize>>| knot.into_iter().map(|index| Id(index.index())).collect::<Vec<_>>();
        petgraph::algo::kosaraju_scc(&edges)
            .into_iter()
            .map(ids)
            .filter(|knot| live.contains(&knot[0]))
            .collect()
    }

    /// The work along the longest way through a knot.
    fn latency(self, knot: &[Id]) -> u32 {
        let mut depths: BTreeMap<Id, u32> = knot.iter().map(|&id| (id, 0)).collect();
        for id in depths.keys().copied().collect::<Vec<_>>() {
            let deepest = self.graph[id].operands().filter_map(|operand| depths.get(&operand)).max();
            // A remainder is mostly a branch that the processor foresees.
            let own = if matches!(self.graph[id], Node::Binary(Binary::Remainder, ..)) {
                1
            } else {
                work(self.graph[id])
            };
            depths.insert(id, deepest.copied().unwrap_or(0) + own);
        }
        depths.into_values().max().unwrap_or(0)
    }

    /// A stage, and if it has packs, another for them.
    fn packed(self, mut stage: Stage, width: Width) -> impl Iterator<Item = Stage> {
        let packs =
            if stage.pace == Pace::Frames { packs::take(&mut stage.nodes, self, width) } else { Vec::new() };
        let nodes: BTreeSet<Id> = packs.iter().flatten().flatten().copied().collect();
        [stage, Stage { pace: Pace::Packs, nodes: nodes.into_iter().collect(), packs }]
            .into_iter()
            .filter(|stage| !stage.nodes.is_empty())
    }

    /// Each node's pace; `None` for one that is there without being worked out.
    fn paces(self, knots: &[Vec<Id>]) -> Vec<Option<Pace>> {
        let mut paces = vec![None; self.graph.len()];
        for knot in knots {
            let feeds_back = knot.len() > 1 || self.of(knot[0]).any(|needed| needed == knot[0]);
            for &id in knot {
                paces[id.0] = match self.graph[id] {
                    Node::Input(..) | Node::Timeline(_) => None,
                    _ if self.graph.is_steady(id) => Some(Pace::Once),
                    _ if feeds_back => Some(Pace::Frames),
                    node if needs_kernel(node) || matches!(node, Node::Previous(..)) => Some(Pace::Kernels),
                    _ => Some(Pace::Vectors),
                };
            }
        }
        self.fuse_cascades(knots, &mut paces);
        paces
    }

    /// Takes the simple nodes between two feedback loops a frame at a time too. Filters in series then share
    /// one loop, in which the processor overlaps them.
    fn fuse_cascades(self, knots: &[Vec<Id>], paces: &mut [Option<Pace>]) {
        let mut follows: Vec<bool> = paces.iter().map(|&pace| pace == Some(Pace::Frames)).collect();
        for &id in knots.iter().flatten().filter(|&&id| !needs_kernel(self.graph[id])) {
            follows[id.0] |= self.of(id).any(|needed| follows[needed.0]);
        }
        for &id in knots.iter().flatten().rev() {
            if paces[id.0] == Some(Pace::Frames) {
                self.of(id)
                    .filter(|needed| follows[needed.0])
                    .for_each(|needed| paces[needed.0] = Some(Pace::Frames));
            }
        }
    }

    /// Puts each node in the first stage of its pace that is not before what it needs.
    fn arrange(self, knots: &[Vec<Id>], paces: &[Option<Pace>]) -> Vec<Stage> {
        let pace_at =
            |place: usize| place.checked_sub(1).map_or(Pace::Once, |place| ROUND[place % ROUND.len()]);
        let (mut places, mut stages) = (vec![0; self.graph.len()], BTreeMap::<usize, Vec<Id>>::new());
        for knot in knots {
            let Some(pace) = paces[knot[0].0] else { continue };
            let earliest =
                knot.iter().flat_map(|&id| self.of(id)).map(|needed| places[needed.0]).max().unwrap_or(0);
            let place =
                (earliest..=earliest + ROUND.len()).find(|&place| pace_at(place) == pace).unwrap_or(0);
            knot.iter().for_each(|id| places[id.0] = place);
            stages.entry(place).or_default().extend(knot);
        }
        let stage = |(place, mut nodes): (usize, Vec<Id>)| {
            // The order of the text keeps few values alive at once, if each is delivered as soon as it is made.
            let made_at = |id: &Id| {
                if let Node::Deliver(_, _, value) = self.graph[*id] { (value, *id) } else { (*id, *id) }
            };
            if pace_at(place) != Pace::Kernels {
                nodes.sort_by_key(made_at);
            }
            Stage { pace: pace_at(place), nodes, packs: Vec::new() }
        };
        stages.into_iter().map(stage).collect()
    }
}

/// Whether generated code cannot do a node for a vector of frames.
pub fn needs_kernel(node: Node) -> bool {
    match node {
        Node::Unary(operation, _) => Unary::FUNCTIONS.contains(&operation),
        Node::Binary(operation, ..) => Binary::FUNCTIONS.contains(&operation),
        _ => matches!(
            node,
            Node::Gather(..)
                | Node::GatherRing(..)
                | Node::Forward(..)
                | Node::ForwardRing(..)
                | Node::Ring(..)
                | Node::Draw(_)
                | Node::Hazard(..)
                | Node::Count(..)
        ),
    }
}
