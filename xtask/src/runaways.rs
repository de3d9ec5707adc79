//! Times programs that never stop, which the loop budget must hold to a quarter of a core.

use std::path::Path;

use anyhow::Result;

use crate::bench::{Race, best, files, name};

const ROUNDS: usize = 3;
const RATE: usize = 48_000;
const SECONDS: usize = 8;

pub fn runaways(race: &Race, folder: &Path) -> Result<()> {
    println!("\nrunaway             share of a core");
    for program in files(folder, "bas")? {
        let [nanoseconds] =
            best(ROUNDS, || Ok([race.time(&program, 1, SECONDS * RATE, "ns_per_sample")?]))?;
        println!("{:20}{:14.1}%", name(&program), 100.0 * nanoseconds * RATE as f64 / 1e9);
    }
    Ok(())
}
