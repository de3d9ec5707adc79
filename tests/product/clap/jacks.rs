//! Each kind of source and destination.

use clack_extensions::params::ParamInfoFlags;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::assert_close;
use crate::harness::{Plugin, program, signals};

fn preset(text: &str, inputs: Value, outputs: Value) -> Value {
    let mut preset = program(text);
    preset["data"]["sounder"] = json!({"format": 1, "jacks": {"inputs": inputs, "outputs": outputs}});
    preset
}

fn wired(text: &str, inputs: Value, outputs: Value) -> Plugin {
    let mut plugin = Plugin::new("basically");
    plugin.load_preset(&preset(text, inputs, outputs));
    plugin
}

/// A track channel that carries volts as they are.
fn raw(side: &str, pick: Value) -> Value {
    json!({"kind": "audio", "bus": 0, "side": side, "scale": "raw", "pick": pick})
}

/// The left channel shows this source.
fn showing(source: Value) -> Plugin {
    wired("OUT1 = IN1", json!({"IN1": source}), json!({"OUT1": [raw("left", json!("first"))]}))
}

const COPY_VOICES: &str = "FOR i = 1 TO 2 OUT1[i] = IN1[i] OUT2[i] = IN2[i] OUT3[i] = IN3[i] NEXTHIGHCPU";

fn keys(voices: u8) -> Value {
    let source = |kind: &str| json!({"kind": kind, "voices": voices});
    json!({"IN1": source("pitch"), "IN2": source("gate"), "IN3": source("velocity")})
}

fn notes() -> Value {
    json!({"OUT1": [{"kind": "notes", "gate": "OUT2", "channel": 2}]})
}

#[test]
fn a_knob_has_its_name_and_unit_follows_automation_exactly_and_is_saved() {
    let knob =
        json!({"kind": "knob", "slot": 3, "name": "Depth", "min": 1, "max": 9, "value": 2.2, "unit": "st"});
    let mut plugin = showing(knob);
    assert_eq!(plugin.shown("Knob 3"), "Depth: 2.20 st");
    plugin.automate(2, "Knob 3", "7 st");
    assert_eq!(plugin.run(4)[0], [2.2, 2.2, 7.0, 7.0]);
    assert_eq!(plugin.preset()["data"]["sounder"]["jacks"]["inputs"]["IN1"]["value"], 7.0);
}

#[test]
fn no_plugin_has_more_than_64_automatable_parameters() {
    for id in ["basically", "drifter", "fuse", "tty", "venn", "fermata"] {
        let parameters = Plugin::new(id).parameters();
        let count = parameters.iter().filter(|it| it.flags.contains(ParamInfoFlags::IS_AUTOMATABLE)).count();
        assert!((16..=64).contains(&count), "{id} has {count}");
    }
}

#[test]
fn controllers_bend_and_pressure_arrive_in_their_sample_even_where_automation_cuts_the_block() {
    for (source, bytes, volts) in [
        (json!({"kind": "controller", "number": 7, "channel": 2}), [0xB1, 7, 127], 10.0),
        (json!({"kind": "controller", "number": 7, "channel": 1}), [0xB1, 7, 127], 0.0),
        (json!({"kind": "bend"}), [0xE0, 0, 0], -5.0),
        (json!({"kind": "pressure"}), [0xD5, 127, 0], 10.0),
    ] {
        let mut plugin = showing(source);
        plugin.midi(2, bytes);
        plugin.automate(2, "Knob 1", "50");
        assert_eq!(plugin.run(4)[0], [0.0, 0.0, volts, volts]);
        assert_eq!(plugin.sent, [(2, bytes)]);
    }
}

#[test]
fn one_voice_retriggers_for_a_new_key_and_falls_back_on_the_one_still_held() {
    let outputs = json!({"OUT1": [raw("left", json!("first"))], "OUT2": [raw("right", json!("first"))]});
    let mut plugin = wired("OUT1 = IN1 OUT2 = IN2", keys(1), outputs);
    for (frame, bytes) in [(1, [0x90, 72, 99]), (3, [0x90, 48, 99]), (5, [0x80, 48, 0]), (6, [0x80, 72, 0])] {
        plugin.midi(frame, bytes);
    }
    assert_eq!(
        plugin.run(7),
        [[0.0, 1.0, 1.0, -1.0, -1.0, 1.0, 1.0], [0.0, 10.0, 10.0, 0.0, 10.0, 10.0, 0.0]]
    );
}

