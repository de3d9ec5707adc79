//! Delay lines. An index that counts up by one and wraps is known from its first value alone, and so is any
//! index at a steady distance from it. Reading at one is a plain copy.

use sounder_lang::ir::{Array, Binary, Unary};

use super::graph::{Graph, Id, Node};
use super::trace::Trace;

/// Whole numbers up to this size add up exactly, in any order, for as many terms as are followed.
const LARGEST: f32 = 2_097_152.0;
const MOST_TERMS: usize = 6;

/// Rewrites the rings of a bold trace. Guards see to it that all their numbers are whole and in range.
pub fn find(trace: &mut Trace) {
    let nodes = trace.graph.len();
    let mut rings = Rings { graph: &mut trace.graph, guards: Vec::new() };
    for (&state, &next) in &trace.stores {
        if let Some((previous, size, terms)) = rings.head(next)
            && let Node::Previous(counted, first) = rings.graph[previous]
            && counted == state
        {
            rings.claim(previous, first, size, &terms);
        }
    }
    for id in (0..nodes).map(Id) {
        rings.rewrite(id);
    }
    for mask in rings.guards {
        trace.effects.insert(trace.graph.add(Node::Guard(mask)));
    }
}

/// A value for each frame, which goes to consecutive cells of a ring. A flow has their places instead of nodes.
#[derive(Debug, Clone, Copy)]
pub struct RingWrite<T = Id> {
    pub array: Array,
    pub first: T,
    pub size: T,
    pub value: T,
}

/// An array's only write needs no indices if it goes round a ring.
pub fn take_writes(trace: &mut Trace) {
    let scatters = std::mem::take(&mut trace.scatters);
    for &(array, index, value) in &scatters {
        match trace.graph.ring(index) {
            Some((first, size)) if scatters.iter().filter(|other| other.0 == array).count() == 1 => {
                trace.ring_writes.push(RingWrite { array, first, size, value });
            }
            _ => trace.scatters.push((array, index, value)),
        }
    }
}

/// How an index is brought back into a ring.
#[derive(Clone, Copy, PartialEq)]
enum Wrap {
    Remainder,
    /// `IF i < 0 THEN i = i + size`
    Up,
    /// `IF i >= size THEN i = i - size`
    Down,
}

struct Rings<'r> {
    graph: &'r mut Graph,
    guards: Vec<Id>,
}

