//! Races Sounder against LuaJIT and hand-written C, and times the compiler and the other modules.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::agreement;
use crate::chains::chains;
use crate::runaways::runaways;
use crate::workspace::{Profile, Workspace, output, run};

/// Each figure is the best of so many turns. The rivals take turns, so a busy spell slows them alike.
const ROUNDS: usize = 25;
const SAMPLES: usize = 1 << 20;

/// The compiler takes longer over each turn, and varies less.
const COMPILER_ROUNDS: usize = 5;

pub struct Race {
    pub sounder: PathBuf,
    /// The folder with NAME.bas, NAME.lua, run.lua and limit.c.
    pub workloads: PathBuf,
    pub scratch: PathBuf,
}

pub fn bench(workspace: &Workspace, workloads: Option<PathBuf>) -> Result<()> {
    run(&mut workspace.build(Profile::Release))?;
    let race = Race {
        sounder: workspace.built(Profile::Release).join("sounder"),
        workloads: std::path::absolute(workloads.unwrap_or_else(|| workspace.root.join("../shared/bench")))?,
        scratch: workspace.target.join("bench"),
    };
    fs::create_dir_all(&race.scratch)?;
    if race.workloads.is_dir() {
        let c = race.build_c()?;
        race.rivals(&race.workloads, Some(&c))?;
        race.rivals(&workspace.root.join("benches/scripts"), None)?;
    } else {
        println!("Skipped the race: {} is not there.", race.workloads.display());
    }
    race.compiler()?;
    race.modules(&workspace.root.join("benches/modules"))?;
    chains(&race)?;
    runaways(&race, &workspace.root.join("benches/runaways"))
}

/// The files of a folder that have an extension, in order.
pub fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|found| found == extension));
    files.sort();
    Ok(files)
}

pub fn name(file: &Path) -> String {
    file.file_stem().unwrap_or_default().display().to_string()
}

pub fn best<const N: usize>(rounds: usize, mut round: impl FnMut() -> Result<[f64; N]>) -> Result<[f64; N]> {
    (0..rounds).try_fold([f64::INFINITY; N], |best, _| {
        round().map(|times| std::array::from_fn(|at| best[at].min(times[at])))
    })
}

impl Race {
    /// Runs the Lua file that lies beside a program.
    pub fn lua(&self, program: &Path, samples: usize) -> Command {
        let (mut command, twin) = (Command::new("luajit"), program.with_extension(""));
        // run.lua tells the polyphonic workload by its bare name.
        let twin = twin.strip_prefix(&self.workloads).unwrap_or(&twin);
        command.current_dir(&self.workloads).arg("run.lua").arg(twin).arg(samples.to_string());
        command
    }

    /// One of the figures of `sounder bench`.
    pub fn time(&self, file: &Path, channels: usize, samples: usize, figure: &str) -> Result<f64> {
        let mut command = Command::new(&self.sounder);
        command.arg("bench").arg(file).args([
            "--json",
            "--channels",
            &channels.to_string(),
            "--samples",
            &samples.to_string(),
        ]);
        serde_json::from_str::<Value>(&output(&mut command)?)?[figure]
            .as_f64()
            .context("sounder gave no time")
    }

    fn build_c(&self) -> Result<PathBuf> {
        let c = self.scratch.join("limit");
        run(Command::new("cc")
            .args(["-O3", "-march=native", "-ffp-contract=off"])
            .arg(self.workloads.join("limit.c"))
            .arg("-o")
            .arg(&c)
            .arg("-lm"))?;
        Ok(c)
    }

    /// Prints a table for the programs of a folder. `c` has them all written by hand.
    fn rivals(&self, folder: &Path, c: Option<&Path>) -> Result<()> {
        let columns = if c.is_some() { 5 } else { 3 };
        let row = |label: &str, cells: [String; 5]| {
            let cells: Vec<_> = cells[..columns].iter().map(|cell| format!("{cell:>12}")).collect();
            println!("{label:15}{}", cells.concat());
        };
        let figure = |value: f64| format!("{value:.2}");
        row("ns/sample", ["Sounder", "LuaJIT", "LuaJIT ÷ us", "C", "us ÷ C"].map(String::from));
        let (programs, mut logs) = (files(folder, "bas")?, [0.0; 2]);
        for program in &programs {
            let (name, text) = (name(program), fs::read_to_string(program)?);
            let channels = if text.contains("channels(IN1)") { 16 } else { 1 };
            agreement::check(self, program, &name, channels)?;
            let printed = |command: &mut Command| anyhow::Ok(output(command)?.trim().parse::<f64>()?);
            let [ours, lua, c] = best(ROUNDS, || {
                let c = c.map(|c| printed(Command::new(c).args([&name, &SAMPLES.to_string()])));
                Ok([
                    self.time(program, channels, SAMPLES, "ns_per_sample")?,
                    printed(&mut self.lua(program, SAMPLES))?,
                    c.transpose()?.unwrap_or(f64::INFINITY),
                ])
            })?;
            row(&name, [ours, lua, lua / ours, c, ours / c].map(figure));
            logs = [logs[0] + (lua / ours).ln(), logs[1] + (ours / c).ln()];
        }
        let [lua, c] = logs.map(|sum| figure((sum / programs.len() as f64).exp()));
        row("geometric mean", [String::new(), String::new(), lua, String::new(), c]);
        println!();
        Ok(())
    }

    fn compiler(&self) -> Result<()> {
        let file = self.scratch.join("long.bas");
        for lines in [100, 300, 1000, 3000] {
            let line = |n: usize| match n % 5 {
                0 => format!("v{n} = v{n} + (IN1 * {n} - v{n}) * 0.01\n"),
                1 => format!("IF v{} > 2 THEN v{n} = sin(IN2) ELSE v{n} = 0 END IF\n", n - 1),
                2 => format!("t[mod(v{}, 8)] = v{} / 3\n", n - 1, n - 2),
                3 => format!("OUT1 = max(OUT1 * 0.5, t[{}])\n", n % 8),
                _ => format!("IF trigger(IN3) THEN WAIT {n} END IF\n"),
            };
            fs::write(&file, (0..lines).map(line).collect::<String>())?;
            let [milliseconds] = best(COMPILER_ROUNDS, || Ok([self.time(&file, 1, 256, "compile_ms")?]))?;
            println!("{lines:4} lines compile in {milliseconds:.1} ms");
        }
        Ok(())
    }

    fn modules(&self, folder: &Path) -> Result<()> {
        println!();
        // One preset's turns are over so soon that a single busy spell could cover them all.
        let presets = files(folder, "vcvm")?;
        let mut times = vec![f64::INFINITY; presets.len()];
        for _ in 0..ROUNDS {
            for (time, preset) in times.iter_mut().zip(&presets) {
                *time = time.min(self.time(preset, 1, SAMPLES / 4, "ns_per_sample")?);
            }
        }
        presets
            .iter()
            .zip(times)
            .for_each(|(preset, time)| println!("{:25}{time:7.2} ns/sample", name(preset)));
        Ok(())
    }
}
