//! The presets that send MIDI.

use super::listen::{BEAT, MS, SECOND, sine};
use super::preset;

fn frames(notes: &[(usize, u8, u8)]) -> Vec<usize> {
    notes.iter().map(|&(frame, ..)| frame).collect()
}

#[test]
fn a_sequencer_plays_the_next_instrument_in_time_with_the_host() {
    let mut sequencer = preset("Eight steps");
    sequencer.play(100.0);
    assert_eq!(sequencer.tune(8 * 14_400), [57, 64, 69, 71, 72, 71, 67, 64]);
    assert_eq!(frames(&sequencer.notes()), [0, 1, 2, 3, 4, 5, 6, 7].map(|step| step * 14_400));

    let mut instrument = preset("Poly synth");
    sequencer.sent.iter().for_each(|&(frame, message)| instrument.midi(frame, message));
    assert!(super::listen::level_at(440.0, &instrument.run(3 * 14_400)[0][2 * 14_400..][..7200]) > 0.04);

    sequencer.locate(2.0);
    assert_eq!(sequencer.tune(100), [72], "it follows a jump");
    sequencer.stop();
    sequencer.run(100);
    assert_eq!(sequencer.sent.len(), 2 * sequencer.notes().len(), "every note has ended");
}

#[test]
fn lesson_5_plays_its_tune_every_250_ms() {
    let mut plugin = preset("Lesson 5 - A melody");
    assert_eq!(plugin.tune(2 * SECOND), [60, 64, 67, 64, 69, 67, 64, 62]);
    assert_eq!(plugin.notes()[1].0, 250 * MS + 1);
}

#[test]
fn lesson_6_marks_the_first_beat_of_four() {
    let mut plugin = preset("Lesson 6 - In time");
    assert_eq!(plugin.tune(5 * BEAT), [84, 72, 72, 72, 84]);
    assert_eq!(frames(&plugin.notes()), [0, 1, 2, 3, 4].map(|beat| beat * BEAT));
}

#[test]
fn the_bass_rests_and_accents() {
    let mut plugin = preset("Accented bass");
    plugin.run(BEAT);
    assert_eq!(plugin.notes(), [(0, 33, 127), (BEAT / 2, 45, 89), (3 * BEAT / 4, 33, 64)]);
}

#[test]
fn five_against_seven_repeats_after_35_steps() {
    let mut plugin = preset("Five against seven");
    let first = plugin.tune(35 * BEAT / 4);
    assert_eq!((&first[..5], first.len()), (&[62, 69, 72, 62, 69][..], 20));
    assert_eq!(plugin.tune(35 * BEAT / 4), first);
}

#[test]
fn the_snare_is_on_beats_two_and_four_of_channel_10() {
    let mut plugin = preset("Drum pattern");
    plugin.run(7 * BEAT / 2);
    let snares: Vec<_> = plugin.notes().into_iter().filter(|&(_, note, _)| note == 38).collect();
    assert_eq!(frames(&snares), [BEAT, 3 * BEAT]);
    assert!(plugin.sent.iter().all(|(_, [status, ..])| status & 15 == 9));
}

#[test]
fn the_chords_change_with_the_bar() {
    let mut plugin = preset("Four chords");
    assert_eq!([plugin.tune(4 * BEAT), plugin.tune(4 * BEAT)], [[57, 60, 64], [57, 60, 65]]);
}

#[test]
fn a_knob_is_snapped_to_the_scale() {
    let mut plugin = preset("Knob in a scale");
    plugin.automate(100, "Knob 1", "-0.36");
    assert_eq!(plugin.tune(BEAT), [63, 56]);
}

#[test]
fn the_wheel_plucks_each_string_that_it_reaches() {
    let mut plugin = preset("Wheel harp");
    plugin.midi(0, [0xB0, 1, 10]);
    plugin.midi(BEAT, [0xB0, 1, 127]);
    assert_eq!(plugin.tune(SECOND), [50, 84]);
}

#[test]
fn a_level_20_db_down_is_two_thirds_of_the_controller() {
    let mut plugin = preset("Level to controller");
    plugin.hear(sine(1000.0, 0.1, SECOND));
    assert!(plugin.controller(11, SECOND).unwrap().abs_diff(85) <= 2);
}

#[test]
fn the_wandering_melody_keeps_to_its_scale_and_its_eighths() {
    let mut plugin = preset("Wandering melody");
    assert!(
        plugin.tune(32 * BEAT).iter().all(|note| [62, 64, 65, 67, 69, 71, 72, 74, 76, 77].contains(note))
    );
    assert!(plugin.notes().len() > 30 && frames(&plugin.notes()).iter().all(|frame| frame % (BEAT / 2) == 0));
}

#[test]
fn the_mutating_loop_repeats_while_it_is_frozen() {
    let mut plugin = preset("Mutating loop");
    plugin.automate(0, "Knob 1", "0");
    let first = plugin.tune(2 * BEAT);
    assert_eq!((first.len(), plugin.tune(2 * BEAT)), (8, first.clone()));
    plugin.automate(0, "Knob 1", "1");
    assert_ne!(plugin.tune(6 * BEAT), first.repeat(3));
}
