//! Runs `tests/soak` on a screen of its own.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::workspace::{Profile, Workspace, run};

#[derive(Args)]
pub struct Soak {
    /// Just this plugin
    name: Option<String>,
    /// How much audio goes through each plugin
    #[arg(long, default_value_t = 3600)]
    seconds: u32,
    /// Over how many recompiles memory must stay flat
    #[arg(long, default_value_t = 10_000)]
    recompiles: u32,
    /// The seed of all choices
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Use the debug build, in which any allocation on the audio thread aborts
    #[arg(long)]
    pub debug: bool,
}

pub fn soak(workspace: &Workspace, profile: Profile, soak: &Soak) -> Result<()> {
    run(workspace.build(profile).args(["--lib", "--example", "soak"]))?;
    let built = workspace.built(profile);
    let mut command = Command::new("xvfb-run");
    command.args(["--auto-servernum", "--server-args=-screen 0 1600x1100x24 -noreset -nolisten tcp"]);
    command.arg(built.join("examples/soak")).arg(workspace.library(profile));
    command
        .args([soak.seconds.into(), soak.recompiles.into(), soak.seed].map(|number: u64| number.to_string()));
    command.args(&soak.name);

    // A plugin hides its panics from the host, so only its log tells of them.
    let log = workspace.target.join("soak.log");
    std::fs::write(&log, "")?;
    let status = command
        .env("NICE_LOG", &log)
        .stdin(Stdio::null())
        .status()
        .context("xvfb-run could not be started")?;
    ensure!(status.success(), "the soak failed ({status}); the plugins' log is {}", log.display());
    let logged = std::fs::read_to_string(&log)?;
    for (sign, meaning) in [("panicked", "a plugin panicked"), ("X11 error", "an editor outlived its window")]
    {
        ensure!(!logged.contains(sign), "{meaning}; see {}", log.display());
    }
    Ok(())
}
