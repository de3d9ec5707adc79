//! A stage as a generated function.

mod packs;

use std::collections::HashMap;
use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32X4, I64};
use cranelift_codegen::ir::{BlockArg, InstBuilder as _, Value};
use sounder_lang::ir::Binary;
use sounder_lang::math::{Arithmetic as _, clamp};
use sounder_signal::{Cable, MAX_FRAMES};

use crate::context::{self, Context};
use crate::emitter::Emitter;
use crate::flow::graph::{Id, Node, State};
use crate::flow::lanes::{Home, Homes, Lane, Steady};
use crate::flow::rewrites;
use crate::flow::stages::{Needs, Pace, Stage};

const UNTIL: usize = offset_of!(Context, until);

/// The most vectors in a pass of a loop, which may run over the end by all but one of their frames.
const MOST_VECTORS: usize = (Cable::STRIDE - MAX_FRAMES) / 4;

/// A pass takes more vectors only while it has fewer nodes than this.
const UNROLLED_NODES: usize = 160;

struct Writer<'w, 'f> {
    emitter: &'w mut Emitter<'f>,
    needs: Needs<'w>,
    homes: &'w Homes,
    pace: Pace,
    /// The nodes of this stage so far.
    values: HashMap<Id, Value>,
    /// The union of its guards so far.
    guards: Option<Value>,
    frame: Value,
    /// How many bytes past `frame` the vector at hand is.
    ahead: usize,
    /// The address of this frame of each input's channel, once it has been needed.
    inputs: HashMap<[usize; 2], Value>,
    /// The address of the first steady value, and those of this frame in the first lane and the first output.
    steadies: Value,
    lanes: Value,
    outputs: Value,
}

/// Writes a function that works out a stage for the frames from its argument up to [`Context::until`], which
/// is beyond it and which a guard lowers.
pub fn write(emitter: &mut Emitter<'_>, stage: &Stage, needs: Needs<'_>, homes: &Homes) {
    let [steadies, lanes, outputs] =
        [offset_of!(Context, steadies), offset_of!(Context, lanes), offset_of!(Context, outputs)]
            .map(|field| emitter.address(field));
    let frame = emitter.start;
    let mut writer = Writer {
        emitter,
        needs,
        homes,
        pace: stage.pace,
        values: HashMap::new(),
        guards: None,
        frame,
        ahead: 0,
        inputs: HashMap::new(),
        steadies,
        lanes,
        outputs,
    };
    match stage.pace {
        Pace::Once => writer.nodes(&stage.nodes),
        Pace::Vectors => writer.each_vector(&stage.nodes),
        Pace::Packs => writer.packs(&stage.packs),
        _ => writer.each_frame(&stage.nodes),
    }
    writer.emitter.builder.ins().return_(&[]);
}

impl Writer<'_, '_> {
    /// Several vectors to a pass share its counting, its addresses and its look at the guards.
    fn each_vector(&mut self, nodes: &[Id]) {
        let vectors = 1 << (UNROLLED_NODES / nodes.len()).clamp(1, MOST_VECTORS).ilog2();
        self.repeat(4 * vectors, &[], |writer, _| {
            let mut guards = Vec::new();
            for vector in 0..vectors {
                writer.ahead = vector * size_of::<[f32; 4]>();
                writer.values.clear();
                nodes.iter().for_each(|&id| writer.node(id));
                guards.extend(writer.guards.take());
            }
            writer.stop_at(&guards);
            Vec::new()
        });
    }

    fn each_frame(&mut self, nodes: &[Id]) {
        let fed_back = |&id: &Id| {
            if let Node::Previous(state, first) = self.needs.graph[id] {
                Some((id, first, self.needs.carried[&state]))
            } else {
                None
            }
        };
        let fed_back: Vec<_> = nodes.iter().filter_map(fed_back).collect();
        let first: Vec<_> = fed_back.iter().map(|&(_, first, _)| self.value(first)).collect();
        self.repeat(1, &first, |writer, previous| {
            writer.values.extend(fed_back.iter().map(|&(id, ..)| id).zip(previous.iter().copied()));
            writer.nodes(nodes);
            fed_back.iter().map(|&(.., next)| writer.value(next)).collect()
        });
    }

    fn nodes(&mut self, nodes: &[Id]) {
        nodes.iter().for_each(|&id| self.node(id));
        self.stop_at(Option::clone(&self.guards).as_slice());
    }

    /// The loop over the frames, `step` at a time. Each pass takes the values that the one before gave.
    fn repeat(&mut self, step: usize, first: &[Value], pass: impl FnOnce(&mut Self, &[Value]) -> Vec<Value>) {
        let arguments = |frame, states: &[Value]| {
            std::iter::once(frame).chain(states.iter().copied()).map(BlockArg::from).collect::<Vec<_>>()
        };
        let (top, done) = (self.emitter.builder.create_block(), self.emitter.builder.create_block());
        let until = self.emitter.load(I64, self.emitter.context, UNTIL);
        self.emitter.builder.ins().jump(top, &arguments(self.frame, first));

        self.emitter.go_on_in(top);
        self.frame = self.emitter.builder.append_block_param(top, I64);
        let previous: Vec<_> =
            first.iter().map(|_| self.emitter.builder.append_block_param(top, F32X4)).collect();
        [self.lanes, self.outputs] =
            [self.lanes, self.outputs].map(|base| self.emitter.item(base, self.frame, 2));
        self.inputs.clear();
        let states = pass(self, &previous);

        let next = self.emitter.builder.ins().iadd_imm_u(self.frame, step as i64);
        let goes_on = self.emitter.builder.ins().icmp(IntCC::UnsignedLessThan, next, until);
        self.emitter.builder.ins().brif(goes_on, top, &arguments(next, &states), done, &[]);
        self.emitter.go_on_in(done);
    }

