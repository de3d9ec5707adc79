//! Changing a patch while it plays. The rig fails if any of this allocates or frees as it processes.

use std::any::Any;

use serde_json::json;
use sounder_basically::BasicallyControl;
use sounder_patch::{Plug, Wire};
use sounder_signal::{Control, Processor, Store};

use super::{Rig, basically, module, patch};

fn counter() -> Rig {
    Rig::new(&patch(&[basically(1, "n = n + 0.5 OUT1 = n"), module(2, "Jacks", json!({}))], &[[1, 0, 2, 0]]))
}

fn wire([from, output, to, input]: [i64; 4]) -> Wire {
    Wire::new(Plug { module: from, port: output }, Plug { module: to, port: input })
}

#[test]
fn adding_and_removing_every_kind_of_module_disturbs_no_other() {
    let (mut rig, mut heard) = (counter(), Vec::new());
    for kind in rig.control.kinds().to_vec() {
        let mut id = 0;
        rig.edit(|layout| {
            id = layout.add(rig.control.new_unit(kind).unwrap(), [0, 1]).unwrap();
            assert!(layout.connect(wire([id, 0, 1, 1])));
        });
        heard.extend(rig.run("OUT1", 1));
        rig.edit(|layout| layout.remove(&[id]));
        heard.extend(rig.run("OUT1", 1));
    }
    assert_eq!(heard, (0..22).map(|n| (n as f32 / 2.0).min(10.0)).collect::<Vec<_>>());
}

#[test]
fn a_cable_takes_effect_at_once_and_a_removed_module_comes_back_as_it_was() {
    let mut rig = counter();
    assert_eq!(rig.run("OUT1", 3), [0.0, 0.5, 1.0]);
    rig.edit(|layout| assert!(layout.connect(wire([1, 0, 2, 1])) && !layout.connect(wire([1, 0, 2, 1]))));
    assert_eq!(rig.run("OUT2", 1), [1.5]);
    let before = rig.control.layout();
    rig.edit(|layout| layout.remove(&[1]));
    assert!(rig.run_poly("OUT1", 1)[0].is_empty());
    rig.control.set_layout(before.clone());
    assert_eq!(rig.run("OUT1", 2), [0.0, 2.5]);

    // A reset that it missed still reaches it.
    rig.edit(|layout| layout.remove(&[1]));
    rig.processor.reset(0);
    rig.control.set_layout(before);
    assert_eq!(rig.run("OUT1", 2), [0.0, 0.5]);
}

#[test]
fn an_imported_selection_gets_new_ids_and_keeps_its_shape() {
    let rig = counter();
    let copied = rig.control.layout().selection(&[1, 2]).write(Store::Preset);
    rig.edit(|layout| {
        assert_eq!(layout.import(rig.control.read(&copied).unwrap(), [5, 2]), Some(vec![3, 4]))
    });
    let saved = rig.control.save(Store::Preset).rack;
    assert_eq!([&saved["modules"][2]["pos"], &saved["modules"][3]["pos"]], [&json!([5, 2]), &json!([25, 2])]);
    assert_eq!(saved["cables"][1], patch(&[], &[[3, 0, 4, 0]])["cables"][0]);
}

#[test]
fn the_host_is_told_of_an_edit_inside_any_module() {
    let rig = counter();
    let before = rig.control.revision();
    assert_eq!(rig.control.revision(), before);
    assert_eq!(rig.control.set_knob("1:style", "1"), Some(Ok(())));
    assert_ne!(rig.control.revision(), before);
}

#[test]
fn only_an_edit_upstream_of_jacks_ends_the_notes_that_gates_hold() {
    let copy = |id| basically(id, "OUT1 = IN1");
    let modules = [copy(1), copy(2), module(3, "Jacks", json!({})), copy(4)];
    let mut rig = Rig::new(&patch(&modules, &[[1, 0, 2, 0], [2, 0, 3, 0], [2, 0, 4, 0]]));
    let program = rig.control.kinds()[0];
    rig.edit(|layout| _ = layout.add(rig.control.new_unit(program).unwrap(), [0, 1]));
    rig.run_all(1);
    assert!(!rig.was_edited, "a module was only added");
    for (id, ends_notes) in [(4, false), (2, true), (1, true)] {
        let control = rig.control.layout().module(id).unwrap().unit().unwrap().control.clone();
        (&*control as &dyn Any).downcast_ref::<BasicallyControl>().unwrap().edit("OUT1 = 10");
        rig.control.upkeep();
        rig.run_all(1);
        assert_eq!(std::mem::take(&mut rig.was_edited), ends_notes, "module {id}");
    }
}
