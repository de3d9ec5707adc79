//! The costly operations, for many frames at once, to be run in the widest vectors that the processor has.
//!
//! They are plain loops over the language's own branch-free functions, compiled once for each width.
#![allow(clippy::redundant_closure, reason = "only a closure can be made to inline into the wide code")]

use sounder_lang::ir::{Binary, Unary};
use sounder_lang::math::{self, Floats, NEAR_ANGLE};
use sounder_signal::Random;

/// What an operation is applied to.
#[derive(Clone, Copy)]
pub enum Operand<'o> {
    Steady(f32),
    Frames(&'o [f32]),
}

#[inline(always)]
fn map(x: &[f32], out: &mut [f32], function: impl Fn(f32) -> f32) {
    for (out, &x) in out.iter_mut().zip(x) {
        *out = function(x);
    }
}

/// A loop for each kind of operand, so that what depends only on a steady one is worked out once.
#[inline(always)]
fn map_pairs(a: Operand<'_>, b: Operand<'_>, out: &mut [f32], function: impl Fn(f32, f32) -> f32) {
    match (a, b) {
        (Operand::Steady(a), Operand::Steady(b)) => out.fill(function(a, b)),
        (Operand::Steady(a), Operand::Frames(b)) => map(
            b,
            out,
            #[inline(always)]
            |b| function(a, b),
        ),
        (Operand::Frames(a), Operand::Steady(b)) => map(
            a,
            out,
            #[inline(always)]
            |a| function(a, b),
        ),
        (Operand::Frames(a), Operand::Frames(b)) => {
            for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
                *out = function(a, b);
            }
        }
    }
}

/// Whether `test` holds for any frame. It looks at all of them, which lets it run in vectors.
#[inline(always)]
pub fn any(frames: &[f32], test: impl Fn(f32, f32) -> bool) -> bool {
    let mut found = 0_u32;
    for (frame, &value) in frames.iter().enumerate() {
        found |= u32::from(test(frame as i32 as f32, value));
    }
    found != 0
}

#[inline(always)]
pub fn unary(operation: Unary, x: &[f32], out: &mut [f32]) {
    match operation {
        Unary::Sine if !any(x, |_, x| x.abs() > NEAR_ANGLE) => map(
            x,
            out,
            #[inline(always)]
            |x| math::sine_near(&mut Floats, x),
        ),
        Unary::Cosine if !any(x, |_, x| x.abs() > NEAR_ANGLE) => map(
            x,
            out,
            #[inline(always)]
            |x| math::cosine_near(&mut Floats, x),
        ),
        Unary::Exp => map(
            x,
            out,
            #[inline(always)]
            |x| math::exp(x),
        ),
        Unary::Tanh => map(
            x,
            out,
            #[inline(always)]
            |x| math::tanh(x),
        ),
        Unary::Log2 => map(
            x,
            out,
            #[inline(always)]
            |x| math::log2(x),
        ),
        Unary::LogE => map(
            x,
            out,
            #[inline(always)]
            |x| math::loge(x),
        ),
        Unary::Log10 => map(
            x,
            out,
            #[inline(always)]
            |x| math::log10(x),
        ),
        _ => map(x, out, |x| operation.apply(x)),
    }
}

#[inline(always)]
pub fn binary(operation: Binary, a: Operand<'_>, b: Operand<'_>, out: &mut [f32]) {
    if operation == Binary::Power {
        return map_pairs(
            a,
            b,
            out,
            #[inline(always)]
            |x, y| math::power(x, y),
        );
    }
    if operation == Binary::Remainder {
        map_pairs(
            a,
            b,
            out,
            #[inline(always)]
            |x, y| wrapped_once(x, y),
        );
        if !any(out, |_, rest| rest.is_nan()) {
            return;
        }
        map_pairs(
            a,
            b,
            out,
            #[inline(always)]
            |x, y| if math::remainder_is_near(x, y) { math::remainder_near(x, y) } else { f32::NAN },
        );
        if !any(out, |_, rest| rest.is_nan()) {
            return;
        }
    }
    map_pairs(a, b, out, |a, b| operation.apply(a, b));
}

/// The remainder of an `x` below twice `y`, which needs no division; else NaN.
#[inline(always)]
fn wrapped_once(x: f32, y: f32) -> f32 {
    let (size, divisor) = (x.abs(), y.abs());
    let rest = if size < divisor { size } else { size - divisor };
    if rest < divisor { rest.copysign(x) } else { f32::NAN }
}

/// A counter that starts at `first`, and after each frame becomes `mod(counter + step, size)`. `step` is a
/// positive whole number.
#[inline(always)]
pub fn count([mut first, step, size]: [f32; 3], mut out: &mut [f32]) {
    while !out.is_empty() {
        // Whole numbers this small add up exactly, in any order.
        let is_exact = first.is_sign_positive() && first == first.floor() && size <= 16_777_216.0;
        let before_wrap = if is_exact { ((size - first) / step) as usize } else { 0 };
        let (run, rest) = out.split_at_mut(before_wrap.saturating_sub(1).clamp(1, out.len()));
        for (frame, out) in run.iter_mut().enumerate() {
            *out = first + frame as i32 as f32 * step;
        }
        run[0] = first;
        (first, out) = (math::remainder(run[run.len() - 1] + step, size), rest);
    }
}

/// Draw number `which` of each frame's `draws`.
#[inline(always)]
pub fn draw(random: Random, which: u64, draws: u64, out: &mut [f32]) {
    let mut random = random.skipped(which);
    for out in out {
        *out = { random }.uniform();
        random = random.skipped(draws);
    }
}
