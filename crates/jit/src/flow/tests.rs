//! What each pass makes of small programs. That flows give the right samples is tested on whole modules.

use sounder_lang::ir::{Binary, Program, Slot, Unary};
use sounder_lang::{Player, Symbols};

use super::cells::frames_without_hazard;
use super::graph::{Id, Node};
use super::lanes::Homes;
use super::rewrites::is_wrap;
use super::stages::{Pace, Schedule};
use super::trace::{Daring, Trace, trace};
use super::{Flow, Situation};
use crate::vectors::Width;

/// A program with every routine at its top, its first variable 3, and every output clamped.
fn situation(text: &str) -> (Program, Situation) {
    let program = sounder_lang::compile(text, &mut Symbols::default()).unwrap();
    let (mut situation, mut player) = (Situation::new(&program), Player::new());
    player.machine_mut().set(Slot::variable(0), 3.0);
    situation.observe(player.machine(), 0);
    (program, situation)
}

fn planned(text: &str, daring: Daring) -> Option<(Trace, Schedule)> {
    let (program, situation) = situation(text);
    let mut trace = trace(&program, &situation, daring)?;
    let schedule = Schedule::new(&mut trace, Width::Wide);
    Some((trace, schedule))
}

/// The pace of each live node that passes a test.
fn paces(text: &str, daring: Daring, test: impl Fn(Node) -> bool) -> Vec<Pace> {
    let (trace, schedule) = planned(text, daring).unwrap();
    let nodes =
        schedule.stages.iter().flat_map(|stage| stage.nodes.iter().map(|&id| (stage.pace, trace.graph[id])));
    nodes.filter(|&(_, node)| test(node)).map(|(pace, _)| pace).collect()
}

fn is(operation: Binary) -> impl Fn(Node) -> bool {
    move |node| matches!(node, Node::Binary(found, ..) if found == operation)
}

fn is_guard(node: Node) -> bool {
    matches!(node, Node::Guard(_))
}

#[test]
fn what_a_block_does_not_change_is_hoisted() {
    assert_eq!(paces("OUT1 = IN1 * pow(2, gain)", Daring::Careful, is(Binary::Power)), [Pace::Once]);
}

#[test]
fn equal_values_are_worked_out_once() {
    assert_eq!(
        paces("OUT1 = IN1 * IN2 OUT2 = IN1 * IN2 + 1", Daring::Careful, is(Binary::Multiply)),
        [Pace::Vectors]
    );
}

#[test]
fn only_what_feeds_back_runs_a_frame_at_a_time() {
    let text = "p = p + IN1 * 2 OUT1 = sin(p)";
    assert_eq!(paces(text, Daring::Careful, is(Binary::Multiply)), [Pace::Vectors]);
    assert_eq!(paces(text, Daring::Careful, is(Binary::Add)), [Pace::Frames]);
    assert_eq!(
        paces(text, Daring::Careful, |node| matches!(node, Node::Unary(Unary::Sine, _))),
        [Pace::Kernels]
    );
}

#[test]
fn a_value_that_is_only_delayed_does_not_feed_back() {
    assert_eq!(paces("OUT1 = IN1 - last last = IN1", Daring::Careful, is(Binary::Subtract)), [Pace::Vectors]);
}

#[test]
fn filters_in_series_share_one_loop() {
    let (_, schedule) = planned("a = a * 0.9 + IN1 b = b * 0.9 + a * 0.1 OUT1 = b", Daring::Careful).unwrap();
    assert_eq!(schedule.stages.iter().filter(|stage| stage.pace == Pace::Frames).count(), 1);
}

#[test]
fn branches_become_selects() {
    let text = "IF IN1 > 1 THEN x = IN2 ELSEIF IN1 > 0 THEN x = IN3 ELSE x = 0 END IF OUT1 = x";
    assert_eq!(
        paces(text, Daring::Careful, |node| matches!(node, Node::Select(..)) || is_guard(node)),
        [Pace::Vectors; 2]
    );
}

#[test]
fn a_loop_of_steady_length_is_unrolled_and_its_cells_become_variables() {
    let (trace, schedule) =
        planned("OUT1 = n FOR i = 1 TO n t[i] = t[i] + IN1 NEXTHIGHCPU", Daring::Careful).unwrap();
    assert_eq!((schedule.carried.len(), trace.scatters.len()), (3, 0));
}

