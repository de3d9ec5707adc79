//! The engine that runs native code: a flow wherever one fits, and the ordinary code in between.

use std::sync::Arc;

use sounder_lang::ir::{Program, RoutineKind};
use sounder_lang::{Engine, Machine, Ports};

use crate::code::{Code, Entry, JitError};
use crate::context::Context;
use crate::flow::{Daring, Flow, Reached, Situation, trace};
use crate::horizon::Horizon;
use crate::samples;
use crate::tuner::{self, Flows, Tuner};
use crate::vectors::Width;

/// Fewer frames than this do not repay starting a flow.
const SHORTEST_FLOW: usize = 12;

/// The most frames that the ordinary code runs before the flows are tried again.
const LONGEST_STRIDE: usize = 2048;

/// From this stride on, what keeps the flows from running is no longer a passing event.
const STUCK_STRIDE: usize = 16;

/// A program as native code.
pub struct Native {
    /// The code has the addresses of some of its instructions.
    program: Arc<Program>,
    context: Context,
    entry: Entry,
    _code: Code,
    flows: Flows,
    /// The frames that the ordinary code is given when no flow fits. It doubles each time until one does.
    stride: usize,
    /// What is left of them.
    owed: usize,
    horizon: Horizon,
}

impl Native {
    /// Compiles a program that `sounder_lang` has made. It gets faster as its tuner is kept up.
    ///
    /// # Errors
    /// If this system cannot run generated code.
    pub fn new(program: Arc<Program>) -> Result<(Self, Tuner), JitError> {
        let mut code = Code::new()?;
        let id = code.define(|emitter| samples::write(emitter, &program))?;
        let (entry, (mut flows, tuner)) = (code.finish(&[id])?[0], tuner::open(program.clone()));
        // A formula has only one situation, so there is nothing to wait for.
        if program.routines.iter().any(|routine| routine.kind == RoutineKind::Formula) {
            let situation = Situation::new(&program);
            let traced = trace(&program, &situation, Daring::Careful);
            flows
                .kept
                .extend(traced.and_then(|traced| Flow::new(&program, &situation, traced, Width::best())));
        }
        let context = Context::new(&program);
        Ok((
            Self { program, context, entry, _code: code, flows, stride: 1, owed: 0, horizon: Horizon::FAR },
            tuner,
        ))
    }

    /// Runs the first flow that fits, and gives the frame reached.
    fn flow(&mut self, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) -> usize {
        for place in 0..self.flows.kept.len() {
            let has_modes = self.flows.kept[place].has_modes;
            if has_modes && self.flows.is_restless() {
                continue;
            }
            let flow = &mut self.flows.kept[place];
            let until = flow.lasts_until(machine, start);
            if until - start < SHORTEST_FLOW {
                continue;
            }
            let frames = self.horizon.frames();
            let frames = start..if until - start < frames.saturating_add(SHORTEST_FLOW) {
                until
            } else {
                start + frames
            };
            // SAFETY: `run` has aimed the context, and the flow was made for the same program.
            let Reached { frame: reached, is_whole } =
                unsafe { flow.run(&mut self.context, machine, ports, frames) };
            if has_modes {
                self.flows.ran_in_mode(reached - start, !is_whole);
            }
            if reached == start {
                continue;
            }
            if self.program.usage.spends {
                machine.budget.end_samples(reached - start);
            }
            self.horizon.has_run(reached - start, !is_whole);
            let is_brief = reached - start < SHORTEST_FLOW;
            self.stride = if is_brief { (2 * self.stride).min(LONGEST_STRIDE) } else { 1 };
            let can_go_on = reached == machine.end || is_whole && reached < until && !is_brief;
            self.owed = if can_go_on { 0 } else { self.stride };
            machine.flowed += (reached - start) as u64;
            if place > 0 {
                self.flows.kept[..=place].rotate_right(1);
            }
            return reached;
        }
        let longest = if self.flows.follows_modes() { STUCK_STRIDE } else { LONGEST_STRIDE };
        self.stride = (2 * self.stride).min(longest);
        self.owed = self.stride;
        start
    }

    /// Runs the ordinary code up to `until`, unless the machine pauses sooner, and gives the frame reached.
    fn ordinary(
        &mut self,
        machine: &mut Machine,
        ports: &mut Ports<'_>,
        start: usize,
        until: usize,
    ) -> usize {
        let end = std::mem::replace(&mut machine.end, until);
        // SAFETY: `run` has aimed the context, the code is alive, and `start` is before `machine.end`.
        unsafe { self.context.call(self.entry, machine, ports, start) };
        let reached = machine.end;
        machine.end = if machine.is_paused { reached } else { end };
        self.owed = self.owed.saturating_sub(reached - start);
        if self.stride >= STUCK_STRIDE {
            self.flows.missed(reached - start, machine, reached);
        }
        reached
    }
}

impl Engine for Native {
    fn run(&mut self, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) {
        self.context.aim(&self.program, machine, ports);
        if machine.end - start < SHORTEST_FLOW {
            // Nothing is planned for runs this short, which a patch with feedback makes for every frame.
            // SAFETY: the context has just been aimed, the code is alive, and `start` is before `machine.end`.
            return unsafe { self.context.call(self.entry, machine, ports, start) };
        }
        // Waiting out a stride would only ask for the same flow again, which would count against it.
        if self.flows.take_new() {
            (self.stride, self.owed) = (1, 0);
        }
        let mut frame = start;
        while frame < machine.end {
            let left = machine.end - frame;
            frame = if left < SHORTEST_FLOW {
                self.ordinary(machine, ports, frame, machine.end)
            } else if self.owed > 0 {
                self.ordinary(machine, ports, frame, frame + self.owed.min(left))
            } else {
                self.flow(machine, ports, frame)
            };
        }
    }
}
