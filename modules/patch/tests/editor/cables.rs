//! Laying, moving and looking at cables.

use super::*;

#[test]
fn a_cable_is_dragged_from_either_end_and_those_in_one_input_add() {
    let mut rig = trio(&[]);
    rig.one_step(|rig| rig.cable("Output 1:OUT2", "Input 3:IN1"));
    assert_eq!(rig.heard(), 2.0);
    rig.one_step(|rig| rig.cable("Output 2:OUT1", "Input 3:IN1"));
    assert_eq!(rig.heard(), 6.0);
    rig.one_step(|rig| rig.cable("Input 3:IN2", "Output 1:OUT1"));
    assert_eq!(rig.cables(), [[1, 1, 3, 0], [2, 0, 3, 0], [1, 0, 3, 1]]);
    assert_ne!(rig.saved()["cables"][0]["color"], rig.saved()["cables"][1]["color"]);
}

#[test]
fn a_cable_is_replugged_at_either_end_and_dropped_to_be_rid_of_it() {
    let mut rig = trio(&[[1, 0, 3, 0]]);
    rig.one_step(|rig| rig.cable("Input 3:IN1", "Input 3:IN2"));
    assert_eq!(rig.cables(), [[1, 0, 3, 1]]);
    rig.one_step(|rig| {
        rig.hold(Modifiers::SHIFT);
        rig.cable("Output 1:OUT1", "Output 2:OUT1");
        rig.hold(Modifiers::NONE);
    });
    assert_eq!(rig.cables(), [[2, 0, 3, 1]]);
    rig.one_step(|rig| rig.drag(rig.at("Input 3:IN2"), vec2(-250.0, 0.0)));
    assert!(rig.cables().is_empty());
}

#[test]
fn a_drag_that_makes_no_new_cable_changes_nothing() {
    let mut rig = trio(&[[1, 0, 3, 0]]);
    let before = rig.saved();
    rig.cable("Output 1:OUT1", "Input 3:IN1");
    assert!(rig.shows("cabled already"));
    rig.cable("Output 1:OUT2", "Output 3:OUT1");
    let (jack, away) = (rig.at("Input 3:IN1"), rig.at("Input 2:IN5"));
    rig.take_and_carry(jack, away);
    rig.press(Modifiers::NONE, Key::Escape);
    rig.button(away, PointerButton::Primary, false);
    assert_eq!(rig.saved(), before);
}

#[test]
fn a_jacks_menu_colours_and_unplugs_any_of_its_cables() {
    let mut rig = trio(&[[1, 0, 3, 0], [2, 1, 3, 0]]);
    let choose = |rig: &mut Rig, item: &str| {
        rig.clicks(rig.at("Input 3:IN1"), PointerButton::Secondary, 1);
        rig.open("From BASICally OUT1");
        rig.click(item);
    };
    rig.one_step(|rig| choose(rig, "Violet"));
    assert_eq!(rig.saved()["cables"][0]["color"], "#b492f5");
    rig.one_step(|rig| choose(rig, "Unplug"));
    assert_eq!(rig.cables(), [[2, 1, 3, 0]]);
}

#[test]
fn a_cable_under_the_pointer_tells_the_voltage_of_every_channel() {
    let source = basically(1, [0, 0], "OUT1[1] = 1.5 OUT1[2] = -3");
    let mut rig =
        Rig::new(&patch(&[source, module(3, "AudioInterface2", [34, 0], json!({}))], &[[1, 0, 3, 0]]));
    rig.heard();
    let middle = rig.at("Output 1:OUT1").lerp(rig.at("Input 3:IN1"), 0.5);
    let is_found = (0..12).any(|down| {
        rig.send(Event::PointerMoved(middle + vec2(0.0, 3.0 * down as f32)));
        rig.ui.step();
        rig.shows("BASICally OUT1 → Audio IN1")
    });
    assert!(is_found && rig.shows("+1.50 V") && rig.shows("-3.00 V"));
}

#[test]
fn a_missing_module_is_named_and_has_the_ports_that_its_cables_use() {
    let modules = [module(1, "VCO", [0, 0], json!({"kept": 1})), basically(2, [12, 0], "")];
    let mut rig = Rig::new(&patch(&modules, &[[1, 2, 2, 0], [2, 0, 1, 4]]));
    assert!(rig.shows("saved unchanged: Fundamental VCO"));
    assert!(rig.shows("Output 1:OUT3") && rig.shows("Input 1:IN5") && !rig.shows("Output 1:OUT1"));
    rig.one_step(|rig| rig.drag(rig.title("Fundamental VCO 1"), vec2(-48.0, 0.0)));
    assert_eq!(rig.saved()["modules"][0], module(1, "VCO", [-2, 0], json!({"kept": 1})));
}

#[test]
fn an_undo_in_the_middle_of_a_drag_costs_no_other_cable() {
    let cables = [[1, 0, 3, 0], [2, 0, 3, 1]];
    let mut rig = trio(&cables);
    rig.drag(rig.at("Input 3:IN1"), vec2(-250.0, 0.0));
    assert_eq!(rig.cables(), cables[1..]);
    let jack = rig.at("Input 3:IN2");
    let away = jack - vec2(250.0, 0.0);
    rig.take_and_carry(jack, away);
    rig.press(Modifiers::COMMAND, Key::Z);
    rig.button(away, PointerButton::Primary, false);
    assert_eq!(rig.cables(), cables);
}
