//! Where the values live that one stage hands to another.

use std::collections::{HashMap, HashSet};

use sounder_signal::Cable;

use super::graph::{Id, Node};
use super::stages::{Needs, Pace, Schedule};
use super::trace::Trace;
use crate::context::{MOST_TAPS, Place};

/// A value for each frame of a block, with room for a vector to run over the end.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct Lane(pub [f32; Cable::STRIDE]);

/// A steady value, four times over.
#[derive(Clone, Copy, Default)]
#[repr(C, align(16))]
pub struct Steady(pub [f32; 4]);

#[derive(Debug, Default)]
pub struct Homes {
    homes: HashMap<Id, Place>,
    /// The reads of rings that stay in their arrays whenever the cells lie in one piece, with their numbers.
    taps: HashMap<Id, usize>,
    pub steadies: usize,
    pub lanes: usize,
}

impl Homes {
    /// A lane is used again once the last stage that reads it is over.
    pub fn new(trace: &Trace, schedule: &Schedule) -> Self {
        let needs = Needs { graph: &trace.graph, carried: &schedule.carried };
        let mut last_use = HashMap::new();
        for (turn, stage) in schedule.stages.iter().enumerate() {
            last_use.extend(stage.nodes.iter().flat_map(|&id| needs.of(id)).map(|needed| (needed, turn)));
        }
        let written: HashSet<Id> = trace.written().collect();
        last_use.extend(schedule.ending.given.iter().chain(&written).map(|&id| (id, usize::MAX)));

        let (mut homes, mut busy_until) = (Self::default(), Vec::new());
        homes.homes.extend(last_use.keys().filter_map(|&id| match trace.graph[id] {
            Node::Input(input, channel) => Some((id, Place::input(input, channel))),
            Node::Timeline(timeline) => Some((id, Place::timeline(timeline))),
            _ => None,
        }));
        for (turn, stage) in schedule.stages.iter().enumerate() {
            for &id in &stage.nodes {
                let Some(&until) =
                    last_use.get(&id).filter(|&&until| until > turn || stage.pace == Pace::Kernels)
                else {
                    continue;
                };
                let home = if stage.pace == Pace::Once {
                    homes.steadies += 1;
                    Place::steady((homes.steadies - 1) * size_of::<Steady>())
                } else {
                    let free = busy_until.iter().position(|&busy| busy < turn).unwrap_or(busy_until.len());
                    busy_until.resize(busy_until.len().max(free + 1), 0);
                    busy_until[free] = until;
                    Place::lane(free * size_of::<Lane>())
                };
                homes.homes.insert(id, home);
                // What arrays are written from must not be in one.
                let is_tap = matches!(trace.graph[id], Node::GatherRing(..)) && !written.contains(&id);
                if is_tap && homes.taps.len() < MOST_TAPS {
                    homes.taps.insert(id, homes.taps.len());
                }
            }
        }
        homes.lanes = busy_until.len();
        homes
    }

    /// Where a node is read; `None` for one that only its own stage needs.
    pub fn of(&self, id: Id) -> Option<Place> {
        self.tap(id).map(Place::tap).or_else(|| self.room_for(id))
    }

    /// Where it is written.
    pub fn room_for(&self, id: Id) -> Option<Place> {
        self.homes.get(&id).copied()
    }

    pub fn tap(&self, id: Id) -> Option<usize> {
        self.taps.get(&id).copied()
    }
}