#[test]
fn a_wait_on_one_side_of_a_branch_becomes_a_guard() {
    assert_eq!(
        paces("IF IN1 > 1 THEN WAIT 0 END IF OUT1 = random(0, 1)", Daring::Careful, is_guard),
        [Pace::Vectors]
    );
    assert!(planned("OUT1 = IN1 WAIT 5", Daring::Bold).is_none());
}

#[test]
fn a_bold_flow_drops_the_side_that_a_steady_branch_did_not_take() {
    let text = "IF mode > 5 THEN OUT1 = IN1 * IN1 ELSE OUT1 = IN1 END IF";
    assert_eq!(paces(text, Daring::Bold, is(Binary::Multiply)), []);
    assert_eq!(paces(text, Daring::Careful, is(Binary::Multiply)), [Pace::Vectors]);
}

#[test]
fn a_delay_line_is_read_by_a_kernel_although_it_feeds_back() {
    let text = "OUT1 = t[n] t[n] = IN1 + OUT1 / 2 n = mod(n + 1, 999)";
    assert_eq!(
        paces(text, Daring::Careful, |node| matches!(node, Node::Gather(..) | Node::Hazard(..))),
        [Pace::Kernels; 2]
    );
}

#[test]
fn a_hazard_is_the_first_read_of_a_cell_written_in_the_same_run() {
    let from = |first: i16| (first..first + 20).map(f32::from).collect::<Vec<_>>();
    assert_eq!(frames_without_hazard(&from(95), &from(100), false), 5);
    assert_eq!(frames_without_hazard(&from(100), &from(100), false), 20);
    assert_eq!(frames_without_hazard(&from(100), &from(100), true), 0);
    assert_eq!(frames_without_hazard(&from(0), &[7.5; 20], false), 7);
}

#[test]
fn lanes_are_used_again() {
    let (trace, schedule) =
        planned(&format!("x = IN1 {} OUT1 = x", "x = sin(x * 2) ".repeat(30)), Daring::Careful).unwrap();
    assert_eq!(Homes::new(&trace, &schedule).lanes, 2);
}

#[test]
fn a_flow_that_would_be_slower_is_not_made() {
    let (program, situation) = situation("IF IN1 > 4 THEN IF IN2 > 4 THEN x = pow(x, sin(x)) END IF END IF");
    let traced = trace(&program, &situation, Daring::Careful).unwrap();
    assert!(Flow::new(&program, &situation, traced, Width::Narrow).is_none());
}

#[test]
fn the_taps_of_a_ring_need_no_index_of_their_own() {
    let heads = [
        "n = mod(n + 1, 999)",
        "n = n + 1 IF n >= 999 THEN n = 0 END IF",
        "n = n + 1 IF n > 998 THEN n = n - 999 END IF",
    ];
    let taps = [
        "i = mod(n + 999 - 300, 999)",
        "i = n - 300 IF i < 0 THEN i = i + 999 END IF",
        "i = n + 699 IF i >= 999 THEN i = i - 999 END IF",
    ];
    for (head, tap) in heads.into_iter().flat_map(|head| taps.map(|tap| (head, tap))) {
        let body = format!("{tap} t[n] = IN1 + t[i]");
        for text in [format!("{body} {head}"), format!("{head} {body}")] {
            let copies = |node| matches!(node, Node::GatherRing(..) | Node::Limit(_));
            let indices = |node| matches!(node, Node::Gather(..) | Node::Previous(..) | Node::Ring(..));
            assert_eq!(paces(&text, Daring::Bold, copies), [Pace::Once, Pace::Kernels], "{text}");
            assert_eq!(paces(&text, Daring::Bold, indices), [], "{text}");
        }
    }
}

#[test]
fn a_tap_that_does_not_feed_back_sees_the_writes_of_its_own_run() {
    let count = |taps: &str, test: fn(Node) -> bool| {
        paces(&format!("OUT2 = n {taps} n = mod(n + 1, 32)"), Daring::Bold, test).len()
    };
    let is_hazard = |node| matches!(node, Node::Hazard(..) | Node::Limit(_));
    let taps = "t[n] = IN1 OUT1 = t[mod(n + 31, 32)] + t[IN2]";
    assert_eq!(count(taps, |node| matches!(node, Node::ForwardRing(..))), 1);
    assert_eq!(count(taps, |node| matches!(node, Node::Forward(..))), 1);
    assert_eq!(count(taps, is_hazard), 0);
    assert_eq!(count("t[n] = IN1 + late late = t[mod(n + 31, 32)]", is_hazard), 1);
    assert_eq!(count("t[n] = IN1 x = t[x] OUT1 = x", is_hazard), 1);
}

