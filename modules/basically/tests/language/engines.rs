//! Random programs give the same bits on both engines, at any block size.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::json;
use sounder_signal::{Control, Engine, MAX_FRAMES, Midi};

use crate::generator::{Text, effect, extended, program};
use crate::rig::{ENGINES, Rig, Take};

/// Runs a seeded property. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make it a longer or another search.
pub fn check<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let mut config = Config { failure_persistence: None, max_shrink_time: 10_000, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        (config.cases, config.rng_seed) = (cases, RngSeed::Fixed(1));
    }
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

const SAMPLES: [usize; 2] = [2400, 1200];

/// Runs a program, and then a second as an edit of it.
pub fn perform(engine: Engine, block: usize, style: u8, [first, second]: &[String; 2]) -> ([Take; 2], Rig) {
    let mut rig = Rig::new(engine, 4000.0, json!({"text": first, "clamp": {"0": 0, "2": 0}}));
    rig.block = block;
    rig.set_style(style);
    for channel in 0..3 {
        rig.plug(1, move |sample| 5.0 * (sample as f32 * 0.013 * (channel + 1) as f32).sin());
    }
    rig.plug(2, |sample| (sample % 700) as f32 / 70.0 - 5.0);
    rig.plug(3, |sample| [0.0, 3.0, -1.0, 1e30, 0.05, 1.0][sample / 97 % 6]);
    rig.plug_run(|sample| if sample % 500 < 420 { 10.0 } else { 0.0 });
    rig.play(133.0);
    for step in 0..12 {
        rig.midi(step * 290, 1, Midi::Note(60 + step as u8 / 2, 100 * (1 - step as u8 % 2)));
        rig.midi(step * 290 + step % 2, 2, Midi::Controller(1, 9 * step as u8));
    }
    let before = rig.run(SAMPLES[0]);
    rig.play(171.0);
    rig.edit(second);
    assert_eq!(rig.control.problems(), []);
    ([before, rig.run(SAMPLES[1])], rig)
}

/// Gives the share of all samples that the JIT ran many at a time.
pub fn hold_engines_equal(cases: u32, programs: Text) -> f64 {
    let styles = prop_oneof![5 => Just(0), 1 => 1..4_u8];
    let blocks = prop_oneof![Just(MAX_FRAMES), 1..=MAX_FRAMES];
    let (flowed, all) = (Cell::new(0), Cell::new(0));
    check(
        cases,
        ([programs.clone(), programs], styles, 1..=MAX_FRAMES, blocks),
        |(texts, style, block, other_block)| {
            let (expected, interpreter) = perform(Engine::Interpreter, block, style, &texts);
            let (found, jit) = perform(Engine::Jit, other_block, style, &texts);
            for (expected, found) in expected.iter().zip(&found) {
                let difference =
                    expected.samples.iter().zip(&found.samples).enumerate().find(|(_, (a, b))| a != b);
                assert_eq!(difference, None);
                assert!(expected == found, "the text or the MIDI differs");
            }
            assert_eq!(jit.warnings(), interpreter.warnings());
            flowed.update(|frames| frames + jit.processor.frames_flowed());
            all.update(|frames| frames + SAMPLES[0] + SAMPLES[1]);
        },
    );
    flowed.get() as f64 / all.get() as f64
}

#[test]
fn programs_that_wait_print_and_jump_agree() {
    let flowed = hold_engines_equal(80, program(12, false));
    assert!(flowed > 0.02, "only {flowed} of the samples took the fast paths");
}

#[test]
fn programs_that_mostly_compute_agree() {
    let flowed = hold_engines_equal(80, program(1, false));
    assert!(flowed > 0.1, "only {flowed} of the samples took the fast paths");
}

#[test]
fn effects_with_delay_lines_and_channels_agree() {
    let flowed = hold_engines_equal(200, effect());
    assert!(flowed > 0.4, "only {flowed} of the samples took the fast paths");
}

#[test]
fn programs_with_knobs_functions_tempo_midi_and_tables_agree() {
    let flowed = hold_engines_equal(120, extended());
    assert!(flowed > 0.02, "only {flowed} of the samples took the fast paths");
}

#[test]
fn every_function_agrees_on_signals_that_are_at_times_nan_or_infinite() {
    let of_one = "abs floor ceiling round sign sin cos tan tanh exp sqrt log2 loge log10 hertz volts";
    let of_one =
        of_one.split(' ').map(|name| [format!("{name}(x)"), format!("{name}(y)"), format!("{name}(-y)")]);
    let of_two = ["min", "max", "mod", "pow", "atan2"]
        .map(|name| [format!("{name}(x, IN2)"), format!("{name}(2, x)"), format!("{name}(y, x)")]);
    for [a, b, c] in of_one.chain(of_two) {
        let text = format!("x = sqrt(IN1) y = exp(IN2 * 40) OUT1 = {a} + 1 OUT2 = {b} + 1 OUT3 = {c} + 1");
        let texts = [text.clone(), text];
        let [native, interpreted] = ENGINES.map(|engine| perform(engine, MAX_FRAMES, 0, &texts));
        assert!(native.1.processor.frames_flowed() > 0, "{a} never took the fast paths");
        assert!(native.0 == interpreted.0, "{a}");
    }
}
