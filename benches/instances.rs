//! What an instance costs in memory: `cargo bench --bench instances`. It needs Linux, for the resident size.
//!
//! A hundred BASICallys, each with a stereo echo, run side by side in one host for a few seconds of audio.

#[allow(dead_code, unused_imports, reason = "the tests' host has more than this needs")]
#[path = "../tests/product/harness/mod.rs"]
mod harness;

use harness::{Plugin, RATE, signals};

const INSTANCES: usize = 100;

fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("this benchmark needs Linux");
    let kilobytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    kilobytes.expect("the system gives no resident size") / 1024.0
}

fn main() {
    let preset = serde_json::from_str(include_str!("../presets/BASICally/Stereo echo.vcvm")).unwrap();
    let (input, before) = (signals(2, RATE as usize), resident_megabytes());
    let mut plugins: Vec<_> = (0..INSTANCES).map(|_| Plugin::new("basically")).collect();
    plugins.iter_mut().for_each(|plugin| plugin.load_preset(&preset));
    for _ in 0..3 {
        for plugin in &mut plugins {
            assert_ne!(plugin.process(&input), input, "an instance made no echo");
        }
    }
    println!("{INSTANCES} instances: {:.1} MB each", (resident_megabytes() - before) / INSTANCES as f64);
}
