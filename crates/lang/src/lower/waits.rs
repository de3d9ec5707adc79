//! WAIT.

use super::Builder;
use crate::builtins::Nature;
use crate::ir::Binary::{AtMost, Larger, Less, Multiply, Smaller};
use crate::ir::{Exit, Label, Service, Slot, Temp, Unary};
use crate::machine::LONGEST_WAIT;
use crate::syntax::tree::{Callee, Expr, Invocation, Place, Port, Statement, StatementKind};

impl Builder {
    /// `end` is the end of the block if the WAIT is in last place, where a short one merges with it.
    pub(super) fn wait_milliseconds(&mut self, milliseconds: &Expr, end: Option<Label>) {
        let (routine, samples) = (self.routine_number(), self.samples_in(milliseconds));
        let again = |builder: &mut Self| {
            let samples = builder.samples_in(milliseconds);
            builder.serve(Service::WaitLeft(routine), &[samples])
        };
        self.sleep(samples, is_live(milliseconds).then_some(again), end);
    }

    pub(super) fn wait_beats(&mut self, beats: &Expr) {
        let (routine, is_live) = (self.routine_number(), is_live(beats));
        self.serve(Service::BeginBeats(routine), &[]);
        let left = |builder: &mut Self| {
            let beats = builder.number(beats);
            builder.serve(Service::BeatsLeft(routine, !is_live), &[beats])
        };
        let samples = left(self);
        self.sleep(samples, is_live.then_some(left), None);
        self.serve(Service::EndBeats(routine), &[]);
    }

    /// Waits so many samples. A live wait has a way to find how many are left.
    fn sleep(&mut self, samples: Temp, live: Option<impl FnOnce(&mut Self) -> Temp>, end: Option<Label>) {
        let (long, short, after) = (self.label(), self.label(), self.label());
        let is_long = self.on(AtMost, 1.0, samples);
        self.then(Exit::Branch(is_long, long, short), long);
        self.serve(Service::BeginWait(self.routine_number()), &[samples]);
        let exit = match live {
            Some(samples_left) => self.follow(samples, samples_left, after),
            None => {
                let samples = self.with(Smaller, samples, LONGEST_WAIT as f32);
                self.wait(samples, after)
            }
        };
        self.then(exit, short);
        let one = self.constant(1.0);
        let exit = end.map_or_else(|| self.wait(one, after), Exit::Jump);
        self.then(exit, after);
    }

    fn samples_in(&mut self, milliseconds: &Expr) -> Temp {
        let milliseconds = self.number(milliseconds);
        if self.known(milliseconds).is_some_and(|milliseconds| milliseconds <= 0.0) {
            return milliseconds;
        }
        let per_millisecond = self.load(Slot::PER_MILLISECOND);
        let samples = self.binary(Multiply, milliseconds, per_millisecond);
        self.unary(Unary::Floor, samples)
    }

    /// A live wait: it sleeps a millisecond at a time, and looks at its expression again after each.
    fn follow(&mut self, samples: Temp, samples_left: impl FnOnce(&mut Self) -> Temp, after: Label) -> Exit {
        let ([look, sleep, whole_period, last_part], left) = ([(); 4].map(|()| self.label()), self.local());
        self.store(left, samples);

        self.then(Exit::Jump(sleep), look);
        let samples_left = samples_left(self);
        self.store(left, samples_left);
        let goes_on = self.on(Less, 0.0, samples_left);

        self.then(Exit::Branch(goes_on, sleep, after), sleep);
        let (samples_left, period) = (self.load(left), self.load(Slot::WAIT_PERIOD));
        let ends_sooner = self.binary(Less, samples_left, period);
        self.then(Exit::Branch(ends_sooner, last_part, whole_period), whole_period);
        let exit = self.wait(period, look);
        self.then(exit, last_part);
        let samples_left = self.with(Larger, samples_left, 1.0);
        self.wait(samples_left, after)
    }

    /// Calls a service that only a routine with a WAIT in BEATS needs.
    pub(super) fn keep_time(&mut self, service: Service) {
        if self.keeps_time {
            self.serve(service, &[]);
        }
    }

    /// Whether these statements, or the SUBs that they call, have a WAIT in BEATS.
    pub(super) fn waits_in_beats(&self, body: &[Statement]) -> bool {
        let (mut bodies, mut seen) = (vec![body], std::collections::HashSet::new());
        while let Some(body) = bodies.pop() {
            for statement in body {
                match statement.kind {
                    StatementKind::WaitBeats(_) => return true,
                    StatementKind::Call(Invocation { callee: Callee::Own { definition, .. }, .. })
                        if seen.insert(definition) =>
                    {
                        bodies.push(&self.definitions[definition].body);
                    }
                    ref other => bodies.extend(other.bodies()),
                }
            }
        }
        false
    }
}

/// Whether an expression mentions anything that comes from outside the program, and no FUNCTION.
fn is_live(expr: &Expr) -> bool {
    let is_own = |part: &Expr| matches!(part, Expr::Call(Invocation { callee: Callee::Own { .. }, .. }));
    !expr.contains(&mut { is_own })
        && expr.contains(&mut |part| match part {
            Expr::Read(Place::Port(Port::Input(_), _) | Place::Knob(_)) => true,
            Expr::Call(Invocation { callee: Callee::Builtin(builtin), .. }) => builtin.nature == Nature::Live,
            _ => false,
        })
}
