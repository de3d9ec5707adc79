//! Vectors of eight floats, in AVX2. Cranelift has none, and a stage needs little of a compiler: it is one loop
//! with no branch but to leave.
//!
//! This lists the instructions on unlimited values, [`registers`] fits those into sixteen registers, and
//! [`assembler`] puts the loop round them.

mod assembler;
mod registers;

use std::collections::HashMap;

use iced_x86::{Code, IcedError};
use sounder_lang::ir::{Binary, TRUE, Unary};
use sounder_lang::math::{Arithmetic, clamp};

use self::assembler::Function;
use super::{Vectors, Width};
use crate::context::Place;

/// A vector in memory that belongs to a flow's wide code: a constant, or a value that has no register.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub struct Spare([f32; 8]);

fn add_spare(spares: &mut Vec<Spare>, value: f32) -> Place {
    spares.push(Spare([value; 8]));
    Place::spare((spares.len() - 1) * size_of::<Spare>())
}

/// A vector that is made once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(usize);

/// An instruction, but for its operands. The second of those, or the only one, can be in memory.
#[derive(Clone, Copy)]
struct Form {
    code: Code,
    immediate: Option<u8>,
}

enum Line {
    /// Gives a value, from its operands or from memory.
    Apply {
        result: Value,
        form: Form,
        operands: Vec<Value>,
        swapped: Option<Form>,
    },
    Fetch {
        result: Value,
        code: Code,
        from: Place,
    },
    /// Stores a value, or this one of its fours.
    Store {
        value: Value,
        four: Option<usize>,
        to: Place,
    },
    /// Makes a value what the next pass knows as `into`.
    Carry {
        value: Value,
        into: Value,
    },
    Stop {
        mask: Value,
        ahead: usize,
    },
}

impl Line {
    fn operands(&self) -> &[Value] {
        match self {
            Self::Apply { operands, .. } => operands,
            Self::Fetch { .. } => &[],
            Self::Store { value, .. } | Self::Carry { value, .. } | Self::Stop { mask: value, .. } => {
                std::slice::from_ref(value)
            }
        }
    }
}

/// A function's instructions.
#[derive(Default)]
struct Listing {
    before: Vec<Line>,
    pass: Vec<Line>,
    /// For each value, where all of it is in memory from the start, if anywhere.
    places: Vec<Option<Place>>,
    /// The values that each pass takes over, in order.
    carried: Vec<Value>,
    frames: usize,
}

pub struct Wide<'w> {
    listing: Listing,
    spares: &'w mut Vec<Spare>,
    is_in_pass: bool,
    constants: HashMap<u32, Value>,
    steadies: HashMap<Place, Value>,
}

impl<'w> Wide<'w> {
    /// A function that adds the memory that it needs to `spares`.
    pub fn new(spares: &'w mut Vec<Spare>) -> Self {
        let (listing, constants, steadies) = Default::default();
        Self { listing, spares, is_in_pass: false, constants, steadies }
    }

    pub fn finish(self) -> Result<Function, IcedError> {
        let (before, pass) = registers::assign(&self.listing, self.spares);
        assembler::assemble(&before, &pass, self.listing.frames)
    }

    fn value(&mut self, place: Option<Place>) -> Value {
        self.listing.places.push(place);
        Value(self.listing.places.len() - 1)
    }

    fn push(&mut self, line: Line) {
        if self.is_in_pass { self.listing.pass.push(line) } else { self.listing.before.push(line) }
    }

    fn fetch(&mut self, code: Code, from: Place) -> Value {
        let result = self.value(None);
        self.push(Line::Fetch { result, code, from });
        result
    }

    fn apply(&mut self, form: Form, operands: &[Value], swapped: Option<Form>) -> Value {
        let result = self.value(None);
        self.push(Line::Apply { result, form, operands: operands.to_vec(), swapped });
        result
    }

    fn in_order(&mut self, code: Code, operands: &[Value]) -> Value {
        self.apply(Form { code, immediate: None }, operands, None)
    }

    fn in_any_order(&mut self, code: Code, a: Value, b: Value) -> Value {
        let form = Form { code, immediate: None };
        self.apply(form, &[a, b], Some(form))
    }

    fn with_immediate(&mut self, code: Code, operands: &[Value], immediate: u8) -> Value {
        self.apply(Form { code, immediate: Some(immediate) }, operands, None)
    }

    /// `tests` are the processor's numbers for the comparison and for its mirror image.
    fn compare(&mut self, tests: [u8; 2], a: Value, b: Value) -> Value {
        let [form, mirrored] =
            tests.map(|test| Form { code: Code::VEX_Vcmpps_ymm_ymm_ymmm256_imm8, immediate: Some(test) });
        self.apply(form, &[a, b], Some(mirrored))
    }
}

