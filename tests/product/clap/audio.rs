use super::assert_close;
use crate::harness::{ENTRY, Plugin, RATE, program, signals};

#[test]
fn basically_is_the_first_plugin_and_multi_is_an_instrument() {
    let descriptors: Vec<_> = ENTRY.get_plugin_factory().unwrap().plugin_descriptors().collect();
    assert_eq!([descriptors[0].name(), descriptors[0].vendor()], [Some(c"BASICally"), Some(c"Sounder")]);
    let multi = descriptors.iter().find(|plugin| plugin.name() == Some(c"BASICally Multi")).unwrap();
    assert!(multi.features().any(|feature| feature == c"instrument"));
}

#[test]
fn a_new_instance_passes_the_track_bit_for_bit_at_any_level() {
    let mut inputs = signals(2, 5000);
    inputs[1].iter_mut().for_each(|sample| *sample *= 37.0);
    assert_eq!(Plugin::new("basically").process(&inputs), inputs);
}

#[test]
fn a_program_changed_in_the_middle_of_the_audio_takes_over_at_the_next_sample() {
    let mut plugin = Plugin::running("OUT1 = IN1 / 2  OUT2 = IN3 + IN4");
    let inputs = signals(4, 1000);
    let outputs = plugin.process(&inputs);
    assert_close(&outputs[0], inputs[0].iter().map(|sample| sample / 2.0));
    assert_close(&outputs[1], inputs[2].iter().zip(&inputs[3]).map(|(left, right)| left + right));

    plugin.load_preset(&program("n = n + 1  OUT1 = n / 128  OUT2 = sample_rate() / 10000"));
    let outputs = plugin.process(&inputs);
    assert_close(&outputs[0], (1..=1000).map(|n| n as f32 / 1280.0));
    assert_close(&outputs[1], [RATE as f32 / 1e5; 1000]);
}

#[test]
fn a_program_hears_from_its_first_sample_an_input_that_the_one_before_ignored() {
    let (mut plugin, inputs) = (Plugin::running("OUT1 = IN1"), signals(4, 1000));
    plugin.process(&inputs);
    plugin.load_preset(&program("OUT1 = IN3"));
    assert_close(&plugin.process(&inputs)[0], inputs[2].iter().copied());
}

#[test]
fn strings_arrays_and_printing_need_no_allocation_and_tipsy_is_not_heard() {
    let mut plugin =
        Plugin::running(r#"n = n + 1  t[n * 50] = n  s$[n] = n  print(OUT1, "n is ", s$[n])  OUT2 = 5"#);
    assert_eq!(plugin.run(2000), [[0.0; 2000], [0.5; 2000]]);
}

#[test]
fn the_hosts_block_size_never_changes_the_output() {
    let render = |block| {
        let mut plugin = Plugin::running("x = 0.9 * x + IN1 / 10  OUT1 = x  ALSO OUT2 = IN2 WAIT 1 END ALSO");
        plugin.block = block;
        plugin.run(0);
        plugin.process(&signals(2, 3000))
    };
    let expected = render(256);
    for block in [1, 7, 257, 3000] {
        assert_eq!(render(block), expected, "blocks of {block}");
    }
}

#[test]
fn multi_carries_nine_inputs_and_six_outputs() {
    let mut plugin = Plugin::new("basically-multi");
    plugin.load_preset(&program(
        "OUT1 = IN9 OUT2 = IN8 OUT3 = IN7 OUT4 = IN6 - IN1 OUT5 = IN5 - IN2 OUT6 = IN4 - IN3",
    ));
    let inputs = signals(10, 600);
    let outputs = plugin.process(&inputs);
    for output in 0..6 {
        let less = |at: usize| if output < 3 { 0.0 } else { inputs[output - 3][at] };
        assert_close(&outputs[output], (0..600).map(|at| inputs[8 - output][at] - less(at)));
    }
    assert_eq!(outputs[6..], [[0.0; 600]; 4]);
}

#[test]
fn on_a_mono_track_a_right_source_reads_the_one_channel_and_a_right_destination_is_dropped() {
    let mut plugin = Plugin::running("OUT1 = IN2 - IN4  OUT2 = 10");
    plugin.choose_layout("Mono");
    let inputs = signals(2, 300);
    let outputs = plugin.process(&inputs);
    assert_eq!(outputs.len(), 1);
    assert_close(&outputs[0], inputs[0].iter().zip(&inputs[1]).map(|(track, sidechain)| track - sidechain));
}

#[test]
fn nan_infinity_and_denormals_become_silence() {
    let inputs = [vec![f32::NAN, f32::INFINITY, 1e-40, f32::MAX, 0.25]];
    assert_eq!(Plugin::new("basically").process(&inputs)[0], [0.0, 0.0, 0.0, 0.0, 0.25]);
}

#[test]
fn a_reset_starts_clean_and_repeats_the_randomness() {
    let mut plugin = Plugin::running("n = n + 0.001  OUT1 = n  OUT2 = random(0, 1)");
    let first = plugin.run(500);
    assert_ne!(plugin.run(500)[1], first[1]);
    plugin.reset();
    assert_eq!(plugin.run(500), first);
}
