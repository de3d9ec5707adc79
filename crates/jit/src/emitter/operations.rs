//! The IR's operations.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F32X4, F64X2, I32X4};
use cranelift_codegen::ir::{InstBuilder as _, Value};
use sounder_lang::ir::{Binary, Unary};
use sounder_lang::math::{Arithmetic, NEAR_ANGLE, NEAR_QUOTIENT, clamp, cosine_near, sine_near};

use super::{Emitter, SAME_BITS};
use crate::callbacks::{self, Callback};

impl Emitter<'_> {
    fn compare(&mut self, test: FloatCC, a: Value, b: Value) -> Value {
        let bits = self.builder.ins().fcmp(test, a, b);
        self.builder.ins().bitcast(F32X4, SAME_BITS, bits)
    }

    fn wave(&mut self, x: Value, near: fn(&mut Self, Value) -> Value, far: Callback) -> Value {
        let size = self.unary(Unary::Abs, x);
        let is_near = self.with(Binary::AtMost, size, NEAR_ANGLE);
        self.either(
            is_near,
            |emitter| near(emitter, x),
            |emitter| emitter.call_back(far, &[x], [emitter.start; 2]),
        )
    }

    /// Phases and ring buffers wrap at most once, and that needs no division.
    fn remainder(&mut self, x: Value, y: Value) -> Value {
        let (size, divisor) = (self.unary(Unary::Abs, x), self.unary(Unary::Abs, y));
        let is_within = self.binary(Binary::Less, size, divisor);
        let wrapped = |emitter: &mut Self| {
            let once = emitter.binary(Binary::Subtract, size, divisor);
            let wraps_once = emitter.binary(Binary::Less, once, divisor);
            let rest =
                emitter.either(wraps_once, |_| once, |emitter| emitter.divided_remainder(size, divisor));
            let sign = emitter.with(Binary::And, x, -0.0);
            emitter.binary(Binary::Or, rest, sign)
        };
        self.either(is_within, |_| x, wrapped)
    }

    /// The remainder of a `size` that is not below the `divisor`, neither being negative. In 64 bits the rest
    /// after a quotient that is right or one too high is exact.
    fn divided_remainder(&mut self, size: Value, divisor: Value) -> Value {
        let quotient = self.binary(Binary::Divide, size, divisor);
        let is_near = self.with(Binary::Less, quotient, NEAR_QUOTIENT);
        let near = |emitter: &mut Self| {
            let quotient = emitter.unary(Unary::Floor, quotient);
            let builder = &mut emitter.builder;
            let [size, divisor, quotient] = [size, divisor, quotient].map(|x| builder.ins().fvpromote_low(x));
            let product = builder.ins().fmul(quotient, divisor);
            let (rest, is_over) =
                (builder.ins().fsub(size, product), builder.ins().fcmp(FloatCC::LessThan, size, product));
            let is_over = builder.ins().bitcast(F64X2, SAME_BITS, is_over);
            let owed = builder.ins().band(divisor, is_over);
            let rest = builder.ins().fadd(rest, owed);
            let rests = builder.ins().fvdemote(rest);
            let rest = builder.ins().extractlane(rests, 0);
            builder.ins().splat(F32X4, rest)
        };
        self.either(is_near, near, |emitter| {
            emitter.call_back(callbacks::remainder, &[size, divisor], [emitter.start; 2])
        })
    }
}

/// The operations that call Rust look at the first lane only.
impl Arithmetic for Emitter<'_> {
    type Value = Value;

    fn constant(&mut self, value: f32) -> Value {
        let bytes = [value.to_le_bytes(); 4].concat();
        let constant = self.builder.func.dfg.constants.insert(bytes.into());
        self.builder.ins().vconst(F32X4, constant)
    }

    fn unary(&mut self, operation: Unary, x: Value) -> Value {
        match operation {
            Unary::Abs => self.with(Binary::And, x, f32::from_bits(u32::MAX >> 1)),
            Unary::Floor => self.builder.ins().floor(x),
            Unary::Ceiling => self.builder.ins().ceil(x),
            Unary::Not => self.builder.ins().bnot(x),
            Unary::OddSign => {
                let bits = self.builder.ins().bitcast(I32X4, SAME_BITS, x);
                let shifted = self.builder.ins().ishl_imm_u(bits, 31);
                self.builder.ins().bitcast(F32X4, SAME_BITS, shifted)
            }
            Unary::Sine => self.wave(x, sine_near, callbacks::sine),
            Unary::Cosine => self.wave(x, cosine_near, callbacks::cosine),
            Unary::Root => self.builder.ins().sqrt(x),
            Unary::Exp | Unary::Tanh | Unary::Log2 | Unary::LogE | Unary::Log10 => {
                self.call_on_floats(callbacks::unary(operation), &[x])
            }
        }
    }

    fn binary(&mut self, operation: Binary, a: Value, b: Value) -> Value {
        match operation {
            Binary::Add => self.builder.ins().fadd(a, b),
            Binary::Subtract => self.builder.ins().fsub(a, b),
            Binary::Multiply => self.builder.ins().fmul(a, b),
            Binary::Divide => self.builder.ins().fdiv(a, b),
            // Cranelift knows these two shapes as the processor's own minimum and maximum.
            Binary::Smaller => {
                let is_less = self.compare(FloatCC::LessThan, a, b);
                self.select(is_less, a, b)
            }
            Binary::Larger => {
                let is_greater = self.compare(FloatCC::LessThan, b, a);
                self.select(is_greater, a, b)
            }
            Binary::Less => self.compare(FloatCC::LessThan, a, b),
            Binary::AtMost => self.compare(FloatCC::LessThanOrEqual, a, b),
            Binary::Equal => self.compare(FloatCC::Equal, a, b),
            Binary::And => self.builder.ins().band(a, b),
            Binary::Or => self.builder.ins().bor(a, b),
            Binary::Xor => self.builder.ins().bxor(a, b),
            Binary::Clamp => {
                let (clamped, is_free) = (clamp(self, a, b), self.with(Binary::Equal, b, f32::INFINITY));
                self.select(is_free, a, clamped)
            }
            Binary::Remainder => self.remainder(a, b),
            Binary::Power | Binary::Angle => self.call_on_floats(callbacks::binary(operation), &[a, b]),
        }
    }
}
