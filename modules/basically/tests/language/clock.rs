//! The host's clock, at 1000 samples a second.

use crate::rig::{Take, on_both};

/// The samples in which OUT1 changes.
fn changes(take: &Take) -> Vec<usize> {
    let out = take.out(1);
    (0..out.len())
        .filter(|&sample| out[sample] != sample.checked_sub(1).map_or(0.0, |before| out[before]))
        .collect()
}

#[test]
fn tempo_playing_beat_and_phase_follow_the_host() {
    on_both(
        "n = 2 OUT1 = tempo() / 100 OUT2 = playing() OUT3 = beat() OUT4 = phase(2) OUT5 = phase(n)",
        |rig| {
            assert_eq!(rig.run(9).last()[..4], [1.2, 0.0, 0.0, 0.0]);
            rig.play(150.0);
            assert_eq!(rig.run(1001).last()[..5], [1.5, 1.0, 2.5, 0.25, 0.25]);
        },
    );
}

#[test]
fn phase_is_as_exact_after_ten_hours() {
    on_both("OUT1 = phase(1 / 3)", |rig| {
        rig.daw.transport.follow(Some(120.0), true, Some(72_000.0));
        let out = rig.run(2).out(1);
        assert!(out[0] == 0.0 && (out[1] - 0.006).abs() < 1e-8, "{out:?}");
    });
}

#[test]
fn every_fires_at_each_multiple_while_playing_and_follows_a_loop() {
    for period in ["0.75", "0.75 + IN1"] {
        on_both(&format!("IF every({period}) THEN OUT1 = NOT OUT1 END IF"), |rig| {
            assert!(changes(&rig.run(10)).is_empty());
            rig.play(140.0);
            assert_eq!(changes(&rig.run(1000)), [0, 322, 643, 965]);
            rig.daw.transport.follow(None, true, Some(0.0));
            assert_eq!(changes(&rig.run(400)), [0, 322]);
        });
    }
}

#[test]
fn a_loop_of_waits_in_beats_never_drifts_even_with_the_host_stopped() {
    for text in [
        "OUT1 = NOT OUT1 WAIT 1 / 3 BEATS",
        "FOR i = 1 TO 2 FOR j = 1 TO 3 OUT1 = NOT OUT1 WAIT 1 / 3 BEATS NEXT NEXT",
        "WHILE 1 OUT1 = NOT OUT1 WAIT 1 / 3 + IN1 BEATS END WHILE",
        "SUB tick() OUT1 = NOT OUT1 WAIT 1 / 3 BEATS END SUB WHEN 1 tick() END WHEN",
    ] {
        on_both(text, |rig| {
            let changes = changes(&rig.run(100_100));
            assert_eq!(changes.len(), 601, "{text}");
            assert!(
                changes
                    .iter()
                    .enumerate()
                    .all(|(step, sample)| (0..=3).contains(&(sample - (step * 500).div_ceil(3)))),
                "{text}"
            );
        });
    }
}

#[test]
fn a_wait_in_beats_follows_a_change_of_tempo() {
    on_both("WAIT 2 BEATS OUT1 = 1", |rig| {
        rig.run(500);
        rig.play(240.0);
        assert_eq!(changes(&rig.run(500)), [250]);
    });
}

#[test]
fn time_spent_idle_is_not_made_up() {
    on_both("IF trigger(IN1) THEN OUT1 = 1 WAIT 1 BEATS OUT1 = 0 END IF", |rig| {
        rig.plug(1, |sample| f32::from(sample % 900 == 300) * 10.0);
        assert_eq!(changes(&rig.run(2000)), [300, 800, 1200, 1700]);
    });
}

#[test]
fn a_wait_that_mentions_the_clock_a_controller_or_a_knob_is_live() {
    for length in [
        "1000 - 8 * tempo()",
        "40 - 40 * playing()",
        "40 - 9000 * beat()",
        "40 - 9000 * phase(1)",
        "40 - cc(1)",
        "k",
        "k / 500 BEATS",
    ] {
        on_both(&format!("PARAM k FROM 0 TO 40 DEFAULT 40 WAIT {length} OUT1 = 1"), |rig| {
            assert!(changes(&rig.run(10)).is_empty(), "{length}");
            rig.play(125.0);
            rig.midi(0, 1, sounder_signal::Midi::Controller(1, 99));
            rig.control.turn_knob(0, 0.0);
            assert_eq!(rig.run(5).last()[0], 1.0, "{length}");
        });
    }
}
