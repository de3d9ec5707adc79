//! What holds for every plugin in the bundle, each with its module's preset from `docs/showcase/`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::harness::{ENTRY, Plugin, signals};

pub fn ids() -> Vec<String> {
    let descriptors = ENTRY.get_plugin_factory().unwrap().plugin_descriptors();
    descriptors.map(|plugin| plugin.id().unwrap().to_str().unwrap().replace("sounder.", "")).collect()
}

pub fn showcase(id: &str) -> Value {
    let module = id.trim_end_matches("-multi");
    let name = format!("docs/showcase/{module}.{}", if module == "patch" { "vcv" } else { "vcvm" });
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(&name));
    serde_json::from_str(&text.unwrap_or_else(|error| panic!("{name}: {error}"))).unwrap()
}

/// Asserts that `saved` has all that `given` has. Numbers may have been through 32 bits.
pub fn assert_keeps(saved: &Value, given: &Value, path: &str) {
    match (given, saved.as_f64()) {
        (Value::Object(keys), _) => {
            keys.iter().for_each(|(key, given)| assert_keeps(&saved[key], given, &format!("{path}.{key}")));
        }
        (Value::Array(items), _) => {
            for (place, given) in items.iter().enumerate() {
                // A file may leave params out.
                let place =
                    given["id"].as_u64().filter(|_| path.ends_with("params")).map_or(place, |id| id as usize);
                assert_keeps(&saved[place], given, &format!("{path}[{place}]"));
            }
        }
        (Value::Number(given), Some(saved)) => {
            assert!((given.as_f64().unwrap() - saved).abs() < 1e-4, "{path} is {saved}, not {given}");
        }
        _ => assert_eq!(saved, given, "{path}"),
    }
}

#[test]
fn a_host_that_has_no_windows_is_offered_no_editor() {
    assert!(ids().iter().all(|id| !Plugin::new(id).offers_an_editor()));
}

#[test]
fn every_plugin_saves_and_restores_its_whole_state() {
    let (ids, audio) = (ids(), signals(4, 4000));
    assert!(ids.len() > 1, "the library was built with only one plugin");
    for id in ids {
        let (preset, mut first, mut second) = (showcase(&id), Plugin::new(&id), Plugin::new(&id));
        first.load_preset(&preset);
        let kept = first.preset();
        for key in
            ["data", "params", "modules", "cables"].into_iter().filter(|&key| preset.get(key).is_some())
        {
            assert_keeps(&kept[key], &preset[key], &format!("{id}.{key}"));
        }

        // The second is already playing when its state comes, as when the user changes a track's preset.
        let saved = first.save();
        second.process(&audio);
        assert!(second.load(&saved), "{id}");
        assert_eq!(String::from_utf8_lossy(&second.save()), String::from_utf8_lossy(&saved), "{id}");
        assert!(second.process(&audio) == first.process(&audio), "{id} sounds different");
    }
}
