//! The checkout, and running programs in it.

use std::env;
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Workspace {
    pub root: &'static Path,
    /// Cargo's target folder, wherever the user has put it.
    pub target: PathBuf,
}

impl Workspace {
    pub fn find() -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("xtask is outside the checkout")?;
        let mut metadata = cargo(root);
        metadata.args(["metadata", "--no-deps", "--format-version", "1"]).stderr(Stdio::inherit());
        let metadata: serde_json::Value = serde_json::from_slice(&metadata.output()?.stdout)?;
        let target = metadata["target_directory"].as_str().context("cargo names no target folder")?;
        Ok(Self { root, target: target.into() })
    }

    /// `cargo build` for the plugin library and the command.
    pub fn build(&self, profile: Profile) -> Command {
        let mut command = cargo(self.root);
        command.arg("build").args(match profile {
            Profile::Release => ["--package=sounder", "--release"],
            // These give the libraries the features that they have in the tests, so that one build serves both.
            Profile::Debug => ["--workspace", "--examples"],
        });
        command
    }

    /// Cargo, in the checkout.
    pub fn cargo(&self) -> Command {
        cargo(self.root)
    }

    /// The folder under which bundles and packages go.
    pub fn home(&self, profile: Profile) -> PathBuf {
        if profile == Profile::Release { self.target.clone() } else { self.built(profile) }
    }

    /// The folder that a build writes to.
    pub fn built(&self, profile: Profile) -> PathBuf {
        self.target.join(if profile == Profile::Release { "release" } else { "debug" })
    }

    /// The plugin library in that folder.
    pub fn library(&self, profile: Profile) -> PathBuf {
        self.built(profile).join(format!("{DLL_PREFIX}sounder_plugins{DLL_SUFFIX}"))
    }
}

fn cargo(root: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root);
    // Cargo describes xtask's own package in these. Build scripts that watch them would run again.
    for (name, _) in env::vars_os() {
        if name
            .to_str()
            .is_some_and(|name| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_"))
        {
            command.env_remove(name);
        }
    }
    command
}

/// Runs a program, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().with_context(|| format!("{program} could not be started"))?;
    ensure!(status.success(), "{program} failed ({status})");
    Ok(())
}

/// What a program prints. Its complaints are shown only if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("{program} could not be started"))?;
    ensure!(
        output.status.success(),
        "{program} failed ({})\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}
