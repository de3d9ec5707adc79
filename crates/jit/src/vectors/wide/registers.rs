//! Fitting a listing's values into sixteen registers.
//!
//! With no branches the whole future is known, so the value that gives way is the one that is needed last.
//! The registers that a pass can do without are *pinned* to values that outlast it.

use std::cmp::Reverse;

use iced_x86::Code;

use super::{Form, Line, Listing, Spare, Value, add_spare};
use crate::context::Place;

const REGISTERS: usize = 16;

/// An instruction takes up to three, and may have to give its result to a fourth.
const FEWEST_UNPINNED: usize = 4;

const MOVE: Form = Form { code: Code::VEX_Vmovups_ymm_ymmm256, immediate: None };

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operand {
    Register(usize),
    Memory(Place),
}

/// A [`Line`] with its registers.
pub enum Assigned {
    Apply { form: Form, result: usize, operands: Vec<Operand> },
    Store { register: usize, four: Option<usize>, to: Place },
    Stop { mask: usize, ahead: usize },
}

/// What comes before the loop, and one pass of it.
pub fn assign(listing: &Listing, spares: &mut Vec<Spare>) -> (Vec<Assigned>, Vec<Assigned>) {
    let mut before = Assigner::new(listing.places.clone(), spares, &[]);
    before.expect(listing.before.iter().chain(&listing.pass));
    listing.before.iter().for_each(|line| before.line(line));
    (0..REGISTERS).for_each(|register| before.vacate(register));
    let Assigner { places, assigned: mut before, .. } = before;

    let pass = |spares: &mut Vec<Spare>, pinned: &[Value]| {
        let mut assigner = Assigner::new(places.clone(), spares, pinned);
        assigner.expect(&listing.pass);
        listing.pass.iter().for_each(|line| assigner.line(line));
        (assigner.assigned, assigner.most_in_use)
    };
    let (_, needed) = pass(&mut Vec::new(), &[]);
    let mut pinned = lasting_values(listing, &places);
    pinned.truncate(REGISTERS - needed.max(FEWEST_UNPINNED));
    for (result, place) in pinned.iter().enumerate().filter_map(|(at, value)| Some((at, places[value.0]?))) {
        before.push(Assigned::Apply { form: MOVE, result, operands: vec![Operand::Memory(place)] });
    }
    (before, pass(spares, &pinned).0)
}

/// The values that a pass uses and that outlast it: first those that it carries, then the most used.
fn lasting_values(listing: &Listing, places: &[Option<Place>]) -> Vec<Value> {
    let mut uses = vec![0; places.len()];
    listing.pass.iter().flat_map(Line::operands).for_each(|value| uses[value.0] += 1);
    let lasts = |value: &Value| uses[value.0] > 0 && places[value.0].is_some_and(|place| !place.moves());
    let mut values: Vec<_> = (0..places.len()).map(Value).filter(lasts).collect();
    values.sort_by_key(|value| Reverse((listing.carried.binary_search(value).is_ok(), uses[value.0])));
    values
}

struct Assigner<'a> {
    /// For each value, where it is in memory, and the numbers of the lines that are yet to use it, last first.
    places: Vec<Option<Place>>,
    uses: Vec<Vec<usize>>,
    /// Whether a value has been in memory from the start, and stays where it is from pass to pass.
    lasts: Vec<bool>,
    /// What each register holds. The first so many are pinned.
    held: [Option<Value>; REGISTERS],
    pinned: usize,
    most_in_use: usize,
    spares: &'a mut Vec<Spare>,
    assigned: Vec<Assigned>,
}

impl<'a> Assigner<'a> {
    fn new(places: Vec<Option<Place>>, spares: &'a mut Vec<Spare>, pinned: &[Value]) -> Self {
        Self {
            uses: vec![Vec::new(); places.len()],
            lasts: places.iter().map(|place| place.is_some_and(|place| !place.moves())).collect(),
            places,
            held: std::array::from_fn(|register| pinned.get(register).copied()),
            pinned: pinned.len(),
            most_in_use: 0,
            spares,
            assigned: Vec::new(),
        }
    }

