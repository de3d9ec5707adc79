//! The presets that change the track.

use super::listen::{BEAT, MS, SECOND, assert_near, click, clicks, level_at, peak, sine};
use super::preset;

#[test]
fn a_stereo_effect_follows_its_automated_knobs() {
    let mut plugin = preset("Stereo echo");
    let heard = plugin.process(&[click(600 * MS), vec![0.0; 600 * MS]]);
    assert_eq!(
        (clicks(&heard[0]), clicks(&heard[1])),
        (vec![(0, 1.0), (250 * MS, 0.5), (500 * MS, 0.25)], vec![])
    );

    let mut plugin = preset("Stereo echo");
    plugin.automate(0, "Knob 1", "125.01 ms");
    plugin.automate(250 * MS, "Knob 3", "1");
    assert_eq!(clicks(&plugin.hear(click(300 * MS))[1]), [(0, 1.0), (125 * MS, 0.5), (250 * MS, 0.5)]);
}

#[test]
fn lesson_1_halves_the_level() {
    assert_near(preset("Lesson 1 - Volume").gain_at(440.0, 0.5), 0.5, 0.001);
}

#[test]
fn lesson_4_dips_by_half_four_times_a_second() {
    let [left, _] = preset("Lesson 4 - Knobs").hear(vec![1.0; SECOND]);
    assert_near(level_at(4.0, &left), 0.25, 0.005);
}

#[test]
fn the_crusher_holds_sixteen_levels_for_eight_samples() {
    let [left, _] = preset("Bit crusher").hear(sine(50.0, 0.9, SECOND / 10));
    assert!(left.iter().all(|sample| (sample * 8.0).fract() == 0.0) && peak(&left) == 0.875);
    assert!(left.chunk_by(|a, b| a == b).skip(1).take(40).all(|held| held.len() >= 7));
}

#[test]
fn the_keyed_envelope_has_its_four_stages() {
    let mut plugin = preset("Keyed envelope");
    plugin.midi(100 * MS, [0x90, 60, 100]);
    plugin.midi(500 * MS, [0x80, 60, 0]);
    let [left, _] = plugin.hear(vec![1.0; SECOND]);
    for (at, level) in [(99, 0.0), (110, 0.5), (120, 1.0), (400, 0.5), (550, 0.25), (700, 0.0)] {
        assert_near(left[at * MS], level, 0.01);
    }
}

#[test]
fn the_pump_dips_after_each_beat() {
    let [left, _] = preset("Pump").hear(vec![1.0; SECOND]);
    assert!(left[BEAT - 1] > 0.999 && left[BEAT + 10 * MS] < 0.3);
}

#[test]
fn the_low_pass_is_3_db_down_at_its_cutoff_and_falls_12_db_an_octave() {
    let mut plugin = preset("Resonant low-pass");
    for (hertz, gain) in [(100.0, 1.0), (1000.0, 0.707), (4000.0, 0.06)] {
        assert_near(plugin.gain_at(hertz, 0.5), gain, 0.005);
    }
}

#[test]
fn the_tilt_trades_6_db_of_lows_for_highs() {
    let mut plugin = preset("Tilt");
    assert_near(plugin.gain_at(20.0, 0.2), 0.5, 0.02);
    assert_near(plugin.gain_at(12_000.0, 0.2), 2.0, 0.1);
}

#[test]
fn the_wah_opens_with_the_level() {
    let mut plugin = preset("Auto-wah");
    assert!(plugin.gain_at(2400.0, 0.01) < 0.1 && plugin.gain_at(2400.0, 0.6) > 1.0);
}

#[test]
fn the_echoes_of_ping_pong_change_sides() {
    let [left, right] = preset("Ping-pong").hear(click(500 * MS));
    assert_eq!(
        [clicks(&left)[1..].to_vec(), clicks(&right)[1..].to_vec()],
        [[(200 * MS, 0.5)], [(400 * MS, 0.25)]]
    );
}

#[test]
fn the_chorus_is_about_15_ms_late_and_differs_between_the_sides() {
    let [left, right] = preset("Chorus").hear(click(50 * MS)).map(|side| clicks(&side)[1].0);
    assert!((14 * MS..15 * MS).contains(&left) && (15 * MS..16 * MS).contains(&right), "{left} and {right}");
}

#[test]
fn the_hall_loses_about_30_db_a_second() {
    let [left, _] = preset("Small hall").hear(click(2 * SECOND));
    let energy = |from: usize| left[from..][..SECOND / 4].iter().map(|sample| sample * sample).sum::<f32>();
    assert_near(10.0 * (energy(SECOND / 2) / energy(3 * SECOND / 2)).log10(), 30.0, 3.0);
}

#[test]
fn the_folder_turns_a_peak_back() {
    let [left, _] = preset("Wavefolder").hear(vec![0.157_08, 0.314_16]);
    assert_near(left[0], 0.4, 1e-3);
    assert_near(left[1], 0.0, 1e-3);
}

#[test]
fn the_ring_modulator_leaves_the_sum_and_the_difference() {
    let [left, _] = preset("Ring modulator").hear(sine(1000.0, 0.5, SECOND));
    for (hertz, level) in [(700.0, 0.25), (1000.0, 0.0), (1300.0, 0.25)] {
        assert_near(level_at(hertz, &left), level, 0.005);
    }
}

#[test]
fn width_scales_the_difference_between_the_sides() {
    assert_eq!(preset("Stereo width").process(&[vec![0.5], vec![0.0]]), [[0.625], [-0.125]]);
}
