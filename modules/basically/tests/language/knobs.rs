//! PARAM.

use sounder_signal::{Control, Store};

use crate::rig::{Rig, on_both};

const FILTER: &str = "PARAM cutoff FROM 20 TO 20000 DEFAULT 800 LOG UNIT \"Hz\"\nPARAM steps FROM 1 TO 16 STEP 1\nOUT1 = cutoff / 8000 OUT2 = steps";

fn slots(rig: &Rig) -> Vec<(String, usize)> {
    rig.control.knobs().into_iter().map(|(knob, _)| (knob.name.clone(), knob.index())).collect()
}

#[test]
fn a_knob_starts_at_its_default_or_its_lower_bound_and_follows_the_host() {
    on_both(FILTER, |rig| {
        assert_eq!(rig.run(1).last()[..2], [0.1, 1.0]);
        rig.daw.knobs[..2].copy_from_slice(&[1.0 / 3.0, 0.25]);
        let [cutoff, steps, ..] = rig.run(1).last();
        assert!((cutoff * 8000.0 - 200.0).abs() < 0.001 && steps == 5.0);
        assert_eq!(rig.control.knob_text(0, 1.0).unwrap(), "cutoff: 20000 Hz");
        assert_eq!(rig.control.knob_position(1, "16"), Some(1.0));
    });
}

#[test]
fn a_knob_keeps_its_slot_and_value_by_name_through_edits_and_projects() {
    on_both(FILTER, |rig| {
        rig.control.set_knob("STEPS", "7").unwrap().unwrap();
        rig.edit("PARAM other FROM -1 TO c5");
        rig.edit("PARAM new FROM 0 TO 1 PARAM Steps FROM 1 TO 16 OUT2 = steps");
        rig.control.load(&rig.control.save(Store::Project)).unwrap();
        assert_eq!(slots(rig), [("new".to_owned(), 3), ("Steps".to_owned(), 1)]);
        assert_eq!(rig.run(1).out(2), [7.0]);
    });
}

#[test]
fn a_preset_brings_its_values_wherever_the_hosts_slots_stand() {
    on_both(FILTER, |rig| {
        rig.control.turn_knob(1, 9.2);
        let preset = rig.control.save(Store::Preset);
        rig.daw.knobs[1] = 1.0;
        assert_eq!(rig.run(1).out(2), [10.0], "16, clamped");
        rig.control.load(&preset).unwrap();
        assert_eq!(rig.run(1).out(2), [9.0]);
    });
}

#[test]
fn editing_a_default_moves_a_knob_that_has_not_been_turned() {
    on_both("PARAM a FROM 0 TO 9 DEFAULT 1 PARAM b FROM 0 TO 9 DEFAULT 1", |rig| {
        rig.control.turn_knob(1, 5.0);
        rig.edit("PARAM a FROM 0 TO 9 DEFAULT 2 PARAM b FROM 0 TO 9 DEFAULT 2 OUT1 = a OUT2 = b");
        assert_eq!(rig.run(1).last()[..2], [2.0, 5.0]);
    });
}

#[test]
fn a_thirty_third_name_takes_the_slot_of_one_that_is_gone() {
    on_both("PARAM kept FROM 0 TO 9 DEFAULT 4", |rig| {
        (0..40).for_each(|n| rig.edit(&format!("PARAM typed{n} FROM 0 TO 9 DEFAULT 3 PARAM kept FROM 0 TO 9 DEFAULT 4 OUT1 = kept OUT2 = typed{n}")));
        assert_eq!((slots(rig)[1].1, &rig.run(1).last()[..2]), (0, &[4.0, 3.0][..]));
    });
}
