//! The building blocks of patches, each by itself.

use std::f32::consts::FRAC_1_PI;

use super::listen::{assert_near, level_at, peak, sine};
use super::preset;

#[test]
fn the_oscillator_is_a_saw_at_the_pitch_of_the_key() {
    let mut plugin = preset("Oscillator");
    plugin.midi(0, [0x90, 69, 100]);
    let heard = plugin.run(48_000).remove(0);
    // A saw's harmonics fall as 2 / (π n).
    assert_near(level_at(440.0, &heard), FRAC_1_PI, 0.01);
    assert_near(level_at(1320.0, &heard), FRAC_1_PI / 3.0, 0.01);
}

#[test]
fn the_lfo_goes_round_once_a_second() {
    let mut plugin = preset("LFO");
    plugin.run(61_000);
    assert_eq!(
        [12_200, 36_200, 60_200].map(|frame| plugin.controller(20, frame)),
        [Some(127), Some(0), Some(127)]
    );
}

#[test]
fn the_envelope_peaks_sustains_and_is_released() {
    let mut plugin = preset("Envelope");
    plugin.midi(0, [0x90, 60, 100]);
    plugin.midi(30_000, [0x80, 60, 0]);
    plugin.run(60_000);
    let [early, held, late] = [500, 29_000, 59_000].map(|frame| plugin.controller(20, frame).unwrap());
    assert!(early > 115 && (63..=64).contains(&held) && late == 0, "{early} {held} {late}");
}

#[test]
fn the_filter_falls_by_twelve_decibels_an_octave() {
    assert_near(preset("Filter").gain_at(100.0, 0.2), 1.0, 0.01);
    assert_near(preset("Filter").gain_at(4000.0, 0.2), 1.0 / 16.0, 0.005);
}

#[test]
fn the_amplifier_and_the_mixer_set_levels() {
    let mut amplifier = preset("Amplifier");
    amplifier.automate(0, "Param 1", "0.5");
    assert_near(amplifier.gain_at(440.0, 0.2), 0.5, 0.01);
    let mut mixer = preset("Mixer");
    mixer.automate(0, "Param 2", "1");
    let [left, right] = mixer.hear(sine(440.0, 0.1, 9600)).map(|side| peak(&side[4800..]));
    assert_near(left, 0.07, 0.001);
    assert_near(right, 0.07 * (1.0 + 2.0_f32.sqrt()), 0.001);
}

#[test]
fn the_clock_gives_sixteenths_and_goes_on_when_the_host_stops() {
    let mut plugin = preset("Clock");
    plugin.run(23_000);
    plugin.stop();
    plugin.run(24_000);
    let starts: Vec<_> =
        plugin.notes().iter().filter(|note| note.2 > 0).map(|note| (note.0 + 50) / 100).collect();
    assert_eq!(starts, [0, 60, 120, 180, 240, 300, 360, 420]);
}

#[test]
fn the_quantizer_keeps_to_its_scale() {
    let mut plugin = preset("Quantizer");
    plugin.automate(0, "Param 2", "5");
    for (step, volts) in ["0.35", "-1.3", "0.95"].into_iter().enumerate() {
        plugin.automate(6000 + 12_000 * step, "Knob 1", volts);
    }
    // In C minor pentatonic: C, then F, G two octaves down, and the C above.
    assert_eq!(plugin.tune(40_000), [60, 65, 43, 72]);
}
