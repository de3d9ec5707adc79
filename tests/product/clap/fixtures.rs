//! What earlier releases stored still opens, whole, to the same sound.
//!
//! Each folder of `tests/fixtures/` is one format. For each plugin it has the state that a CLAP host saved, a preset
//! file, and what each of the two sounded like. Never change them. For a new format or plugin, record new ones with
//! `SOUNDER_RECORD=format-2 cargo test --workspace --test product fixtures`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Value, json};
use sounder_rack::{Preset, read_preset};

use super::every_plugin::{assert_keeps, ids, showcase};
use crate::harness::{Plugin, signals};

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures")
}

fn preset_file(folder: &Path, id: &str) -> PathBuf {
    folder.join(id).with_extension(if id.starts_with("patch") { "vcv" } else { "vcvm" })
}

/// A second of playing: every 499th sample of each channel, and all MIDI.
fn sound(plugin: &mut Plugin) -> Value {
    plugin.play(133.0);
    for (frame, message) in
        [(100, [0x90, 57, 100]), (9000, [0xB0, 1, 80]), (20_000, [0x90, 64, 70]), (30_000, [0x80, 57, 0])]
    {
        plugin.midi(frame, message);
    }
    let thinned = |channel: &Vec<f32>| {
        channel.iter().step_by(499).map(|&sample| (f64::from(sample) * 1e6).round() / 1e6).collect()
    };
    let audio: Vec<Vec<f64>> = plugin.process(&signals(10, 48_000)).iter().map(thinned).collect();
    json!({"audio": audio, "midi": plugin.sent, "events": plugin.sent.len()})
}

/// Opens the state and the preset. Gives the sound of each, having checked that neither loses anything.
fn open(folder: &Path, id: &str) -> Value {
    let (state, preset) = (
        fs::read(folder.join(id).with_extension("state")).unwrap(),
        read_preset(&preset_file(folder, id)).unwrap(),
    );
    let [mut from_state, mut from_preset] = [(); 2].map(|()| Plugin::new(id));
    assert!(from_state.load(&state));
    from_preset.load_fields(&json!({"preset": preset, "seed": "3"}));

    let parsed = |state: &[u8]| {
        let mut state: Value = serde_json::from_slice(&state[size_of::<u64>()..]).unwrap();
        state["fields"]["preset"] =
            serde_json::from_str(state["fields"]["preset"].as_str().unwrap()).unwrap();
        json!([state["params"], state["fields"]])
    };
    assert_keeps(&parsed(&from_state.save()), &parsed(&state), id);
    assert_keeps(&from_preset.preset(), &serde_json::from_str(&preset).unwrap(), id);
    json!({"state": sound(&mut from_state), "preset": sound(&mut from_preset)})
}

fn record(folder: &Path, id: &str) {
    let mut plugin = Plugin::new(id);
    let demo = || serde_json::from_str(include_str!("../../../presets/Patch/Tide pools.vcv")).unwrap();
    plugin.load_preset(&if id == "patch-multi" { demo() } else { showcase(id) });
    for param in
        plugin.parameters().iter().filter(|param| ["Knob 1", "Param 1"].contains(&param.name.as_str()))
    {
        plugin.send_value(0, param.id, 0.625);
    }
    plugin.run(256);
    let preset = plugin.preset().to_string();
    let bytes = Preset::parse(&sounder_patch::spec::SPEC, &preset)
        .map_or(preset.into(), |patch| patch.to_bytes().unwrap());
    fs::create_dir_all(folder).unwrap();
    fs::write(folder.join(id).with_extension("state"), plugin.save()).unwrap();
    fs::write(preset_file(folder, id), bytes).unwrap();
    fs::write(folder.join(id).with_extension("json"), format!("{}\n", open(folder, id))).unwrap();
}

#[test]
fn every_stored_state_and_preset_opens_to_the_same_sound() {
    if let Some(folder) = env::var_os("SOUNDER_RECORD").map(|name| fixtures().join(name)) {
        ids().iter().filter(|id| !preset_file(&folder, id).exists()).for_each(|id| record(&folder, id));
    }
    let mut unproven = ids();
    let within = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for file in within(fixtures()).flat_map(within).filter(|file| file.extension().unwrap() == "json") {
        let id = file.file_stem().unwrap().to_str().unwrap();
        let recorded = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        assert_keeps(&open(file.parent().unwrap(), id), &recorded, &file.display().to_string());
        unproven.retain(|other| other != id);
    }
    assert!(unproven.is_empty(), "there are no fixtures for {unproven:?}");
}