impl Vectors for Wide<'_> {
    const WIDTH: Width = Width::Wide;

    fn load(&mut self, from: Place) -> Value {
        if from.moves() {
            return self.value(Some(from));
        }
        if let Some(&value) = self.steadies.get(&from) {
            return value;
        }
        let result = self.value(None);
        self.listing.before.push(Line::Fetch { result, code: Code::VEX_Vbroadcastss_ymm_m32, from });
        self.steadies.insert(from, result);
        result
    }

    fn load_four(&mut self, from: Place) -> Value {
        self.fetch(Code::VEX_Vbroadcastf128_ymm_m128, from)
    }

    fn load_one(&mut self, from: Place) -> Value {
        self.fetch(Code::VEX_Vbroadcastss_ymm_m32, from)
    }

    fn store(&mut self, value: Value, to: Place) {
        self.push(Line::Store { value, four: None, to });
    }

    fn store_four(&mut self, value: Value, four: usize, to: Place) {
        self.push(Line::Store { value, four: Some(four), to });
    }

    fn join(&mut self, fours: &[Value]) -> Value {
        match *fours {
            [low, high] if low != high => {
                self.with_immediate(Code::VEX_Vblendps_ymm_ymm_ymmm256_imm8, fours, 0xF0)
            }
            _ => fours[0],
        }
    }

    fn transpose(&mut self, rows: [Value; 4]) -> [Value; 4] {
        let [low, high] = [Code::VEX_Vunpcklps_ymm_ymm_ymmm256, Code::VEX_Vunpckhps_ymm_ymm_ymmm256]
            .map(|code| [&rows[..2], &rows[2..]].map(|pair| self.in_order(code, pair)));
        [(low, 0x44), (low, 0xEE), (high, 0x44), (high, 0xEE)]
            .map(|(pair, lanes)| self.with_immediate(Code::VEX_Vshufps_ymm_ymm_ymmm256_imm8, &pair, lanes))
    }

    fn select(&mut self, mask: Value, yes: Value, no: Value) -> Value {
        self.in_order(Code::VEX_Vblendvps_ymm_ymm_ymmm256_ymm, &[no, yes, mask])
    }

    fn begin_pass(&mut self, first: &[Value]) -> Vec<Value> {
        for &value in first {
            let place = add_spare(self.spares, 0.0);
            self.store(value, place);
            let carried = self.value(Some(place));
            self.listing.carried.push(carried);
        }
        self.is_in_pass = true;
        self.listing.carried.clone()
    }

    fn end_pass(&mut self, frames: usize, next: &[Value]) {
        let carried = self.listing.carried.clone();
        // One that is handed on to another is copied first, since it may be overwritten before that.
        let safe = |&value| {
            if carried.binary_search(&value).is_ok() { self.binary(Binary::Or, value, value) } else { value }
        };
        let next: Vec<_> = next.iter().map(safe).collect();
        self.listing
            .pass
            .extend(next.into_iter().zip(carried).map(|(value, into)| Line::Carry { value, into }));
        self.listing.frames = frames;
    }

    fn stop_at(&mut self, mask: Value, ahead: usize) {
        self.push(Line::Stop { mask, ahead });
    }
}

impl Arithmetic for Wide<'_> {
    type Value = Value;

    fn constant(&mut self, value: f32) -> Value {
        if let Some(&constant) = self.constants.get(&value.to_bits()) {
            return constant;
        }
        let place = add_spare(self.spares, value);
        let constant = self.value(Some(place));
        self.constants.insert(value.to_bits(), constant);
        constant
    }

    fn unary(&mut self, operation: Unary, x: Value) -> Value {
        const ROUND: Code = Code::VEX_Vroundps_ymm_ymmm256_imm8;
        const DOWN: u8 = 0x09;
        const UP: u8 = 0x0A;
        match operation {
            Unary::Abs => self.with(Binary::And, x, f32::from_bits(u32::MAX >> 1)),
            Unary::Floor => self.with_immediate(ROUND, &[x], DOWN),
            Unary::Ceiling => self.with_immediate(ROUND, &[x], UP),
            Unary::Not => self.with(Binary::Xor, x, TRUE),
            Unary::OddSign => {
                let places = self.constant(f32::from_bits(31));
                self.in_order(Code::VEX_Vpsllvd_ymm_ymm_ymmm256, &[x, places])
            }
            Unary::Root => self.in_order(Code::VEX_Vsqrtps_ymm_ymmm256, &[x]),
            Unary::Sine
            | Unary::Cosine
            | Unary::Exp
            | Unary::Tanh
            | Unary::Log2
            | Unary::LogE
            | Unary::Log10 => {
                unreachable!("functions are left to kernels")
            }
        }
    }

    fn binary(&mut self, operation: Binary, a: Value, b: Value) -> Value {
        match operation {
            Binary::Add => self.in_any_order(Code::VEX_Vaddps_ymm_ymm_ymmm256, a, b),
            Binary::Subtract => self.in_order(Code::VEX_Vsubps_ymm_ymm_ymmm256, &[a, b]),
            Binary::Multiply => self.in_any_order(Code::VEX_Vmulps_ymm_ymm_ymmm256, a, b),
            Binary::Divide => self.in_order(Code::VEX_Vdivps_ymm_ymm_ymmm256, &[a, b]),
            Binary::Smaller => self.in_order(Code::VEX_Vminps_ymm_ymm_ymmm256, &[a, b]),
            Binary::Larger => self.in_order(Code::VEX_Vmaxps_ymm_ymm_ymmm256, &[a, b]),
            Binary::Less => self.compare([0x11, 0x1E], a, b),
            Binary::AtMost => self.compare([0x12, 0x1D], a, b),
            Binary::Equal => self.compare([0x00, 0x00], a, b),
            Binary::And => self.in_any_order(Code::VEX_Vandps_ymm_ymm_ymmm256, a, b),
            Binary::Or => self.in_any_order(Code::VEX_Vorps_ymm_ymm_ymmm256, a, b),
            Binary::Xor => self.in_any_order(Code::VEX_Vxorps_ymm_ymm_ymmm256, a, b),
            Binary::Clamp => {
                let (clamped, is_free) = (clamp(self, a, b), self.with(Binary::Equal, b, f32::INFINITY));
                self.select(is_free, a, clamped)
            }
            Binary::Remainder | Binary::Power | Binary::Angle => {
                unreachable!("functions are left to kernels")
            }
        }
    }
}
