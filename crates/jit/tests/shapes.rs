//! The shapes that single passes look for, and their near misses, give the interpreter's bits.

use std::sync::Arc;

use sounder_jit::Tuner;
use sounder_lang::ir::Slot;
use sounder_lang::machine::Storage;
use sounder_lang::{Player, Ports, Symbols};
use sounder_signal::{Cable, Daw, Engine, FlushDenormals, MAX_FRAMES, NoText, Random};

const SAMPLES: usize = 6000;

/// More than any of these programs has.
const VARIABLES: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Runner {
    Interpreter,
    Jit,
    NarrowJit,
}

/// One NaN is as good as another.
fn bits(value: f32) -> u32 {
    if value.is_nan() { f32::NAN } else { value }.to_bits()
}

struct Take {
    /// The bits of every output's channels, for each sample.
    heard: Vec<Vec<u32>>,
    /// Those of the variables, after each block.
    variables: Vec<Vec<u32>>,
    /// The share of the samples that ran in flows.
    flowed: f64,
}

fn perform(text: &str, runner: Runner, block: usize) -> Take {
    let engine = if runner == Runner::Interpreter { Engine::Interpreter } else { Engine::Jit };
    let program = sounder_lang::compile(text, &mut Symbols::default()).unwrap();
    let ((mut ready, mut tuner), mut player) =
        (sounder_jit::prepare_tuned(Arc::new(program), engine), Player::new());
    tuner.iter_mut().filter(|_| runner == Runner::NarrowJit).for_each(Tuner::keep_narrow);
    player.take_storage(&mut Storage::reserve().unwrap());
    player.set_clamps([false, false, false, false, true, true]);
    player.swap(&mut ready);
    let (mut inputs, mut outputs, daw) = (Cable::plugged(9), Cable::plugged(6), &mut Daw::new(48_000.0));
    let (_flush, mut heard, mut variables) = (FlushDenormals::begin(), Vec::new(), Vec::new());
    inputs[2].connect(16);
    for done in (0..SAMPLES).step_by(block) {
        let frames = block.min(SAMPLES - done);
        for (cable, speed) in inputs.iter_mut().zip([0.13, 0.0041, 0.02]) {
            for channel in 0..cable.channels() {
                for (volts, sample) in cable.channel_mut(channel).iter_mut().zip(done..) {
                    *volts = 5.0 * (sample as f32 * speed + channel as f32).sin();
                }
            }
        }
        let (ports, mut frame) = (&mut Ports { inputs: &inputs, outputs: &mut outputs }, 0);
        player.begin_block(ports, frames, daw);
        while frame < frames {
            frame = player.run(ports, frame..frames, &mut NoText);
        }
        player.end_block(frames, daw);
        for frame in 0..frames {
            let channels =
                outputs.iter().flat_map(|cable| (0..cable.channels_at(frame)).map(|at| cable.channel(at)));
            heard.push(channels.map(|samples| samples[frame].to_bits()).collect());
        }
        variables
            .push((0..VARIABLES).map(|number| bits(player.machine().get(Slot::variable(number)))).collect());
        tuner.iter_mut().for_each(Tuner::upkeep);
    }
    Take { heard, variables, flowed: player.machine().flowed as f64 / SAMPLES as f64 }
}

