//! No NaN or infinity reaches the host, whatever comes in.

use serde_json::Value;

use super::every_plugin::{ids, showcase};
use crate::harness::{Plugin, program, signals};

const WILD: [f64; 8] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 3.4e38, -3.4e38, 1e-42, 0.0];
const FRAMES: usize = 300;

/// Each plugin as it starts, and with its showcase.
fn plugins() -> impl Iterator<Item = (String, Plugin)> {
    ids().into_iter().flat_map(|id| {
        let mut loaded = Plugin::new(&id);
        loaded.load_preset(&showcase(&id));
        [(format!("a new {id}"), Plugin::new(&id)), (id, loaded)]
    })
}

#[track_caller]
fn assert_finite(plugin: &mut Plugin, audio: &[Vec<f32>], what: &str) {
    let wild = plugin.process(audio).concat().into_iter().find(|sample| !sample.is_finite());
    assert_eq!(wild, None, "{what}");
}

fn wild_audio() -> Vec<Vec<f32>> {
    let channel =
        |channel: usize| (0..FRAMES).map(|frame| WILD[frame / (1 + channel) % WILD.len()] as f32).collect();
    (0..10).map(channel).collect()
}

#[test]
fn wild_audio_comes_out_finite_even_in_bypass() {
    for (name, mut plugin) in plugins() {
        assert_finite(&mut plugin, &wild_audio(), &name);
        plugin.automate(100, "Bypass", "On");
        assert_finite(&mut plugin, &wild_audio(), &format!("{name} in bypass"));
        plugin.automate(100, "Bypass", "Off");
        assert_finite(&mut plugin, &signals(10, FRAMES), &format!("{name} afterwards"));
    }
}

#[test]
fn wild_params_leave_the_audio_finite_and_the_state_readable() {
    for (name, mut plugin) in plugins() {
        let params = plugin.parameters();
        for value in WILD {
            for param in params.iter().filter(|param| !["Bypass", "Mute"].contains(&param.name.as_str())) {
                plugin.send_value(7, param.id, value);
            }
            assert_finite(&mut plugin, &signals(10, FRAMES), &format!("{name} with params of {value}"));
            let saved = plugin.save();
            assert!(plugin.load(&saved), "{name} with params of {value}");
        }
    }
}

#[test]
fn a_wild_clock_leaves_the_audio_finite() {
    let mut clockwork = Plugin::running("OUT1 = beat() * tempo() OUT2 = phase(1) + every(1) WAIT 1 BEATS");
    clockwork.run(1);
    for (name, mut plugin) in plugins().chain([("a clock".to_owned(), clockwork)]) {
        for value in WILD {
            plugin.play(value);
            plugin.locate(0.0);
            assert_finite(&mut plugin, &signals(10, FRAMES), &format!("{name} at a tempo of {value}"));
            plugin.play(120.0);
            plugin.locate(value);
            assert_finite(&mut plugin, &signals(10, FRAMES), &format!("{name} at beat {value}"));
        }
    }
}

/// Replaces every real number. Whole ones are ids and switches, without which little would run.
fn fill(value: &mut Value, real: f64) {
    match value {
        Value::Number(number) if number.is_f64() => *value = real.into(),
        Value::Array(list) => list.iter_mut().for_each(|value| fill(value, real)),
        Value::Object(keys) => keys.values_mut().for_each(|value| fill(value, real)),
        _ => {}
    }
}

#[test]
fn wild_numbers_in_a_state_leave_the_audio_finite() {
    for (name, mut plugin) in plugins() {
        let original = plugin.preset();
        for real in WILD.into_iter().filter(|real| real.is_finite()) {
            let mut preset = original.clone();
            fill(&mut preset, real);
            plugin.load_preset(&preset);
            assert_finite(&mut plugin, &wild_audio(), &format!("{name} with a state of {real}"));
        }
    }
}

#[test]
fn the_largest_volts_add_up_to_finite_audio() {
    let mut preset = program("FOR i = 1 TO 16 OUT1[i] = 3 * pow(10, 38) NEXTHIGHCPU OUT2 = pow(0, -1)");
    preset["data"]["clamp"] = serde_json::json!({"0": 0, "1": 0});
    let mut plugin = Plugin::new("basically");
    plugin.load_preset(&preset);
    assert_finite(&mut plugin, &signals(2, FRAMES), "unclamped outputs");
}
