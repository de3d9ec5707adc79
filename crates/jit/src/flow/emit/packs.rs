//! A stage of packs. Each pass loads four frames of four loops, turns them so that a vector holds one frame
//! of all four, takes the frames one after another, and turns the results back.

use std::collections::HashMap;

use cranelift_codegen::ir::Value;
use sounder_lang::ir::{Binary, Unary};
use sounder_lang::math::Arithmetic as _;

use super::Writer;
use crate::flow::graph::{Id, Node};
use crate::flow::lanes::{Home, Lane};
use crate::flow::packs::Pack;

/// The values of four nodes, by frame.
type Turned = HashMap<[Id; 4], [Value; 4]>;

impl Writer<'_, '_> {
    pub(super) fn packs(&mut self, packs: &[Pack]) {
        let fed_back: Vec<_> = packs
            .iter()
            .flatten()
            .filter(|step| matches!(self.needs.graph[step[0]], Node::Previous(..)))
            .collect();
        let mut first = Vec::new();
        for &&step in &fed_back {
            first.push(self.turned(self.needed(step, 0))[0]);
        }
        self.repeat(4, &first, |writer, previous| {
            let mut states: HashMap<_, _> =
                fed_back.iter().map(|&&step| step).zip(previous.iter().copied()).collect();
            packs.iter().for_each(|pack| writer.four_frames(pack, &mut states));
            fed_back.iter().map(|&step| states[step]).collect()
        });
    }

    /// What each of four nodes needs in this place among its needs.
    fn needed(&self, step: [Id; 4], place: usize) -> [Id; 4] {
        step.map(|id| self.needs.of(id).nth(place).unwrap_or(id))
    }

    /// Four frames of four nodes from earlier stages.
    fn turned(&mut self, ids: [Id; 4]) -> [Value; 4] {
        if let Some(Home::Lane(lane)) = self.homes.of(ids[0]).filter(|_| ids == [ids[0]; 4]) {
            // A value that all four share is loaded into all lanes, which takes no shuffle.
            let offset = |frame| lane * size_of::<Lane>() + frame * size_of::<f32>();
            return [0, 1, 2, 3].map(|frame| self.emitter.load_one(self.lanes, offset(frame)));
        }
        let rows = ids.map(|id| self.value(id));
        let is_steady = ids.iter().all(|&id| self.needs.graph.is_steady(id));
        if is_steady && ids == [ids[0]; 4] { rows } else { self.emitter.transpose(rows) }
    }

    fn four_frames(&mut self, pack: &Pack, states: &mut HashMap<[Id; 4], Value>) {
        let (mut outside, mut frames) = (Turned::new(), Vec::new());
        for frame in 0..4 {
            let mut values = HashMap::new();
            for &step in pack {
                let node = self.needs.graph[step[0]];
                let mut given = Vec::new();
                for place in (0..node.operands().count()).filter(|_| !states.contains_key(&step)) {
                    let ids = self.needed(step, place);
                    given.push(
                        values
                            .get(&ids)
                            .copied()
                            .unwrap_or_else(|| outside.entry(ids).or_insert_with(|| self.turned(ids))[frame]),
                    );
                }
                values.insert(step, states.get(&step).copied().unwrap_or_else(|| self.packed(node, &given)));
            }
            for &step in pack {
                let next = self.needed(step, 1);
                if let Some(state) = states.get_mut(&step) {
                    *state = values.get(&next).copied().unwrap_or_else(|| self.turned(next)[frame]);
                }
            }
            frames.push(values);
        }
        for step in pack.iter().filter(|step| step.iter().any(|&id| self.homes.of(id).is_some())) {
            let rows = self.emitter.transpose([0, 1, 2, 3].map(|frame| frames[frame][step]));
            step.iter().zip(rows).for_each(|(&id, row)| self.keep(id, row));
        }
    }

    fn packed(&mut self, node: Node, given: &[Value]) -> Value {
        let emitter = &mut *self.emitter;
        match node {
            Node::Binary(Binary::Remainder, ..) => {
                let (size, sign) =
                    (emitter.unary(Unary::Abs, given[0]), emitter.with(Binary::And, given[0], -0.0));
                let whole = emitter.unary(Unary::Floor, size);
                let rest = emitter.binary(Binary::Subtract, size, whole);
                emitter.binary(Binary::Or, rest, sign)
            }
            Node::Unary(operation, _) => emitter.unary(operation, given[0]),
            Node::Binary(operation, ..) => emitter.binary(operation, given[0], given[1]),
            _ => emitter.select(given[0], given[1], given[2]),
        }
    }
}
