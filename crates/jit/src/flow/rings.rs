//! Delay lines. An index that counts up by one and wraps is known from its first value alone, and so is any
//! index at a steady distance from it. Reading at one is a plain copy.

use sounder_lang::ir::{Binary, Unary};

use super::graph::{Graph, Id, Node};
use super::trace::Trace;

/// Whole numbers up to this size add up exactly, in any order, for as many terms as are followed.
const LARGEST: f32 = 2_097_152.0;
const MOST_TERMS: usize = 6;

/// Rewrites the rings of a bold trace. Guards see to it that all their numbers are whole and in range.
pub fn find(trace: &mut Trace) {
    let nodes = trace.graph.len();
    let mut rings = Rings { graph: &mut trace.graph, guards: Vec::new(), found: Vec::new() };
    for (&state, &next) in &trace.stores {
        if let Some((previous, first, size)) = rings.head(next)
            && rings.graph[previous] == Node::Previous(state, first)
            && rings.claim(previous, first, size, &[])
        {
            trace.counters.push(state);
        }
    }
    for id in (0..nodes).map(Id) {
        rings.rewrite(id);
    }
    for mask in rings.guards {
        trace.effects.insert(trace.graph.add(Node::Guard(mask)));
    }
}

struct Rings<'r> {
    graph: &'r mut Graph,
    guards: Vec<Id>,
    /// Each ring's node, first value and size.
    found: Vec<(Id, Id, Id)>,
}

impl Rings<'_> {
    fn ring(&self, id: Id) -> Option<(Id, Id)> {
        self.found.iter().find(|ring| ring.0 == id).map(|&(_, first, size)| (first, size))
    }

    /// The counter, its first value and its size, if `next` is `mod(n + 1, size)` or its like with an IF.
    fn head(&self, next: Id) -> Option<(Id, Id, Id)> {
        let graph = &*self.graph;
        let (sum, size) = match graph[next] {
            Node::Binary(Binary::Remainder, sum, size) => (sum, size),
            Node::Select(wraps, zero, sum) if graph[zero] == Node::Constant(0) => match graph[wraps] {
                Node::Binary(Binary::AtMost, size, tested) if tested == sum => (sum, size),
                _ => return None,
            },
            _ => return None,
        };
        let Node::Binary(Binary::Add, previous, step) = graph[sum] else { return None };
        let Node::Previous(_, first) = graph[previous] else { return None };
        (graph.known(step) == Some(1.0) && graph.is_steady(size)).then_some((previous, first, size))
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
        let one = graph.constant(1.0);
        graph.replace(id, Node::Count(first, one, size));
        self.found.push((id, first, size));
        true
    }

    /// The ring that `id` adds steady terms to and takes them from; those terms; and what they come to.
    fn offset(&mut self, id: Id, terms: &mut Vec<Id>) -> Option<(Id, Id)> {
        if self.ring(id).is_some() {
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

    fn rewrite(&mut self, id: Id) -> Option<()> {
        match self.graph[id] {
            Node::Binary(Binary::Remainder, sum, size) => {
                let mut terms = Vec::new();
                let (ring, distance) = self.offset(sum, &mut terms)?;
                let (first, _) = self.ring(ring).filter(|ring| ring.1 == size)?;
                let sum = self.graph.add(Node::Binary(Binary::Add, first, distance));
                let first = self.graph.add(Node::Binary(Binary::Remainder, sum, size));
                terms.push(distance);
                self.claim(id, first, size, &terms);
            }
            Node::Gather(array, index) => {
                let (first, size) = self.ring(index)?;
                self.graph.replace(id, Node::GatherRing(array, first, size));
            }
            Node::Hazard(read, write, write_comes_first) => {
                let ((read, size), (write, write_size)) = (self.ring(read)?, self.ring(write)?);
                (size == write_size).then(|| {
                    self.graph.replace(id, Node::RingHazard(read, write, size, write_comes_first))
                })?;
            }
            _ => {}
        }
        Some(())
    }
}
