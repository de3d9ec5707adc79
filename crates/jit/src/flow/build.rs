//! Planning a flow, and compiling it.

use std::collections::BTreeMap;

use sounder_lang::ir::{Array, NO_CHANNEL, Program, each_channel};
use sounder_lang::machine::PAGE_BITS;

use super::dispatch::Kernel;
use super::emit::{self, Plan};
use super::graph::{Id, Node, State};
use super::lanes::{Homes, Lane, Steady};
use super::rings::RingWrite;
use super::run::{Flow, Step};
use super::situation::Situation;
use super::stages::{Needs, Pace, Schedule};
use super::trace::Trace;
use crate::code::{Code, Entry};
use crate::context::Place;
use crate::vectors::Width;

impl Flow {
    /// Compiles the flow for a trace of a situation, if it promises to be faster.
    pub fn new(program: &Program, situation: &Situation, mut trace: Trace, width: Width) -> Option<Self> {
        let schedule = Schedule::new(&mut trace, width);
        if schedule.work(&trace.graph) > 1.2 * trace.ordinary_work + 8.0 {
            return None;
        }
        let (homes, mut code, mut spares) = (Homes::new(&trace, &schedule), Code::new().ok()?, Vec::new());
        let plan =
            Plan { needs: Needs { graph: &trace.graph, carried: &schedule.carried }, homes: &homes, width };
        let generated = schedule.stages.iter().filter(|stage| stage.pace != Pace::Kernels);
        let mut functions: Vec<_> = generated
            .map(|stage| emit::stage(&mut code, &mut spares, plan, stage).ok())
            .collect::<Option<_>>()?;
        functions.push(emit::ending(&mut code, plan, &schedule.ending, &trace.stores).ok()?);
        let mut entries = code.finish(&functions).ok()?;
        let ending = entries.pop()?;
        let is_opened = schedule.stages.first().is_some_and(|stage| stage.pace == Pace::Once);

        let home = |id: Id| homes.of(id).unwrap_or(Place::steady(0));
        let ring_write = |&RingWrite { array, first, size, value }: &RingWrite| RingWrite {
            array,
            first: home(first),
            size: home(size),
            value: home(value),
        };
        Some(Self {
            stances: situation.stances.clone(),
            pins: trace.pins.iter().chain(&trace.modes).map(|(&slot, &bits)| (slot, bits)).collect(),
            has_modes: !trace.modes.is_empty(),
            cells: highest_cells(&trace),
            spends: trace.spends,
            draws: trace.draws,
            opening: is_opened.then(|| entries.remove(0)),
            steps: steps(plan, &schedule, entries)?,
            ending,
            scatters: trace
                .scatters
                .iter()
                .map(|&(array, index, value)| (array, home(index), home(value)))
                .collect(),
            ring_writes: trace.ring_writes.iter().map(ring_write).collect(),
            still: still_channels(program, &trace),
            steadies: steadies(&trace, &homes),
            lanes: vec![Lane([0.0; _]); homes.lanes + 1].into(),
            spares: spares.into(),
            _code: code,
        })
    }
}

/// The steps after the opening, given the entries of those that are generated.
fn steps(Plan { needs, homes, .. }: Plan<'_>, schedule: &Schedule, entries: Vec<Entry>) -> Option<Vec<Step>> {
    let (mut entries, mut steps) = (entries.into_iter(), Vec::new());
    let kernel = |&id: &Id| {
        let mut needed = needs.of(id).filter_map(|needed| homes.of(needed));
        let given = [(); 4].map(|()| needed.next().unwrap_or(Place::steady(0)));
        // A node with no result is lent the one lane that is nobody's.
        let lane = homes.room_for(id).unwrap_or(Place::lane(homes.lanes * size_of::<Lane>()));
        let kernel = Kernel { node: needs.graph[id], given, lane };
        match (kernel.node, homes.tap(id)) {
            (Node::GatherRing(array, ..), Some(tap)) => Step::Tap(array, tap, kernel),
            _ => Step::Kernel(kernel),
        }
    };
    for stage in &schedule.stages {
        match stage.pace {
            Pace::Once => {}
            Pace::Kernels => steps.extend(stage.nodes.iter().map(kernel)),
            _ => steps.push(Step::Native(entries.next()?)),
        }
    }
    Some(steps)
}

/// Room for the steady values, with the constants in theirs.
fn steadies(trace: &Trace, homes: &Homes) -> Box<[Steady]> {
    let mut steadies = vec![Steady::default(); homes.steadies + 1];
    for id in (0..trace.graph.len()).map(Id) {
        if let Some((constant, home)) = trace.graph.known(id).zip(homes.of(id)) {
            steadies[home.offset / size_of::<Steady>()] = Steady([constant; 4]);
        }
    }
    steadies.into()
}

/// Of the cells that are treated as variables, the highest on each page.
fn highest_cells(trace: &Trace) -> Vec<(Array, usize)> {
    let by_page = trace.stores.keys().filter_map(|state| match *state {
        State::Cell(array, cell) => Some(((array, cell >> PAGE_BITS), (array, cell))),
        State::Slot(_) => None,
    });
    BTreeMap::from_iter(by_page).into_values().collect()
}

fn still_channels(program: &Program, trace: &Trace) -> Vec<(usize, usize)> {
    let mut still = program.usage.writes;
    for &id in &trace.effects {
        if let Node::Deliver(output, channel, _) = trace.graph[id] {
            still[output] &= !(1 << channel);
        }
    }
    let of_output =
        |(output, channels)| each_channel(channels, NO_CHANNEL).map(move |channel| (output, channel));
    still.into_iter().enumerate().flat_map(of_output).collect()
}
