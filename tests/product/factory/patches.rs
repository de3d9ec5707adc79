//! The factory patches.

use std::collections::BTreeSet;

use super::listen::{click, level_at, peak};
use super::preset;
use crate::harness::Plugin;

/// The left side of four seconds, once they have proved to be in stereo, audible and short of clipping.
fn piece(mut plugin: Plugin) -> Vec<f32> {
    let mut heard = plugin.run(4 * 48_000);
    assert!(heard[0] != heard[1] && heard.iter().all(|side| (0.15..0.9).contains(&peak(side))));
    heard.remove(0)
}

#[test]
fn the_demo_uses_all_six_modules_and_sounds_its_drone() {
    let stored = preset("Tide pools").preset();
    let models: BTreeSet<_> = stored["modules"]
        .as_array()
        .unwrap()
        .iter()
        .map(|module| module["model"].as_str().unwrap())
        .collect();
    assert!(
        ["BASICally", "Drifter", "Fermata", "Fuse", "TTY", "Venn"].iter().all(|model| models.contains(model))
    );
    let heard = piece(preset("Tide pools"));
    assert!(level_at(146.6, &heard) > 10.0 * level_at(155.6, &heard));
}

#[test]
fn acid_drift_has_its_kick_on_every_beat() {
    let heard = piece(preset("Acid drift"));
    assert!(
        heard
            .chunks(24_000)
            .all(|beat| level_at(55.0, &beat[..6000]) > 2.0 * level_at(55.0, &beat[18_000..]))
    );
}

#[test]
fn crosstalk_starts_on_a_fifth() {
    let heard = piece(preset("Crosstalk"));
    assert!([110.0, 329.6].iter().all(|&hertz| level_at(hertz, &heard[..24_000]) > 0.02));
}

#[test]
fn the_high_marimba_fades_in() {
    let heard = piece(preset("Three marimbas"));
    assert!(level_at(1174.7, &heard[156_000..162_000]) > 1.5 * level_at(1174.7, &heard[30_000..36_000]));
}

#[test]
fn the_first_synth_plays_a_chord_and_is_silent_before() {
    let mut plugin = preset("First synth");
    assert_eq!(peak(&plugin.run(1000)[0]), 0.0);
    [57, 64].into_iter().for_each(|note| plugin.midi(0, [0x90, note, 100]));
    let heard = plugin.run(9600).remove(0);
    assert!(
        level_at(220.0, &heard) > 0.02 && level_at(329.6, &heard) > 0.02 && level_at(275.0, &heard) < 0.005
    );
}

#[test]
fn the_dub_loop_repeats_more_softly_each_time() {
    let [heard, _] = preset("Dub loop").hear(click(60_000));
    let [first, second, third] = [1, 2, 3].map(|repeat| peak(&heard[18_000 * repeat..][..200]));
    assert!(
        first > second && second > third && third > 20.0 * peak(&heard[45_000..50_000]),
        "{first} {second} {third}"
    );
}
