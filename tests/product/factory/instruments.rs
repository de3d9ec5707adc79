//! The presets that make sound.

use super::listen::{MS, SECOND, assert_near, level_at, peak};
use super::preset;

#[test]
fn the_poly_synth_plays_a_chord_and_falls_silent() {
    let mut plugin = preset("Poly synth");
    for note in [57, 60, 64] {
        plugin.midi(0, [0x90, note, 127]);
        plugin.midi(SECOND / 2, [0x80, note, 0]);
    }
    let sound = &plugin.run(2 * SECOND)[0];
    // A saw's fundamental is 2/π of its peak.
    [220.0, 261.63, 329.63]
        .into_iter()
        .for_each(|hertz| assert_near(level_at(hertz, &sound[..SECOND / 2]), 0.095, 0.005));
    assert!(level_at(293.66, &sound[..SECOND / 2]) < 0.002 && peak(&sound[3 * SECOND / 2..]) < 1e-6);
}

#[test]
fn lesson_2_is_220_hz_at_a_fifth_of_full_scale() {
    assert_near(level_at(220.0, &preset("Lesson 2 - A tone").run(SECOND)[1]), 0.2, 0.001);
}

#[test]
fn lesson_3_beeps_twice_a_second() {
    let sound = &preset("Lesson 3 - Waiting").run(SECOND)[0];
    for (from, level) in [(20, 0.2), (200, 0.0), (520, 0.2)] {
        assert_near(peak(&sound[from * MS..][..50 * MS]), level, 0.001);
    }
}

#[test]
fn the_bell_has_its_note_and_a_partial_at_the_ratio_above() {
    let mut plugin = preset("FM bell");
    plugin.midi(0, [0x90, 69, 127]);
    let sound = &plugin.run(2 * SECOND)[0];
    assert!(
        level_at(440.0, &sound[..SECOND / 2]) > 0.1 && level_at(440.0 * 4.5, &sound[..SECOND / 2]) > 0.05
    );
    assert!(peak(&sound[3 * SECOND / 2..]) < 0.02);
}

#[test]
fn the_string_repeats_at_the_period_of_its_note() {
    let mut plugin = preset("Plucked string");
    plugin.midi(0, [0x90, 57, 127]);
    let sound = &plugin.run(SECOND)[0][SECOND / 2..];
    let likeness = |lag: &usize| sound.iter().zip(&sound[*lag..]).map(|(a, b)| a * b).sum::<f32>();
    assert_eq!((150..300).max_by(|a, b| likeness(a).total_cmp(&likeness(b))), Some(SECOND / 220));
}

#[test]
fn the_drone_has_six_harmonics() {
    let sound = &preset("Organ drone").run(SECOND)[0];
    assert!(
        (1..=6).all(|harmonic| level_at(110.0 * f64::from(harmonic), sound) > 0.01)
            && level_at(770.0, sound) < 1e-4
    );
}

#[test]
fn the_chimes_ring_at_their_pitches_only() {
    let sound = &preset("Wind chimes").run(SECOND)[0];
    let loudest = [880.0, 1046.5, 1174.66, 1318.51, 1567.98].map(|hertz| level_at(hertz, sound));
    assert!(peak(&loudest) > 10.0 * level_at(987.77, sound) && peak(&loudest) > 0.001);
}

#[test]
fn the_sea_swells_from_silence_and_is_wide() {
    let sound = preset("Sea").run(3 * SECOND);
    assert!(
        peak(&sound[0][..20 * MS]) < 0.01 && (0.02..1.0).contains(&peak(&sound[0])) && sound[0] != sound[1]
    );
}
