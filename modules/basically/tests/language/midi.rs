//! Handlers, and sending MIDI.

use std::collections::BTreeSet;

use sounder_signal::Midi::{Controller, Note};
use sounder_signal::Processor;

use crate::rig::{Rig, Take, on_both};

/// The notes that have begun and not ended.
fn hanging(takes: &[Take]) -> BTreeSet<(u8, u8)> {
    let mut sounding = BTreeSet::new();
    for &(_, channel, message) in takes.iter().flat_map(|take| &take.midi) {
        match message {
            Note(note, 0) => _ = sounding.remove(&(channel, note)),
            Note(note, _) => assert!(sounding.insert((channel, note)), "note {note} began twice"),
            _ => {}
        }
    }
    sounding
}

#[test]
fn a_handler_runs_for_each_event_in_its_sample_before_all_blocks() {
    on_both(
        "OUT2 = pitch WHEN 1 OUT1 = sum END WHEN ON NOTE(pitch, velocity, channel) sum = sum + pitch + velocity / 100 OUT3 = channel END ON",
        |rig| {
            [(72, 100), (48, 50), (60, 0)]
                .into_iter()
                .for_each(|(note, velocity)| rig.midi(2, 5, Note(note, velocity)));
            let take = rig.run(4);
            assert_eq!((take.out(1), &take.last()[1..3]), (vec![0.0, 0.0, 1.5, 1.5], &[0.0, 5.0][..]));
        },
    );
}

#[test]
fn a_handler_consumes_its_own_kind_only() {
    on_both("ON NOTE(p, v) END ON", |rig| assert_eq!(rig.run(1).takes, [true, false]));
    on_both("ON CC(n, v) END ON", |rig| assert_eq!(rig.run(1).takes, [false, true]));
    on_both("OUT1 = cc(1)", |rig| assert_eq!(rig.run(1).takes, [false, false]));
}

#[test]
fn exit_on_leaves_one_event_and_loops_take_no_time() {
    on_both(
        "ON CC(number, value) IF number == 1 THEN EXIT ON END IF FOR i = 1 TO value OUT1 = OUT1 + 1 NEXT END ON",
        |rig| {
            rig.midi(0, 1, Controller(1, 5));
            rig.midi(0, 1, Controller(2, 3));
            assert_eq!(rig.run(1).out(1), [3.0]);
        },
    );
}

#[test]
fn cc_gives_the_last_value_from_its_own_sample_on() {
    on_both("n = 7 OUT1 = cc(7) OUT2 = cc(n)", |rig| {
        rig.midi(2, 3, Controller(7, 9));
        let take = rig.run(4);
        assert_eq!([take.out(1), take.out(2)], [[0.0, 0.0, 9.0, 9.0]; 2]);
    });
}

#[test]
fn play_sends_a_note_and_its_release() {
    on_both("play(a4, 90, 5) play(c4, 80, 2, 300, 16) EXIT ALL", |rig| {
        assert_eq!(
            rig.run(400).midi,
            [(0, 1, Note(69, 90)), (5, 1, Note(69, 0)), (300, 16, Note(60, 80)), (302, 16, Note(60, 0))]
        );
    });
}

#[test]
fn a_note_that_is_played_again_is_not_cut_by_its_first_release() {
    on_both("play(c4, 9, 10) play(c4, 9, 10, 4) EXIT ALL", |rig| {
        assert_eq!(
            rig.run(20).midi,
            [(0, 1, Note(60, 9)), (4, 1, Note(60, 0)), (4, 1, Note(60, 9)), (14, 1, Note(60, 0))]
        );
    });
}

#[test]
fn values_are_rounded_and_limited_and_a_positive_velocity_is_at_least_one() {
    on_both(
        "send_note(0.05, 0.1) send_note(99, 999, -5, 99) send_note(-99, -1) send_cc(7.4, 63.5, 2, 0) WAIT 99",
        |rig| {
            assert_eq!(
                rig.run(3).midi,
                [(0, 1, Note(61, 1)), (0, 16, Note(127, 127)), (0, 1, Note(0, 0)), (2, 1, Controller(7, 64))]
            );
        },
    );
}

#[test]
fn the_channel_is_that_of_the_event_being_handled() {
    on_both("SUB echo(p) send_cc(1, 2) END SUB ON NOTE(p, v) send_note(p + 1, v) echo(p) END ON", |rig| {
        rig.midi(1, 7, Note(60, 50));
        assert_eq!(rig.run(2).midi, [(1, 7, Note(72, 50)), (1, 7, Controller(1, 2))]);
    });
}

#[test]
fn no_note_is_left_hanging_by_an_edit_a_reset_a_stop_a_bypass_or_a_restart() {
    let endings: [fn(&mut Rig); 5] = [
        |rig| rig.edit("OUT1 = 1"),
        |rig| rig.plug(1, |_| 10.0),
        |rig| rig.set_style(3),
        |rig| rig.bypassed = true,
        |rig| rig.processor.restart(),
    ];
    for ending in endings {
        on_both(
            "WHEN IN1 RESET END WHEN ALSO IF time() == 0 THEN send_note(c4, 9) send_note(d4, 9, 50) play(e4, 9, 70) END IF WAIT 999 END ALSO",
            |rig| {
                let before = rig.run(10);
                assert_eq!(before.midi.len(), 2);
                ending(rig);
                assert_eq!(hanging(&[before, rig.run(200)]), BTreeSet::new());
            },
        );
    }
}

#[test]
fn no_note_is_left_hanging_by_a_full_queue() {
    on_both(
        "FOR i = 1 TO 9000 p = mod(i, 100) / 12 - 4 send_note(p, 9, i / 50) send_note(p, 0, i / 50 + 1) play(p, 9, 400, 0, 2) NEXTHIGHCPU EXIT ALL",
        |rig| {
            let take = rig.run(6000);
            assert!(
                take.midi.len() > 1000
                    && rig.warnings().iter().any(|(_, message)| message.contains("MIDI events were dropped"))
            );
            assert_eq!(hanging(&[take]), BTreeSet::new());
        },
    );
}
