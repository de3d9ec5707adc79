//! Following single instructions.

use sounder_lang::ir::{Array, Binary, Inst, NO_CHANNEL, Service, Slot, Temp, Unary};
use sounder_lang::limits::MAX_CELLS;
use sounder_lang::machine::Arrays;

use super::{Daring, Tracer};
use crate::flow::graph::{Id, Node, State};
use crate::flow::path::{Path, mask_of};

impl Tracer<'_> {
    pub(super) fn node(&mut self, temp: Temp) -> Id {
        self.temps[temp.0 as usize]
            .unwrap_or_else(|| self.trace.graph.constant(self.program.constant(temp).unwrap_or_default()))
    }

    /// `None` for an instruction that a flow cannot have.
    pub(super) fn instruction(&mut self, temp: Temp, path: &mut Path) -> Option<()> {
        let inst = self.program.inst(temp);
        self.trace.ordinary_work += inst.work() as f32 * 0.5_f32.powi(path.choices.len() as i32);
        let node = match *inst {
            Inst::Constant(value) => Node::Constant(value.to_bits()),
            Inst::Unary(operation, x) => Node::Unary(operation, self.node(x)),
            Inst::Binary(operation, a, b) => {
                let operands = [self.node(a), self.node(b)];
                self.binary(operation, operands, path)
            }
            Inst::Select(mask, yes, no) => {
                let operands = [mask, yes, no].map(|temp| self.node(temp));
                self.select(operands, path)
            }
            Inst::Load(slot) => self.load_slot(slot, path),
            Inst::Store(slot, value) => return self.store(State::Slot(slot), value, path),
            Inst::Input(input, channel) => match self.pinned(channel)? as usize {
                NO_CHANNEL.. => Node::Constant(0),
                channel => Node::Input(input, channel),
            },
            Inst::LoadChannel(output, channel) => {
                let slot = Slot::output(output, self.pinned(channel)? as usize);
                self.load(State::Slot(slot), path)
            }
            Inst::StoreChannel(output, channel, value) => {
                let slot = Slot::output(output, self.pinned(channel)? as usize);
                return self.store(State::Slot(slot), value, path);
            }
            Inst::Timeline(timeline) => Node::Timeline(timeline),
            Inst::Length(array) if self.assumed.roamed.contains(&array) => return None,
            Inst::Length(array) => Node::Length(array),
            Inst::ReadCell(array, index) => self.read_cell(array, index, path),
            Inst::WriteCell(array, index, value, _) => return self.write_cell(array, index, value, path),
            Inst::Serve(Service::Uniform, _) if path.choices.is_empty() => {
                self.trace.draws += 1;
                Node::Draw(self.trace.draws - 1)
            }
            Inst::Serve(..) => return None,
        };
        let graph = &mut self.trace.graph;
        self.temps[temp.0 as usize] = Some(if let Node::Constant(bits) = node {
            graph.constant(f32::from_bits(bits))
        } else {
            graph.add(node)
        });
        Some(())
    }

    /// A bold flow takes the test for a zero divisor off the path of the quotient, which is often a filter's.
    fn binary(&mut self, operation: Binary, [a, b]: [Id; 2], path: &Path) -> Node {
        let graph = &mut self.trace.graph;
        match (operation, graph[a], graph[b]) {
            (Binary::And, quotient @ Node::Binary(Binary::Divide, ..), Node::Unary(Unary::Not, is_zero))
                if self.daring == Daring::Bold && path.choices.is_empty() =>
            {
                self.guard(is_zero);
                quotient
            }
            _ => Node::Binary(operation, a, b),
        }
    }

    /// A bold flow takes the test for NaN out of `min` and `max`.
    fn select(&mut self, [mask, yes, no]: [Id; 3], path: &Path) -> Node {
        let graph = &mut self.trace.graph;
        match graph[mask] {
            Node::Binary(Binary::Equal, a, b)
                if a == b && self.daring == Daring::Bold && path.choices.is_empty() =>
            {
                let is_nan = graph.add(Node::Unary(Unary::Not, mask));
                self.guard(is_nan);
                self.trace.graph[yes]
            }
            _ => Node::Select(mask, yes, no),
        }
    }

    /// A temp's value, if it is steady. The flow is then only for that value.
    fn pinned(&mut self, temp: Temp) -> Option<f32> {
        let node = self.node(temp);
        let graph = &mut self.trace.graph;
        let value = graph.expected(node).filter(|value| !value.is_nan())?;
        let constant = graph.constant(value);
        let is_same = graph.add(Node::Binary(Binary::Equal, node, constant));
        let differs = graph.add(Node::Unary(Unary::Not, is_same));
        self.guard(differs);
        Some(value)
    }

    fn load_slot(&mut self, slot: Slot, path: &Path) -> Node {
        match self.situation.value(slot).filter(|_| slot.is_setting()) {
            Some(value) => Node::Constant(*self.trace.pins.entry(slot).or_insert(value.to_bits())),
            None => self.load(State::Slot(slot), path),
        }
    }

    fn load(&mut self, state: State, path: &Path) -> Node {
        let graph = &mut self.trace.graph;
        let id = path
            .stores
            .get(&state)
            .copied()
            .unwrap_or_else(|| self.assumed.before(self.situation, graph, state));
        graph[id]
    }

    fn store(&mut self, state: State, value: Temp, path: &mut Path) -> Option<()> {
        let value = self.node(value);
        if let State::Slot(slot) = state
            && let Some(&bits) = self.assumed.modes.get(&slot)
        {
            return (self.trace.graph[value] == Node::Constant(bits)).then_some(());
        }
        path.stores.insert(state, value);
        Some(())
    }

    /// The cell that an index always means, in an array where that can be said of every index.
    fn fixed_cell(&mut self, array: Array, index: Temp) -> Option<State> {
        let cell =
            if self.assumed.roamed.contains(&array) { None } else { self.pinned(index).map(Arrays::cell) };
        let cell = cell.filter(|&cell| cell < MAX_CELLS);
        if cell.is_none() {
            self.found.roamed.insert(array);
        }
        Some(State::Cell(array, cell?))
    }

    fn read_cell(&mut self, array: Array, index: Temp, path: &Path) -> Node {
        if self.assumed.written.contains(&array)
            && let Some(cell) = self.fixed_cell(array, index)
        {
            return self.load(cell, path);
        }
        let index = self.node(index);
        self.gathers.insert((array, index, self.trace.scatters.len()));
        Node::Gather(array, index)
    }

    fn write_cell(&mut self, array: Array, index: Temp, value: Temp, path: &mut Path) -> Option<()> {
        // Until the first attempt has found what changes, every index looks steady.
        if self.found.written.insert(array) || !self.assumed.written.contains(&array) {
            return Some(());
        }
        if let Some(cell) = self.fixed_cell(array, index) {
            return self.store(cell, value, path);
        }
        let (index, value, graph) = (self.node(index), self.node(value), &mut self.trace.graph);
        let (is_taken, nowhere) = (mask_of(graph, &path.choices), graph.constant(-1.0));
        let index = graph.add(Node::Select(is_taken, index, nowhere));
        self.trace.scatters.push((array, graph.spread(index), graph.spread(value)));
        Some(())
    }
}
