//! A mutation fuzzer for everything that Sounder reads. Each test is a target.
//!
//! A target runs the inputs in `kept/TARGET/`, and then a few seeded rounds. `FUZZ_SECONDS` makes each go on for
//! so long instead, and `FUZZ_SEED` chooses other rounds. The input under way is in `target/tmp/fuzz/TARGET`,
//! so it outlasts an abort or a hang. Once its fault is mended, move it to `kept/TARGET/`.

mod corpus;
mod files;
mod mutations;
mod oracle;
mod presets;
mod texts;
mod tipsy;

#[allow(dead_code, reason = "the product's tests use the rest")]
#[path = "../product/command/folder.rs"]
mod folder;
#[allow(dead_code, reason = "the product's tests use the rest")]
#[path = "../product/harness/mod.rs"]
mod harness;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs};

use sounder_signal::Random;

fn setting(name: &str) -> Option<u64> {
    env::var(name).ok().map(|value| value.parse().unwrap_or_else(|_| panic!("{name} takes a whole number")))
}

/// Gives `check` what `make` makes. It panics on a fault, and tells whether the input was accepted.
fn fuzz(target: &str, rounds: usize, make: impl Fn(&mut Random) -> Vec<u8>, check: impl Fn(&[u8]) -> bool) {
    for kept in corpus::files(&format!("tests/fuzz/kept/{target}")) {
        println!("{}", kept.display());
        check(&fs::read(kept).unwrap());
    }
    let latest = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz").join(target);
    fs::create_dir_all(latest.parent().unwrap()).unwrap();
    println!("{}", latest.display());
    let end = setting("FUZZ_SECONDS").map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let (mut random, mut done, mut accepted) = (Random::new(setting("FUZZ_SEED").unwrap_or(0)), 0, 0);
    while end.map_or(done < rounds, |end| Instant::now() < end) {
        let input = make(&mut random);
        fs::write(&latest, &input).unwrap();
        accepted += usize::from(check(&input));
        done += 1;
    }
    println!("{target}: {done} inputs, of which {accepted} were accepted");
    assert!(0 < accepted && accepted < done, "the mutations are too harsh or too mild to find anything");
}

fn one_of<'a, T>(random: &mut Random, choices: &'a [T]) -> &'a T {
    &choices[random.below(choices.len())]
}
