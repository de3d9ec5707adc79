//! Times patches: how the cost grows with their size, and what a feedback loop adds.

use std::fs;

use anyhow::Result;
use serde_json::json;

use crate::bench::{Race, best};

const ROUNDS: usize = 9;
const SAMPLES: usize = 1 << 15;

pub fn chains(race: &Race) -> Result<()> {
    println!("\nns/sample   10 modules  100 modules        ratio");
    for (shape, is_ring) in [("chain", false), ("ring", true)] {
        let [short, long] = [10, 100].map(|modules| race.scratch.join(format!("{shape}-{modules}.vcv")));
        fs::write(&short, chain(10, is_ring))?;
        fs::write(&long, chain(100, is_ring))?;
        let time = |file| race.time(file, 1, SAMPLES, "ns_per_sample");
        let [short, long] = best(ROUNDS, || Ok([time(&short)?, time(&long)?]))?;
        println!("{shape:9}{short:13.1}{long:13.1}{:13.1}", long / short);
    }
    Ok(())
}

/// Programs in a row, from the Audio module and back to it. In a ring, the last also feeds the first.
fn chain(length: usize, is_ring: bool) -> String {
    let data = json!({"text": "OUT1 = OUT1 + (IN1 - OUT1) * 0.5"});
    let program = |id| json!({"id": id, "plugin": "StochasticTelegraph", "model": "BASICally", "data": data});
    let audio = json!({"id": 0, "plugin": "Core", "model": "AudioInterface2"});
    let cable =
        |(from, to)| json!({"outputModuleId": from, "outputId": 0, "inputModuleId": to, "inputId": 0});
    let ends =
        (0..=length).map(|from| (from, (from + 1) % (length + 1))).chain(is_ring.then_some((length, 1)));
    let modules: Vec<_> = (1..=length).map(program).chain([audio]).collect();
    json!({"modules": modules, "cables": ends.map(cable).collect::<Vec<_>>()}).to_string()
}
