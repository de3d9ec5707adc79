//! A stage of packs. Each pass loads four frames of every loop, turns them so that a vector holds one frame
//! of all, takes the frames one after another, and turns the results back.

use std::collections::HashMap;

use sounder_lang::ir::{Binary, Unary};

use super::Writer;
use crate::flow::graph::{Id, Node};
use crate::flow::packs::Pack;
use crate::vectors::Vectors;

/// Something for each step, or for what a step needs.
type BySteps<T> = HashMap<Vec<Id>, T>;

impl<V: Vectors> Writer<'_, V> {
    pub(super) fn packs(&mut self, packs: &[Pack]) {
        let graph = self.needs.graph;
        let needed = packs.iter().flatten().flat_map(|step| self.needed(step));
        let steady: Vec<_> = needed.filter(|ids| ids.iter().all(|&id| graph.is_steady(id))).collect();
        let mut steadies = BySteps::new();
        for ids in steady {
            steadies.entry(ids).or_insert_with_key(|ids| self.turned(ids)[0]);
        }
        let fed_back: Vec<_> =
            packs.iter().flatten().filter(|step| matches!(graph[step[0]], Node::Previous(..))).collect();
        let first: Vec<_> = fed_back.iter().map(|step| steadies[&self.needed(step)[0]]).collect();
        let mut states: BySteps<_> =
            fed_back.iter().copied().cloned().zip(self.code.begin_pass(&first)).collect();
        packs.iter().for_each(|pack| self.four_frames(pack, &steadies, &mut states));
        let next: Vec<_> = fed_back.iter().map(|&step| states[step]).collect();
        self.code.end_pass(4, &next);
    }

    /// What the nodes of a step need first, what they need second, and so on.
    fn needed(&self, step: &[Id]) -> Vec<Vec<Id>> {
        let nth = |place| step.iter().filter_map(|&id| self.needs.of(id).nth(place)).collect();
        (0..self.needs.of(step[0]).count()).map(nth).collect()
    }

    /// Four frames of nodes from earlier stages.
    fn turned(&mut self, ids: &[Id]) -> [V::Value; 4] {
        if ids.iter().all(|&id| id == ids[0]) {
            // A value that all share is loaded into all lanes, which takes no shuffle.
            return match self.homes.of(ids[0]).filter(|home| home.moves()) {
                Some(home) => [0, 1, 2, 3].map(|frame| self.code.load_one(home.ahead(frame))),
                None => [self.value(ids[0]); 4],
            };
        }
        let rows = [0, 1, 2, 3].map(|row| {
            let fours: Vec<_> = ids[row..].iter().step_by(4).map(|&id| self.value(id)).collect();
            self.code.join(&fours)
        });
        self.code.transpose(rows)
    }

    fn four_frames(&mut self, pack: &Pack, steadies: &BySteps<V::Value>, states: &mut BySteps<V::Value>) {
        let (mut outside, mut frames) = (BySteps::new(), Vec::new());
        for frame in 0..4 {
            let mut values = BySteps::new();
            let mut value_of = |writer: &mut Self, values: &BySteps<_>, ids| {
                let known = values.get(&ids).or_else(|| steadies.get(&ids)).copied();
                known
                    .unwrap_or_else(|| outside.entry(ids).or_insert_with_key(|ids| writer.turned(ids))[frame])
            };
            for step in pack {
                let value = states.get(step).copied().unwrap_or_else(|| {
                    let given: Vec<_> =
                        self.needed(step).into_iter().map(|ids| value_of(self, &values, ids)).collect();
                    self.packed(step, &given)
                });
                values.insert(step.clone(), value);
            }
            for step in pack {
                if let Some(state) = states.get_mut(step) {
                    *state = value_of(self, &values, self.needed(step).swap_remove(1));
                }
            }
            frames.push(values);
        }
        for step in pack.iter().filter(|step| step.iter().any(|&id| self.homes.of(id).is_some())) {
            let rows = self.code.transpose([0, 1, 2, 3].map(|frame| frames[frame][step]));
            for (lane, &id) in step.iter().enumerate().filter(|&(lane, id)| !step[..lane].contains(id)) {
                if let Some(home) = self.homes.of(id) {
                    self.code.store_four(rows[lane % 4], lane / 4, home);
                }
            }
        }
    }

    fn packed(&mut self, step: &[Id], given: &[V::Value]) -> V::Value {
        let code = &mut self.code;
        match self.needs.graph[step[0]] {
            Node::Binary(Binary::Remainder, ..) => {
                let (size, sign) = (code.unary(Unary::Abs, given[0]), code.with(Binary::And, given[0], -0.0));
                let whole = code.unary(Unary::Floor, size);
                let rest = code.binary(Binary::Subtract, size, whole);
                code.binary(Binary::Or, rest, sign)
            }
            // Whether a clamp's bound is known may differ from loop to loop.
            Node::Binary(operation, ..) => code.binary(operation, given[0], given[1]),
            node => self.arithmetic(node, given),
        }
    }
}
