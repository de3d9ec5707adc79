//! Expressions.

use std::ops::Index;

use super::{Builder, Piece};
use crate::ir::{Array, Binary, Exit, Inst, Service, Slot, TableJob, Temp, Unary};
use crate::syntax::tree::{Argument, Callee, Expr, Invocation, Name, Operator, Place, Port, Prefix};

/// The arguments of a call to a built-in, evaluated. Indexing gives its numbers.
pub struct Given {
    pub numbers: Vec<Temp>,
    pub tables: Vec<Array>,
    pub port: Port,
    pub texts: Vec<Piece>,
}

impl Given {
    /// The number of the input or output.
    pub fn port_index(&self) -> usize {
        let (Port::Input(index) | Port::Output(index)) = self.port;
        index
    }
}

impl Index<usize> for Given {
    type Output = Temp;

    fn index(&self, index: usize) -> &Temp {
        &self.numbers[index]
    }
}

/// Comparisons and logic stay masks until something needs them as 1 or 0.
#[derive(Clone, Copy)]
enum Value {
    Number(Temp),
    Mask(Temp),
}

impl Builder {
    /// An expression's value.
    pub(super) fn number(&mut self, expr: &Expr) -> Temp {
        let value = self.value(expr);
        self.as_number(value)
    }

    /// The mask of an expression's truth.
    pub(super) fn condition(&mut self, expr: &Expr) -> Temp {
        let value = self.value(expr);
        self.as_mask(value)
    }

    fn as_number(&mut self, value: Value) -> Temp {
        match value {
            Value::Number(number) => number,
            Value::Mask(mask) => self.one_if(mask),
        }
    }

    fn as_mask(&mut self, value: Value) -> Temp {
        match value {
            Value::Number(number) => self.truth(number),
            Value::Mask(mask) => mask,
        }
    }

    fn value(&mut self, expr: &Expr) -> Value {
        if !self.descend() {
            return Value::Number(self.constant(0.0));
        }
        let value = match expr {
            Expr::Number(number) => Value::Number(self.constant(*number)),
            Expr::Read(place) => Value::Number(self.read(place)),
            Expr::Prefixed(prefixes, inner) => {
                let inner = self.value(inner);
                prefixes.iter().rfold(inner, |value, &prefix| self.prefix(prefix, value))
            }
            Expr::Chain(first, rest) => {
                let first = self.value(first);
                rest.iter().fold(first, |left, (operator, right)| self.operate(left, *operator, right))
            }
            Expr::Choice(arms, last) => Value::Number(self.choice(arms, last)),
            Expr::Call(call) => Value::Number(self.call(call)),
        };
        self.depth -= 1;
        value
    }

    fn prefix(&mut self, prefix: Prefix, value: Value) -> Value {
        match prefix {
            Prefix::Not => {
                let truth = self.as_mask(value);
                Value::Mask(self.unary(Unary::Not, truth))
            }
            Prefix::Minus => {
                let number = self.as_number(value);
                Value::Number(self.with(Binary::Xor, number, -0.0))
            }
        }
    }

    fn operate(&mut self, left: Value, operator: Operator, right: &Expr) -> Value {
        let (a, b) = match operator {
            Operator::And | Operator::Or => (self.as_mask(left), self.condition(right)),
            _ => (self.as_number(left), self.number(right)),
        };
        match operator {
            Operator::Add => Value::Number(self.binary(Binary::Add, a, b)),
            Operator::Subtract => Value::Number(self.binary(Binary::Subtract, a, b)),
            Operator::Multiply => Value::Number(self.binary(Binary::Multiply, a, b)),
            Operator::Divide => Value::Number(self.quotient(a, b)),
            Operator::Less => Value::Mask(self.binary(Binary::Less, a, b)),
            Operator::AtMost => Value::Mask(self.binary(Binary::AtMost, a, b)),
            Operator::Greater => Value::Mask(self.binary(Binary::Less, b, a)),
            Operator::AtLeast => Value::Mask(self.binary(Binary::AtMost, b, a)),
            Operator::Same => Value::Mask(self.loosely_equal(a, b)),
            Operator::Different => {
                let same = self.loosely_equal(a, b);
                Value::Mask(self.unary(Unary::Not, same))
            }
            Operator::And => Value::Mask(self.binary(Binary::And, a, b)),
            Operator::Or => Value::Mask(self.binary(Binary::Or, a, b)),
        }
    }

