//! Logarithms and powers. They work in 64 bits and have no branches, so that results which ought to be
//! exact are, and so that loops over them run in vectors.

use std::f64::consts::{LN_2, LOG2_E, LOG10_2};

use super::ZERO;

/// The logarithm to base 2; 0 for an `x` that is negative or counts as zero.
#[inline(always)]
pub fn log2(x: f32) -> f32 {
    logarithm(x, 1.0)
}

/// The natural logarithm, likewise.
#[inline(always)]
pub fn loge(x: f32) -> f32 {
    logarithm(x, LN_2)
}

/// The logarithm to base 10, likewise.
#[inline(always)]
pub fn log10(x: f32) -> f32 {
    logarithm(x, LOG10_2)
}

#[inline(always)]
fn logarithm(x: f32, per_octave: f64) -> f32 {
    let result = (octaves(x) * per_octave) as f32;
    if x <= ZERO { 0.0 } else { result }
}

/// e to the power of `x`.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    two_to_the(f64::from(x) * LOG2_E) as f32
}

/// The hyperbolic tangent.
#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    let growth = two_to_the(f64::from(x.abs()) * (2.0 * LOG2_E));
    let size = ((growth - 1.0) / (growth + 1.0)) as f32;
    if x.abs() < 1e-4 { x } else { size.copysign(x) }
}

/// C's `pow`.
#[inline(always)]
pub fn power(x: f32, y: f32) -> f32 {
    const WHOLE_FROM: f32 = 8_388_608.0;
    let is_one = (y == 0.0) | (x == 1.0) | ((x == -1.0) & !y.is_nan());
    let magnitude = two_to_the(if is_one { 0.0 } else { f64::from(y) * octaves(x.abs()) }) as f32;

    // Adding 2²³ rounds a smaller number to a whole one, and leaves its parity in the lowest bit.
    let size = y.abs();
    let shifted = if size < WHOLE_FROM { size + WHOLE_FROM } else { size };
    let is_whole = (size >= WHOLE_FROM) | (shifted - WHOLE_FROM == size);
    let is_odd = is_whole & (size < 2.0 * WHOLE_FROM) & (shifted.to_bits() & 1 == 1);

    let signed = if is_odd { magnitude.copysign(x) } else { magnitude };
    if (x < 0.0) & (x > f32::NEG_INFINITY) & !is_whole { f32::NAN } else { signed }
}

/// log₂ of an `x` that is not negative, within about 10⁻¹² of its size.
#[inline(always)]
fn octaves(x: f32) -> f64 {
    const ROOT_HALF: i32 = std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32;
    // x = m × 2^exponent, with m between √½ and √2.
    let exponent = (x.to_bits() as i32).wrapping_sub(ROOT_HALF) >> 23;
    let m = f64::from(f32::from_bits(x.to_bits().wrapping_sub((exponent << 23) as u32)));
    // ln m = 2 atanh s, by its series.
    let s = (m - 1.0) / (m + 1.0);
    let s2 = s * s;
    let s4 = s2 * s2;
    let low = (1.0 + s2 * (1.0 / 3.0)) + s4 * (1.0 / 5.0 + s2 * (1.0 / 7.0));
    let high = (1.0 / 9.0 + s2 * (1.0 / 11.0)) + s4 * (1.0 / 13.0);
    let ordinary = f64::from(exponent) + s * (2.0 * LOG2_E) * (low + s4 * s4 * high);
    let unbounded = if x < f32::INFINITY { ordinary } else { f64::from(x) };
    if x == 0.0 { f64::NEG_INFINITY } else { unbounded }
}

/// 2ᵗ, within about 3 × 10⁻¹⁰ of its size wherever a 32-bit float can hold it.
#[inline(always)]
fn two_to_the(t: f64) -> f64 {
    /// Adding this rounds to a whole number, which is left in the lowest bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    let t = t.clamp(-200.0, 200.0);
    let shifted = t + ROUNDER;
    let whole_power = f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52);
    // e^u, by its series.
    let u = (t - (shifted - ROUNDER)) * LN_2;
    let u2 = u * u;
    let u4 = u2 * u2;
    let low = (1.0 + u) + u2 * (1.0 / 2.0 + u * (1.0 / 6.0));
    let high = (1.0 / 24.0 + u * (1.0 / 120.0)) + u2 * (1.0 / 720.0 + u * (1.0 / 5040.0));
    (low + u4 * (high + u4 * (1.0 / 40320.0))) * whole_power
}
