//! What the mutations start from: the project's own presets, benchmarks and manual.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use sounder_plugins::FACTORY;

/// The files of one of the project's folders, in order. It need not exist.
pub fn files(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).into_iter().flatten();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

fn texts(folder: &str, extension: &str) -> impl Iterator<Item = String> {
    let wanted = files(folder).into_iter().filter(move |file| sounder_rack::extension(file) == extension);
    wanted.map(|file| fs::read_to_string(file).unwrap())
}

/// Presets and patches, by the module that loads them.
pub fn presets() -> Vec<Vec<Value>> {
    let showcase = texts("docs/showcase", "vcvm").chain(texts("docs/showcase", "vcv"));
    let texts = FACTORY.iter().map(|preset| preset.text.to_owned()).chain(showcase);
    let mut presets: Vec<Value> = texts.map(|text| serde_json::from_str(&text).unwrap()).collect();
    presets.sort_by_key(|preset| preset["model"].to_string());
    presets.chunk_by(|a, b| a["model"] == b["model"]).map(<[_]>::to_vec).collect()
}

/// What the presets of a module hold under a key of their `data`.
pub fn stored(model: &str, key: &str) -> Vec<String> {
    let presets = presets().into_iter().flatten().filter(|preset| preset["model"] == model);
    presets.map(|preset| preset["data"][key].as_str().unwrap().to_owned()).collect()
}

pub fn programs() -> Vec<String> {
    let manual: String = texts("docs", "md").collect();
    let examples = manual.split("```basic\n").skip(1).map(|rest| rest.split("```").next().unwrap().into());
    examples.chain(texts("benches/scripts", "bas")).chain(stored("BASICally", "text")).collect()
}
