//! FOR, WHILE, CONTINUE and EXIT, and the loop budget.
//!
//! Every way round a loop that has no wait on it goes through [`Exit::Spend`], so no program can hang.

use super::Builder;
use super::weight::Weight;
use crate::ir::Binary::{Add, And, AtMost, Less, Or};
use crate::ir::{Exit, Inst, Label, Service, Slot, Temp};
use crate::machine::{Excess, Warning};
use crate::syntax::tree::{Expr, ForLoop, Scope, Statement};

/// The work of going round a loop once, apart from its body: the count, the test and the budget itself.
const PASS_WORK: u64 = 14;

/// What a loop adds to a program's size. Registers are slow to assign in one that can be resumed halfway.
const LOOP_SIZE: usize = 250;

/// With a longer STEP, each pass is in another line of the processor's cache.
const LONGEST_WALKING_STEP: f32 = 16.0;

/// A loop whose body is being written.
#[derive(Clone, Copy)]
pub(super) struct OpenLoop {
    scope: Scope,
    /// Where CONTINUE goes.
    again: Label,
    /// Where EXIT goes.
    after: Label,
    /// The builder's weight at the top of the loop.
    weight: Weight,
    /// The counter of a FOR that takes short steps.
    walker: Option<Slot>,
}

/// A FOR's limit or step, which must outlast waits.
#[derive(Clone, Copy)]
enum Held {
    Constant(Temp),
    Local(Slot),
}

impl Builder {
    pub(super) fn in_loop(&mut self, scope: Scope, again: Label, after: Label, body: impl FnOnce(&mut Self)) {
        self.loops.push(OpenLoop { scope, again, after, weight: self.weight, walker: None });
        body(self);
        self.loops.pop();
    }

    pub(super) fn for_loop(&mut self, for_loop: &ForLoop) {
        let ForLoop { counter, from, to, step, body, waits } = for_loop;
        let site = self.site;
        let (top, advance, after) = (self.label(), self.label(), self.label());
        self.write(counter, |builder| builder.number(from));
        let first = self.read(counter);
        let limit = self.hold(to);
        let step = self.hold(step.as_ref().unwrap_or(&Expr::Number(1.0)));
        let is_empty = self.is_past(first, limit, step);
        self.then(Exit::Branch(is_empty, after, top), top);

        self.usage().size += LOOP_SIZE;
        let walks = matches!(step, Held::Constant(step)
            if self.known(step).is_some_and(|step| step.abs() <= LONGEST_WALKING_STEP));
        self.in_loop(Scope::For, advance, after, |builder| {
            if walks
                && let Inst::Load(slot) = *builder.inst(first)
                && let Some(open) = builder.loops.last_mut()
            {
                open.walker = Some(slot);
            }
            builder.body(body, None);
            builder.site = site;
            if *waits && !builder.is_timeless() {
                builder.keep_time(Service::Lag(builder.routine_number()));
                builder.next_sample(advance);
            } else {
                builder.continue_loop(Scope::For);
            }
        });

        self.then(Exit::Jump(advance), advance);
        let (count, by) = (self.read(counter), self.recall(step));
        let sum = self.binary(Add, count, by);
        self.write(counter, |_| sum);
        let is_done = self.is_past(sum, limit, step);
        self.then(Exit::Branch(is_done, after, top), after);
    }

    fn hold(&mut self, expr: &Expr) -> Held {
        let value = self.number(expr);
        if self.known(value).is_some() {
            return Held::Constant(value);
        }
        let slot = self.local();
        self.store(slot, value);
        Held::Local(slot)
    }

    fn recall(&mut self, held: Held) -> Temp {
        match held {
            Held::Constant(value) => value,
            Held::Local(slot) => self.load(slot),
        }
    }

    fn is_past(&mut self, count: Temp, limit: Held, step: Held) -> Temp {
        let (limit, step) = (self.recall(limit), self.recall(step));
        match self.known(step) {
            Some(0.0..) => self.binary(Less, limit, count),
            Some(..0.0) => self.binary(Less, count, limit),
            _ => {
                let (upward, above) = (self.on(AtMost, 0.0, step), self.binary(Less, limit, count));
                let (downward, below) = (self.with(Less, step, 0.0), self.binary(Less, count, limit));
                let (over, under) = (self.binary(And, upward, above), self.binary(And, downward, below));
                self.binary(Or, over, under)
            }
        }
    }

