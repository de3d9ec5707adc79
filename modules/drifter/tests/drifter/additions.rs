//! What the original does not have.

use serde_json::json;
use sounder_drifter::spec::input::{DRIFT, IN, RESET};
use sounder_drifter::spec::{output, param};
use sounder_drifter::{Drifter, Heights, Settings};
use sounder_signal::{Bench, Control, Saved, Store};

use crate::{bench, out_at, trigger};

#[test]
fn a_new_instance_passes_every_channel_unchanged_and_a_rack_preset_turns_the_additions_off() {
    let mut bench = Bench::<Drifter>::new(1000.0);
    bench.hold(IN, &[0.001, -3.3]);
    assert_eq!(bench.run(1)[output::OUT], [[0.001], [-3.3]]);
    bench.control.load(&Saved::default()).unwrap();
    assert_eq!((bench.run(1)[output::OUT].len(), bench.control.settings()), (1, Settings::default()));
}

#[test]
fn a_held_drift_happens_in_the_sample_in_which_the_input_wraps() {
    let mut bench = bench(json!({}), &[]);
    bench.control.set_settings(Settings { wait_for_wrap: true, ..Settings::default() });
    out_at(&mut bench, 0.0);
    trigger(&mut bench, DRIFT);
    assert_eq!([2.0, 4.9].map(|volts| out_at(&mut bench, volts)), [0.0; 2]);
    assert_ne!(out_at(&mut bench, -4.0), 0.0);
}

#[test]
fn shapes_and_steps_keep_to_the_range_of_heights() {
    let mut bench = bench(json!({"reset_shape": 5}), &[(param::TOTAL_DRIFT, 10.0), (param::ENDS, 1.0)]);
    bench.control.set_settings(Settings { heights: Heights::between(7.0, 4.0), ..bench.control.settings() });
    assert_eq!(trigger(&mut bench, RESET).ends(), [7.0, 4.0]);
    assert!(
        (0..500)
            .all(|_| trigger(&mut bench, DRIFT).points().iter().all(|point| (4.0..=7.0).contains(&point.y)))
    );
}

#[test]
fn the_additions_survive_saving() {
    let mut bench = bench(json!({}), &[]);
    let (shape, heights) = (trigger(&mut bench, DRIFT), Heights::between(1.0, 9.0));
    let settings =
        Settings { draggable: true, wait_for_wrap: true, polyphonic: true, heights, ..Settings::default() };
    bench.control.set_settings(settings);
    bench.control.set_shape(3, Some(shape));
    let other = Bench::<Drifter>::new(1000.0);
    other.control.load(&bench.control.save(Store::Preset)).unwrap();
    assert_eq!(
        (other.control.settings(), other.control.shape(3), other.control.shape(2)),
        (settings, Some(shape), None)
    );
}
