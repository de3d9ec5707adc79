//! Every factory preset, played in the host with no set-up, and something that must be true of it.
//!
//! The host plays at 120 beats a minute unless a test says otherwise.

mod additions;
mod blocks;
mod effects;
mod instruments;
mod listen;
mod modules;
mod patches;
mod sequencers;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::harness::Plugin;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("presets")
}

fn files() -> impl Iterator<Item = PathBuf> {
    let within = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    within(folder()).filter(|path| path.is_dir()).flat_map(within)
}

fn name(file: &Path) -> &str {
    file.file_stem().unwrap().to_str().unwrap()
}

fn read(file: &Path) -> Value {
    serde_json::from_str(&fs::read_to_string(file).unwrap()).unwrap()
}

/// The preset's plugin, with the host playing from beat 0.
fn preset(wanted: &str) -> Plugin {
    let preset = read(&files().find(|file| name(file) == wanted).unwrap());
    let mut plugin = Plugin::new(&preset["model"].as_str().unwrap_or("Patch").to_lowercase());
    plugin.load_preset(&preset);
    plugin.play(120.0);
    plugin
}

#[test]
fn every_preset_has_a_description_comments_and_a_test() {
    let tests = [
        include_str!("additions.rs"),
        include_str!("blocks.rs"),
        include_str!("effects.rs"),
        include_str!("patches.rs"),
        include_str!("instruments.rs"),
        include_str!("modules.rs"),
        include_str!("sequencers.rs"),
    ]
    .concat();
    let mut modules = BTreeSet::new();
    for file in files() {
        let (name, preset) = (name(&file), read(&file));
        assert!(tests.contains(&format!("preset(\"{name}\")")), "{name} has no test");
        assert!(
            preset.get("data").unwrap_or(&preset)["sounder"]["description"].as_str().unwrap().ends_with('.'),
            "{name}"
        );
        assert!(
            preset["model"] != "BASICally" || preset["data"]["text"].as_str().unwrap().contains("' "),
            "{name}"
        );
        modules.insert(preset["model"].to_string());
    }
    assert!(files().count() >= 40 && modules.len() == 7);
}
