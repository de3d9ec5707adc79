//! Wraps the plugin library as each format wants it on this system.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::workspace::{Profile, Workspace, run};

/// The name of both bundles, before the extension.
pub const NAME: &str = "Sounder";

const STAGE: &str = "bundling";

/// A plugin's id, from its name.
pub fn id(name: &str) -> String {
    name.trim().to_lowercase().replace([' ', '_'], "-")
}

/// Builds and bundles all plugins, or `only` one, and gives the folder of the bundles:
/// `target[/debug][/only/ID]/bundled`.
pub fn bundle(workspace: &Workspace, profile: Profile, only: Option<&str>) -> Result<PathBuf> {
    let mut build = workspace.build(profile);
    build.arg("--lib");
    let mut home = workspace.home(profile);
    if let Some(id) = only.map(id) {
        build.args(["--features", "only"]).env("SOUNDER_ONLY", &id);
        home = home.join("only").join(id);
    }
    run(&mut build)?;

    // nice-plug-xtask names a bundle after its library, and would bundle the command beside it too. So it
    // is shown a folder with nothing but a renamed copy.
    let library = workspace.library(profile);
    let stage = home.join(STAGE);
    fs::create_dir_all(&stage)?;
    fs::copy(&library, stage.join(format!("{DLL_PREFIX}{NAME}{DLL_SUFFIX}")))
        .with_context(|| format!("{} could not be copied", library.display()))?;
    nice_plug_xtask::bundle(&home, NAME, &[format!("--profile={STAGE}")], false)?;
    fs::remove_dir_all(stage)?;
    Ok(home.join("bundled"))
}
