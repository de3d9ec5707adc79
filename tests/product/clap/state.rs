use serde_json::json;

use crate::harness::{Plugin, program};

#[test]
fn a_reopened_project_saves_the_same_bytes_and_bounces_the_same() {
    let mut first = Plugin::running("OUT1 = random(0, 1) ' größer");
    let saved = first.save();
    let mut second = Plugin::new("basically");
    assert!(second.load(&saved));
    assert_eq!(second.save(), saved);
    assert_eq!(second.run(300), first.run(300));
}

#[test]
fn each_new_instance_draws_its_own_seed() {
    let noise = || Plugin::running("OUT1 = random(0, 1)").run(8);
    assert_ne!(noise(), noise());
}

#[test]
fn a_presets_params_and_unknown_keys_and_the_window_survive_the_project() {
    let mut preset = program("OUT1 = 1");
    preset["params"] = json!([{"id": 1, "value": 3.0}]);
    preset["data"]["mood"] = json!("blue");
    let window = r#"{"size":[1200.0,800.0],"zoom":1.5}"#;
    let mut plugin = Plugin::new("basically");
    plugin.load_fields(&json!({"preset": preset.to_string(), "window": window}));
    assert_eq!(plugin.run(1)[0], [0.0], "the gate is closed");
    assert_eq!(plugin.preset()["params"][1]["value"], 3.0);
    assert_eq!(plugin.preset()["data"]["mood"], "blue");
    assert_eq!(plugin.fields()["window"], window);
}

#[test]
fn a_state_that_cannot_be_read_changes_nothing_and_is_saved_again_unchanged() {
    let mut newer = program("OUT1 = 1");
    newer["data"]["sounder"] = json!({"format": 99});
    let mut ill_typed = program("");
    ill_typed["data"]["text"] = json!(7);
    for preset in ["{ damaged".to_owned(), newer.to_string(), ill_typed.to_string()] {
        let mut plugin = Plugin::running("OUT1 = 5");
        let fields = json!({"preset": preset, "more": "from a later version"});
        plugin.load_fields(&fields);
        assert_eq!(plugin.run(1)[0], [0.5]);
        assert_eq!(plugin.fields(), fields);
    }
}

#[test]
fn empty_and_random_bytes_are_refused() {
    let mut plugin = Plugin::running("OUT1 = 5");
    assert!(!plugin.load(&[]));
    assert!(!plugin.load(&(0..999_u32).map(|n| (n * n * 31 + 7) as u8).collect::<Vec<_>>()));
    assert_eq!(plugin.run(1)[0], [0.5]);
}

#[test]
fn a_plain_instances_preset_keeps_its_jacks_in_multi() {
    let mut multi = Plugin::new("basically-multi");
    multi.load_preset(&Plugin::running("OUT1 = connected(IN4)  OUT2 = connected(IN5)").preset());
    assert_eq!(multi.run(1)[..2], [[0.1], [0.0]]);
}