    /// `c ? a : b`. Where both sides are small and call nothing, evaluating both beats a branch.
    fn choice(&mut self, arms: &[(Expr, Expr)], last: &Expr) -> Temp {
        if let [(condition, yes)] = arms
            && is_cheap(yes)
            && is_cheap(last)
        {
            let (mask, yes, no) = (self.condition(condition), self.number(yes), self.number(last));
            return self.select(mask, yes, no);
        }
        let (result, after) = (self.local(), self.label());
        for (condition, value) in arms {
            let (mask, chosen, next) = (self.condition(condition), self.label(), self.label());
            self.then(Exit::Branch(mask, chosen, next), chosen);
            let value = self.number(value);
            self.store(result, value);
            self.then(Exit::Jump(after), next);
        }
        let value = self.number(last);
        self.store(result, value);
        self.then(Exit::Jump(after), after);
        self.load(result)
    }

    pub(super) fn call(&mut self, call: &Invocation) -> Temp {
        let mut given =
            Given { numbers: Vec::new(), tables: Vec::new(), port: Port::Input(0), texts: Vec::new() };
        for argument in &call.arguments {
            match argument {
                Argument::Number(number) => given.numbers.push(self.number(number)),
                Argument::Text(text) => given.texts.extend(self.pieces(text)),
                Argument::Port(port) => given.port = *port,
                Argument::Table(name) => given.tables.push(self.array(name, false)),
            }
        }
        if call.arguments.iter().any(|argument| matches!(argument, Argument::Port(Port::Input(_)))) {
            self.usage().inspects[given.port_index()] = true;
        }
        match call.callee {
            Callee::Builtin(builtin) => (builtin.lower)(self, &given),
            Callee::Own { definition, ordinal } => {
                self.paste(&self.definitions.clone()[definition], ordinal, &given.numbers)
            }
        }
    }

    pub(crate) fn on_tables(&mut self, job: TableJob, given: &Given) -> Temp {
        let tables = [given.tables[0], given.tables[given.tables.len() - 1]];
        self.serve(Service::OnTables(job, tables, self.site), &given.numbers)
    }

    /// The slot of a place that is a single number.
    fn slot(&mut self, place: &Place) -> Slot {
        match (place, self.frames.last()) {
            (Place::Local(local), Some(frame)) => frame.locals[*local],
            (Place::Static(name), Some(frame)) => self.symbols.variable(frame.chain.clone() + &name.key()),
            (Place::Knob(knob), _) => Slot::knob(*knob),
            (Place::Variable(name), _) => self.symbols.variable(name.key()),
            _ => unreachable!("only the body of a definition has its LOCALs and STATICs"),
        }
    }

    pub(super) fn array(&mut self, name: &Name, of_strings: bool) -> Array {
        self.usage().storage = true;
        self.symbols.array(name.key(), of_strings)
    }

    pub(super) fn read(&mut self, place: &Place) -> Temp {
        match place {
            Place::Variable(_) | Place::Local(_) | Place::Static(_) | Place::Knob(_) => {
                let slot = self.slot(place);
                self.load(slot)
            }
            Place::Cell(name, index) => {
                let (array, index) = (self.array(name, false), self.number(index));
                self.emit(Inst::ReadCell(array, index))
            }
            Place::Port(port, channel) => {
                let channel = self.channel_given(channel.as_deref());
                self.read_port(*port, channel)
            }
        }
    }

    /// Evaluates a place's index and then `value`, and stores that.
    pub(super) fn write(&mut self, place: &Place, value: impl FnOnce(&mut Self) -> Temp) {
        match place {
            Place::Variable(_) | Place::Local(_) | Place::Static(_) | Place::Knob(_) => {
                let (slot, value) = (self.slot(place), value(self));
                self.store(slot, value);
            }
            Place::Cell(name, index) => {
                let (array, index, value) = (self.array(name, false), self.number(index), value(self));
                self.emit(Inst::WriteCell(array, index, value, self.site));
            }
            Place::Port(port, channel) => {
                let (channel, value) = (self.channel_given(channel.as_deref()), value(self));
                self.write_port(*port, channel, value);
            }
        }
    }

    fn channel_given(&mut self, channel: Option<&Expr>) -> Temp {
        match channel {
            Some(channel) => self.number(channel),
            None => self.constant(1.0),
        }
    }
}

fn is_cheap(expr: &Expr) -> bool {
    const MOST_PARTS: usize = 12;
    let mut parts = 0;
    !expr.contains(&mut |part| {
        parts += 1;
        parts > MOST_PARTS || matches!(part, Expr::Call(_))
    })
}
