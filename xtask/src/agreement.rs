//! A race means nothing unless both sides give the same samples.

use std::f64::consts::TAU;
use std::fmt::Write as _;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::bench::Race;
use crate::workspace::output;

const SAMPLES: usize = 65_536;
/// The cycles of each input's sine in 4096 samples.
const CYCLES: [usize; 9] = [37, 3, 5, 7, 11, 13, 2, 17, 1];
/// Lua writes channel 1 of the six outputs, then the sixteen channels of the first.
const DUMPED: usize = 22;

pub fn check(race: &Race, program: &Path, name: &str, channels: usize) -> Result<()> {
    let [inputs, ours, theirs] = ["in.csv", "out.csv", "lua.f32"].map(|file| race.scratch.join(file));
    fs::write(&inputs, input_table(channels)?)?;
    let polyphonic = (1..=channels).filter(|_| channels > 1).map(|channel| format!("OUT1.{channel}"));
    let ports: Vec<_> = (1..=6).map(|output| format!("OUT{output}")).chain(polyphonic).collect();
    let mut render = Command::new(&race.sounder);
    output(
        render
            .arg("render")
            .arg(program)
            .arg("--inputs")
            .arg(&inputs)
            .args(["--ports", &ports.join(",")])
            .arg("--output")
            .arg(&ours),
    )?;
    output(race.lua(program, SAMPLES).arg(&theirs))?;

    // Lua works in 64 bits, and oscillators that modulate each other drift apart on that.
    let tolerance = if name == "fm" { 0.05 } else { 1e-4 };
    let (ours, theirs) = (fs::read_to_string(ours)?, fs::read(theirs)?);
    let theirs: Vec<f32> = theirs.as_chunks().0.iter().map(|&bytes| f32::from_ne_bytes(bytes)).collect();
    ensure!(
        ours.lines().count() == SAMPLES + 1 && theirs.len() == SAMPLES * DUMPED,
        "{name}: samples are missing"
    );
    for (sample, (row, expected)) in ours.lines().skip(1).zip(theirs.chunks(DUMPED)).enumerate() {
        for ((found, expected), port) in row.split(',').zip(expected).zip(&ports) {
            let agrees = (found.parse::<f32>()? - expected).abs() <= tolerance;
            ensure!(agrees, "{name}: {port} at sample {sample} is {found}, but {expected} in Lua");
        }
    }
    Ok(())
}

fn input_table(channels: usize) -> Result<String> {
    let columns: Vec<_> =
        (0..channels).map(|channel| (0, channel)).chain((1..CYCLES.len()).map(|input| (input, 0))).collect();
    let names: Vec<_> =
        columns.iter().map(|(input, channel)| format!("IN{}.{}", input + 1, channel + 1)).collect();
    let mut table = names.join(",") + "\n";
    for sample in 0..SAMPLES {
        let volts = |&(input, channel): &(usize, usize)| {
            let turns = ((CYCLES[input] - 2 * channel) * (sample % 4096)) as f64 / 4096.0;
            ((5.0 * (TAU * turns + (input + channel + 1) as f64).sin()) as f32).to_string()
        };
        writeln!(table, "{}", columns.iter().map(volts).collect::<Vec<_>>().join(","))?;
    }
    Ok(table)
}
