//! Presets, patches, their archives, and the state that a host stores.

use serde_json::Value;
use sounder_host::VstPreset;
use sounder_patch::Patch;
use sounder_plugins::Catalog;
use sounder_rack::{Preset, preset_text};
use sounder_signal::{Module, Random};

use super::{corpus, fuzz, mutations, one_of, oracle};
use crate::harness::{Plugin, signals};

fn mutant(random: &mut Random, presets: &[Value]) -> Value {
    let [original, donor] = [(); 2].map(|()| one_of(random, presets));
    mutations::json(random, original, donor)
}

#[test]
fn presets_and_patches() {
    let presets = corpus::presets();
    let make = |random: &mut Random| {
        let presets = one_of(random, &presets);
        match random.below(8) {
            0 => {
                let text = one_of(random, presets).to_string();
                mutations::bytes(random, text.as_bytes())
            }
            _ => mutant(random, presets).to_string().into(),
        }
    };
    fuzz("presets", 100, make, |bytes| preset_text(bytes).is_ok_and(|text| oracle::check(&text)));
}

#[test]
fn archives() {
    use ruzstd::encoding::{CompressionLevel, compress_to_vec};
    let spec = Patch::<Catalog>::SPEC;
    let patch = r#"{"modules": [], "sounder": {"module": {"files": {"modules/7/take.wav": "AAECAwQF"}}}}"#;
    let packed = Preset::parse(spec, patch).unwrap().to_bytes().unwrap();
    let tar = std::io::read_to_string(ruzstd::decoding::StreamingDecoder::new(&packed[..]).unwrap()).unwrap();
    let make = |random: &mut Random| match random.below(2) {
        0 => mutations::bytes(random, &packed),
        _ => compress_to_vec(&mutations::bytes(random, tar.as_bytes())[..], CompressionLevel::Fastest),
    };
    fuzz("archives", 1000, make, |bytes| {
        let read = |bytes: &[u8]| Preset::parse(spec, &preset_text(bytes).ok()?).ok();
        let Some(written) = read(bytes).and_then(|patch| patch.to_bytes().ok()) else { return false };
        assert!(read(&written).expect("what was saved cannot be read").to_bytes().unwrap() == written);
        true
    });
}

#[test]
fn vst_presets() {
    let original = VstPreset { class_id: [7; 16], preset: "{}".to_owned() }.write("A name");
    let make = |random: &mut Random| mutations::bytes(random, &original);
    fuzz("vst-presets", 1000, make, |bytes| VstPreset::read(bytes).is_some());
}

/// An input is the plugin's id, a line feed, and the JSON of its state.
#[test]
fn plugin_states() {
    let state_of = |preset: &Value| {
        let id = preset["model"].as_str().unwrap_or("Patch").to_lowercase();
        let mut plugin = Plugin::new(&id);
        plugin.load_preset(preset);
        (id, serde_json::from_slice::<Value>(&plugin.save()[size_of::<u64>()..]).unwrap())
    };
    let presets = corpus::presets();
    let states: Vec<_> = presets.iter().map(|presets| state_of(&presets[0])).collect();
    let make = |random: &mut Random| {
        let module = random.below(states.len());
        let (id, mut state) = states[module].clone();
        match random.below(4) {
            0 => state["fields"]["preset"] = mutant(random, &presets[module]).to_string().into(),
            1 => {
                let window: Value =
                    serde_json::from_str(state["fields"]["window"].as_str().unwrap()).unwrap();
                state["fields"]["window"] = mutant(random, &[window]).to_string().into();
            }
            _ => state = mutant(random, &[state]),
        }
        format!("{id}\n{state}").into()
    };
    fuzz("states", 60, make, |bytes| {
        let (id, state) = str::from_utf8(bytes).unwrap().split_once('\n').unwrap();
        let mut plugin = Plugin::new(id);
        let is_taken = plugin.load(&[&(state.len() as u64).to_le_bytes(), state.as_bytes()].concat());
        plugin.play(120.0);
        assert!(plugin.process(&signals(4, 600)).concat().iter().all(|sample| sample.is_finite()));
        let saved = plugin.save();
        assert!(plugin.load(&saved), "what was saved cannot be read");
        is_taken
    });
}
