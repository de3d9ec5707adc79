//! WAIT.

use super::Builder;
use crate::builtins::Nature;
use crate::ir::Binary::{AtMost, Larger, Less, Multiply, Smaller};
use crate::ir::{Exit, Label, Service, Slot, Temp, Unary};
use crate::syntax::tree::{Expr, Place, Port};

/// 2⁶² samples stand in for any longer wait. That is over a hundred thousand years.
const LONGEST: f32 = 4_611_686_018_427_387_904.0;

impl Builder {
    /// `end` is the end of the block if the WAIT is in last place, where a short one merges with it.
    pub(super) fn wait_milliseconds(&mut self, milliseconds: &Expr, end: Option<Label>) {
        let (long, short, after) = (self.label(), self.label(), self.label());
        let samples = self.samples_in(milliseconds);
        let is_long = self.on(AtMost, 1.0, samples);
        self.then(Exit::Branch(is_long, long, short), long);
        let exit = if is_live(milliseconds) {
            self.follow(milliseconds, samples, after)
        } else {
            let samples = self.with(Smaller, samples, LONGEST);
            self.wait(samples, after)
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
    fn follow(&mut self, milliseconds: &Expr, samples: Temp, after: Label) -> Exit {
        let [look, sleep, not_yet, whole_period, last_part] = [(); 5].map(|()| self.label());
        let (routine, left) = (self.routine_number(), self.local());
        self.serve(Service::BeginWait(routine), &[]);
        self.store(left, samples);

        self.then(Exit::Jump(sleep), look);
        let samples = self.samples_in(milliseconds);
        let samples_left = self.serve(Service::WaitLeft(routine), &[samples]);
        self.store(left, samples_left);
        let goes_on = self.on(Less, 0.0, samples_left);
        self.then(Exit::Branch(goes_on, not_yet, after), not_yet);

        self.then(Exit::Jump(sleep), sleep);
        let (samples_left, period) = (self.load(left), self.load(Slot::WAIT_PERIOD));
        let ends_sooner = self.binary(Less, samples_left, period);
        self.then(Exit::Branch(ends_sooner, last_part, whole_period), whole_period);
        let exit = self.wait(period, look);
        self.then(exit, last_part);
        let samples_left = self.with(Larger, samples_left, 1.0);
        self.wait(samples_left, after)
    }
}

/// Whether an expression mentions anything that comes from outside the program.
fn is_live(expr: &Expr) -> bool {
    expr.contains(&mut |part| match part {
        Expr::Read(Place::Port(Port::Input(_), _)) => true,
        Expr::Call(call) => call.builtin.nature == Nature::Live,
        _ => false,
    })
}
