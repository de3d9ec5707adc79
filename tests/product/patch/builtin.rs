//! The modules that stand for the host, in a host.

use serde_json::{Value, json};
use sounder_signal::{Control, Heard};

use super::{Rig, basically, module, patch};
use crate::harness::{Plugin, signals};

fn hosted(patch: &Value) -> Plugin {
    let mut plugin = Plugin::new("patch");
    plugin.load_preset(patch);
    plugin
}

fn plain_audio(id: i64) -> Value {
    module(id, "AudioInterface2", json!({"dcFilter": false}))
}

#[test]
fn a_new_patch_passes_the_track_exactly() {
    let audio = signals(4, 600);
    assert!(Plugin::new("patch").process(&audio) == audio[..2]);
}

#[test]
fn audio_comes_in_and_goes_out_at_ten_volts_and_the_right_copies_the_left() {
    let mut plugin =
        hosted(&patch(&[plain_audio(1), basically(2, "OUT1 = IN1 + 2.5")], &[[1, 1, 2, 0], [2, 0, 1, 0]]));
    let heard = plugin.process(&[vec![0.9; 4], vec![0.25; 4], vec![0.0; 4], vec![0.0; 4]]);
    assert_eq!(heard, [[0.0, 0.25, 0.5, 0.5]; 2]);
}

#[test]
fn the_audio_module_sums_channels_squares_its_level_and_clips() {
    let source = basically(2, "set_channels(OUT1, 2) OUT1[1] = 1 OUT1[2] = 3 OUT2 = 9");
    let mut audio = plain_audio(1);
    audio["params"] = json!([{"id": 0, "value": 1.5}]);
    let heard = hosted(&patch(&[audio, source], &[[2, 0, 1, 0], [2, 1, 1, 1]])).run(2);
    assert_eq!([heard[0][1], heard[1][1]], [0.9, 1.0]);
}

#[test]
fn only_the_two_channel_model_blocks_dc_unasked_and_at_ten_hertz() {
    let after = |model| {
        let modules = [module(1, model, json!({})), basically(2, "OUT1 = 5")];
        // The time constant of 10 Hz is 764 samples.
        Rig::new(&patch(&modules, &[[2, 0, 1, 0]])).run("AUDIO1", 765)[764]
    };
    assert!((after("AudioInterface2") - 5.0 / std::f32::consts::E).abs() < 0.01);
    assert_eq!(after("AudioInterface"), 5.0);
}

/// One output of MIDI to CV on the track, a sample late and in tenths.
fn midi_output(output: i64, data: Value) -> Plugin {
    hosted(&patch(&[plain_audio(1), module(2, "MIDIToCVInterface", data)], &[[2, output, 1, 0]]))
}

#[test]
fn midi_gives_pitch_gate_velocity_and_a_retrigger() {
    for (output, during, after) in [(0, 0.1, 0.1), (1, 1.0, 0.0), (2, 1.0, 1.0), (6, 1.0, 0.0)] {
        let mut plugin = midi_output(output, json!({}));
        plugin.midi(10, [0x90, 72, 127]);
        plugin.midi(300, [0x80, 72, 0]);
        let heard = plugin.run(400).remove(0);
        assert_eq!([heard[10], heard[11], heard[58], heard[301]], [0.0, during, during, after], "{output}");
        assert_eq!(heard[59], if output == 6 { 0.0 } else { during });
    }
}

#[test]
fn midi_follows_its_voices_its_bend_range_and_its_channel() {
    let mut plugin = midi_output(0, json!({"channels": 2, "pwRange": 12, "midi": {"channel": 1}}));
    for message in [[0x91, 72, 90], [0x91, 84, 90], [0x90, 30, 90], [0xE1, 127, 127]] {
        plugin.midi(0, message);
    }
    assert_eq!(plugin.run(2)[0][1], 0.5);
}

#[test]
fn the_clock_outputs_follow_the_host() {
    let rises = |output| {
        let mut plugin = midi_output(output, json!({}));
        plugin.play(120.0);
        let mut heard = plugin.run(24_500).remove(0);
        plugin.stop();
        heard.extend(plugin.run(100).remove(0));
        plugin.play(120.0);
        heard.extend(plugin.run(100).remove(0));
        (0..heard.len() - 1).filter(|&at| heard[at + 1] > heard[at]).collect::<Vec<_>>()
    };
    assert_eq!(rises(7), (0..=24).map(|tick| tick * 1000).collect::<Vec<_>>());
    assert_eq!([8, 9, 10, 11].map(rises), [vec![0, 24_000], vec![0], vec![24_500], vec![24_600]]);
}

#[test]
fn the_jacks_module_brings_automation_in_and_sends_notes_out() {
    let modules = [module(1, "Jacks", json!({})), basically(2, "OUT1 = IN1 OUT2 = 10 * (IN1 > 0)")];
    let mut stored = patch(&modules, &[[1, 2, 2, 0], [2, 0, 1, 0], [2, 1, 1, 1]]);
    stored["sounder"] = json!({"format": 1, "jacks": {
        "inputs": {"IN3": {"kind": "knob", "slot": 1, "name": "Height", "min": 0.0, "max": 2.0, "value": 0.0}},
        "outputs": {"OUT1": [{"kind": "notes", "gate": "OUT2"}]},
    }});
    let mut plugin = hosted(&stored);
    plugin.automate(100, "Knob 1", "1");
    plugin.run(200);
    assert!(matches!(plugin.sent[..], [(102, [0x90, 72, _])]), "{:?}", plugin.sent);
}

#[test]
fn a_program_in_a_loop_hears_and_sends_midi_in_its_own_frame() {
    let text = "ON NOTE(pitch, velocity) send_note(pitch + 1, 10) send_note(pitch + 1, 0, 1) END ON";
    let sent = |cables: &[_]| {
        let mut plugin = hosted(&patch(&[basically(1, text)], cables));
        plugin.midi(300, [0x90, 60, 100]);
        plugin.run(600);
        std::mem::take(&mut plugin.sent)
    };
    assert_eq!(sent(&[[1, 0, 1, 0]]), sent(&[]));
    assert!(matches!(sent(&[])[..], [(300, [0x90, 72, _]), (348, [0x80, 72, _])]), "{:?}", sent(&[]));
}

#[test]
fn a_text_channel_comes_through_the_jacks_module_unless_that_is_bypassed() {
    for (bypassed, lines) in [(false, 1), (true, 0)] {
        let mut jacks = module(1, "Jacks", json!({}));
        jacks["bypass"] = bypassed.into();
        let mut rig = Rig::new(&patch(&[jacks, module(2, "TTY", json!({}))], &[[1, 0, 2, 1]]));
        rig.run_all(1);
        rig.control.hear(rig.spec.input("IN1").unwrap(), Heard::Message("hello"));
        assert_eq!(rig.control.log().len(), lines);
    }
}
