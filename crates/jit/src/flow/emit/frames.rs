//! The functions that work on single frames: the first stage, the loops with feedback, and the ending.

use std::collections::{BTreeMap, HashMap};
use std::mem::offset_of;

use cranelift_codegen::ir::Value;
use sounder_lang::ir::{Array, Binary};
use sounder_lang::machine::{Arrays, PAGE_BITS};
use sounder_lang::math::Arithmetic as _;

use super::{Plan, Writer};
use crate::code::{Code, Defined, JitError};
use crate::context::{Context, slot_offset};
use crate::flow::ending::Ending;
use crate::flow::graph::{Id, Node, State};
use crate::flow::rewrites;
use crate::flow::stages::Pace;
use crate::vectors::{Narrow, Vectors as _};

/// The addresses that a function has worked out: of the slots, and of each page of an array.
type Addresses = HashMap<Option<(Array, usize)>, Value>;

/// Writes a function that gives each state its value after a run. It takes the run's last frame, which is not
/// its first.
pub fn ending(
    code: &mut Code,
    plan: Plan<'_>,
    ending: &Ending,
    stores: &BTreeMap<State, Id>,
) -> Result<Defined, JitError> {
    // Each is stored as soon as it is known, which keeps few values alive.
    let mut states: BTreeMap<Id, Vec<State>> = ending.redone.iter().map(|&id| (id, Vec::new())).collect();
    stores.iter().for_each(|(&state, &id)| states.entry(id).or_default().push(state));
    code.define(|emitter| {
        let (mut writer, mut addresses) =
            (Writer::new(Narrow::new(emitter), plan, Pace::Frames), Addresses::new());
        for (id, states) in states {
            let value = if ending.redone.contains(&id) { writer.redo(id) } else { writer.value(id) };
            for state in states {
                let (base, offset) = writer.address(state, &mut addresses);
                writer.code.emitter.store_one(value, base, offset);
            }
        }
        writer.code.finish();
    })
}

impl<'n, 'f> Writer<'_, Narrow<'n, 'f>> {
    pub(super) fn once(mut self, nodes: &[Id]) -> Narrow<'n, 'f> {
        let mut addresses = Addresses::new();
        for &id in nodes {
            let stored = match self.needs.graph[id] {
                Node::Limit(frames) => {
                    let frames = self.value(frames);
                    let frames = self.code.emitter.whole(frames);
                    self.code.limit(frames);
                    None
                }
                _ => match self.read(id, &mut addresses) {
                    Some(value) => self.keep(id, value),
                    None => self.node(id),
                },
            };
            // A constant's home has it from the start.
            if let Some((value, to)) = stored.filter(|_| self.needs.graph.known(id).is_none()) {
                self.code.store(value, to);
            }
        }
        self.look_at_guards();
        self.code
    }

    pub(super) fn each_frame(mut self, nodes: &[Id]) -> Narrow<'n, 'f> {
        let fed_back = |&id: &Id| match self.needs.graph[id] {
            Node::Previous(state, first) => Some((id, first, self.needs.carried[&state])),
            _ => None,
        };
        let fed_back: Vec<_> = nodes.iter().filter_map(fed_back).collect();
        let first: Vec<_> = fed_back.iter().map(|&(_, first, _)| self.value(first)).collect();
        let previous = self.code.begin_pass(&first);
        self.values.extend(fed_back.iter().map(|&(id, ..)| id).zip(previous));
        let mut addresses = Addresses::new();
        for &id in nodes {
            let value = match self.needs.graph[id] {
                Node::Previous(..) => Some(self.value(id)),
                node @ Node::Select(..) if rewrites::is_wrap(self.needs.graph, id) => {
                    let given = self.operands(node);
                    Some(self.code.emitter.select_rarely(given[0], given[1], given[2]))
                }
                _ => self.read(id, &mut addresses),
            };
            let stored = match value {
                Some(value) => self.keep(id, value),
                None => self.node(id),
            };
            if let Some((value, to)) = stored {
                self.code.store_one(value, to);
            }
        }
        self.look_at_guards();
        let next: Vec<_> = fed_back.iter().map(|&(.., next)| self.value(next)).collect();
        self.code.end_pass(1, &next);
        self.code
    }

    /// A node's value, if it is one that reads the machine.
    fn read(&mut self, id: Id, addresses: &mut Addresses) -> Option<Value> {
        let state = match self.needs.graph[id] {
            Node::Held(state) => state,
            Node::Length(array) => return Some(self.code.emitter.length_as_float(array)),
            Node::Gather(array, index) => match self.needs.graph.known(index) {
                Some(index) => State::Cell(array, Arrays::cell(index)),
                None => {
                    let index = self.value(index);
                    let cell = self.code.emitter.cell(index);
                    return Some(self.code.emitter.read_cell(array, cell));
                }
            },
            _ => return None,
        };
        let (base, offset) = self.address(state, addresses);
        Some(self.code.emitter.load_one(base, offset))
    }

    /// A node's value in the last frame.
    fn redo(&mut self, id: Id) -> Value {
        let value = match self.needs.graph[id] {
            Node::Previous(state, _) => self.code.load_previous(self.home(self.needs.carried[&state])),
            Node::Ring(first, size) => {
                let (first, size) = (self.value(first), self.value(size));
                let elapsed =
                    self.code.emitter.load_one(self.code.emitter.context, offset_of!(Context, elapsed));
                let sum = self.code.binary(Binary::Add, first, elapsed);
                self.code.binary(Binary::Remainder, sum, size)
            }
            node => {
                let given = self.operands(node);
                self.arithmetic(node, &given)
            }
        };
        self.values.insert(id, value);
        value
    }

    /// Where a state is: an address, and so many bytes beyond it.
    fn address(&mut self, state: State, addresses: &mut Addresses) -> (Value, usize) {
        let emitter = &mut *self.code.emitter;
        match state {
            State::Slot(slot) => (
                *addresses.entry(None).or_insert_with(|| emitter.address(offset_of!(Context, slots))),
                slot_offset(slot),
            ),
            State::Cell(array, cell) => {
                let first = cell >> PAGE_BITS << PAGE_BITS;
                let page = addresses.entry(Some((array, first))).or_insert_with(|| {
                    let first = emitter.integer(first as i64);
                    let page = emitter.page(array, first);
                    emitter.cell_address(page, first)
                });
                (*page, (cell - first) * size_of::<f32>())
            }
        }
    }
}
