//! Where the values live that one stage hands to another.

use std::collections::HashMap;

use sounder_signal::Cable;

use super::graph::{Id, Node};
use super::stages::{Needs, Pace, Schedule};
use super::trace::Trace;

/// A value for each frame of a block, with room for a vector to run over the end.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct Lane(pub [f32; Cable::STRIDE]);

/// A steady value, four times over.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Steady(pub [f32; 4]);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Home {
    /// This one of the flow's steady values.
    Steady(usize),
    /// This one of its lanes.
    Lane(usize),
    Input(usize, usize),
    Timeline(usize),
}

#[derive(Debug, Default)]
pub struct Homes {
    homes: HashMap<Id, Home>,
    pub steadies: usize,
    pub lanes: usize,
}

impl Homes {
    /// A lane is used again once the last stage that reads it is over.
    pub fn new(trace: &Trace, schedule: &Schedule) -> Self {
        let needs = Needs { graph: &trace.graph, carried: &schedule.carried };
        let mut last_use = HashMap::new();
        for (place, stage) in schedule.stages.iter().enumerate() {
            last_use.extend(stage.nodes.iter().flat_map(|&id| needs.of(id)).map(|needed| (needed, place)));
        }
        last_use.extend(schedule.carried.values().copied().chain(trace.kept()).map(|id| (id, usize::MAX)));

        let (mut homes, mut busy_until) = (Self::default(), Vec::new());
        homes.homes.extend(last_use.keys().filter_map(|&id| match trace.graph[id] {
            Node::Input(input, channel) => Some((id, Home::Input(input, channel))),
            Node::Timeline(timeline) => Some((id, Home::Timeline(timeline))),
            _ => None,
        }));
        for (place, stage) in schedule.stages.iter().enumerate() {
            for &id in &stage.nodes {
                let Some(&until) =
                    last_use.get(&id).filter(|&&until| until > place || stage.pace == Pace::Kernels)
                else {
                    continue;
                };
                let home = if stage.pace == Pace::Once {
                    homes.steadies += 1;
                    Home::Steady(homes.steadies - 1)
                } else {
                    let free = busy_until.iter().position(|&busy| busy < place).unwrap_or(busy_until.len());
                    busy_until.resize(busy_until.len().max(free + 1), 0);
                    busy_until[free] = until;
                    Home::Lane(free)
                };
                homes.homes.insert(id, home);
            }
        }
        homes.lanes = busy_until.len();
        homes
    }

    /// `None` for a node that only its own stage needs.
    pub fn of(&self, id: Id) -> Option<Home> {
        self.homes.get(&id).copied()
    }
}
