//! The presets that show what Rack's BASICally does not have.

use super::listen::{BEAT, SECOND, assert_near};
use super::preset;

#[test]
fn the_arpeggiator_climbs_through_the_held_notes_and_stops_with_them() {
    let mut plugin = preset("Arpeggiator");
    for note in [64, 60, 67] {
        plugin.midi(0, [0x90, note, 90]);
        plugin.midi(7 * BEAT / 4 - 1, [0x80, note, 0]);
    }
    assert_eq!(plugin.tune(4 * BEAT), [60, 64, 67, 72, 76, 79, 60]);
    assert_eq!((plugin.notes()[1], plugin.sent.len()), ((BEAT / 4, 64, 90), 14));
}

#[test]
fn the_echo_repeats_a_note_more_quietly_and_follows_its_automated_knob() {
    let mut plugin = preset("MIDI echo");
    plugin.automate(0, "Param 4", "7");
    plugin.midi(0, [0x90, 60, 100]);
    plugin.run(2 * SECOND);
    assert_eq!(
        plugin.notes(),
        [(0, 60, 100), (3 * BEAT / 4, 67, 60), (6 * BEAT / 4, 74, 36), (9 * BEAT / 4, 81, 22)]
    );
    assert_eq!(plugin.shown("Param 4"), "shift: 7 semitones");
}

#[test]
fn the_chord_maker_builds_major_and_minor_chords_and_releases_them() {
    let mut plugin = preset("Chord maker");
    for (start, note) in [(1, 60), (200, 57)] {
        plugin.midi(start, [0x90, note, 100]);
        plugin.midi(start + 100, [0x80, note, 0]);
    }
    assert_eq!((plugin.tune(400), plugin.sent.len()), (vec![60, 64, 67, 57, 60, 64], 12));
}

#[test]
fn five_hits_in_eight_steps_are_spread_evenly() {
    let mut plugin = preset("Euclidean rhythm");
    plugin.run(2 * BEAT);
    assert_eq!(plugin.notes().iter().map(|note| note.0 * 4 / BEAT).collect::<Vec<_>>(), [0, 2, 4, 5, 7]);
}

#[test]
fn the_markov_melody_takes_only_steps_that_have_odds() {
    let mut plugin = preset("Markov melody");
    plugin.automate(0, "Param 1", "0.01");
    let tune = plugin.tune(60 * BEAT);
    assert!(
        tune.len() >= 118
            && tune
                .windows(2)
                .filter(|pair| pair[0] == pair[1] || pair == &[57, 67] || pair == &[67, 60])
                .count()
                <= 120 - tune.len()
    );
}

#[test]
fn the_row_is_followed_by_its_retrograde_and_its_inversion() {
    let tune = preset("Twelve-tone row").tune(12 * BEAT);
    let forms: Vec<Vec<u8>> =
        tune.chunks(12).map(|form| form.iter().map(|note| note - 60).collect()).collect();
    let backwards = |form: &[u8]| form.iter().rev().copied().collect::<Vec<_>>();
    assert_eq!(forms[2], forms[0].iter().map(|note| (12 - note) % 12).collect::<Vec<_>>());
    assert_eq!([&forms[1], &forms[3]], [&backwards(&forms[0]), &backwards(&forms[2])]);
    assert_eq!(forms[0].iter().collect::<std::collections::BTreeSet<_>>().len(), 12);
}

#[test]
fn the_ladder_falls_24_db_an_octave_and_keeps_its_sides_apart() {
    let mut plugin = preset("Ladder filter");
    assert_eq!(plugin.process(&[vec![0.5; 500], vec![0.0; 500]])[1], [0.0; 500]);
    assert_near(20.0 * (plugin.gain_at(4000.0, 0.1) / plugin.gain_at(8000.0, 0.1)).log10(), 23.0, 2.0);
}

#[test]
fn lesson_7_pans_right_and_left_once_a_bar() {
    let [left, right] = preset("Lesson 7 - PARAM").hear(vec![0.5; 4 * BEAT]);
    for (beat, sides) in [(0, [0.5, 0.5]), (1, [0.0, 0.5_f32.sqrt()]), (3, [0.5_f32.sqrt(), 0.0])] {
        assert_near(left[beat * BEAT], sides[0], 1e-3);
        assert_near(right[beat * BEAT], sides[1], 1e-3);
    }
}
