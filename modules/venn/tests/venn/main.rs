//! Venn, through its public face.

mod editor;
mod faults;
mod signals;

use serde_json::{Value, json};
use sounder_signal::{Bench, Control, Saved};
use sounder_venn::Venn;

fn saved(data: Value) -> Saved {
    Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }
}

/// An instance that has loaded this diagram.
fn bench(diagram: &str) -> Bench<Venn> {
    let bench = Bench::<Venn>::new(48_000.0);
    bench.control.load(&saved(json!({"diagram": diagram}))).unwrap();
    bench
}

/// Every channel of an output, once edits are compiled.
fn volts(bench: &mut Bench<Venn>, output: usize) -> Vec<f32> {
    bench.control.upkeep();
    bench.run(1)[output].iter().map(|channel| channel[0]).collect()
}
