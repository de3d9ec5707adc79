//! Drifter: its random steps, its faults mended, its additions, and its editor.

mod additions;
mod editor;
mod faults;
mod steps;

use serde_json::Value;
use sounder_drifter::spec::{input, output};
use sounder_drifter::{Curve, Drifter};
use sounder_signal::{Bench, Control, Saved};

fn saved(data: Value) -> Saved {
    Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }
}

/// A Rack preset, with these params changed, after its first sample.
fn bench(data: Value, params: &[(usize, f32)]) -> Bench<Drifter> {
    let mut bench = Bench::<Drifter>::new(1000.0);
    bench.control.load(&saved(data)).unwrap();
    params.iter().for_each(|&(param, value)| bench.params[param] = value);
    bench.run(1);
    bench
}

/// Sends one trigger to an input, and gives the curve after it.
fn trigger(bench: &mut Bench<Drifter>, input: usize) -> Curve {
    for volts in [10.0, 0.0] {
        bench.hold(input, &[volts]);
        bench.run(1);
    }
    bench.control.curve().unwrap()
}

fn out_at(bench: &mut Bench<Drifter>, volts: f32) -> f32 {
    bench.hold(input::IN, &[volts]);
    bench.run(1)[output::OUT][0][0]
}
