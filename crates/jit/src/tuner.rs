//! Planning flows off the audio thread, from situations that the engine reports.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use sounder_lang::Machine;
use sounder_lang::ir::{Program, Slot};
use sounder_signal::{Receiver, Sender, mailbox};
use triple_buffer::{Input, Output, triple_buffer};

use crate::flow::{Daring, Flow, Situation, trace};
use crate::vectors::Width;

/// The flows that an engine keeps. A new one replaces the one that was used longest ago.
const MOST_FLOWS: usize = 8;

/// When so many flows have not been enough, the program has shown that they took too much for granted.
const BOLD_FLOWS: usize = 2;

/// The frames without a flow before the first is asked for. Each request doubles that, so a program that
/// never settles costs ever less planning.
const FIRST_PATIENCE: usize = 64;
const MOST_PATIENCE: usize = 1 << 21;

/// A change of mode costs about what a flow for one mode saves in so many frames.
const MODE_CHANGE_FRAMES: isize = 300;

/// What such flows may lose, in frames, before they are given up for good.
const MOST_CREDIT: isize = 32 * MODE_CHANGE_FRAMES;

/// Makes flows for one engine.
pub struct Tuner {
    program: Arc<Program>,
    situations: Output<Situation>,
    flows: Sender<Option<Flow>>,
    /// How many flows have been made for each outline of a situation, and each setting of its modes.
    made: HashMap<(u64, BTreeMap<Slot, u32>), usize>,
    width: Width,
}

/// The engine's flows, and its end of the line to the [`Tuner`].
pub(crate) struct Flows {
    /// The latest used comes first.
    pub kept: Vec<Flow>,
    situations: Input<Situation>,
    arriving: Receiver<Option<Flow>>,
    /// The frames without a flow since the last request, and how many it takes to make the next.
    unhelped: usize,
    patience: usize,
    /// What the flows for single modes have yet to lose.
    credit: isize,
}

pub(crate) fn open(program: Arc<Program>) -> (Flows, Tuner) {
    let ((asking, situations), (flows, arriving)) = (triple_buffer(&Situation::new(&program)), mailbox());
    let kept = Vec::with_capacity(MOST_FLOWS);
    (
        Flows {
            kept,
            situations: asking,
            arriving,
            unhelped: 0,
            patience: FIRST_PATIENCE,
            credit: MOST_CREDIT,
        },
        Tuner { program, situations, flows, made: HashMap::new(), width: Width::best() },
    )
}

impl Tuner {
    /// Writes its flows as for a processor without wide vectors, so that tests reach that code on any.
    pub fn keep_narrow(&mut self) {
        self.width = Width::Narrow;
    }

    /// Answers the engine's latest request, if there is one, and drops the flows that it has given up.
    pub fn upkeep(&mut self) {
        self.flows.tidy();
        if !self.situations.update() {
            return;
        }
        let situation = self.situations.read();
        let bold = trace(&self.program, situation, Daring::Bold);
        let modes = bold.as_ref().map(|trace| trace.modes.clone()).unwrap_or_default();
        let made = self.made.entry((situation.outline(), modes)).or_default();
        let traced = if *made < BOLD_FLOWS { bold } else { trace(&self.program, situation, Daring::Careful) };
        if let Some(flow) = traced.and_then(|traced| Flow::new(&self.program, situation, traced, self.width))
        {
            self.flows.send(Some(flow));
            *made += 1;
        }
    }
}

impl Flows {
    /// Takes the flow that the tuner has sent, and gives whether there was one.
    pub fn take_new(&mut self) -> bool {
        let mut has_come = false;
        self.arriving.receive(|parcel| {
            let oldest = if self.kept.len() == MOST_FLOWS { self.kept.pop() } else { None };
            if let Some(flow) = std::mem::replace(parcel, oldest) {
                self.kept.insert(0, flow);
                (has_come, self.unhelped) = (true, 0);
            }
        });
        has_come
    }

    /// Whether flows for single modes have been given up.
    pub fn is_restless(&self) -> bool {
        self.credit < 0
    }

    /// Whether a flow may come to fit at any moment, as a mode changes.
    pub fn follows_modes(&self) -> bool {
        !self.is_restless() && self.kept.iter().any(|flow| flow.has_modes)
    }

    /// Notes that a flow for single modes has run so many frames.
    pub fn ran_in_mode(&mut self, frames: usize, is_cut_short: bool) {
        let cost = if is_cut_short { MODE_CHANGE_FRAMES } else { 0 };
        self.credit = (self.credit + frames as isize - cost).min(MOST_CREDIT);
        if self.is_restless() {
            self.patience = FIRST_PATIENCE;
        }
    }

    /// Notes that the ordinary code has had to run so many frames, up to `frame`.
    pub fn missed(&mut self, frames: usize, machine: &Machine, frame: usize) {
        self.unhelped += frames;
        if self.unhelped >= self.patience {
            (self.unhelped, self.patience) = (0, (2 * self.patience).min(MOST_PATIENCE));
            let is_restless = self.is_restless();
            let situation = self.situations.input_buffer_mut();
            situation.observe(machine, frame);
            situation.is_restless = is_restless;
            self.situations.publish();
        }
    }
}
