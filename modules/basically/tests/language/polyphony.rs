//! Channels, and ports with no cable.

use crate::rig::on_both;

#[test]
fn dropped_channels_stay_at_zero_when_the_count_grows_again() {
    on_both(
        "OUT1[3] = 3 OUT1[2] = 2 WAIT 1 set_channels(OUT1, 2) WAIT 1 set_channels(OUT1, 4) WAIT 9",
        |rig| {
            let take = rig.run(3);
            let expected = [vec![0.0, 2.0, 3.0], vec![0.0, 2.0], vec![0.0, 2.0, 0.0, 0.0]];
            assert_eq!([0, 1, 2].map(|sample| take.channels(1, sample)), expected);
        },
    );
}

#[test]
fn an_output_with_no_cable_ignores_set_channels_but_holds_values() {
    on_both("OUT2[3] = 3 set_channels(OUT2, 1) OUT1 = OUT2[3] + connected(OUT2)", |rig| {
        rig.outputs[1].connect(0);
        assert_eq!(rig.run(1).out(1), [3.0]);
    });
}

#[test]
fn an_input_with_no_cable_keeps_what_is_assigned_and_triggers_a_sample_later() {
    on_both("OUT1 = trigger(IN1) OUT2 = IN1 IN1 = 5", |rig| {
        let take = rig.run(3);
        assert_eq!((take.out(1), take.out(2)), (vec![0.0, 1.0, 0.0], vec![0.0, 5.0, 5.0]));
        rig.plug(1, |_| 1.0);
        assert_eq!(rig.run(1).out(2), [1.0]);
        rig.unplug(1);
        assert_eq!(rig.run(1).out(2), [0.0]);
    });
}
