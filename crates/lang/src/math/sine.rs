//! The sine and the cosine.

use std::f32::consts::FRAC_1_PI;

use super::{Arithmetic, Floats};
use crate::ir::Binary::{Add, And, Multiply, Smaller, Subtract, Xor};
use crate::ir::Unary::{Abs, OddSign};

/// [`sine_near`] and [`cosine_near`] are right for angles up to this size.
pub const NEAR_ANGLE: f32 = 8192.0;

/// The sine of an angle in radians, of any size. It is never beyond ±1.
#[inline]
pub fn sine(x: f32) -> f32 {
    if x.abs() <= NEAR_ANGLE { sine_near(&mut Floats, x) } else { far(x, 0) }
}

/// The cosine, likewise.
#[inline]
pub fn cosine(x: f32) -> f32 {
    if x.abs() <= NEAR_ANGLE { cosine_near(&mut Floats, x) } else { far(x.abs(), QUARTER_TURN) }
}

/// Adding this rounds to a whole number, whose parity is left in the lowest bit.
const ROUNDER: f32 = 12_582_912.0;

/// In the 64 bits that stand for a turn.
const QUARTER_TURN: u64 = 1 << 62;

/// The sine of an angle up to [`NEAR_ANGLE`]. It has no branches, and native code has it inline.
#[inline(always)]
pub fn sine_near<A: Arithmetic>(a: &mut A, x: A::Value) -> A::Value {
    let half_turns = a.with(Multiply, x, FRAC_1_PI);
    let shifted = a.with(Add, half_turns, ROUNDER);
    let whole = a.with(Subtract, shifted, ROUNDER);
    beyond(a, x, whole, shifted)
}

/// The cosine, likewise: the sine of a quarter turn more.
#[inline(always)]
pub fn cosine_near<A: Arithmetic>(a: &mut A, x: A::Value) -> A::Value {
    let half_turns = a.with(Multiply, x, FRAC_1_PI);
    let half_turns = a.with(Add, half_turns, 0.5);
    let shifted = a.with(Add, half_turns, ROUNDER);
    let whole = a.with(Subtract, shifted, ROUNDER);
    let nearest_zero = a.with(Subtract, whole, 0.5);
    beyond(a, x, nearest_zero, shifted)
}

/// The sine of what is left of `x` after so many half turns, turned over if `parity`'s lowest bit is set.
#[inline(always)]
fn beyond<A: Arithmetic>(a: &mut A, x: A::Value, half_turns: A::Value, parity: A::Value) -> A::Value {
    let mut rest = x;
    for piece in PI_IN_PIECES {
        let product = a.with(Multiply, half_turns, piece);
        rest = a.binary(Subtract, rest, product);
    }
    let flip = a.unary(OddSign, parity);
    half_wave(a, rest, flip)
}

/// π as a sum of floats. All but the last have at most 11 bits, so their products with the number of
/// half turns are exact.
const PI_IN_PIECES: [f32; 4] = {
    let (first, second, third) = (1608.0 / 512.0, 2029.0 / 2_097_152.0, 1297.0 / 8_589_934_592.0);
    let beyond_64_bits = 1.224_646_8e-16;
    let fourth = std::f64::consts::PI - first - second - third + beyond_64_bits;
    [first as f32, second as f32, third as f32, fourth as f32]
};

/// The sine of an angle within about ±π/2, with its sign turned over by `flip`'s.
#[inline(always)]
fn half_wave<A: Arithmetic>(a: &mut A, angle: A::Value, flip: A::Value) -> A::Value {
    /// (sin x − x) / x³ as a polynomial in x², fitted for the least relative error up to 1.58.
    const TERMS: [f32; 4] = [-0.166_666_6, 0.008_333_055, -0.000_198_087_64, 2.603_832_2e-6];
    let square = a.binary(Multiply, angle, angle);
    let fourth = a.binary(Multiply, square, square);
    let (low, high) = (a.with(Multiply, square, TERMS[1]), a.with(Multiply, square, TERMS[3]));
    let (low, high) = (a.with(Add, low, TERMS[0]), a.with(Add, high, TERMS[2]));
    let high = a.binary(Multiply, high, fourth);
    let series = a.binary(Add, low, high);

    let size = a.unary(Abs, angle);
    let cube = a.binary(Multiply, size, square);
    let bend = a.binary(Multiply, cube, series);
    let height = a.binary(Add, size, bend);
    // In this order, NaN stays NaN.
    let one = a.constant(1.0);
    let height = a.binary(Smaller, one, height);

    let sign = a.with(And, angle, -0.0);
    let sign = a.binary(Xor, sign, flip);
    a.binary(Xor, height, sign)
}

#[inline(never)]
fn far(x: f32, ahead: u64) -> f32 {
    if !x.is_finite() {
        return f32::NAN;
    }
    let (rest, odd) = after_half_turns(x.abs(), ahead);
    half_wave(&mut Floats, rest as f32, if odd == (x < 0.0) { 0.0 } else { -0.0 })
}

/// What is left of a finite angle of at least 1 after the nearest whole number of half turns, and whether
/// that number is odd. It takes the same short time for every angle.
fn after_half_turns(angle: f32, ahead: u64) -> (f64, bool) {
    /// The first 256 binary places of 1 / 2π.
    const TURNS_PER_RADIAN: [u128; 2] =
        [0x28be_60db_9391_054a_7f09_d5f4_7d4d_3770, 0x36d8_a566_4f10_e410_7f94_58ea_f7ae_f158];
    let significand = u128::from(angle.to_bits() & 0x7F_FFFF | 0x80_0000);
    let exponent = (angle.to_bits() >> 23) as i32 - 150;
    // The places above this window give only whole turns.
    let window = match exponent {
        ..=0 => TURNS_PER_RADIAN[0] >> -exponent,
        _ => TURNS_PER_RADIAN[0] << exponent | TURNS_PER_RADIAN[1] >> (128 - exponent),
    };
    let turn = ((significand.wrapping_mul(window) >> 64) as u64).wrapping_add(ahead);
    let rest = (turn << 1) as i64 as f64 * (std::f64::consts::PI / 18_446_744_073_709_551_616.0);
    (rest, turn.wrapping_add(QUARTER_TURN) >> 63 == 1)
}
