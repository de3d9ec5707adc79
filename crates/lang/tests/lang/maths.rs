//! The maths functions, against the standard library's 64-bit ones.

use std::hint::black_box;

use sounder_lang::machine::Arrays;
use sounder_lang::math::{cosine, exp, log2, log10, loge, power, remainder, sine, tanh};
use sounder_signal::{FlushDenormals, Random};

const SPECIAL: [f32; 17] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    2.0,
    -2.0,
    3.0,
    -3.0,
    0.5,
    -0.5,
    8_388_609.0,
    3e38,
    -3e38,
    2e-38,
    f32::INFINITY,
    f32::NEG_INFINITY,
    f32::NAN,
];

/// The error in units of the last place. Zeros, infinities and NaN must match exactly.
fn error(found: f32, exact: f64) -> f64 {
    let nearest = black_box(exact) as f32;
    if nearest.is_normal() {
        let unit = f64::from(f32::from_bits(nearest.to_bits() & 0x7F80_0000)) * f64::from(f32::EPSILON);
        ((f64::from(found) - exact) / unit).abs()
    } else if found.to_bits() == nearest.to_bits() || found.is_nan() && nearest.is_nan() {
        0.0
    } else {
        f64::INFINITY
    }
}

/// Floats of every size and both signs.
fn sweep() -> impl Iterator<Item = f32> {
    (0..u32::MAX).step_by(4999).map(f32::from_bits).filter(|x| !x.is_subnormal()).chain(SPECIAL)
}

fn pairs() -> impl Iterator<Item = (f32, f32)> {
    let mut random = Random::new(1);
    let mut any = move |wide: bool| match wide {
        true => Some(f32::from_bits(random.bits() as u32)).filter(|x| !x.is_subnormal()).unwrap_or(0.0),
        false => (random.between(-40.0, 40.0) * 4.0).round() / [1.0, 4.0, 7.3][random.below(3)],
    };
    let special = SPECIAL.into_iter().flat_map(|x| SPECIAL.map(|y| (x, y)));
    (0..400_000).map(move |n| (any(n & 1 == 0), any(n & 2 == 0))).chain(special)
}

#[test]
fn sine_and_cosine_are_within_three_units_for_every_size_of_angle_and_never_beyond_one() {
    let _flush = FlushDenormals::begin();
    let near_zeros = (1..200_000).map(|n| (f64::from(n) * std::f64::consts::FRAC_PI_2) as f32);
    for x in sweep().chain(near_zeros) {
        assert!(error(sine(x), f64::from(x).sin()) <= 3.0, "sin({x:e}) is {:e}", sine(x));
        assert!(error(cosine(x), f64::from(x).cos()) <= 3.0, "cos({x:e}) is {:e}", cosine(x));
        assert!(sine(x).abs() <= 1.0 || !x.is_finite());
    }
    assert_eq!(
        [sine(std::f32::consts::FRAC_PI_2), cosine(0.0), cosine(std::f32::consts::PI)],
        [1.0, 1.0, -1.0]
    );
}

#[test]
fn logarithms_are_within_a_unit_and_zero_for_what_counts_as_zero() {
    let _flush = FlushDenormals::begin();
    for x in sweep() {
        let wide = f64::from(x);
        for (found, exact) in [(log2(x), wide.log2()), (loge(x), wide.ln()), (log10(x), wide.log10())] {
            assert!(error(found, if x <= f32::EPSILON { 0.0 } else { exact }) <= 0.51, "{x:e}");
        }
    }
    assert_eq!([log2(32.0), log10(1000.0), loge(1.0)], [5.0, 3.0, 0.0]);
}

#[test]
fn powers_are_within_a_unit_with_all_of_c_s_special_cases() {
    let _flush = FlushDenormals::begin();
    for (x, y) in pairs() {
        let exact = f64::from(black_box(x)).powf(f64::from(y));
        assert!(error(power(x, y), exact) <= 0.52, "pow({x:e}, {y:e}) is {:e}, not {exact:e}", power(x, y));
    }
    assert_eq!([power(-2.0, 3.0), power(10.0, 5.0), power(9.0, 0.5)], [-8.0, 100_000.0, 3.0]);
}

#[test]
fn remainders_are_exact() {
    let _flush = FlushDenormals::begin();
    for (x, y) in pairs() {
        assert_eq!(error(remainder(x, y), f64::from(x) % f64::from(y)), 0.0, "mod({x:e}, {y:e})");
    }
}

#[test]
fn exp_and_tanh_are_within_a_unit() {
    let _flush = FlushDenormals::begin();
    for x in sweep() {
        assert!(
            error(exp(x), f64::from(x).exp()) <= 0.52 && error(tanh(x), f64::from(x).tanh()) <= 0.6,
            "{x:e}"
        );
    }
}

#[test]
fn an_index_means_the_same_cell_in_vectors() {
    let edges =
        [0.0, -0.0, 0.9, -0.5, 4095.5, 8_388_607.5, 8_388_608.0, 16_777_215.0, 16_777_216.0, f32::NAN];
    for index in edges.into_iter().chain((0..=u32::MAX).step_by(9973).map(f32::from_bits)) {
        assert_eq!(Arrays::cell_in_vectors(index) as usize, Arrays::cell(index), "{index}");
    }
}
