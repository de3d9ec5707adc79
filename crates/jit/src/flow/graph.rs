//! One frame's values as a graph. Equal nodes are shared, and constants are folded.

use std::collections::HashMap;
use std::ops::Index;

use sounder_lang::ir::{Array, Binary, Folded, Slot, Unary, is_set, select};

/// A node's place in its graph. A node comes after its operands, but for the value of a [`Pending`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub usize);

/// Something that keeps a value from frame to frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum State {
    Slot(Slot),
    /// A cell of an array whose indices are all known, which makes it as good as a variable.
    Cell(Array, usize),
}

/// The writes to a ring in the frames of this run, which the array does not have yet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pending {
    /// The cell that the first frame writes.
    pub first: Id,
    pub size: Id,
    pub value: Id,
    /// Whether a frame writes before it reads.
    pub comes_first: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Node {
    /// A float's bits.
    Constant(u32),
    /// A state's value when the flow starts.
    Held(State),
    /// Its value at the end of the frame before; in the first frame, that of the operand, which is `Held`.
    Previous(State, Id),
    /// An input's channel.
    Input(usize, usize),
    Timeline(usize),
    /// An array's length, which no flow that reads it changes.
    Length(Array),
    /// This one of the frame's random numbers.
    Draw(u64),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
    Select(Id, Id, Id),
    /// What the cell at an index held when the flow started.
    Gather(Array, Id),
    /// A `Gather` at a `Ring`, given its first value and its size.
    GatherRing(Array, Id, Id),
    /// A `Gather` that sees pending writes.
    Forward(Array, Id, Pending),
    /// A `GatherRing` that does, given its first value.
    ForwardRing(Array, Id, Pending),
    /// A count by one that starts at the first value and wraps at the second. Guards have found both whole.
    Ring(Id, Id),
    /// A counter as each frame begins: it starts at the first value, adds the second, and wraps at the third.
    Count(Id, Id, Id),
    /// A steady value, repeated in every frame.
    Spread(Id),
    /// Sends a value to an output's channel.
    Deliver(usize, usize, Id),
    /// Ends the flow before the first frame in which a mask is set.
    Guard(Id),
    /// Ends the flow after a steady number of frames.
    Limit(Id),
    /// Ends the flow before a `Gather` at the first index would miss a write at the second. The flag says
    /// whether the write comes first within a frame.
    Hazard(Id, Id, bool),
}

impl Node {
    pub fn operands(self) -> impl Iterator<Item = Id> {
        let operands = match self {
            Self::Constant(_)
            | Self::Length(_)
            | Self::Held(_)
            | Self::Input(..)
            | Self::Timeline(_)
            | Self::Draw(_) => [None; 4],
            Self::Previous(_, a)
            | Self::Unary(_, a)
            | Self::Gather(_, a)
            | Self::Spread(a)
            | Self::Deliver(_, _, a)
            | Self::Limit(a)
            | Self::Guard(a) => [Some(a), None, None, None],
            Self::Binary(_, a, b) | Self::GatherRing(_, a, b) | Self::Ring(a, b) | Self::Hazard(a, b, _) => {
                [Some(a), Some(b), None, None]
            }
            Self::Select(a, b, c) | Self::Count(a, b, c) => [Some(a), Some(b), Some(c), None],
            Self::Forward(_, a, pending) | Self::ForwardRing(_, a, pending) => {
                [a, pending.first, pending.size, pending.value].map(Some)
            }
        };
        operands.into_iter().flatten()
    }
}

#[derive(Debug, Clone, Copy)]
struct Entry {
    node: Node,
    is_steady: bool,
    expected: Option<f32>,
}

#[derive(Debug, Default)]
pub struct Graph {
    entries: Vec<Entry>,
    ids: HashMap<Node, Id>,
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.entries[id.0].node
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether a node is the same in every frame.
    pub fn is_steady(&self, id: Id) -> bool {
        self.entries[id.0].is_steady
    }

    /// A steady node's value in the situation that was traced, if that tells.
    pub fn expected(&self, id: Id) -> Option<f32> {
        self.entries[id.0].expected
    }

    pub fn known(&self, id: Id) -> Option<f32> {
        if let Node::Constant(bits) = self[id] { Some(f32::from_bits(bits)) } else { None }
    }

    /// The first value and the size of a `Ring`.
    pub fn ring(&self, id: Id) -> Option<(Id, Id)> {
        if let Node::Ring(first, size) = self[id] { Some((first, size)) } else { None }
    }

    pub fn constant(&mut self, value: f32) -> Id {
        self.insert(Entry { node: Node::Constant(value.to_bits()), is_steady: true, expected: Some(value) })
    }

    pub fn held(&mut self, state: State, expected: Option<f32>) -> Id {
        self.insert(Entry { node: Node::Held(state), is_steady: true, expected })
    }

    /// A node that has a value in each frame, even if `id` is steady.
    pub fn spread(&mut self, id: Id) -> Id {
        if self.is_steady(id) { self.add(Node::Spread(id)) } else { id }
    }

    pub fn add(&mut self, node: Node) -> Id {
        if let Some(simpler) = self.simplify(node) {
            return simpler;
        }
        let is_pure = matches!(
            node,
            Node::Unary(..)
                | Node::Binary(..)
                | Node::Select(..)
                | Node::Gather(..)
                | Node::Length(_)
                | Node::Guard(_)
                | Node::Limit(_)
        );
        let is_steady = is_pure && node.operands().all(|operand| self.is_steady(operand));
        self.insert(Entry { node, is_steady, expected: self.expect(node) })
    }

    /// Puts another node in the place of one that changes from frame to frame.
    pub fn replace(&mut self, id: Id, node: Node) {
        self.entries[id.0].node = node;
    }

    fn insert(&mut self, entry: Entry) -> Id {
        *self.ids.entry(entry.node).or_insert_with(|| {
            self.entries.push(entry);
            Id(self.entries.len() - 1)
        })
    }

    fn expect(&self, node: Node) -> Option<f32> {
        match node {
            Node::Unary(operation, x) => Some(operation.apply(self.expected(x)?)),
            Node::Binary(operation, a, b) => Some(operation.apply(self.expected(a)?, self.expected(b)?)),
            Node::Select(mask, yes, no) => {
                Some(select(self.expected(mask)?, self.expected(yes)?, self.expected(no)?))
            }
            _ => None,
        }
    }

    fn simplify(&mut self, node: Node) -> Option<Id> {
        match node {
            Node::Unary(operation, x) => match (operation, self[x]) {
                (Unary::Not, Node::Unary(Unary::Not, inner)) => Some(inner),
                _ => self.known(x).map(|x| self.constant(operation.apply(x))),
            },
            Node::Binary(operation, a, b) => Some(match operation.fold(self.known(a), self.known(b))? {
                Folded::Constant(value) => self.constant(value),
                Folded::First => a,
                Folded::Second => b,
            }),
            Node::Select(_, yes, no) if yes == no => Some(yes),
            Node::Select(mask, yes, no) => match self[mask] {
                Node::Constant(bits) => Some(if is_set(f32::from_bits(bits)) { yes } else { no }),
                Node::Unary(Unary::Not, opposite) => Some(self.add(Node::Select(opposite, no, yes))),
                Node::Binary(Binary::Less, a, b) if (a, b) == (yes, no) => {
                    Some(self.add(Node::Binary(Binary::Smaller, yes, no)))
                }
                Node::Binary(Binary::Less, a, b) if (b, a) == (yes, no) => {
                    Some(self.add(Node::Binary(Binary::Larger, yes, no)))
                }
                _ => None,
            },
            _ => None,
        }
    }
}
