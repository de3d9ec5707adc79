//! A stage as a generated function.

mod frames;
mod packs;

use std::collections::HashMap;

use sounder_lang::ir::Binary;
use sounder_lang::math::clamp;
use sounder_signal::{Cable, MAX_FRAMES};

pub use self::frames::ending;
use crate::code::{Code, Defined, JitError};
use crate::context::Place;
use crate::flow::graph::{Id, Node};
use crate::flow::lanes::Homes;
use crate::flow::stages::{Needs, Pace, Stage};
use crate::vectors::{Narrow, Spare, Vectors, Wide, Width};

/// The most frames in a pass of a loop, which may run over the end by all but one of them.
pub const LONGEST_PASS: usize = Cable::STRIDE - MAX_FRAMES;

/// A pass takes more vectors only while it has fewer nodes than this.
const UNROLLED_NODES: usize = 160;

/// What the stages of a flow are written from.
#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub needs: Needs<'p>,
    pub homes: &'p Homes,
    pub width: Width,
}

/// Writes a function that works out a stage for the frames from its argument up to the context's `until`,
/// which is beyond it and which a guard lowers.
pub fn stage(
    code: &mut Code,
    spares: &mut Vec<Spare>,
    plan: Plan<'_>,
    stage: &Stage,
) -> Result<Defined, JitError> {
    if plan.width == Width::Wide && matches!(stage.pace, Pace::Vectors | Pace::Packs) {
        return code.define_wide(Writer::new(Wide::new(spares), plan, stage.pace).in_vectors(stage));
    }
    code.define(|emitter| {
        let writer = Writer::new(Narrow::new(emitter), plan, stage.pace);
        let code = match stage.pace {
            Pace::Once => writer.once(&stage.nodes),
            Pace::Frames => writer.each_frame(&stage.nodes),
            _ => writer.in_vectors(stage),
        };
        code.finish();
    })
}

struct Writer<'w, V: Vectors> {
    code: V,
    needs: Needs<'w>,
    homes: &'w Homes,
    pace: Pace,
    /// The nodes of this stage so far.
    values: HashMap<Id, V::Value>,
    /// The union of its guards so far.
    guards: Option<V::Value>,
    /// How many frames into the pass the vector at hand is.
    ahead: usize,
}

impl<'w, V: Vectors> Writer<'w, V> {
    fn new(code: V, Plan { needs, homes, .. }: Plan<'w>, pace: Pace) -> Self {
        Self { code, needs, homes, pace, values: HashMap::new(), guards: None, ahead: 0 }
    }

    fn in_vectors(mut self, stage: &Stage) -> V {
        if stage.pace == Pace::Packs {
            self.packs(&stage.packs)
        } else {
            self.each_vector(&stage.nodes)
        }
        self.code
    }

    /// Several vectors to a pass share its counting.
    fn each_vector(&mut self, nodes: &[Id]) {
        let width = V::WIDTH.floats();
        let frames = width << (UNROLLED_NODES / nodes.len()).clamp(1, LONGEST_PASS / width).ilog2();
        self.code.begin_pass(&[]);
        for ahead in (0..frames).step_by(width) {
            self.ahead = ahead;
            self.values.clear();
            for &id in nodes {
                if let Some((value, to)) = self.node(id) {
                    self.code.store(value, to.ahead(ahead));
                }
            }
            self.look_at_guards();
        }
        self.code.end_pass(frames, &[]);
    }

    fn look_at_guards(&mut self) {
        if let Some(any) = self.guards.take() {
            self.code.stop_at(any, self.ahead);
        }
    }

    /// A value from an earlier stage is loaded at each use, which takes no register.
    fn value(&mut self, id: Id) -> V::Value {
        if let Some(constant) = self.needs.graph.known(id) {
            return self.code.constant(constant);
        }
        if let Some(&value) = self.values.get(&id) {
            return value;
        }
        let home = self.home(id);
        match self.pace {
            Pace::Frames if home.moves() => self.code.load_one(home),
            Pace::Packs if home.moves() => self.code.load_four(home),
            _ => self.code.load(home.ahead(self.ahead)),
        }
    }

    fn home(&self, id: Id) -> Place {
        self.homes.of(id).expect("a node that a later stage needs has a home")
    }

    fn operands(&mut self, node: Node) -> Vec<V::Value> {
        node.operands().map(|operand| self.value(operand)).collect()
    }

    /// Works out a node that any pace can, and gives what is then to be stored, and where.
    fn node(&mut self, id: Id) -> Option<(V::Value, Place)> {
        let node = self.needs.graph[id];
        let given = self.operands(node);
        match node {
            Node::Deliver(output, channel, _) => Some((given[0], Place::output(output, channel))),
            Node::Guard(_) => {
                self.guards = Some(
                    self.guards.map_or(given[0], |others| self.code.binary(Binary::Or, others, given[0])),
                );
                None
            }
            _ => {
                let value = self.arithmetic(node, &given);
                self.keep(id, value)
            }
        }
    }

    fn arithmetic(&mut self, node: Node, given: &[V::Value]) -> V::Value {
        match node {
            Node::Constant(bits) => self.code.constant(f32::from_bits(bits)),
            Node::Unary(operation, _) => self.code.unary(operation, given[0]),
            Node::Binary(Binary::Clamp, _, bound) if self.needs.graph.known(bound).is_some() => {
                clamp(&mut self.code, given[0], given[1])
            }
            Node::Binary(operation, ..) => self.code.binary(operation, given[0], given[1]),
            Node::Select(..) => self.code.select(given[0], given[1], given[2]),
            Node::Spread(_) => given[0],
            _ => unreachable!("the rest are for kernels, or go a frame at a time"),
        }
    }

    /// Notes a node's value, and gives it with its home if a later stage needs it.
    fn keep(&mut self, id: Id, value: V::Value) -> Option<(V::Value, Place)> {
        self.values.insert(id, value);
        Some((value, self.homes.room_for(id)?))
    }
}