impl Rings<'_> {
    /// The counter, its size and what that is made of, if `next` is `mod(n + 1, size)` or its like with an IF.
    fn head(&mut self, next: Id) -> Option<(Id, Id, Vec<Id>)> {
        let (sum, size, terms) = match self.graph[next] {
            Node::Binary(Binary::Remainder, sum, size) => (sum, size, Vec::new()),
            Node::Select(wraps, wrapped, sum) => {
                let (size, bound) = self.size_reached(wraps, sum)?;
                let is_zero = [Node::Constant(0), Node::Binary(Binary::Subtract, sum, size)];
                is_zero.contains(&self.graph[wrapped]).then(|| (sum, size, vec![bound]))?
            }
            _ => return None,
        };
        let Node::Binary(Binary::Add, previous, step) = self.graph[sum] else { return None };
        (self.graph.known(step) == Some(1.0) && self.graph.is_steady(size)).then_some((previous, size, terms))
    }

    /// The size and the number that `sum` is compared with, if `mask` is `sum >= size` or `sum > size - 1`.
    fn size_reached(&mut self, mask: Id, sum: Id) -> Option<(Id, Id)> {
        match self.graph[mask] {
            Node::Binary(_, bound, tested) if tested != sum || !self.graph.is_steady(bound) => None,
            Node::Binary(Binary::AtMost, size, _) => Some((size, size)),
            Node::Binary(Binary::Less, last, _) => {
                let one = self.graph.constant(1.0);
                Some((self.graph.add(Node::Binary(Binary::Add, last, one)), last))
            }
            _ => None,
        }
    }

    /// Makes `id` a ring, unless the situation shows that its numbers are unfit. `terms` must be whole too.
    fn claim(&mut self, id: Id, first: Id, size: Id, terms: &[Id]) -> bool {
        let graph = &mut *self.graph;
        let (mut needs, largest) =
            (vec![graph.add(Node::Binary(Binary::Less, first, size))], graph.constant(LARGEST));
        for &number in terms.iter().chain([&first, &size]) {
            let (whole, sign) = (graph.add(Node::Unary(Unary::Floor, number)), graph.constant(-0.0));
            // The sign's bit makes 1 into −1, and that tells −0 from 0 as well.
            let (sign, one) = (graph.add(Node::Binary(Binary::And, number, sign)), graph.constant(1.0));
            let signed_one = graph.add(Node::Binary(Binary::Or, sign, one));
            let tests = [
                (Binary::Equal, whole, number),
                (Binary::AtMost, number, largest),
                (Binary::Equal, signed_one, one),
            ];
            needs.extend(tests.map(|(test, a, b)| graph.add(Node::Binary(test, a, b))));
        }
        if needs
            .iter()
            .any(|&need| graph.expected(need).is_some_and(|holds| !sounder_lang::ir::is_set(holds)))
        {
            return false;
        }
        needs.retain(|&need| graph.known(need).is_none());
        self.guards.extend(needs.into_iter().map(|need| graph.add(Node::Unary(Unary::Not, need))));
        graph.replace(id, Node::Ring(first, size));
        true
    }

    /// The ring that `id` adds steady terms to and takes them from; those terms; and what they come to.
    fn offset(&mut self, id: Id, terms: &mut Vec<Id>) -> Option<(Id, Id)> {
        if self.graph.ring(id).is_some() {
            return Some((id, self.graph.constant(0.0)));
        }
        let (operation, inner, term) = match self.graph[id] {
            Node::Binary(operation @ (Binary::Add | Binary::Subtract), a, b) if self.graph.is_steady(b) => {
                (operation, a, b)
            }
            Node::Binary(Binary::Add, a, b) if self.graph.is_steady(a) => (Binary::Add, b, a),
            _ => return None,
        };
        terms.push(term);
        let (ring, so_far) =
            if terms.len() <= MOST_TERMS { self.offset(inner, terms)? } else { return None };
        Some((ring, self.graph.add(Node::Binary(operation, so_far, term))))
    }

    /// Makes a ring of `id`, which is `sum` wrapped into `size`.
    fn tap(&mut self, id: Id, sum: Id, size: Id, wrap: Wrap, mut terms: Vec<Id>) -> Option<()> {
        let (ring, distance) = self.offset(sum, &mut terms)?;
        let graph = &mut *self.graph;
        let (first, _) = graph.ring(ring).filter(|ring| ring.1 == size)?;
        let mut add = |operation, a, b| graph.add(Node::Binary(operation, a, b));
        // An IF wraps only once, and `claim` sees to it that no term is negative.
        let ahead = if wrap == Wrap::Up { add(Binary::Add, distance, size) } else { distance };
        terms.push(ahead);
        if wrap != Wrap::Remainder {
            terms.push(add(Binary::Subtract, size, ahead));
        }
        let sum = add(Binary::Add, first, ahead);
        let first = add(Binary::Remainder, sum, size);
        self.claim(id, first, size, &terms).then_some(())
    }

    fn rewrite(&mut self, id: Id) -> Option<()> {
        match self.graph[id] {
            Node::Binary(Binary::Remainder, sum, size) => {
                self.tap(id, sum, size, Wrap::Remainder, Vec::new())
            }
            Node::Select(wraps, wrapped, sum) => match (self.graph[wraps], self.graph[wrapped]) {
                (Node::Binary(Binary::Less, tested, zero), Node::Binary(Binary::Add, raised, size))
                    if [tested, raised] == [sum; 2] && self.graph[zero] == Node::Constant(0) =>
                {
                    self.tap(id, sum, size, Wrap::Up, Vec::new())
                }
                (_, wrapped) => {
                    let (size, bound) = self.size_reached(wraps, sum)?;
                    let is_next = matches!(self.graph[sum], Node::Binary(Binary::Add, ring, step)
                        if self.graph.ring(ring).is_some() && self.graph.known(step) == Some(1.0));
                    let wraps = wrapped == Node::Binary(Binary::Subtract, sum, size)
                        || is_next && wrapped == Node::Constant(0);
                    wraps.then(|| self.tap(id, sum, size, Wrap::Down, vec![bound]))?
                }
            },
            Node::Gather(array, index) => {
                let (first, size) = self.graph.ring(index)?;
                self.graph.replace(id, Node::GatherRing(array, first, size));
                Some(())
            }
            _ => None,
        }
    }
}
