//! The exact remainder.

/// [`remainder_near`] is right for quotients below this.
pub const NEAR_QUOTIENT: f32 = 4_194_304.0;

/// C's `fmod`: what is left of `x` after taking away `y` a whole number of times.
#[inline]
pub fn remainder(x: f32, y: f32) -> f32 {
    if remainder_is_near(x, y) { remainder_near(x, y) } else { remainder_far(x, y) }
}

/// Whether [`remainder_near`] is right for these values.
#[inline(always)]
pub fn remainder_is_near(x: f32, y: f32) -> bool {
    (x.abs() < y.abs() * NEAR_QUOTIENT) & (y.abs() < f32::INFINITY)
}

/// The remainder where the quotient is below [`NEAR_QUOTIENT`]. It has no branches.
#[inline(always)]
pub fn remainder_near(x: f32, y: f32) -> f32 {
    const ROUNDER: f32 = 8_388_608.0;
    // The nearest whole quotient is right or one too high, and in 64 bits the rest is exact.
    let quotient = (x.abs() / y.abs() + ROUNDER) - ROUNDER;
    let divisor = f64::from(y.abs());
    let rest = f64::from(x.abs()) - f64::from(quotient) * divisor;
    ((if rest < 0.0 { rest + divisor } else { rest }) as f32).copysign(x)
}

/// Long division of the significands, forty bits at a step.
#[inline(never)]
fn remainder_far(x: f32, y: f32) -> f32 {
    if y == 0.0 || y.is_nan() || !x.is_finite() {
        return f32::NAN;
    }
    if x.abs() < y.abs() {
        return x;
    }
    let split =
        |value: f32| (u64::from(value.to_bits() & 0x7F_FFFF | 0x80_0000), value.abs().to_bits() >> 23);
    let ((mut rest, mut exponent), (divisor, unit)) = (split(x), split(y));
    while exponent > unit {
        let step = (exponent - unit).min(40);
        rest = (rest << step) % divisor;
        exponent -= step;
    }
    let unit = f64::from_bits((u64::from(unit) + 1023 - 150) << 52);
    ((rest as f64 * unit) as f32).copysign(x)
}
