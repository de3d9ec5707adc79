//! The costly operations, for many frames at once, in the widest vectors that the processor has.
//!
//! They are plain loops over the language's own branch-free functions, compiled once for each width.

use sounder_lang::ir::{Binary, Unary};
use sounder_lang::math::{self, Floats, NEAR_ANGLE};
use sounder_signal::Random;

/// Runs `work`, which should be inlined, with the widest vectors there are.
#[inline(always)]
pub fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f,avx512vl,avx512dq,avx512bw")]
        fn avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        #[target_feature(enable = "avx2")]
        fn avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        if is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
        {
            // SAFETY: the processor has these features, and each of them implies AVX-512F.
            return unsafe { avx512(work) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has this feature.
            return unsafe { avx2(work) };
        }
    }
    work()
}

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
            |x, y| if math::remainder_is_near(x, y) { math::remainder_near(x, y) } else { f32::NAN },
        );
        if !any(out, |_, rest| rest.is_nan()) {
            return;
        }
    }
    map_pairs(a, b, out, |a, b| operation.apply(a, b));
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
