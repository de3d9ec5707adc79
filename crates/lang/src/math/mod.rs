//! The language's maths functions, written once for both engines.
//!
//! They use only operations that IEEE 754 defines exactly, and no fused multiply-add, so they give the same
//! bits on every processor, one value at a time or in vectors. They expect denormals to be flushed.

mod powers;
mod remainder;
mod sine;

pub use powers::{exp, log2, log10, loge, power, tanh};
pub use remainder::{NEAR_QUOTIENT, remainder, remainder_is_near, remainder_near};
pub use sine::{NEAR_ANGLE, cosine, cosine_near, sine, sine_near};

use crate::ir::{Binary, Unary};

/// A value is false, or zero as a divisor, if its magnitude is at most this.
pub const ZERO: f32 = f32::EPSILON;

/// Something that can do the IR's simple operations: on floats, or by writing native code that does.
pub trait Arithmetic {
    /// What it works on.
    type Value: Copy;

    /// A constant.
    fn constant(&mut self, value: f32) -> Self::Value;

    /// An operation on one value.
    fn unary(&mut self, operation: Unary, x: Self::Value) -> Self::Value;

    /// An operation on two values.
    fn binary(&mut self, operation: Binary, a: Self::Value, b: Self::Value) -> Self::Value;

    /// An operation on a value and a constant.
    #[inline(always)]
    fn with(&mut self, operation: Binary, a: Self::Value, b: f32) -> Self::Value {
        let b = self.constant(b);
        self.binary(operation, a, b)
    }
}

/// `x` within ±`bound`, which is finite. NaN becomes 0.
#[inline(always)]
pub fn clamp<A: Arithmetic>(a: &mut A, x: A::Value, bound: A::Value) -> A::Value {
    let (is_number, lowest) = (a.binary(Binary::Equal, x, x), a.with(Binary::Xor, bound, -0.0));
    let raised = a.binary(Binary::Larger, x, lowest);
    let bounded = a.binary(Binary::Smaller, raised, bound);
    a.binary(Binary::And, bounded, is_number)
}

/// [`Arithmetic`] on floats.
pub struct Floats;

impl Arithmetic for Floats {
    type Value = f32;

    #[inline(always)]
    fn constant(&mut self, value: f32) -> f32 {
        value
    }

    #[inline(always)]
    fn unary(&mut self, operation: Unary, x: f32) -> f32 {
        operation.apply(x)
    }

    #[inline(always)]
    fn binary(&mut self, operation: Binary, a: f32, b: f32) -> f32 {
        operation.apply(a, b)
    }
}
