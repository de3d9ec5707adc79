//! A compiled flow, and running it.

use std::ops::Range;

use sounder_lang::ir::{Array, Channels, OUTPUTS, Program, Slot, each_channel};
use sounder_lang::machine::Budget;
use sounder_lang::{Machine, Ports};
use sounder_signal::FlushDenormals;
use sounder_signal::vectors::{fill, widest};

use super::dispatch::{Kernel, Sources};
use super::graph::{Id, Node, State};
use super::lanes::{Home, Homes, Lane, Steady};
use super::rings::RingWrite;
use super::situation::{Situation, Stance};
use super::stages::{Needs, Pace, Schedule};
use super::trace::{Daring, Trace, trace};
use super::{cells, emit};
use crate::code::{Code, Entry};
use crate::context::Context;

enum Step {
    Native(Entry),
    Kernel(Kernel),
}

/// What one frame does for as long as the program's situation lasts, ready to run.
pub struct Flow {
    stances: Vec<Stance>,
    pins: Vec<(Slot, u32)>,
    /// Those of the pins that the program itself can change.
    pub modes: Vec<(Slot, u32)>,
    /// The cells that it treats as variables. They must exist already.
    cells: Vec<(Array, usize)>,
    spends: i64,
    draws: u64,
    steps: Vec<Step>,
    carried: Vec<(State, Home)>,
    heads: Vec<(State, [Home; 2])>,
    scatters: Vec<(Array, Home, Home)>,
    ring_writes: Vec<RingWrite<Home>>,
    /// The channels that the program can change, but that hold still in this flow.
    still: [Channels; OUTPUTS],
    leaves_states: bool,
    steadies: Box<[Steady]>,
    lanes: Box<[Lane]>,
    _code: Code,
}

impl Flow {
    /// Plans and compiles a flow, if the situation can last and the flow promises to be faster.
    pub fn new(program: &Program, situation: &Situation, daring: Daring) -> Option<Self> {
        let _flush = FlushDenormals::begin();
        let mut trace = trace(program, situation, daring)?;
        let schedule = Schedule::new(&mut trace);
        if schedule.work(&trace.graph) > 1.2 * trace.ordinary_work + 8.0 {
            return None;
        }
        let (homes, mut code) = (Homes::new(&trace, &schedule), Code::new().ok()?);
        let home = |id: Id| homes.of(id).unwrap_or(Home::Steady(0));
        let mut still = program.usage.writes;
        for &id in &trace.effects {
            if let Node::Deliver(output, channel, _) | Node::DeliverClamped(output, channel, _) =
                trace.graph[id]
            {
                still[output] &= !(1 << channel);
            }
        }
        Some(Self {
            steps: steps(&trace, &schedule, &homes, &mut code)?,
            stances: situation.stances.clone(),
            cells: trace
                .stores
                .keys()
                .filter_map(
                    |state| if let State::Cell(array, cell) = *state { Some((array, cell)) } else { None },
                )
                .collect(),
            pins: trace.pins.into_iter().chain(trace.modes.clone()).collect(),
            modes: trace.modes.into_iter().collect(),
            spends: trace.spends,
            draws: trace.draws,
            carried: schedule.carried.iter().map(|(&state, &next)| (state, home(next))).collect(),
            scatters: trace
                .scatters
                .iter()
                .map(|&(array, index, value)| (array, home(index), home(value)))
                .collect(),
            heads: trace
                .heads
                .iter()
                .map(|(&state, &(first, size))| (state, [first, size].map(home)))
                .collect(),
            ring_writes: trace
                .ring_writes
                .iter()
                .map(|&RingWrite { array, first, size, value }| RingWrite {
                    array,
                    first: home(first),
                    size: home(size),
                    value: home(value),
                })
                .collect(),
            still,
            leaves_states: schedule.leaves_states,
            steadies: vec![Steady::default(); homes.steadies + 1].into(),
            lanes: vec![Lane([0.0; _]); homes.lanes + 1].into(),
            _code: code,
        })
    }

    /// The frames that the ordinary code must run after it, at the least.
    pub fn leaves(&self) -> usize {
        self.leaves_states.into()
    }

    /// The frame before which the situation ends at the latest; `start` if it is not this flow's.
    pub fn lasts_until(&self, machine: &Machine, start: usize) -> usize {
        let (tick, mut frames) = (machine.tick(start), (machine.end - start) as u64);
        for (stance, turn) in self.stances.iter().zip(&machine.turns) {
            match *stance {
                Stance::Asleep => frames = frames.min(turn.wake.saturating_sub(tick)),
                Stance::Awake(entry) if turn.wake <= tick && turn.entry == entry => {}
                Stance::Awake(_) => return start,
            }
        }
        // A full budget that each sample refills is full again after each, whatever the loops do.
        let is_affordable = self.spends == 0
            || machine.budget.reserve == Budget::FULL && self.spends <= machine.budget.refill;
        let is_as_pinned = self.pins.iter().all(|&(slot, bits)| machine.get(slot).to_bits() == bits);
        let has_cells =
            || self.cells.iter().all(|&(array, cell)| machine.storage.arrays.has_cell(array, cell));
        if is_affordable && is_as_pinned && has_cells() { start + frames as usize } else { start }
    }

