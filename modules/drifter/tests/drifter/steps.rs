//! The random steps, against figures that were measured on the original.

use serde_json::json;
use sounder_drifter::spec::input::{DRIFT, RESET, UNDRIFT};
use sounder_drifter::spec::param::{COUNT, ENDS, TOTAL_DRIFT, X_DRIFT};

use crate::{bench, trigger};

fn mean(values: impl Iterator<Item = f32>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + f64::from(value), count + 1.0));
    sum / count
}

fn deviation(values: &[f32]) -> f64 {
    let middle = mean(values.iter().copied()) as f32;
    mean(values.iter().map(|value| (value - middle).powi(2))).sqrt()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, margin: f64) {
    assert!((found - expected).abs() <= margin, "{found} is not within {margin} of {expected}");
}

#[test]
fn one_drift_from_flat_has_the_measured_size() {
    for (segments, total, sideways, ends, [rms_x, rms_y, length, longest]) in [
        (2.0, 1.0, 10.0, 0.0, [0.50, 0.50, 0.66, 1.0]),
        (2.0, 1.0, 0.25, 0.0, [0.144, 0.57, 0.53, 1.0]),
        (2.0, 1.0, 0.0, 0.0, [0.0, 0.58, 0.50, 1.0]),
        (8.0, 1.0, 10.0, 0.0, [0.48, 0.51, 0.66, 1.0]),
        (32.0, 1.0, 10.0, 0.0, [0.17, 0.57, 0.53, 1.0]),
        (2.0, 10.0, 10.0, 0.0, [2.89, 2.89, 3.83, 7.06]),
        (1.0, 1.0, 10.0, 1.0, [0.0, 0.58, 0.50, 1.0]),
    ] {
        let mut bench =
            bench(json!({}), &[(COUNT, segments), (TOTAL_DRIFT, total), (X_DRIFT, sideways), (ENDS, ends)]);
        let mut steps = Vec::new();
        for _ in 0..20_000 {
            let [before, after] = [RESET, DRIFT].map(|input| trigger(&mut bench, input));
            let moving =
                if ends > 0.0 { [before.points(), after.points()] } else { [before.inner(), after.inner()] };
            steps.extend(moving[0].iter().zip(moving[1]).map(|(from, to)| (to.x - from.x, to.y - from.y)));
        }
        let (margin, lengths) = (0.012 * longest, || steps.iter().map(|(dx, dy)| dx.hypot(*dy)));
        assert_near(mean(steps.iter().map(|step| step.0)), 0.0, margin);
        assert_near(mean(steps.iter().map(|step| step.1)), 0.0, margin);
        assert_near(
            mean(steps.iter().map(|step| step.0 * step.0)).sqrt(),
            rms_x,
            if rms_x == 0.0 { 0.0 } else { margin },
        );
        assert_near(mean(steps.iter().map(|step| step.1 * step.1)).sqrt(), rms_y, margin);
        assert_near(mean(lengths()), length, margin);
        assert_near(lengths().fold(0.0, f32::max).into(), longest, margin);
    }
}

#[test]
fn a_long_walk_keeps_its_order_and_has_the_measured_spread() {
    for (segments, width_deviation) in [(8.0, 0.99), (32.0, 0.27)] {
        let mut bench = bench(json!({}), &[(COUNT, segments)]);
        let (mut xs, mut ys, mut widths) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..40_000 {
            let curve = trigger(&mut bench, DRIFT);
            xs.extend(curve.inner().iter().map(|point| point.x));
            ys.extend(curve.inner().iter().map(|point| point.y));
            widths.extend(curve.points().windows(2).map(|pair| pair[1].x - pair[0].x));
        }
        assert!(widths.iter().all(|&width| width >= 0.001) && ys.iter().all(|y| (0.0..=10.0).contains(y)));
        assert_near(mean(xs.into_iter()), 5.0, 0.1);
        assert_near(mean(ys.iter().copied()), 5.0, 0.1);
        assert_near(deviation(&ys), 2.8, 0.08);
        assert_near(deviation(&widths), width_deviation, 0.03);
    }
}

#[test]
fn undrifting_never_strays_and_takes_the_measured_number_of_steps() {
    for (segments, total, median) in [(8.0, 1.0, 15), (8.0, 10.0, 11), (32.0, 1.0, 17)] {
        let mut bench = bench(json!({}), &[(COUNT, segments), (TOTAL_DRIFT, total)]);
        let mut needed: Vec<i32> = (0..200)
            .map(|_| {
                let home = trigger(&mut bench, RESET);
                let mut curve = (0..100).map(|_| trigger(&mut bench, DRIFT)).last().unwrap();
                let is_home = |_: &i32| {
                    let before = std::mem::replace(&mut curve, trigger(&mut bench, UNDRIFT));
                    for ((was, is), goal) in before.points().iter().zip(curve.points()).zip(home.points()) {
                        assert!(
                            (is.x - goal.x).abs() <= (was.x - goal.x).abs()
                                && (is.y - goal.y).abs() <= (was.y - goal.y).abs()
                        );
                    }
                    curve == home
                };
                (1..60).find(is_home).unwrap()
            })
            .collect();
        needed.sort_unstable();
        assert!((needed[100] - median).abs() <= 1, "{} for {segments} segments", needed[100]);
    }
}
