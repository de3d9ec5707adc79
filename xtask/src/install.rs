//! Puts the plugins and the command in the user's own folders.

use std::env::{self, consts::EXE_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::bundle::{self, NAME};
use crate::workspace::{Profile, Workspace, run};

pub fn install(workspace: &Workspace) -> Result<()> {
    let folders = Folders::of_user().context("your home folder could not be found")?;
    let bundles = bundle::bundle(workspace, Profile::Release, None)?;
    let built = build_command(workspace, Profile::Release)?;

    let clap = put(&bundles.join(format!("{NAME}.clap")), &folders.clap)?;
    let vst3 = put(&bundles.join(format!("{NAME}.vst3")), &folders.vst3)?;
    let command = put(&built, &folders.commands)?;
    fs::create_dir_all(&folders.data)
        .with_context(|| format!("{} could not be made", folders.data.display()))?;
    let demo = folders.data.join("demo.wav");
    run(Command::new(&command).args(["render", "--demo", "--output"]).arg(&demo))?;

    println!("\nSounder is installed.");
    for (what, path) in
        [("CLAP plugins", &clap), ("VST3 plugins", &vst3), ("Command", &command), ("Demo", &demo)]
    {
        println!("  {what:<13} {}", path.display());
    }
    println!("Have your DAW scan for plugins, then put BASICally on a track.");
    if !env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder == folders.commands) {
        println!("To run `sounder` by its name, add {} to your PATH.", folders.commands.display());
    }
    if device_flags().is_empty() {
        println!(
            "For `sounder play`, install pkg-config and ALSA's headers (libasound2-dev), and run this again."
        );
    }
    Ok(())
}

/// Builds the command, and gives its path.
pub fn build_command(workspace: &Workspace, profile: Profile) -> Result<PathBuf> {
    run(workspace.build(profile).args(["--bin", "sounder"]).args(device_flags()))?;
    Ok(workspace.built(profile).join(format!("sounder{EXE_SUFFIX}")))
}

/// Cargo's flags for the most of `sounder play` that this machine has the headers for.
pub fn device_flags() -> Vec<&'static str> {
    let has = |library| Command::new("pkg-config").arg(library).status().is_ok_and(|status| status.success());
    match env::consts::OS {
        "macos" | "windows" => vec!["--features=play"],
        _ if !has("alsa") => Vec::new(),
        _ if has("jack") => vec!["--features=jack"],
        _ => vec!["--features=play"],
    }
}

struct Folders {
    clap: PathBuf,
    vst3: PathBuf,
    commands: PathBuf,
    data: PathBuf,
}

impl Folders {
    fn of_user() -> Option<Self> {
        let (home, local) = (dirs::home_dir()?, dirs::data_local_dir()?);
        let formats = |plugins: PathBuf| (plugins.join("CLAP"), plugins.join("VST3"));
        let (clap, vst3) = match env::consts::OS {
            "windows" => formats(local.join("Programs").join("Common")),
            "macos" => formats(home.join("Library/Audio/Plug-Ins")),
            _ => (home.join(".clap"), home.join(".vst3")),
        };
        let commands = dirs::executable_dir().unwrap_or_else(|| home.join(".local").join("bin"));
        Some(Self { clap, vst3, commands, data: local.join("sounder") })
    }
}

/// Copies a file or a folder into `folder`, and gives its new path.
pub fn put(source: &Path, folder: &Path) -> Result<PathBuf> {
    let destination = folder.join(source.file_name().context("nothing to install")?);
    let failed = || format!("{} could not be written", destination.display());
    fs::create_dir_all(folder).with_context(failed)?;
    if source.is_dir() {
        for entry in fs::read_dir(source)? {
            put(&entry?.path(), &destination)?;
        }
    } else {
        // Writing into a library that a DAW has loaded would crash the DAW. A rename leaves it the old one.
        let temporary = destination.with_added_extension("new");
        fs::copy(source, &temporary)
            .and_then(|_| fs::rename(&temporary, &destination))
            .with_context(failed)?;
    }
    Ok(destination)
}
