use serde_json::{Value, json};

use super::Folder;
use crate::harness::program;

fn preset_in(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

/// The jacks that a Rack preset with this program gets.
fn jacks_for(text: &str) -> Value {
    let folder = Folder::new().with("a.vcvm", program(text).to_string());
    folder.run(0, "convert a.vcvm a.vstpreset");
    folder.run(0, "convert a.vstpreset b.vcvm");
    preset_in(&folder, "b.vcvm")["data"]["sounder"]["jacks"].take()
}

#[test]
fn a_program_survives_every_kind_of_file_and_gets_a_new_instances_jacks() {
    let text = "OUT1 = IN9 ' größer\n";
    let folder = Folder::new().with("a.bas", text);
    for pair in ["a.bas", "b.bas", "a.vcvm", "b.vcvm", "a.vstpreset", "b.vstpreset", "c.bas"].windows(2) {
        folder.run(0, &format!("convert {} {}", pair[0], pair[1]));
    }
    assert_eq!(folder.read("c.bas"), text);
    assert_eq!(preset_in(&folder, "b.vcvm")["data"]["sounder"]["jacks"]["inputs"]["IN3"]["bus"], 1);
}

#[test]
fn unknown_keys_are_kept_at_every_depth_and_numbers_are_written_as_rack_reads_them() {
    let data = json!({"default_in": 5, "b": 2, "sounder": {"c": 3, "module": {"d": 4}}});
    let preset = json!({"plugin": "StochasticTelegraph", "model": "Fuse", "a": 1, "data": data});
    let folder = Folder::new().with("a.vcvm", preset.to_string());
    folder.run(0, "convert a.vcvm a.vcvm");
    let preset = preset_in(&folder, "a.vcvm");
    let places = ["/a", "/data/b", "/data/sounder/c", "/data/sounder/module/d", "/data/default_in"];
    assert_eq!(places.map(|place| preset.pointer(place).unwrap().to_string()), ["1", "2", "3", "4", "5.0"]);
}

#[test]
fn a_rack_presets_ports_get_jacks_that_suit_their_use() {
    let jacks = jacks_for(
        "OUT2 = IN4 * IN6  OUT3 = IN5  OUT5 = pow(2, IN7)
         WHEN trigger(IN1) n = n + 1 END WHEN
         WHEN start() OR trigger(IN9) n = 0 END WHEN",
    );
    let kinds = (1..=9).map(|input| jacks["inputs"][format!("IN{input}")]["kind"].as_str().unwrap_or("-"));
    assert_eq!(kinds.collect::<Vec<_>>().join(" "), "trigger - - audio audio knob pitch - playing");
    let first = |output: &str| &jacks["outputs"][output][0];
    assert_eq!([&first("OUT2")["side"], &first("OUT3")["side"]], ["left", "right"]);
    assert_eq!(first("OUT2")["block_dc"], true);
    assert_eq!([&first("OUT1")["kind"], &first("OUT5")["kind"]], ["text", "controller"]);
}

#[test]
fn the_input_that_a_rack_preset_records_gets_the_track() {
    let jacks = jacks_for("tape[0] = IN7\nOUT1 = tape[IN1]");
    assert_eq!([&jacks["inputs"]["IN1"]["kind"], &jacks["inputs"]["IN7"]["kind"]], ["knob", "audio"]);
}

#[test]
fn a_refused_conversion_says_why_and_leaves_the_target_alone() {
    let mut newer = program("");
    newer["data"]["sounder"] = json!({"format": 99});
    for (name, contents, reason) in [
        ("a.vcvm", "{ oops".to_owned(), "damaged"),
        ("a.vcvm", newer.to_string(), "newer Sounder"),
        ("a.vcvm", json!({"plugin": "StochasticTelegraph", "model": "Fuse"}).to_string(), "is for Fuse"),
        ("a.vstpreset", "VST3".to_owned(), "damaged"),
        ("a.vstpreset", format!("VST3{}", "0".repeat(60)), "another maker"),
    ] {
        let folder = Folder::new().with(name, contents).with("b.bas", "mine");
        assert!(folder.run(1, &format!("convert {name} b.bas")).contains(reason), "{reason}");
        assert_eq!(folder.read("b.bas"), "mine");
        folder.run(2, &format!("convert {name} b.txt"));
    }
}

#[test]
fn factory_presets_are_listed_and_stand_for_files() {
    let folder = Folder::new();
    assert!(folder.run(0, "presets basically chorus").contains("factory:BASICally/Chorus"));
    assert!(!folder.run(0, "presets drifter").contains("factory:BASICally"));
    folder.run(0, "check factory:chorus factory:BASICally/Chorus");
    assert!(folder.run(1, "check factory:nonesuch").contains("sounder presets"));
}

#[test]
fn check_reports_a_faulty_venn_formula_that_still_renders() {
    let data =
        json!({"diagram": "[]\nx = 0\ny = 0\nradius = 2\npresent = 1\nname = \"\"\nmath1 = \"1 +\"\n"});
    let preset = json!({"plugin": "StochasticTelegraph", "model": "Venn", "data": data});
    let folder = Folder::new().with("a.vcvm", preset.to_string());
    assert!(folder.run(1, "check a.vcvm").contains("MATH1"));
    folder.run(0, "render a.vcvm --samples 1 --ports MATH1");
}
