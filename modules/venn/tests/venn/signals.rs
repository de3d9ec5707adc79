//! What the outputs carry, and what is saved.

use serde_json::json;
use sounder_jacks::{Form, Wired};
use sounder_signal::{
    Block, Cable, Control, Engine, FlushDenormals, Module, NoText, Processor, Setup, Store,
};
use sounder_venn::Venn;
use sounder_venn::spec::output::{DISTANCE, MATH1, WITHIN, X, Y};
use sounder_venn::spec::param::{INV_WITHIN, INV_Y, OFST_X, SHAPE};

use crate::{bench, saved, volts};

#[test]
fn a_circle_tells_where_in_it_the_point_is() {
    let mut bench = bench("[] x = -1.5 y = -2 radius = 5 [] x = 4 radius = 1 [] x = 3 radius = 3");
    (bench.params[OFST_X], bench.params[INV_Y]) = (1.0, 1.0);
    let heard = [DISTANCE, WITHIN, X, Y].map(|output| volts(&mut bench, output));
    assert_eq!(heard, [[5.0, 0.0, 0.0], [10.0, 0.0, 10.0], [6.5, 0.0, 0.0], [-2.0, 0.0, 0.0]]);
    bench.params[SHAPE] = 1.0;
    approx_eq(volts(&mut bench, DISTANCE)[0], 10.0 / 1024.0);
}

fn approx_eq(found: f32, expected: f32) {
    assert!((found - expected).abs() < 1e-6, "{found} is not {expected}");
}

#[test]
fn solo_follows_the_selection_and_mutes_even_an_inverted_gate() {
    let mut bench = bench("[] x = 3 radius = 1 [] x = 3 radius = 1");
    bench.params[INV_WITHIN] = 1.0;
    bench.control.set_solo(true);
    assert_eq!(volts(&mut bench, WITHIN), [10.0, 0.0]);
    bench.control.change(|stored| stored.selected = Some(1));
    assert_eq!(volts(&mut bench, WITHIN), [0.0, 10.0]);
}

#[test]
fn the_last_good_formula_runs_while_the_typed_one_is_faulty() {
    let mut bench = bench("[] radius = 1");
    for (text, expected, faults) in [("3", 3.0, 0), ("3 +", 3.0, 1), ("3 + 40", 43.0, 0), ("", 0.0, 0)] {
        bench.control.type_formula(0, text);
        assert_eq!((volts(&mut bench, MATH1)[0], bench.control.warnings().len()), (expected, faults));
    }
}

#[test]
fn every_key_is_written_as_rack_writes_it() {
    let record = |x, present, name| {
        format!(
            "[]\nx = {x}\ny = 0.000000\nradius = 0.000000\npresent = {present}\nname = \"{name}\"\nmath1 = \"\"\n"
        )
    };
    let file = saved(json!({
        "diagram": record("0.000000", "0.000000", "") + &record("-1.500000", "1.000000", "Low\\nhum"),
        "point": [1.0, -2.5], "current": 1, "show_keyboard": 0, "only_compute_math1_within": 0,
        "offset_point_x": 1, "offset_point_y": 0,
    }));
    let control = bench("").control;
    control.load(&file).unwrap();
    assert_eq!(control.save(Store::Preset), file);
}

#[test]
fn a_new_instance_sends_nothing_to_the_track() {
    for form in [Form::Plain, Form::Multi] {
        let jacks = Venn::jacks(form);
        assert!(jacks.destinations.iter().flatten().filter_map(|to| to.audio()).all(|audio| audio.bus != 0));
    }
}

/// The bits of every output while the Point wanders through a new instance's circles.
fn wander(engine: Engine, frames: usize, only_within: bool) -> Vec<u32> {
    let (_flush, (control, mut processor)) = (FlushDenormals::begin(), Venn::create(&Setup { engine }));
    control.change(|stored| stored.switches.math_only_within = only_within);
    let (mut inputs, mut outputs, mut bits) = (Cable::plugged(4), Cable::plugged(7), Vec::new());
    let params = &[-0.4, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0];
    for start in (0..1792).step_by(frames) {
        for (input, speed) in inputs.iter_mut().zip([0.013, 0.007]) {
            for (frame, volts) in (start..).zip(input.channel_mut(0)) {
                *volts = 7.0 * (frame as f32 * speed).sin();
            }
        }
        processor.process(&mut Block {
            frames,
            inputs: &inputs,
            outputs: &mut outputs,
            params,
            text: &mut NoText,
            daw: &mut sounder_signal::Daw::new(48_000.0),
        });
        for frame in 0..frames {
            bits.extend(
                outputs.iter().flat_map(|cable| (0..3).map(move |slot| cable.channel(slot)[frame].to_bits())),
            );
        }
    }
    bits
}

#[test]
fn neither_block_size_nor_engine_changes_a_bit() {
    for only_within in [true, false] {
        let expected = wander(Engine::Interpreter, 1, only_within);
        for (engine, frames) in [(Engine::Interpreter, 256), (Engine::Jit, 7), (Engine::Jit, 256)] {
            assert!(wander(engine, frames, only_within) == expected, "{engine:?} in blocks of {frames}");
        }
    }
}
