//! A long, rough ride for every plugin, in a CLAP host. `cargo xtask soak` builds and runs it.
//!
//! The choices follow from the seed. How the threads interleave does not, which is the point.
#![allow(unsafe_code, reason = "loading a plugin runs foreign code")]

mod audio;
mod host;
#[path = "../product/harness/transport.rs"]
mod transport;
mod user;

use std::path::PathBuf;
use std::{fs, thread};

use clack_host::prelude::*;
use clap::Parser;
use sounder_signal::Random;

use crate::audio::{Engine, MAX_BLOCK};
use crate::host::Plugin;
use crate::user::{User, program};

/// The audio that plays during each of the user's actions.
const SLICE_SECONDS: f64 = 2.0;
const RATES: [f64; 8] = [8_000.0, 22_050.0, 44_100.0, 44_100.0, 48_000.0, 48_000.0, 96_000.0, 192_000.0];

/// Memory counts as flat if it grows by less than this. A leak of one page for each recompile would not.
const FLAT_BYTES_EACH: f64 = 1024.0;
const SLACK_BYTES: f64 = 1e6;

#[derive(Parser)]
struct Arguments {
    library: PathBuf,
    seconds: f64,
    recompiles: usize,
    seed: u64,
    only: Option<String>,
}

fn main() {
    let Arguments { library, seconds, recompiles, seed, only } = Arguments::parse();
    // SAFETY: the library is this project's own CLAP.
    let entry = unsafe { PluginEntry::load(library) }.unwrap();
    recompile(&entry, recompiles, &mut Random::new(seed));
    let mut soaked = 0;
    for descriptor in entry.get_plugin_factory().unwrap().plugin_descriptors() {
        let name = descriptor.name().unwrap().to_str().unwrap();
        if only.as_ref().is_some_and(|only| !only.eq_ignore_ascii_case(name)) {
            continue;
        }
        let user = soak(Plugin::new(&entry, descriptor.id().unwrap()), name, seconds, &mut Random::new(seed));
        soaked += 1;
        println!("{name}: {seconds} s of audio; {user}; {:.0} MB resident", resident_bytes() / 1e6);
    }
    assert!(soaked > 0, "there is no such plugin");
}

fn soak(mut plugin: Plugin, name: &str, seconds: f64, random: &mut Random) -> User {
    let mut user = User::new(name.trim_end_matches(" Multi"), Random::new(random.bits()));
    let mut left = (seconds / SLICE_SECONDS).ceil() as usize;
    while left > 0 {
        let slices = left.min(1 + random.below(20));
        let mut engine =
            Engine::start(&mut plugin, RATES[random.below(RATES.len())], Random::new(random.bits()));
        for _ in 0..slices {
            thread::scope(|scope| {
                scope.spawn(|| engine.play(SLICE_SECONDS));
                user.act(&mut plugin);
            });
        }
        engine.stop(&mut plugin);
        left -= slices;
    }
    user
}

/// Each program has its own names and numbers, an array and a message, and plays before the next comes.
fn recompile(entry: &PluginEntry, count: usize, random: &mut Random) {
    let mut plugin = Plugin::new(entry, c"sounder.basically");
    let mut engine = Engine::start(&mut plugin, 48_000.0, Random::new(random.bits()));
    let mut run = |count| {
        for _ in 0..count {
            let n = random.below(1 << 20);
            plugin.load(&program(&format!(
                "t{n}[at] = IN1 at = mod(at + 1, {n}) OUT1 = sin(t{n}[{n}]) WHEN start() print(OUT2, \"{n}\") END WHEN"
            )));
            engine.play(f64::from(MAX_BLOCK) / 48_000.0);
        }
        resident_bytes()
    };
    let (before, after) = (run(200), run(count));
    println!("{count} recompiles: from {:.1} to {:.1} MB resident", before / 1e6, after / 1e6);
    assert!(after - before < SLACK_BYTES + FLAT_BYTES_EACH * count as f64, "recompiling leaks memory");
    engine.stop(&mut plugin);
}

fn resident_bytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").expect("the soak needs Linux");
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim().trim_end_matches(" kB").parse::<f64>().unwrap() * 1024.0
}