    /// Ends the run at the first frame in which a guard fails, given their unions in consecutive vectors.
    fn stop_at(&mut self, guards: &[Value]) {
        let Some(any) = guards.iter().copied().reduce(|a, b| self.emitter.binary(Binary::Or, a, b)) else {
            return;
        };
        let (failed, passed) = (self.emitter.builder.create_block(), self.emitter.builder.create_block());
        let lanes = self.emitter.lanes_set(any);
        self.emitter.builder.set_cold_block(failed);
        self.emitter.branch(lanes, failed, passed);

        self.emitter.go_on_in(failed);
        let until = self.emitter.load(I64, self.emitter.context, UNTIL);
        let mut frames = self.emitter.integer(0);
        for &vector in guards.iter().rev() {
            let lanes = self.emitter.lanes_set(vector);
            let lanes = self.emitter.builder.ins().uextend(I64, lanes);
            frames = self.emitter.item(lanes, frames, 4);
        }
        let builder = &mut self.emitter.builder;
        let good = builder.ins().ctz(frames);
        let first_bad = builder.ins().iadd(self.frame, good);
        let until = builder.ins().umin(until, first_bad);
        self.emitter.store(until, self.emitter.context, UNTIL);
        self.emitter.builder.ins().return_(&[]);
        self.emitter.go_on_in(passed);
    }

    /// A value from an earlier stage is loaded at each use, which takes no register.
    fn value(&mut self, id: Id) -> Value {
        if let Some(constant) = self.needs.graph.known(id) {
            return self.emitter.constant(constant);
        }
        let (base, offset) = match (self.values.get(&id), self.homes.of(id)) {
            (Some(&value), _) => return value,
            (_, Some(Home::Steady(place))) => {
                return self.emitter.load_aligned(self.steadies, place * size_of::<Steady>());
            }
            (_, Some(Home::Lane(lane))) => (self.lanes, lane * size_of::<Lane>()),
            (_, Some(Home::Input(input, channel))) => {
                let address = self.inputs.entry([input, channel]).or_insert_with(|| {
                    let first = self.emitter.address(context::input_offset(input, channel));
                    self.emitter.item(first, self.frame, 2)
                });
                (*address, 0)
            }
            (_, Some(Home::Timeline(timeline))) => {
                let machine = self.emitter.address(offset_of!(Context, machine));
                (self.emitter.item(machine, self.frame, 2), context::timeline_offset(timeline))
            }
            (None, None) => unreachable!("a node that a later stage needs has a home"),
        };
        if self.pace == Pace::Frames {
            self.emitter.load_one(base, offset)
        } else {
            self.emitter.load(F32X4, base, offset + self.ahead)
        }
    }

    fn store(&mut self, value: Value, base: Value, offset: usize) {
        if self.pace == Pace::Frames {
            self.emitter.store_one(value, base, offset)
        } else {
            self.emitter.store(value, base, offset + self.ahead)
        }
    }

    fn node(&mut self, id: Id) {
        let node = self.needs.graph[id];
        let given: Vec<_> = node
            .operands()
            .filter(|_| !matches!(node, Node::Previous(..)))
            .map(|operand| self.value(operand))
            .collect();
        let value = match node {
            Node::Held(State::Slot(slot)) => {
                let slots = self.emitter.address(offset_of!(Context, slots));
                self.emitter.load_one(slots, context::slot_offset(slot))
            }
            Node::Held(State::Cell(array, cell)) => {
                let cell = self.emitter.integer(cell as i64);
                self.emitter.read_cell(array, cell)
            }
            Node::Length(array) => self.emitter.length_as_float(array),
            Node::Gather(array, _) => {
                let cell = self.emitter.cell(given[0]);
                self.emitter.read_cell(array, cell)
            }
            Node::Unary(operation, _) => self.emitter.unary(operation, given[0]),
            Node::Binary(Binary::Clamp, _, bound) if self.needs.graph.known(bound).is_some() => {
                clamp(self.emitter, given[0], given[1])
            }
            Node::Binary(operation, ..) => self.emitter.binary(operation, given[0], given[1]),
            Node::Select(..) if self.pace == Pace::Frames && rewrites::is_wrap(self.needs.graph, id) => {
                self.emitter.select_rarely(given[0], given[1], given[2])
            }
            Node::Select(..) => self.emitter.select(given[0], given[1], given[2]),
            Node::Spread(_) => given[0],
            Node::Deliver(output, channel, _) => {
                return self.store(given[0], self.outputs, context::output_offset(output, channel));
            }
            Node::Guard(_) => {
                self.guards = Some(
                    self.guards.map_or(given[0], |others| self.emitter.binary(Binary::Or, others, given[0])),
                );
                return;
            }
            // The rest are there already, or are for kernels.
            _ => self.value(id),
        };
        self.values.insert(id, value);
        self.keep(id, value);
    }

    /// Puts a value in its home, if a later stage needs it.
    fn keep(&mut self, id: Id, value: Value) {
        match self.homes.of(id) {
            Some(Home::Steady(place)) => self.store(value, self.steadies, place * size_of::<Steady>()),
            Some(Home::Lane(lane)) => self.store(value, self.lanes, lane * size_of::<Lane>()),
            _ => {}
        }
    }
}