    /// Runs as many of `frames` as it can, and gives the frame reached.
    ///
    /// # Safety
    /// `context` has been [aimed](Context::aim) at `ports` and at this flow's program, and `frames` end no
    /// later than [`lasts_until`](Self::lasts_until) says.
    pub unsafe fn run(
        &mut self,
        context: &mut Context,
        machine: &mut Machine,
        ports: &mut Ports<'_>,
        frames: Range<usize>,
    ) -> usize {
        let Range { start, end: mut until } = frames;
        for step in &self.steps {
            until = match *step {
                Step::Native(entry) => {
                    (context.steadies, context.lanes, context.until) =
                        (self.steadies.as_mut_ptr().cast(), self.lanes.as_mut_ptr().cast(), until);
                    // SAFETY: by the contract; and the code is alive, and was written for these lanes.
                    unsafe { context.call(entry, machine, ports, start) };
                    context.until
                }
                Step::Kernel(ref kernel) => {
                    let (before, rest) = self.lanes.split_at_mut(kernel.lane);
                    let (out, after) = rest.split_at_mut(1);
                    let sources = Sources {
                        steadies: &self.steadies,
                        lanes: [before, after],
                        inputs: ports.inputs,
                        timelines: &machine.timelines,
                        frames: start..until,
                    };
                    let out = if let Node::DeliverClamped(output, channel, _) = kernel.node {
                        ports.outputs[output].channel_mut(channel)
                    } else {
                        &mut out[0].0
                    };
                    start + kernel.run(&sources, machine, self.draws, &mut out[start..until])
                }
            };
            if until == start {
                return start;
            }
        }
        self.commit(machine, ports, start..until)
    }

    fn commit(&self, machine: &mut Machine, ports: &mut Ports<'_>, frames: Range<usize>) -> usize {
        let Machine { slots, storage, timelines, .. } = machine;
        let mut sources = Sources {
            steadies: &self.steadies,
            lanes: [&self.lanes, &[]],
            inputs: ports.inputs,
            timelines,
            frames,
        };
        let with_room = |&(array, ref index, _): &(Array, Home, Home)| {
            widest(
                #[inline(always)]
                || cells::frames_with_room(&storage.arrays, array, sources.frames(index)),
            )
        };
        let with_ring_room = |write: &RingWrite<Home>| {
            let ring = [sources.whole(&write.first), sources.whole(&write.size)];
            cells::ring_frames_with_room(&storage.arrays, write.array, ring, sources.frames.len())
        };
        let count = self
            .scatters
            .iter()
            .map(with_room)
            .chain(self.ring_writes.iter().map(with_ring_room))
            .fold(sources.frames.len(), usize::min)
            .saturating_sub(self.leaves());
        let frames = sources.frames.start..sources.frames.start + count;
        if count == 0 {
            return frames.end;
        }
        sources.frames = frames.clone();
        if !self.scatters.is_empty() {
            let write = |place: usize| {
                (
                    self.scatters[place].0,
                    sources.frames(&self.scatters[place].1),
                    sources.frames(&self.scatters[place].2),
                )
            };
            widest(
                #[inline(always)]
                || cells::scatter(&mut storage.arrays, self.scatters.len(), write),
            );
        }
        for write in &self.ring_writes {
            let ring = [sources.whole(&write.first), sources.whole(&write.size)];
            cells::scatter_ring(&mut storage.arrays, write.array, ring, sources.frames(&write.value));
        }
        let mut set = |state, value| match state {
            State::Slot(slot) => slots[Slot::index(slot)] = value,
            State::Cell(array, cell) => storage.arrays.write_run(array, cell, &[value]),
        };
        for &(state, ref home) in &self.carried {
            set(state, sources.frames(home)[count - 1]);
        }
        for &(state, [ref first, ref size]) in &self.heads {
            set(state, cells::wrapped(sources.whole(first) + count, sources.whole(size)) as u32 as f32);
        }
        for (output, cable) in
            ports.outputs.iter_mut().enumerate().filter(|(output, _)| self.still[*output] != 0)
        {
            for channel in each_channel(self.still[output], machine.channels(output)) {
                fill(
                    &mut cable.channel_mut(channel)[frames.clone()],
                    machine.get(Slot::output(output, channel)),
                );
            }
        }
        machine.random = machine.random.skipped(self.draws * count as u64);
        frames.end
    }
}

fn steps(trace: &Trace, schedule: &Schedule, homes: &Homes, code: &mut Code) -> Option<Vec<Step>> {
    let needs = Needs { graph: &trace.graph, carried: &schedule.carried };
    let generated = schedule.stages.iter().filter(|stage| stage.pace != Pace::Kernels);
    let ids: Result<Vec<_>, _> =
        generated.map(|stage| code.define(|emitter| emit::write(emitter, stage, needs, homes))).collect();
    let (mut entries, mut steps) = (code.finish(&ids.ok()?).ok()?.into_iter(), Vec::new());
    for stage in &schedule.stages {
        if stage.pace != Pace::Kernels {
            steps.push(Step::Native(entries.next()?));
            continue;
        }
        for &id in &stage.nodes {
            let mut needed = needs.of(id).filter_map(|needed| homes.of(needed));
            // A node with no result is lent the spare lane.
            let lane = if let Some(Home::Lane(lane)) = homes.of(id) { lane } else { homes.lanes };
            steps.push(Step::Kernel(Kernel {
                node: trace.graph[id],
                given: [(); 4].map(|()| needed.next().unwrap_or(Home::Steady(0))),
                lane,
            }));
        }
    }
    Some(steps)
}
