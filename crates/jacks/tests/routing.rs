//! Signals through the jacks, to a module that copies its input to both outputs.

use serde_json::{Value, json};
use sounder_jacks::{Buses, Jacks, Patchbay, Routing};
use sounder_signal::{Block, NoText, Port, Processor, Spec};

const SPEC: &Spec = &Spec {
    name: "Split",
    about: "",
    inputs: &[Port::new("IN", 0, "")],
    outputs: &[Port::new("A", 0, ""), Port::new("B", 1, "")],
    params: &[],
    data_keys: &[],
};

/// It claims that B carries Tipsy from the second frame on.
struct Split;

impl Processor for Split {
    fn prepare(&mut self, _: f32) {}
    fn reset(&mut self, _: u64) {}
    fn restart(&mut self) {}
    fn process(&mut self, block: &mut Block<'_>) {
        block.outputs.iter_mut().for_each(|output| output.copy_from(&block.inputs[0], block.frames));
        block.text.carries_text(1, 1, true);
    }
}

fn track(side: &str, scale: &str) -> Value {
    json!({"kind": "audio", "bus": 0, "side": side, "scale": scale})
}

/// The track after the module, given 0.5 on the left and 0.25 on the right.
fn play(source: Value, outputs: Value) -> [[f32; 2]; 2] {
    let stored = json!({"inputs": {"IN": source}, "outputs": outputs});
    let jacks = Jacks::from_json(SPEC, &stored).unwrap();
    assert_eq!(jacks.to_json(SPEC), stored);
    let (mut audio, mut patchbay, mut buses) =
        ([[0.5; 2], [0.25; 2]], Patchbay::new(SPEC, 48_000.0), Buses::default());
    buses.outputs[0] = audio.each_mut().map(|side| &mut side[..]);
    let jacks = Routing::from(jacks);
    patchbay.receive(&jacks, &buses, &(0..2));
    patchbay.run(&mut Split, 2, &[], false, &mut NoText);
    patchbay.send(&jacks, &mut buses, &(0..2));
    audio
}

#[test]
fn a_track_channel_with_no_output_passes_through() {
    assert_eq!(play(track("right", "10V"), json!({"A": [track("left", "raw")]})), [[2.5; 2], [0.25; 2]]);
}

#[test]
fn a_pair_is_a_two_channel_cable_and_one_channel_goes_to_both_sides() {
    assert_eq!(play(track("both", "10V"), json!({"A": [track("both", "5V")]})), [[1.0; 2], [0.5; 2]]);
    assert_eq!(play(track("left", "5V"), json!({"A": [track("both", "10V")]})), [[0.25; 2]; 2]);
}

#[test]
fn outputs_on_one_channel_add_and_only_a_raw_one_carries_tipsy() {
    let outputs = json!({"A": [track("left", "10V")], "B": [track("left", "10V"), track("right", "raw")]});
    assert_eq!(play(track("left", "10V"), outputs), [[1.0, 0.5], [5.0; 2]]);
}

#[test]
fn an_unknown_kind_of_jack_is_refused() {
    assert!(Jacks::from_json(SPEC, &json!({"inputs": {"IN": {"kind": "smoke"}}})).is_err());
}

#[test]
fn a_number_out_of_range_is_refused_with_its_port() {
    let error =
        Jacks::from_json(SPEC, &json!({"inputs": {"IN": {"kind": "gate", "voices": 17}}})).unwrap_err();
    assert_eq!(error.to_string(), "at IN, the number of voices must be from 1 to 16, not 17");
}

#[test]
fn a_note_under_an_open_gate_outlasts_other_changes_but_not_its_route_or_an_edit() {
    let wired = |outputs| {
        Jacks::from_json(SPEC, &json!({"inputs": {"IN": {"kind": "knob", "min": 1}}, "outputs": outputs}))
            .unwrap()
    };
    let notes = |channel: u8| json!([{"kind": "notes", "gate": "A", "channel": channel}]);
    let mut patchbay = Patchbay::new(SPEC, 48_000.0);
    let mut play = |jacks: Jacks, edited: bool| {
        let (jacks, mut sent) = (Routing::from(jacks), Vec::new());
        patchbay.receive(&jacks, &Buses::default(), &(0..2));
        patchbay.run(&mut Split, 2, &[], false, &mut NoText);
        patchbay.daw.edited = edited.then_some(0);
        patchbay.finish(&jacks, 2, sounder_jacks::Flow::Heard, &mut |event| {
            sent.push(event.bytes());
            true
        });
        sent
    };
    assert_eq!(play(wired(json!({"A": notes(1)})), false), [[0x90, 72, 100]]);
    assert!(play(wired(json!({"A": notes(1), "B": [track("left", "5V")]})), false).is_empty());
    assert_eq!(play(wired(json!({"A": notes(2)})), false), [[0x80, 72, 0], [0x91, 72, 100]]);
    assert_eq!(play(wired(json!({"A": notes(2)})), true), [[0x81, 72, 0]]);
    assert!(play(wired(json!({})), false).is_empty());
}
