//! What "The engine" of Rack says of cables.

use serde_json::json;
use sounder_signal::Control;

use super::{Rig, basically, module, patch};

const COUNT: &str = "OUT1 = OUT1 + 1";
const COPY: &str = "OUT1 = IN1";

#[test]
fn a_chain_lags_by_a_sample_for_each_cable_whatever_the_order_of_its_modules() {
    let modules = [basically(3, COPY), basically(1, COUNT), basically(2, COPY)];
    assert_eq!(
        Rig::probed(&patch(&modules, &[[1, 0, 2, 0], [2, 0, 3, 0]])).run("3:OUT1", 5),
        [0.0, 0.0, 1.0, 2.0, 3.0]
    );
}

#[test]
fn feedback_takes_a_sample_for_each_cable() {
    let modules = [basically(1, "OUT1 = IN1 + 1"), basically(2, COPY)];
    assert_eq!(Rig::probed(&patch(&modules, &[[1, 0, 1, 0]])).run("1:OUT1", 3), [1.0, 2.0, 3.0]);
    assert_eq!(
        Rig::probed(&patch(&modules, &[[1, 0, 2, 0], [2, 0, 1, 0]])).run("1:OUT1", 5),
        [1.0, 1.0, 2.0, 2.0, 3.0]
    );
}

#[test]
fn stacked_cables_add_and_a_single_channel_goes_to_all() {
    let source = "set_channels(OUT1, 3) OUT1[1] = 1 OUT1[2] = 2 OUT1[3] = 3 set_channels(OUT2, 2) OUT2[1] = 0.5 OUT2[2] = 0.25 OUT3 = 4";
    let modules = [basically(1, source), module(2, "Jacks", json!({}))];
    let mut rig = Rig::new(&patch(&modules, &[[1, 0, 2, 0], [1, 1, 2, 0], [1, 2, 2, 0]]));
    assert_eq!(rig.run_poly("OUT1", 2), [vec![0.0], vec![5.5, 6.25, 7.0]]);
}

#[test]
fn a_port_is_connected_only_if_it_has_a_cable_even_from_a_placeholder() {
    let text =
        "OUT1 = connected(IN1) + 2 * connected(IN2) + 4 * connected(OUT2) + IN1 OUT3 = connected(OUT3)";
    let stranger = json!({"id": 2, "plugin": "Elsewhere", "model": "Wobble"});
    let mut rig =
        Rig::probed(&patch(&[basically(1, text), stranger], &[[2, 7, 1, 0], [1, 1, 2, 3], [9, 0, 1, 1]]));
    assert_eq!((rig.run("1:OUT1", 2), rig.run("1:OUT3", 1)), (vec![5.0; 2], vec![0.0]));
    let notices = rig.control.notices();
    assert!(notices[0].ends_with("Elsewhere Wobble") && notices[1].ends_with("has 1"), "{notices:?}");
}

#[test]
fn text_passes_exactly_through_a_chain() {
    let modules = [
        basically(1, r#"print(OUT1, "naïve ", 1.5) WAIT 1000"#),
        module(2, "Jacks", json!({})),
        basically(3, COPY),
        module(9, "TTY", json!({})),
    ];
    let mut rig = Rig::new(&patch(&modules, &[[1, 0, 3, 0], [3, 0, 9, 1]]));
    rig.run_all(500);
    let log = rig.control.log();
    assert_eq!((log.len(), log[0].text.as_str(), log[0].module), (1, "naïve 1.500000", Some(9)));
}

#[test]
fn a_program_with_an_error_silences_only_its_own_module() {
    let mut rig =
        Rig::probed(&patch(&[basically(1, COUNT), basically(2, "OUT1 = 3\nOUT2 = (")], &[[1, 0, 2, 0]]));
    assert_eq!((rig.run("1:OUT1", 2), rig.run("2:OUT1", 2)), (vec![1.0, 2.0], vec![0.0; 2]));
    assert!(rig.control.problems().is_empty());
    assert!(rig.control.warnings()[0].message.starts_with("BASICally 2, line 2, "));
}

#[test]
fn each_module_has_its_own_randomness_whatever_else_is_there() {
    let noise = |id| basically(id, "OUT1 = random(0, 1)");
    let heard = |modules: &[_], port| Rig::probed(&patch(modules, &[])).run(port, 8);
    assert_eq!(heard(&[noise(5)], "5:OUT1"), heard(&[noise(4), noise(5)], "5:OUT1"));
    assert!(heard(&[noise(4)], "4:OUT1").iter().all(|volts| !heard(&[noise(5)], "5:OUT1").contains(volts)));
}
