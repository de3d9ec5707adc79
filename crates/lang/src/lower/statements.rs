//! Statements.

use super::Builder;
use crate::ir::{Array, Binary, Exit, Inst, Label, Service, Site, Temp, Unary};
use crate::syntax::tree::{Callee, Expr, Invocation, Statement, StatementKind};

impl Builder {
    /// Writes statements. `end` is the end of the block, if nothing else comes between them and it.
    pub(super) fn body(&mut self, body: &[Statement], end: Option<Label>) {
        for (number, statement) in body.iter().enumerate() {
            if !self.descend() {
                return;
            }
            let (kind, end) = (&statement.kind, end.filter(|_| number + 1 == body.len()));
            self.site = Site::of(&statement.span);
            if is_heavy(kind) {
                self.when_affordable(|builder| builder.statement(kind, end));
            } else {
                self.statement(kind, end);
            }
            self.depth -= 1;
        }
    }

    fn statement(&mut self, statement: &StatementKind, end: Option<Label>) {
        match statement {
            StatementKind::Assign(place, value) => self.write(place, |builder| builder.number(value)),
            StatementKind::AssignList { array, start, values } => {
                let array = self.array(array, false);
                self.assign_list(array, start, values);
            }
            StatementKind::AssignText(place, texts) => self.assign_texts(place, texts),
            StatementKind::If { branches, otherwise } => {
                self.conditional(branches, otherwise.as_deref(), end)
            }
            StatementKind::For(for_loop) => self.for_loop(for_loop),
            StatementKind::While(condition, body) => self.while_loop(condition, body),
            StatementKind::Continue(scope) => self.continue_loop(*scope),
            StatementKind::Exit(scope) => self.exit_loop(*scope),
            StatementKind::Wait(milliseconds) => self.wait_milliseconds(milliseconds, end),
            StatementKind::Reset => {
                self.serve(Service::Reset, &[]);
                self.leave(Exit::Halt);
            }
            StatementKind::ClearAll => _ = self.serve(Service::ClearAll, &[]),
            StatementKind::Call(call) => _ = self.call(call),
            StatementKind::WaitBeats(beats) => self.wait_beats(beats),
            StatementKind::Leave(value) => self.leave_definition(value.as_ref()),
            StatementKind::Declaration => {}
        }
    }

    fn conditional(
        &mut self,
        branches: &[(Expr, Vec<Statement>)],
        otherwise: Option<&[Statement]>,
        end: Option<Label>,
    ) {
        let after = self.label();
        for (number, (condition, body)) in branches.iter().enumerate() {
            let is_last_written = number + 1 == branches.len() && otherwise.is_none();
            let (mask, inside) = (self.condition(condition), self.label());
            let next = if is_last_written { after } else { self.label() };
            self.then(Exit::Branch(mask, inside, next), inside);
            self.body(body, end.filter(|_| is_last_written));
            self.then(Exit::Jump(after), next);
        }
        if let Some(body) = otherwise {
            self.body(body, end);
            self.then(Exit::Jump(after), after);
        }
    }

    fn assign_list(&mut self, array: Array, start: &Expr, values: &[Expr]) {
        let start = self.number(start);
        let first = self.first_cell(start);
        let is_literal = |value: &Expr| matches!(value, Expr::Number(_));
        let mut done = 0;
        // A long run of plain numbers is one instruction, so that long tables compile quickly.
        let is_long = values.len() > 16;
        for run in values.chunk_by(|a, b| is_long && is_literal(a) && is_literal(b)) {
            let index = self.with(Binary::Add, first, done as f32);
            let temps: Vec<_> = run.iter().map(|value| self.number(value)).collect();
            match temps[..] {
                [value] => self.emit(Inst::WriteCell(array, index, value, self.site)),
                _ => {
                    let numbers = temps.iter().filter_map(|&temp| self.known(temp)).collect();
                    self.serve(Service::Fill(array, numbers, self.site), &[index])
                }
            };
            done += run.len();
        }
        self.end_list(array, first, done);
    }

    /// The index at which a list starts. A negative one becomes NaN, so that counting on never reaches 0.
    pub(super) fn first_cell(&mut self, index: Temp) -> Temp {
        let (whole, negative) = (self.unary(Unary::Floor, index), self.with(Binary::Less, index, 0.0));
        self.binary(Binary::Or, whole, negative)
    }
}

/// Whether a statement's own work depends on the data.
fn is_heavy(statement: &StatementKind) -> bool {
    match statement {
        StatementKind::ClearAll | StatementKind::AssignText(..) => true,
        StatementKind::Call(Invocation { callee: Callee::Builtin(builtin), .. }) if builtin.is_heavy() => {
            true
        }
        _ => statement.expressions().into_iter().any(Expr::is_heavy),
    }
}