    pub(super) fn while_loop(&mut self, condition: &Expr, body: &[Statement]) {
        let (test, inside, after) = (self.label(), self.label(), self.label());
        self.then(Exit::Jump(test), test);
        self.usage().size += LOOP_SIZE;
        self.in_loop(Scope::While, test, after, |builder| {
            let (site, holds) = (builder.site, builder.affordable_condition(condition));
            builder.then(Exit::Branch(holds, inside, after), inside);
            builder.body(body, None);
            builder.site = site;
            if builder.is_timeless() {
                return builder.continue_loop(Scope::While);
            }
            // A loop that only waits for something is no part of a rhythm.
            if builder.keeps_time && builder.waits_in_beats(body) {
                builder.keep_time(Service::Lag(builder.routine_number()));
            }
            builder.next_sample(test);
        });
        self.then(Exit::Jump(after), after);
    }

    /// Goes on at `label` in the next sample.
    fn next_sample(&mut self, label: Label) {
        let one = self.constant(1.0);
        let exit = self.wait(one, label);
        self.leave(exit);
    }

    /// The counter of the innermost loop, if that goes through neighbouring cells with it.
    pub(super) fn walker(&self) -> Option<Slot> {
        self.loops.last()?.walker
    }

    fn innermost(&self, scope: Scope) -> Option<OpenLoop> {
        self.loops.iter().rfind(|open| open.scope == scope).copied()
    }

    pub(super) fn continue_loop(&mut self, scope: Scope) {
        if let Some(open) = self.innermost(scope) {
            let mut pass = self.weight - open.weight;
            pass.work += PASS_WORK;
            pass.raise(&mut self.excess);
            self.spend(pass.work, open.after);
            self.leave(Exit::Jump(open.again));
        }
    }

    pub(super) fn exit_loop(&mut self, scope: Scope) {
        match self.innermost(scope) {
            Some(open) if scope != Scope::All => self.leave(Exit::Jump(open.after)),
            _ => self.exit_block(),
        }
    }

    pub(super) fn end_of_block(&self) -> Option<Label> {
        self.innermost(Scope::All).map(|block| block.after)
    }

    /// Writes something that can take long, such as a print, so that it waits while the budget is used up.
    pub(super) fn when_affordable(&mut self, body: impl FnOnce(&mut Self)) {
        let after = self.label();
        self.spend(0, after);
        body(self);
        self.then(Exit::Jump(after), after);
    }

    /// The mask of a condition that is tested again and again, and that may go through a table.
    pub(super) fn affordable_condition(&mut self, condition: &Expr) -> Temp {
        if condition.is_heavy() && !self.is_timeless() {
            self.when_affordable(|_| {});
        }
        self.condition(condition)
    }

    /// Draws on the budget. While that is used up, the block is suspended here from sample to sample; or,
    /// where no time can pass, it gives up and goes on at `instead`.
    fn spend(&mut self, work: u64, instead: Label) {
        self.usage().spends = true;
        let [attempt, exhausted, resume, paid] = [(); 4].map(|()| self.label());
        self.then(Exit::Jump(attempt), attempt);
        self.then_rarely(Exit::Spend(u32::try_from(work).unwrap_or(u32::MAX), paid, exhausted), exhausted);
        let weight_before = self.weight;
        if self.is_timeless() {
            self.serve(Service::Exhausted(Warning::CutShort, self.site, Excess::default()), &[]);
            self.then(Exit::Jump(instead), paid);
        } else {
            self.serve(Service::Exhausted(Warning::Runaway, self.site, Excess::default()), &[]);
            let one = self.constant(1.0);
            let suspend = self.wait(one, resume);
            self.then_rarely(suspend, resume);
            self.serve(Service::Throttle, &[]);
            self.then(Exit::Jump(attempt), paid);
        }
        self.weight = weight_before;
    }
}