#[test]
fn only_the_wrap_of_a_phase_stays_a_branch() {
    let wraps = |text| {
        let graph = planned(text, Daring::Careful).unwrap().0.graph;
        (0..graph.len()).filter(|&id| is_wrap(&graph, Id(id))).count()
    };
    assert_eq!(wraps("p = p + IN1 IF p >= 1 THEN p = p - 1 END IF OUT1 = p"), 1);
    assert_eq!(wraps("p = p + IN1 IF IN2 >= 1 THEN p = p - 1 END IF OUT1 = p"), 0);
}

#[test]
fn a_counter_is_a_kernel() {
    let test = |node| matches!(node, Node::Count(..) | Node::Binary(Binary::Remainder, ..));
    assert_eq!(paces("OUT1 = n / 10 n = mod(n + 3, 100)", Daring::Careful, test), [Pace::Kernels]);
}

#[test]
fn voices_of_one_shape_share_vectors() {
    let lanes = |count, width| {
        let text = format!(
            "sum = 0 FOR v = 1 TO {count} p[v] = mod(p[v] + IN1[v], 1) sum = sum + p[v] NEXTHIGHCPU OUT1 = sum"
        );
        let (program, situation) = situation(&text);
        let stages = Schedule::new(&mut trace(&program, &situation, Daring::Bold).unwrap(), width).stages;
        stages.iter().flat_map(|stage| &stage.packs).map(|pack| pack[0].len()).collect::<Vec<_>>()
    };
    assert_eq!(lanes(2, Width::Wide).len(), 0);
    assert_eq!(lanes(11, Width::Wide), [8, 4]);
    assert_eq!(lanes(11, Width::Narrow), [4, 4, 4]);
}

#[test]
fn a_variable_that_no_later_frame_reads_needs_no_lane() {
    let lanes = |text| {
        let (trace, schedule) = planned(text, Daring::Bold).unwrap();
        Homes::new(&trace, &schedule).lanes
    };
    assert_eq!(lanes("a = IN1 * 2 b = a + IN2 unused = sin(b) OUT1 = b"), 0);
    assert_eq!(lanes("unused = random(0, 1) OUT1 = IN1"), 1);
}

#[test]
fn a_tap_stays_in_its_array_unless_an_array_is_written_from_it() {
    let stays = |value| {
        let text = format!("OUT2 = n x = t[n] t[n] = {value} OUT1 = x n = mod(n + 1, 999)");
        let (trace, schedule) = planned(&text, Daring::Bold).unwrap();
        let homes = Homes::new(&trace, &schedule);
        (0..trace.graph.len()).any(|id| homes.tap(Id(id)).is_some())
    };
    assert_eq!(["x / 2", "x"].map(stays), [true, false]);
}

#[test]
fn a_little_work_joins_a_long_chain_of_feedback() {
    let text = "g = IN2 * 0.1 s = ((IN1 - s * g) / (1 + g) * g + s) * g OUT1 = s";
    assert_eq!(paces(text, Daring::Bold, is(Binary::Multiply)), [Pace::Frames; 4]);
}

#[test]
fn a_state_machine_has_a_flow_for_the_stage_that_it_is_in() {
    let text = "IF stage < 4 THEN x = x + 1 ELSE x = x * 0.5 END IF IF x > 9 THEN stage = 4 END IF OUT1 = x";
    assert_eq!(paces(text, Daring::Bold, is(Binary::Multiply)), []);
    assert_eq!(paces(text, Daring::Careful, is(Binary::Multiply)), [Pace::Frames]);

    let (program, mut situation) = situation(text);
    situation.is_restless = true;
    assert!(trace(&program, &situation, Daring::Bold).unwrap().modes.is_empty());
}

#[test]
fn a_mode_is_set_only_to_constants_and_can_keep_its_value() {
    let is_mode = |change| {
        !planned(&format!("OUT1 = m IF IN1 > 0 THEN {change} END IF"), Daring::Bold)
            .unwrap()
            .0
            .modes
            .is_empty()
    };
    assert_eq!(
        ["m = 1", "m = IN2", "m = m + 1", "m = 1 ELSE m = 2"].map(is_mode),
        [true, false, false, false]
    );
}
