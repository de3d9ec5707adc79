//! Planning flows off the audio thread, from situations that the engine reports.

use std::collections::HashMap;
use std::sync::Arc;

use sounder_lang::Machine;
use sounder_lang::ir::Program;
use sounder_signal::{Receiver, Sender, mailbox};
use triple_buffer::{Input, Output, triple_buffer};

use crate::flow::{Daring, Flow, Situation};

/// The flows that an engine keeps. A new one replaces the one that was used longest ago.
const MOST_FLOWS: usize = 8;

/// When so many flows have not been enough, the program has shown that they took too much for granted.
const BOLD_FLOWS: usize = 2;

/// The frames without a flow before the first is asked for. Each request doubles that, so a program that
/// never settles costs ever less planning.
const FIRST_PATIENCE: usize = 64;
const MOST_PATIENCE: usize = 1 << 21;

/// Makes flows for one engine.
pub struct Tuner {
    program: Arc<Program>,
    situations: Output<Situation>,
    flows: Sender<Option<Flow>>,
    /// How many flows have been made for each outline of a situation.
    made: HashMap<u64, usize>,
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
}

pub(crate) fn open(program: Arc<Program>) -> (Flows, Tuner) {
    let ((asking, situations), (flows, arriving)) = (triple_buffer(&Situation::new(&program)), mailbox());
    let kept = Vec::with_capacity(MOST_FLOWS);
    (
        Flows { kept, situations: asking, arriving, unhelped: 0, patience: FIRST_PATIENCE },
        Tuner { program, situations, flows, made: HashMap::new() },
    )
}

impl Tuner {
    /// Answers the engine's latest request, if there is one, and drops the flows that it has given up.
    pub fn upkeep(&mut self) {
        self.flows.tidy();
        if self.situations.update() {
            let situation = self.situations.read();
            let made = self.made.entry(situation.outline()).or_default();
            if let Some(flow) = Flow::new(
                &self.program,
                situation,
                if *made < BOLD_FLOWS { Daring::Bold } else { Daring::Careful },
            ) {
                self.flows.send(Some(flow));
                *made += 1;
            }
        }
    }
}

impl Flows {
    pub fn take_new(&mut self) {
        self.arriving.receive(|parcel| {
            let oldest = if self.kept.len() == MOST_FLOWS { self.kept.pop() } else { None };
            if let Some(flow) = std::mem::replace(parcel, oldest) {
                self.kept.insert(0, flow);
            }
        });
    }

    /// Notes that the ordinary code has had to run so many frames, up to `frame`.
    pub fn missed(&mut self, frames: usize, machine: &Machine, frame: usize) {
        self.unhelped += frames;
        if self.unhelped >= self.patience {
            (self.unhelped, self.patience) = (0, (2 * self.patience).min(MOST_PATIENCE));
            self.situations.input_buffer_mut().observe(machine, frame);
            self.situations.publish();
        }
    }
}
