//! Where the original is at fault or its manual is wrong.

use serde_json::json;
use sounder_drifter::spec::input::{DRIFT, UNDRIFT};
use sounder_drifter::spec::param::{COUNT, ENDS, X_DRIFT};
use sounder_signal::{Control, Processor, Store};

use crate::{bench, out_at, saved, trigger};

#[test]
fn a_point_with_no_allowed_step_is_left_alone() {
    let crowded = json!({"saveCurve": 1, "points": [[5.0, 1.0], [5.0002, 2.0], [8.0, 3.0]], "start_y": 0.0, "end_y": 0.0});
    let curve = trigger(&mut bench(crowded, &[(X_DRIFT, 0.0)]), DRIFT);
    assert_eq!(
        curve.inner().iter().zip([1.0, 2.0, 3.0]).map(|(point, y)| point.y == y).collect::<Vec<_>>(),
        [true, true, false]
    );
}

#[test]
fn no_mix_of_steps_changes_the_order_of_the_points() {
    let mut bench = bench(json!({}), &[(COUNT, 32.0)]);
    for event in 0..20_000 {
        bench.params[X_DRIFT] = [10.0, 0.0, 0.005][event / 7 % 3];
        let curve = trigger(&mut bench, if event % 40 < 25 { DRIFT } else { UNDRIFT });
        assert!(curve.points().is_sorted_by_key(|point| point.x));
    }
}

#[test]
fn a_stored_curve_is_applied_on_every_load_and_saved_even_when_bypassed() {
    let stored = json!({"saveCurve": 1, "points": [[5.0, 8.0]], "start_y": 1.0, "end_y": 2.0, "reset_shape": 0, "reset_type": 0});
    let mut bench = bench(json!({}), &[]);
    bench.control.load(&saved(stored.clone())).unwrap();
    assert_eq!(bench.control.save(Store::Preset), saved(stored.clone()));
    bench.bypassed = true;
    bench.run(1);
    assert_eq!(bench.control.save(Store::Preset), saved(stored));
    bench.bypassed = false;
    bench.processor.reset(1);
    assert_eq!(out_at(&mut bench, 0.0), 3.0);
}

#[test]
fn an_unsaved_curve_starts_as_the_reset_shape_and_fixed_ends_stay() {
    let mut bench = bench(json!({"reset_shape": 4}), &[(ENDS, 0.0)]);
    assert_eq!(out_at(&mut bench, -2.5), 2.5);
    assert_eq!(trigger(&mut bench, DRIFT).ends(), [10.0, 0.0]);
}

#[test]
fn shape_numbers_and_stored_points_are_clamped_and_sorted() {
    let wild = json!({"saveCurve": 1, "points": [[7, 99], [-3, 4], [1e99, -1]], "start_y": -5, "end_y": 3, "reset_shape": 77, "reset_type": -2});
    let tame = json!({"saveCurve": 1, "points": [[0.0, 4.0], [7.0, 10.0], [10.0, 0.0]], "start_y": 0.0, "end_y": 3.0, "reset_shape": 5, "reset_type": 0});
    let bench = bench(wild, &[]);
    assert_eq!(bench.control.save(Store::Preset), saved(tame));
    assert_eq!(
        bench.control.load(&saved(json!({"saveCurve": 1, "points": [[1, "2"]]}))).unwrap_err().key,
        "points"
    );
}

#[test]
fn a_narrow_segment_is_exact() {
    let width = 1.0 / 1024.0;
    let mut bench = bench(json!({"saveCurve": 1, "points": [[5.0, 0.0], [5.0 + width, 10.0]]}), &[]);
    assert!((out_at(&mut bench, width * 0.3) + 2.0).abs() < 1e-6);
}
