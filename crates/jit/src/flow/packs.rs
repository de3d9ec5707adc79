//! Running feedback loops of the same shape side by side, such as the voices of a synth.

use std::collections::{BTreeMap, HashMap};

use petgraph::unionfind::UnionFind;
use sounder_lang::ir::{Binary, Unary};

use super::graph::{Id, Node};
use super::stages::{Needs, needs_kernel};
use crate::vectors::Width;

/// Fewer loops than this run as fast one by one.
const FEWEST: usize = 3;

/// For each step of a shape, the nodes of four loops or of eight. Loops are repeated to make up the number.
pub type Pack = Vec<Vec<Id>>;

/// A node without its identity: what it does, and the steps that it needs, or `None` for those from outside.
#[derive(PartialEq, Eq, Hash)]
struct Step(Kind, Vec<Option<usize>>);

#[derive(PartialEq, Eq, Hash)]
enum Kind {
    Previous,
    Unary(Unary),
    Binary(Binary),
    Select,
}

/// Takes the packs out of a stage that goes a frame at a time.
pub fn take(nodes: &mut Vec<Id>, needs: Needs<'_>, width: Width) -> Vec<Pack> {
    let mut by_shape = HashMap::<Vec<Step>, Vec<Vec<Id>>>::new();
    for members in loops(nodes, needs) {
        if let Some(shape) = shape(&members, needs) {
            by_shape.entry(shape).or_default().push(members);
        }
    }
    let enough = by_shape.values().filter(|alike| alike.len() >= FEWEST);
    let side_by_side = |loops: &[Vec<Id>]| {
        let lanes = loops.iter().cycle().take(loops.len().next_multiple_of(4));
        (0..loops[0].len()).map(|step| lanes.clone().map(|members| members[step]).collect()).collect()
    };
    let mut packs: Vec<Pack> =
        enough.flat_map(|alike| alike.chunks(width.floats())).map(side_by_side).collect();
    packs.sort();
    let mut packed: Vec<Id> = packs.iter().flatten().flatten().copied().collect();
    packed.sort();
    nodes.retain(|id| packed.binary_search(id).is_err());
    packs
}

/// The groups of a stage's nodes that have nothing to do with each other.
fn loops(nodes: &[Id], needs: Needs<'_>) -> impl Iterator<Item = Vec<Id>> {
    let places: HashMap<Id, usize> = nodes.iter().copied().zip(0..).collect();
    let (mut groups, mut loops) = (UnionFind::new(nodes.len()), BTreeMap::<usize, Vec<Id>>::new());
    for (place, &id) in nodes.iter().enumerate() {
        needs
            .of(id)
            .filter_map(|needed| places.get(&needed))
            .for_each(|&other| _ = groups.union(place, other));
    }
    nodes.iter().enumerate().for_each(|(place, &id)| loops.entry(groups.find(place)).or_default().push(id));
    loops.into_values()
}

fn shape(members: &[Id], needs: Needs<'_>) -> Option<Vec<Step>> {
    let steps: HashMap<Id, usize> = members.iter().copied().zip(0..).collect();
    let step = |&id: &Id| {
        let kind = match needs.graph[id] {
            // A remainder by 1, as every oscillator has, can do without a branch.
            Node::Binary(Binary::Remainder, _, y) if needs.graph.known(y) == Some(1.0) => {
                Kind::Binary(Binary::Remainder)
            }
            node if needs_kernel(node) => return None,
            Node::Previous(..) => Kind::Previous,
            Node::Unary(operation, _) => Kind::Unary(operation),
            Node::Binary(operation, ..) => Kind::Binary(operation),
            Node::Select(..) => Kind::Select,
            _ => return None,
        };
        Some(Step(kind, needs.of(id).map(|needed| steps.get(&needed).copied()).collect()))
    };
    members.iter().map(step).collect()
}
