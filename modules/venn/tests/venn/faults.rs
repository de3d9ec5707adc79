//! The original's faults, mended. Those of the keys are with the editor's tests.

use serde_json::json;
use sounder_signal::{Control, Store};
use sounder_venn::Circle;
use sounder_venn::spec::output::{DISTANCE, MATH1, WITHIN, X, Y};
use sounder_venn::spec::param::OFST_X;

use crate::{bench, saved, volts};

fn value(formula: &str) -> f32 {
    volts(&mut bench(&format!("[] x = -1 radius = 5 math1 = \"{formula}\"")), MATH1)[0]
}

#[test]
fn quotes_and_backslashes_are_kept_exactly_and_rack_still_reads_every_circle() {
    let (first, second) = (bench("[] radius = 1 [] radius = 2"), bench(""));
    first.control.change(|stored| {
        let circle = stored.diagram.slots[0].as_mut().unwrap();
        (circle.name, circle.formula) = ("12\" mix\nC:\\new".into(), "1 \" 2".into());
    });
    let mut file = first.control.save(Store::Project);
    second.control.load(&file).unwrap();
    assert_eq!(second.control.stored(), first.control.stored());

    file.own.clear();
    second.control.load(&file).unwrap();
    let diagram = second.control.stored().diagram;
    assert_eq!((diagram.highest(), diagram.get(0).unwrap().name.as_str()), (2, "12' mix\nC:\\ new"));
}

#[test]
fn a_diagram_that_cannot_be_read_is_reported_and_never_lost() {
    let text = "[] radius = 1\n[] name = \"12\" mix\"";
    let bench = bench(text);
    assert!(bench.control.problems()[0].message.contains("line 2"));
    assert_eq!(bench.control.save(Store::Preset).rack["diagram"], text);

    bench.control.change(|stored| stored.diagram.slots[0] = Some(Circle::default()));
    bench.control.load(&bench.control.save(Store::Preset)).unwrap();
    let stored = bench.control.stored();
    assert_eq!((stored.diagram.highest(), stored.unread.unwrap().0.as_str()), (1, text));
}

#[test]
fn the_channel_count_follows_a_load_at_once_and_never_passes_sixteen() {
    let mut bench = bench("[] radius = 1");
    assert_eq!(volts(&mut bench, WITHIN), [10.0]);
    bench.control.load(&saved(json!({"diagram": "[] radius = 1 ".repeat(17)}))).unwrap();
    assert_eq!(volts(&mut bench, WITHIN), [10.0; 16]);
}

#[test]
fn no_formula_outlives_a_load() {
    for next in ["[] radius = 1", "[] radius = 1 math1 = \"1 +\""] {
        let mut bench = bench("[] radius = 1 math1 = \"7\"");
        assert_eq!(volts(&mut bench, MATH1), [7.0]);
        bench.control.load(&saved(json!({"diagram": next}))).unwrap();
        assert_eq!(volts(&mut bench, MATH1), [0.0]);
    }
}

#[test]
fn minus_goes_before_any_value() {
    assert_eq!(["-x", "-(1)", "-x + 3"].map(value), [-1.0, -1.0, 2.0]);
    assert!(bench("[] math1 = \"-x\"").control.beyond_rack().unwrap().message.contains("circle 1"));
}

#[test]
fn notes_across_the_white_keys_are_enharmonic() {
    assert_eq!(["b#4", "e#4 == f4", "cb5 == b4", "fb4 == e4"].map(value), [1.0; 4]);
}

#[test]
fn the_sign_of_a_tiny_value_is_zero_on_both_sides() {
    assert_eq!(["sign(x * .00000001)", "sign(x * -.00000001)", "sign(-2)"].map(value), [0.0, 0.0, -1.0]);
}

#[test]
fn the_centre_of_a_circle_with_no_radius_gives_zero() {
    let mut bench = bench("[] radius = 0");
    bench.params[OFST_X] = 1.0;
    assert_eq!([DISTANCE, X, Y, WITHIN].map(|output| volts(&mut bench, output)[0]), [0.0, 0.0, 0.0, 10.0]);
}

#[test]
fn a_point_may_be_whole_numbers_and_a_selection_must_exist() {
    let control = bench("").control;
    for (current, selected) in [(1, Some(0)), (99, Some(0)), (2, Some(2)), (-1, None)] {
        let data = json!({"diagram": "[] x=0 [] present=0 [] x=1", "point": [2, -3], "current": current});
        control.load(&saved(data)).unwrap();
        assert_eq!((control.stored().point, control.stored().selected), ([2.0, -3.0], selected));
    }
    assert_eq!(control.load(&saved(json!({"point": ["left", 0]}))).unwrap_err().key, "point");
}
