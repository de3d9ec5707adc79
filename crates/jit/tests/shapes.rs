//! The shapes that single passes look for, and their near misses, give the interpreter's bits.

use std::sync::Arc;

use sounder_lang::machine::Storage;
use sounder_lang::{Player, Ports, Symbols};
use sounder_signal::{Cable, Daw, Engine, FlushDenormals, MAX_FRAMES, NoText, Random};

const SAMPLES: usize = 6000;

/// Every output's bits in every sample, and the share of the samples that ran in flows.
fn perform(text: &str, engine: Engine, block: usize) -> (Vec<[u32; 6]>, f64) {
    let program = sounder_lang::compile(text, &mut Symbols::default()).unwrap();
    let ((mut ready, mut tuner), mut player) =
        (sounder_jit::prepare_tuned(Arc::new(program), engine), Player::new());
    player.take_storage(&mut Storage::reserve().unwrap());
    player.set_clamps([false; 6]);
    player.swap(&mut ready);
    let (mut inputs, mut outputs, daw) = (Cable::plugged(9), Cable::plugged(6), &mut Daw::new(48_000.0));
    let (_flush, mut heard) = (FlushDenormals::begin(), Vec::new());
    while heard.len() < SAMPLES {
        let frames = block.min(SAMPLES - heard.len());
        for (cable, speed) in inputs.iter_mut().zip([0.13, 0.0041]) {
            for (volts, sample) in cable.channel_mut(0).iter_mut().zip(heard.len()..) {
                *volts = 5.0 * (sample as f32 * speed).sin();
            }
        }
        let (ports, mut frame) = (&mut Ports { inputs: &inputs, outputs: &mut outputs }, 0);
        player.begin_block(ports, frames, daw);
        while frame < frames {
            frame = player.run(ports, frame..frames, &mut NoText);
        }
        player.end_block(frames, daw);
        heard.extend(
            (0..frames).map(|frame| std::array::from_fn(|at| outputs[at].channel(0)[frame].to_bits())),
        );
        tuner.iter_mut().for_each(sounder_jit::Tuner::upkeep);
    }
    (heard, player.machine().flowed as f64 / SAMPLES as f64)
}

/// Gives the share of all samples that ran in flows. `PROPTEST_CASES` makes it a longer search.
fn hold_engines_equal(cases: usize, write: impl Fn(&mut Random) -> String) -> f64 {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let (mut random, mut flowed) = (Random::new(1), 0.0);
    for _ in 0..cases {
        let (text, block) = (write(&mut random), (64 + random.below(400)).min(MAX_FRAMES));
        let (expected, _) = perform(&text, Engine::Interpreter, MAX_FRAMES);
        let (found, share) = perform(&text, Engine::Jit, block);
        let difference = expected.iter().zip(&found).enumerate().find(|(_, (a, b))| a != b);
        assert_eq!(difference, None, "in blocks of {block}:\n{text}");
        flowed += share;
    }
    flowed / cases as f64
}

fn pick(random: &mut Random, words: &[&'static str]) -> &'static str {
    words[random.below(words.len())]
}

fn shuffled(random: &mut Random, mut lines: Vec<String>) -> String {
    lines.sort_by_cached_key(|_| random.bits());
    lines.join("\n")
}

#[test]
fn rings_of_any_size_agree_however_they_wrap_and_feed_back() {
    const DISTANCES: &[&str] =
        &["0", "1", "2", "5", "19", "20", "21", "150", "size", "size - 1", "-1", "0.5", "IN2 * 9"];
    const INDICES: &[&str] = &[
        "i = mod(n + size - (@), size)",
        "i = mod(n + (@), size)",
        "i = n - (@) IF i < 0 THEN i = i + size END IF",
        "i = n + (@) IF i >= size THEN i = i - size END IF",
        "i = n + (@) IF i >= size THEN i = 0 END IF",
        "i = mod(n + (@), 17)",
        "i = n - (@)",
    ];
    const READS: &[&str] = &["x = t[i]", "OUT1 = OUT1 * 0.5 + t[i]", "y = u[i]", "OUT2 = u[i] + t[i] + i"];
    const VALUES: &[&str] = &["IN1", "IN2", "IN1 + x * 0.5", "IN2 - y * 0.5", "3"];
    const HEADS: &[&str] = &[
        "n = mod(n + 1, size)",
        "n = n + 1 IF n >= size THEN n = 0 END IF",
        "n = n + 1 IF n >= size THEN n = n - size END IF",
        "n = n + 1 IF n > size - 1 THEN n = 0 END IF",
    ];
    let flowed = hold_engines_equal(80, |random| {
        let mut lines = vec![pick(random, HEADS).to_owned()];
        for array in ["t", pick(random, &["u", "u", "u", "t"])] {
            lines.push(format!("{array}[n] = {}", pick(random, VALUES)));
        }
        for _ in 0..3 {
            let index = pick(random, INDICES).replace('@', pick(random, DISTANCES));
            lines.push(format!("{index} {}", pick(random, READS)));
        }
        let size = pick(random, &["1", "20", "20", "300", "4500 n = 3000", "20.5"]);
        format!(
            "WHEN start() size = {size} END WHEN ALSO {} OUT3 = x + y OUT4 = n END ALSO",
            shuffled(random, lines)
        )
    });
    assert!(flowed > 0.3, "only {flowed} of the samples took the fast paths");
}

#[test]
fn state_machines_and_phases_agree() {
    const TESTS: &[&str] =
        &["IN2 > 1", "IN2 < -2", "IN1 > 4", "level > 3", "level < 0.5", "stage == 1", "stage"];
    const MODES: &[&str] = &["0", "1", "1", "2", "-1", "-0", "0.5", "mod(1, 0)", "1 - stage", "other"];
    const STEPS: &[&str] = &[
        "level = level + 0.01",
        "level = level * 0.99",
        "OUT3 = pow(stage, -1) > 0",
        "p = p + IN2 * 0.01 IF p >= 1 THEN p = p - 1 END IF",
        "p = p - 0.3 IF p < 0 THEN p = 40 END IF",
    ];
    let flowed = hold_engines_equal(60, |random| {
        let mut lines = Vec::new();
        for name in ["stage", "stage", pick(random, &["stage", "other", "OUT4"])] {
            let (test, mode) = (pick(random, TESTS), pick(random, MODES));
            lines.push(format!("IF {test} THEN {name} = {mode} END IF"));
            let (mode, yes, no) = (pick(random, MODES), pick(random, STEPS), pick(random, STEPS));
            lines.push(format!("IF {name} == {mode} THEN {yes} ELSE {no} END IF"));
        }
        format!("{} OUT1 = level + p OUT2 = stage", shuffled(random, lines))
    });
    assert!(flowed > 0.3, "only {flowed} of the samples took the fast paths");
}