/// Gives the share of all samples that ran in flows. `PROPTEST_CASES` makes it a longer search.
fn hold_engines_equal(cases: usize, write: impl Fn(&mut Random) -> String) -> f64 {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let (mut random, mut flowed) = (Random::new(1), 0.0);
    for _ in 0..cases {
        let (text, block) = (write(&mut random), (64 + random.below(400)).min(MAX_FRAMES));
        let heard = perform(&text, Runner::Interpreter, MAX_FRAMES).heard;
        let variables = perform(&text, Runner::Interpreter, block).variables;
        for runner in [Runner::Jit, Runner::NarrowJit] {
            let found = perform(&text, runner, block);
            for (expected, found) in [(&heard, &found.heard), (&variables, &found.variables)] {
                let difference = expected.iter().zip(found).enumerate().find(|(_, (a, b))| a != b);
                assert_eq!(difference, None, "{runner:?} in blocks of {block}:\n{text}");
            }
            flowed += found.flowed / 2.0;
        }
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
    const VALUES: &[&str] = &["IN1", "IN2", "IN1 + x * 0.5", "IN2 - y * 0.5", "3", "x", "y"];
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

/// One operation on values that `value` names.
fn operation(random: &mut Random, mut value: impl FnMut(&mut Random) -> String) -> String {
    const FORMS: &[&str] = &[
        "@ + @",
        "@ - @",
        "@ * @",
        "@ * 0.5 + @",
        "@ / @",
        "min(@, @)",
        "max(@, @)",
        "abs(@)",
        "floor(@)",
        "ceiling(@)",
        "sqrt(@)",
        "sign(@)",
        "@ < @",
        "@ >= @ ? @ : @",
        "@ == @ ? 1 : @",
        "mod(@, 1)",
        "@",
    ];
    let parts = pick(random, FORMS).split('@').map(str::to_owned);
    parts.reduce(|text, part| text + &value(random) + &part).unwrap()
}

#[test]
fn arithmetic_agrees_with_more_values_and_more_inputs_than_there_are_registers() {
    let flowed = hold_engines_equal(40, |random| {
        let (count, mut text) = (1 + random.below(50), "WHEN start() k = 0.7 END WHEN ALSO\n".to_owned());
        for line in 0..count {
            let value = |random: &mut Random| match random.below(6) {
                0 => format!("IN3[{}]", 1 + random.below(16)),
                1 => pick(random, &["IN1", "IN2", "k", "k * 3", "0", "-2.5", "time()", "last"]).to_owned(),
                _ if line == 0 => "IN1".to_owned(),
                _ => format!("v{}", random.below(line)),
            };
            text += &format!("v{line} = {}\n", operation(random, value));
        }
        text += pick(random, &["", "IF IN2 > 4.999 THEN WAIT 0 END IF\n"]);
        text.extend(
            (0..count).rev().map(|line| format!("OUT{}[{}] = v{line}\n", 6 - line % 6, 1 + line / 6)),
        );
        text + "last = IN1 END ALSO"
    });
    assert!(flowed > 0.6, "only {flowed} of the samples took the fast paths");
}

#[test]
fn voices_agree_however_many_share_a_vector() {
    const VALUES: &[&str] =
        &["a[v]", "a[v]", "b[v]", "c[v]", "IN3[v]", "IN3[v]", "IN1", "v", "gain[v]", "k", "0.25"];
    let flowed = hold_engines_equal(40, |random| {
        let mut lines =
            vec![pick(random, &["OUT5[v] = a[v]", "OUT1[v] = c[v]", "sum = sum + b[v]"]).to_owned()];
        for (state, other) in [("a", "b"), ("b", "c"), ("c", "a")] {
            let step = operation(random, |random| pick(random, VALUES).to_owned());
            let form = pick(
                random,
                &["$[v] * 0.5 + 0.1 * (@)", "mod($[v] + 0.1 * (@), 1)", "max(-3, min(3, @))", "#[v]"],
            );
            lines.push(format!(
                "{state}[v] = {}",
                form.replace('$', state).replace('#', other).replace('@', &step)
            ));
        }
        let (voices, body) = (3 + random.below(14), shuffled(random, lines));
        format!(
            "WHEN start() k = 0.7 gain[1] = {{1, 2, -1, 0.5, 3}} END WHEN
             ALSO sum = 0 FOR v = 1 TO {voices} {body} NEXTHIGHCPU OUT2 = sum + a[1] + b[2] + c[3] END ALSO"
        )
    });
    assert!(flowed > 0.6, "only {flowed} of the samples took the fast paths");
}

#[test]
fn rare_values_agree_and_the_calls_for_them_disturb_no_other_variable() {
    const SIZES: &[&str] =
        &["1", "-1", "7", "900", "4097", "1700000", "3400000", "pow(10, 20)", "pow(10, 38)", "pow(10, -37)"];
    const USES: &[&str] = &[
        "mod(@, 3)",
        "mod(@, IN2)",
        "mod(IN2, @)",
        "mod(floor(@), 65537)",
        "mod(@, 0)",
        "sin(@)",
        "cos(@)",
        "t[@]",
    ];
    hold_engines_equal(40, |random| {
        let mut lines: Vec<_> =
            (0..12).map(|n| format!("s{n} = s{n} * 0.9 + s{} * 0.05 + IN1", (n + 1) % 12)).collect();
        for output in 1..=3 {
            let value = format!("({} * {})", pick(random, &["IN1", "s0"]), pick(random, SIZES));
            let used = pick(random, USES).replace('@', &value);
            lines.push(format!(
                "OUT{output} = {used} {}",
                pick(random, &["", "s0 = s0 + sign(OUT1)", "u[IN1 * 999] = s3 OUT4 = length(u[])"])
            ));
        }
        format!(
            "WHEN start() t[0] = {{1, 2, 3}} t[4096] = {{4, 5}} t[8388608] = 6 END WHEN ALSO {} END ALSO",
            shuffled(random, lines)
        )
    });
}