    fn expect<'l>(&mut self, lines: impl IntoIterator<Item = &'l Line>) {
        for (number, line) in lines.into_iter().enumerate() {
            line.operands().iter().for_each(|value| self.uses[value.0].push(number));
        }
        self.uses.iter_mut().for_each(|uses| uses.reverse());
    }

    fn line(&mut self, line: &Line) {
        let assigned = match *line {
            Line::Apply { result, form, ref operands, swapped } => {
                let (form, given) = match (swapped, &operands[..]) {
                    (Some(form), &[a, b]) if self.register(a).is_none() => (form, self.operands(&[b, a])),
                    _ => (form, self.operands(operands)),
                };
                self.have_used(operands);
                return self.give(result, form, given);
            }
            Line::Fetch { result, code, from } => {
                return self.give(result, Form { code, immediate: None }, vec![Operand::Memory(from)]);
            }
            Line::Store { value, four, to } => Assigned::Store { register: self.load(value), four, to },
            Line::Carry { value, into } => {
                let register = self.load(value);
                match self.register(into).filter(|&result| result < self.pinned) {
                    Some(result) => {
                        Assigned::Apply { form: MOVE, result, operands: vec![Operand::Register(register)] }
                    }
                    None => Assigned::Store { register, four: None, to: self.place(into) },
                }
            }
            Line::Stop { mask, ahead } => Assigned::Stop { mask: self.load(mask), ahead },
        };
        self.assigned.push(assigned);
        self.have_used(line.operands());
    }

    /// Brings an instruction's operands into registers, but for the one that it can take from memory.
    fn operands(&mut self, values: &[Value]) -> Vec<Operand> {
        let anywhere = usize::from(values.len() > 1);
        for (_, &value) in values.iter().enumerate().filter(|&(at, _)| at != anywhere) {
            self.load(value);
        }
        let operand = |&value| {
            self.register(value).map_or_else(|| Operand::Memory(self.place(value)), Operand::Register)
        };
        values.iter().map(operand).collect()
    }

    fn register(&self, value: Value) -> Option<usize> {
        self.held.iter().position(|&held| held == Some(value))
    }

    fn place(&self, value: Value) -> Place {
        self.places[value.0].expect("a value that has no register is in memory")
    }

    fn load(&mut self, value: Value) -> usize {
        self.register(value).unwrap_or_else(|| {
            let (operands, result) = (vec![Operand::Memory(self.place(value))], self.take_register(value));
            self.assigned.push(Assigned::Apply { form: MOVE, result, operands });
            result
        })
    }

    fn give(&mut self, value: Value, form: Form, operands: Vec<Operand>) {
        let result = self.take_register(value);
        self.assigned.push(Assigned::Apply { form, result, operands });
        if self.uses[value.0].is_empty() {
            self.held[result] = None;
        }
    }

    fn take_register(&mut self, value: Value) -> usize {
        let next_use =
            |register: &usize| self.held[*register].and_then(|held| self.uses[held.0].last().copied());
        let free = (self.pinned..REGISTERS).find(|&register| self.held[register].is_none());
        let register = free.or_else(|| (self.pinned..REGISTERS).max_by_key(next_use)).unwrap_or(self.pinned);
        self.vacate(register);
        self.held[register] = Some(value);
        self.most_in_use = self.most_in_use.max(register + 1);
        register
    }

    fn vacate(&mut self, register: usize) {
        if let Some(value) = self.held[register].take().filter(|value| self.places[value.0].is_none()) {
            let to = add_spare(self.spares, 0.0);
            self.places[value.0] = Some(to);
            self.assigned.push(Assigned::Store { register, four: None, to });
        }
    }

    /// Frees the registers of those that are needed no more, or that can be read from memory at no cost.
    fn have_used(&mut self, values: &[Value]) {
        for &value in values {
            self.uses[value.0].pop();
            let is_done = self.uses[value.0].is_empty() || self.lasts[value.0];
            if let Some(register) =
                self.register(value).filter(|&register| is_done && register >= self.pinned)
            {
                self.held[register] = None;
            }
        }
    }
}