#[test]
fn the_oldest_voice_is_stolen_and_a_destination_takes_one_voice_or_their_sum() {
    let outputs = json!({"OUT1": [raw("left", json!({"channel": 2})), raw("right", json!("sum"))]});
    let mut plugin = wired(COPY_VOICES, keys(2), outputs);
    [(10, 72), (20, 84), (30, 96)].into_iter().for_each(|(frame, note)| plugin.midi(frame, [0x90, note, 99]));
    let heard = plugin.run(40);
    assert_eq!([15, 25, 35].map(|at| [heard[0][at], heard[1][at]]), [[0.0, 1.0], [2.0, 3.0], [2.0, 5.0]]);
}

#[test]
fn a_chord_comes_out_with_its_pitches_and_velocities() {
    let outputs = json!({"OUT1": [{"kind": "notes", "gate": "OUT2", "velocity": "OUT3", "channel": 2}]});
    let mut plugin = wired(COPY_VOICES, keys(2), outputs);
    for (frame, bytes) in [(10, [0x90, 61, 30]), (10, [0x90, 65, 127]), (300, [0x80, 61, 0])] {
        plugin.midi(frame, bytes);
    }
    plugin.run(400);
    let made: Vec<_> =
        plugin.sent.iter().map(|&(_, bytes)| bytes).filter(|bytes| bytes[0] & 15 == 1).collect();
    assert_eq!(made, [[0x91, 61, 30], [0x91, 65, 127], [0x81, 61, 0]]);
}

#[test]
fn the_clock_follows_a_jump_a_change_of_tempo_and_a_stop() {
    let inputs = json!({"IN1": {"kind": "trigger", "beats": 0.25}});
    let mut plugin = wired("OUT2 = IN1", inputs, notes());
    plugin.play(120.0);
    plugin.run(7000);
    plugin.locate(8.125);
    plugin.play(240.0);
    plugin.run(5000);
    plugin.stop();
    plugin.run(7000);
    assert_eq!(plugin.sent[..2], [(0, [0x91, 60, 100]), (48, [0x81, 60, 0])]);
    assert_eq!(plugin.sent.iter().step_by(2).map(|sent| sent.0).collect::<Vec<_>>(), [0, 6000, 8500, 11_500]);
}

#[test]
fn a_loop_that_ends_within_a_block_is_followed_to_the_sample() {
    let mut plugin = Plugin::running("OUT1 = beat() OUT2 = 10 * every(4)");
    plugin.locate(3.5);
    plugin.play(120.0);
    plugin.jump(100, 0.0);
    plugin.automate(150, "STYLE", "0");
    plugin.jump(200, 8.0);
    let heard = plugin.run(256);
    assert_eq!((0..256).filter(|&frame| heard[1][frame] > 0.0).collect::<Vec<_>>(), [100, 200]);
    for (frame, beat) in [(100, 0.0), (160, 60.0 / 24_000.0), (199, 99.0 / 24_000.0), (200, 8.0)] {
        assert!((heard[0][frame] * 10.0 - beat).abs() < 1e-6, "frame {frame}");
    }
}

#[test]
fn a_ramp_is_the_place_in_its_period_and_a_gate_is_open_while_playing() {
    let [mut ramp, mut gate] = [json!({"kind": "ramp", "beats": 2}), json!({"kind": "playing"})].map(showing);
    ramp.locate(5.0);
    ramp.automate(1, "Knob 1", "50");
    assert_eq!((ramp.run(2).remove(0), gate.run(1)[0][0]), (vec![5.0; 2], 0.0));
    [&mut ramp, &mut gate].into_iter().for_each(|plugin| plugin.play(120.0));
    assert_close(&ramp.run(500)[0], (0..500).map(|at| 10.0 * (0.5 + f64::from(at) / 48_000.0) as f32));
    assert_eq!(gate.run(1)[0], [10.0]);
}

#[test]
fn a_level_rises_at_once_and_falls_to_a_third_in_a_tenth_of_a_second() {
    let mut click = vec![0.0; 4801];
    click[0] = -0.5;
    let level = showing(json!({"kind": "level", "bus": 0, "side": "both"})).process(&[click]).remove(0);
    assert_eq!(level[0], 5.0);
    assert!((level[4800] - 5.0 / std::f32::consts::E).abs() < 0.01);
}

#[test]
fn blocking_dc_lets_a_step_through_and_then_settles_at_silence() {
    let outputs = json!({"OUT1": [{"kind": "audio", "bus": 0, "side": "left", "block_dc": true}]});
    let heard = wired("OUT1 = 5", json!({}), outputs).run(24_000).remove(0);
    assert_close(&[heard[0], heard[23_999]], [0.5, 0.0]);
}

