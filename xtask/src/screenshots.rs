//! Retakes the pictures of the editors. Each plugin shows its preset in `docs/showcase/`, and one also
//! its preset browser.

use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::bundle;
use crate::workspace::{Profile, Workspace, run};

/// The plugin whose preset browser is pictured.
const BROWSER_OF: &str = "basically";

pub fn take(workspace: &Workspace, name: Option<&str>) -> Result<()> {
    let (showcase, images) = (workspace.root.join("docs/showcase"), workspace.root.join("docs/images"));
    let mut presets = Vec::new();
    for entry in fs::read_dir(&showcase)? {
        let preset = entry?.path();
        presets.extend(preset.file_stem().map(|id| (id.to_string_lossy().into_owned(), preset.clone())));
    }
    presets.retain(|(id, _)| name.is_none_or(|name| bundle::id(name) == *id));
    ensure!(!presets.is_empty(), "{} has no preset for that plugin", showcase.display());
    presets.sort();
    fs::create_dir_all(&images)?;
    for (id, preset) in presets {
        let bundles = bundle::bundle(workspace, Profile::Debug, Some(&id))?;
        let image = images.join(format!("{id}.png"));
        run(Command::new(env::var_os("PYTHON").unwrap_or_else(|| "python3".into()))
            .arg(workspace.root.join("tests/hosts/screenshot.py"))
            .arg(bundles.join(format!("{}.vst3", bundle::NAME)))
            .arg(preset)
            .arg(&image)
            .args((id == BROWSER_OF).then(|| images.join("presets.png"))))?;
        println!("{}", image.display());
    }
    Ok(())
}
