//! Presets and text files, read and written.

use std::fs;

use serde_json::{Value, json};
use sounder_rack::{AtomicFile, Preset, PresetError, decode, read_text};
use sounder_signal::{Param, ParamKind, Spec};

const SPEC: &Spec = &Spec {
    name: "Fuse",
    about: "",
    inputs: &[],
    outputs: &[],
    params: &[
        Param {
            id: "a",
            name: "A",
            about: "",
            kind: ParamKind::Knob { min: 0.0, max: 2.0, unit: "" },
            default: 1.0,
        },
        Param { id: "b", name: "B", about: "", kind: ParamKind::Count { min: -5, max: 5 }, default: 2.0 },
    ],
    data_keys: &["known"],
};

fn read(mut keys: Value) -> Result<Preset, PresetError> {
    keys["plugin"] = json!("StochasticTelegraph");
    keys["model"] = json!("Fuse");
    Preset::parse(SPEC, &keys.to_string())
}

#[test]
fn params_are_found_by_id_then_param_id_then_place_and_are_limited() {
    let params = |list| read(json!({"params": list})).unwrap().params;
    assert_eq!(params(json!([{"id": 1, "paramId": 0, "value": -2.5}])), [1.0, -3.0]);
    assert_eq!(params(json!([{"paramId": 1, "value": 99}])), [1.0, 5.0]);
    assert_eq!(params(json!([{"value": 0.25}, {"id": 7, "value": 1}, {"id": -1, "value": 1}])), [0.25, 2.0]);
}

#[test]
fn rack_ones_disabled_is_read_and_written_as_bypass() {
    let written = read(json!({"disabled": true})).unwrap().to_json();
    assert_eq!([&written["bypass"], &written["disabled"]], [&json!(true), &Value::Null]);
}

#[test]
fn unknown_keys_survive_at_every_level_and_a_known_key_can_be_dropped() {
    let mut keys = json!({
        "plugin": "StochasticTelegraph", "model": "Fuse", "version": "2.0.1", "id": 9_007_199_254_740_991_u64,
        "params": [{"id": 0, "value": 0.5, "note": 1}, {"id": 1, "value": 3.0}, {"id": 9, "value": 4.0}],
        "data": {"known": 1, "odd": [1.0, 2], "sounder": {"format": 1, "module": {"a": 1}, "jacks": {}, "new": 2}},
    });
    let mut preset = read(keys.clone()).unwrap();
    assert_eq!(preset.to_json(), keys);
    preset.saved.rack.clear();
    keys["data"].as_object_mut().unwrap().remove("known");
    assert_eq!(preset.to_json(), keys);
}

#[test]
fn each_kind_of_bad_preset_has_its_own_message() {
    let message = |text| Preset::parse(SPEC, text).unwrap_err().to_string();
    assert_eq!(message("{\"plugin\": "), "this preset is damaged: it ends too early");
    assert!(message("[]").starts_with("this is not a Rack preset"));
    assert_eq!(
        message(r#"{"plugin": "Core", "model": "Notes"}"#),
        "this preset is for Core's Notes, not for Fuse"
    );
    assert_eq!(read(json!({"data": {"sounder": {"format": 2}}})).unwrap_err(), PresetError::NewerFormat(2));
    assert!(read(json!({"params": 3})).unwrap_err().to_string().contains("\"params\" should be a list"));
}

#[test]
fn text_is_the_same_however_it_was_saved() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for saved in [
        "\u{feff}a é€\r\nb".into(),
        "a é€\rb".into(),
        b"a \xE9\x80\nb".to_vec(),
        utf16("\u{feff}a é€\r\nb", u16::to_le_bytes),
        utf16("\u{feff}a é€\nb", u16::to_be_bytes),
        utf16("a é€\nb", u16::to_le_bytes),
    ] {
        assert_eq!(decode(&saved), "a é€\nb");
    }
    assert_eq!(decode(b"a\rb\n"), "a\rb\n");
}

#[test]
fn an_unfinished_file_leaves_the_old_one_whole_and_a_large_one_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.bas");
    AtomicFile::write(&path, b"old").unwrap();
    std::io::Write::write_all(&mut AtomicFile::create(&path).unwrap().handle().unwrap(), b"new").unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(read_text(&path, 3).unwrap(), "old");
    assert_eq!(read_text(&path, 2).unwrap_err().kind(), std::io::ErrorKind::FileTooLarge);
}