#[test]
fn a_controller_is_sent_when_it_changes_but_rests_five_milliseconds() {
    let inputs = json!({"IN1": {"kind": "knob", "slot": 1}});
    let mut plugin = wired("OUT1 = IN1", inputs, json!({"OUT1": [{"kind": "controller", "number": 30}]}));
    [(1000, "10"), (1001, "1"), (1002, "5")]
        .into_iter()
        .for_each(|(at, typed)| plugin.automate(at, "Knob 1", typed));
    plugin.run(3000);
    assert_eq!(plugin.sent, [(0, [0xB0, 30, 0]), (1000, [0xB0, 30, 127]), (1240, [0xB0, 30, 64])]);
}

#[test]
fn a_held_note_is_ended_by_a_stop_a_mute_a_bypass_a_reset_and_a_preset() {
    let endings: [fn(&mut Plugin); 5] = [
        Plugin::stop,
        |plugin| plugin.automate(0, "Mute", "On"),
        |plugin| plugin.automate(0, "Bypass", "On"),
        Plugin::reset,
        |plugin| plugin.load_preset(&program("")),
    ];
    for end in endings {
        let mut plugin = wired("WAIT 10 OUT2 = 10 WAIT 10000", json!({}), notes());
        plugin.play(120.0);
        plugin.run(1000);
        end(&mut plugin);
        plugin.run(100);
        assert_eq!(plugin.sent[1..], [(1000, [0x81, 60, 0])]);
    }
}

/// What happens before a stretch of audio, a number for it, and the length of the stretch.
type Script = Vec<(u8, u8, usize)>;

fn perform(script: &Script, block: usize) -> (Vec<Vec<f32>>, Plugin) {
    let mut inputs = keys(2);
    inputs["IN4"] = json!({"kind": "level", "bus": 0, "side": "left"});
    inputs["IN5"] = json!({"kind": "ramp", "beats": 0.125});
    inputs["IN6"] = json!({"kind": "knob", "slot": 1});
    let mut outputs = notes();
    outputs["OUT2"] = json!([{"kind": "audio", "bus": 0, "side": "left", "pick": "sum", "block_dc": true}]);
    outputs["OUT4"] = json!([{"kind": "controller", "max": 30}, raw("right", json!("first"))]);
    let preset = preset(&format!("OUT4 = (IN4 + IN5 + IN6) / 3 {COPY_VOICES}"), inputs, outputs);
    let (mut plugin, mut heard) = (Plugin::new("basically"), Vec::new());
    plugin.block = block;
    plugin.load_preset(&preset);
    for &(action, number, frames) in script {
        let (at, switch) = (usize::from(number) % frames, ["Off", "Off", "On"][usize::from(number % 3)]);
        match action {
            0..4 => plugin.midi(at, [0x90, 60 + number % 4, 90]),
            4 | 5 => plugin.midi(at, [0x80, 60 + number % 4, 0]),
            6 => plugin.automate(at, "Mute", switch),
            7 => plugin.automate(at, "Bypass", switch),
            8 => plugin.automate(at, "Knob 1", &(number % 10).to_string()),
            9 => plugin.play(60.0 + f64::from(number)),
            10 => plugin.stop(),
            _ => plugin.load_preset(&preset),
        }
        heard.extend(plugin.process(&signals(1, frames)));
    }
    plugin.reset();
    plugin.run(1);
    (heard, plugin)
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_performance_is_the_same_at_any_block_size_and_leaves_no_note_hanging(
        script in prop::collection::vec((0..12_u8, any::<u8>(), 1..600_usize), 10..30),
        block in 1..100_usize,
    ) {
        let ((heard, plugin), (other_heard, other)) = (perform(&script, 1024), perform(&script, block));
        prop_assert_eq!(&plugin.sent, &other.sent);
        // The host rounds its position, and so a ramp, in the last place.
        heard.iter().zip(other_heard).for_each(|(one, other)| assert_close(one, other));
        let mut sounding = [[0_u32; 128]; 16];
        for (_, [status, note, _]) in &plugin.sent {
            let count = &mut sounding[usize::from(status & 15)][usize::from(*note)];
            match status >> 4 {
                9 => *count += 1,
                8 => *count = count.saturating_sub(1),
                _ => {}
            }
        }
        prop_assert!(sounding.as_flattened().iter().all(|&count| count == 0));
    }
}
