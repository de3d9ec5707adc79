//! The presets of Drifter, Fuse, Venn, TTY and Fermata.

use std::time::{Duration, Instant};

use super::listen::{BEAT, MS, SECOND, assert_near, level_at, sine};
use super::preset;
use crate::harness::{Plugin, program};

/// A controller's value in the middle of each sixteenth of a bar.
fn bar(plugin: &Plugin, number: usize) -> Vec<u8> {
    (0..16).map(|step| plugin.controller(74, (16 * number + step) * BEAT / 4 + BEAT / 8).unwrap()).collect()
}

/// Waits for the plugin's own thread to log `words`, and gives the log.
fn log_with(plugin: &mut Plugin, words: &str) -> String {
    let deadline = Instant::now() + Duration::from_secs(20);
    loop {
        plugin.run(256);
        let log = plugin.preset()["data"]["text"].as_str().unwrap_or_default().to_owned();
        if log.contains(words) {
            return log;
        }
        assert!(Instant::now() < deadline, "the log has only {log:?}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn drifter_is_an_lfo_in_time_that_changes_a_little_every_bar() {
    let mut plugin = preset("Drifting LFO");
    assert_eq!(plugin.hear(vec![0.25; 8 * BEAT])[0], [0.25; 8 * BEAT], "the track passes through");
    let (first, second) = (bar(&plugin, 0), bar(&plugin, 1));
    assert!(first[3] > 95 && first[11] < 32, "{first:?}");
    assert!(
        first != second && first.iter().zip(&second).all(|(a, b)| a.abs_diff(*b) < 45),
        "{first:?} and {second:?}"
    );
}

#[test]
fn drifting_steps_repeat_for_two_bars() {
    let mut plugin = preset("Drifting steps");
    plugin.run(12 * BEAT);
    assert!(bar(&plugin, 0) == bar(&plugin, 1) && bar(&plugin, 1) != bar(&plugin, 2));
}

#[test]
fn drifter_is_a_stereo_waveshaper_that_adds_odd_harmonics() {
    for side in preset("Warm waveshaper").hear(sine(200.0, 0.8, SECOND)) {
        assert!(level_at(600.0, &side) > 0.05 && level_at(400.0, &side) < 0.001);
    }
}

#[test]
fn fuse_fades_a_track_out_over_sixteen_bars() {
    for side in preset("Fade out over sixteen bars").hear(vec![1.0; 64 * BEAT + 1]) {
        assert!(side.is_sorted_by(|a, b| a >= b) && side[63 * BEAT] > 0.0 && side[64 * BEAT] == 0.0);
        [0, 16, 32, 48]
            .into_iter()
            .for_each(|beat| assert_near(side[beat * BEAT], 1.0 - beat as f32 / 64.0, 0.005));
    }
}

#[test]
fn fuse_fades_a_track_in_over_four_bars() {
    let [left, _] = preset("Fade in over four bars").hear(vec![1.0; 16 * BEAT + 1]);
    [0, 8, 16].into_iter().for_each(|beat| assert_near(left[beat * BEAT], beat as f32 / 16.0, 0.01));
}

#[test]
fn fuse_opens_a_track_at_the_eighth_note() {
    let mut plugin = preset("Open after eight notes");
    for note in 1..=8 {
        plugin.midi(note * 100 * MS, [0x90, 60, 100]);
        plugin.midi((note * 100 + 50) * MS, [0x80, 60, 0]);
    }
    let [_, right] = plugin.hear(vec![0.5; SECOND]);
    assert_eq!((right.iter().position(|&sample| sample > 0.0), right[806 * MS]), (Some(800 * MS), 0.5));
}

#[test]
fn venn_turns_two_automation_lanes_into_a_controller_for_each_circle() {
    let mut plugin = preset("Four corners");
    plugin.automate(BEAT, "Knob 1", "2.5");
    plugin.automate(BEAT, "Knob 2", "-2.5");
    plugin.run(SECOND);
    let values = |frame| [20, 21, 22, 23].map(|number| plugin.controller(number, frame).unwrap());
    // The middle is 3.54 from each centre, and the radius is 4.5.
    assert_eq!([values(BEAT - 1), values(BEAT)], [[27; 4], [0, 0, 0, 127]]);
}

#[test]
fn the_chord_garden_holds_the_notes_of_the_circles_that_have_the_point() {
    let mut plugin = preset("Chord garden");
    assert!(plugin.tune(100).is_empty());
    let mut moved = plugin.preset();
    moved["data"]["point"] = serde_json::json!([2.1, 1.2]);
    plugin.load_preset(&moved);
    assert_eq!(plugin.tune(100), [48, 64]);
}

#[test]
fn tty_shows_a_controller_as_it_changes() {
    let mut plugin = preset("Controller monitor");
    plugin.midi(100 * MS, [0xB0, 1, 127]);
    plugin.midi(200 * MS, [0xB0, 1, 32]);
    plugin.run(SECOND / 2);
    let log = log_with(&mut plugin, "V1> 2.5");
    let values: Vec<_> =
        log.lines().filter_map(|line| line.split_once("V1> ")).map(|(_, value)| value).collect();
    assert_eq!(values, ["0.000000", "10.000000", "2.519685"]);
}

#[test]
fn the_program_console_shows_what_a_program_prints() {
    let (mut console, mut printer) = (preset("Program console"), Plugin::new("basically"));
    printer.load_preset(&program("print(OUT6, \"for the console\") EXIT ALL"));
    console.run(256);
    printer.run(256);
    assert!(log_with(&mut console, "for the console").starts_with("00:00:"));
}

#[test]
fn notes_keep_their_text_and_pass_the_track() {
    for (mut plugin, words) in
        [(preset("Song sheet"), "| Chorus | 8 |"), (preset("Stage cue"), "for the solo")]
    {
        assert_eq!(plugin.hear(sine(440.0, 0.5, 500))[1], sine(440.0, 0.5, 500));
        assert!(plugin.preset()["data"]["text"].as_str().unwrap().contains(words));
    }
}
