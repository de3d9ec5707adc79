//! Gathers the licences of all that is built into the plugins and the command.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::workspace::{Workspace, output};

/// How the name of a file with terms starts.
const NAMES: [&str; 5] = ["licen", "unlicen", "copying", "copyright", "notice"];

/// Folders whose contents are not built in.
const ASIDE: [&str; 4] = ["tests", "examples", "benches", "doc"];

const INTRODUCTION: &str = "\
Sounder contains the libraries and fonts below, unchanged, and Rust's standard library (MIT OR Apache-2.0).
The source of each is in the Rust package of that name and version.

Each package is listed with its licence and its authors. The texts follow, each once, under the packages that
ship it. For a package that ships none, the standard text of its licence applies.
";

/// The text of the notice, for a build with these cargo flags.
pub fn notice(workspace: &Workspace, features: &[&str]) -> Result<String> {
    let cargo = |arguments: &[&str]| output(workspace.cargo().args(arguments).args(features));
    let tree = cargo(&["tree", "--package=sounder", "--edges=normal,no-proc-macro", "--prefix=none"])?;
    let built: BTreeSet<_> = tree.lines().map(|line| line.split(" (").next().unwrap_or(line)).collect();
    let platform = output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let metadata: Value = serde_json::from_str(&cargo(&[
        "metadata",
        "--format-version=1",
        "--filter-platform",
        platform.trim(),
    ])?)?;

    let (mut notice, mut texts) = (format!("{INTRODUCTION}\n"), BTreeMap::<String, BTreeSet<String>>::new());
    for package in metadata["packages"].as_array().context("cargo lists no packages")? {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let name = format!("{} v{}", field("name"), field("version"));
        if package["source"].is_null() || !built.contains(name.as_str()) {
            continue;
        }
        let licence = package["license"].as_str().with_context(|| format!("{name} states no licence"))?;
        let authors: Vec<_> =
            package["authors"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        notice += format!("{name}: {licence}. {}", authors.join(", ")).trim_end();
        notice.push('\n');
        for file in terms(Path::new(field("manifest_path")).parent().context("a package has no folder")?)? {
            let text = String::from_utf8_lossy(&fs::read(file)?).trim().replace("\r\n", "\n");
            texts.entry(text).or_default().insert(name.clone());
        }
    }
    for (text, packages) in texts {
        notice += &format!("\n{:=<100}\n{}\n\n{text}\n", "", Vec::from_iter(packages).join(", "));
    }
    Ok(notice)
}

/// The files with terms in a folder, at any depth. Those of fonts are often named after the font.
fn terms(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_terms = NAMES.iter().any(|start| name.starts_with(start)) && !name.ends_with(".rs");
        if path.is_dir() && !ASIDE.contains(&name.as_str()) {
            files.extend(terms(&path)?);
        } else if path.is_file() && (is_terms || folder.ends_with("fonts") && name.ends_with(".txt")) {
            files.push(path);
        }
    }
    Ok(files)
}
