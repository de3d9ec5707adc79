//! The table functions.

use crate::rig::on_both;
use crate::words::assert_gives;

/// What `t[]` holds up to its length after these statements.
#[track_caller]
fn assert_leaves(statements: &str, expected: &[f32]) {
    on_both(&format!("{statements} FOR k = 1 TO length(t[]) OUT1[k] = t[k - 1] NEXTHIGHCPU"), |rig| {
        assert_eq!(rig.run(1).channels(1, 0), expected)
    });
}

#[test]
fn the_length_is_one_more_than_the_highest_index_unless_a_list_starts_at_zero() {
    assert_gives(
        "t[6] = 4 OUT1 = length(t[]) t[1] = {1, 2} OUT2 = length(t[]) t[0] = {1, 2} OUT3 = length(t[]) OUT4 = t[6] CLEAR ALL OUT5 = length(t[])",
        &[7.0, 7.0, 2.0, 4.0, 0.0],
    );
}

#[test]
fn a_long_list_stores_its_numbers_and_its_expressions_in_order() {
    assert_gives(
        &format!(
            "t[2] = {{{}t[2] + 1, 5, 6}} OUT1 = t[22] OUT2 = t[24] OUT3 = length(t[]) / 5",
            "3, ".repeat(20)
        ),
        &[4.0, 6.0, 5.0],
    );
}

#[test]
fn deleting_a_note_from_a_list_takes_effect_at_once() {
    on_both("t[0] = {1, 2, 3} OUT1 = sum(t[])", |rig| {
        rig.run(1);
        rig.edit("t[0] = {1, 3} OUT1 = sum(t[])");
        assert_eq!(rig.run(1).out(1), [4.0]);
    });
}

#[test]
fn sum_lowest_highest_and_nearest() {
    assert_gives(
        "t[0] = {3, -1, 5, 1} OUT1 = sum(t[]) OUT2 = lowest(t[]) OUT3 = highest(t[]) OUT4 = nearest(t[], 2) OUT5 = nearest(t[], -9)",
        &[8.0, -1.0, 5.0, 3.0, -1.0],
    );
}

#[test]
fn cycle_and_interpolate_wrap_both_ways() {
    assert_gives(
        "t[0] = {1, 2, 6} OUT1 = cycle(t[], 4.9) OUT2 = cycle(t[], -1) OUT3 = cycle(t[], -3)",
        &[2.0, 6.0, 1.0],
    );
    assert_gives(
        "t[0] = {1, 2, 6} OUT1 = interpolate(t[], 1.25) OUT2 = interpolate(t[], 2.5) OUT3 = interpolate(t[], -0.25)",
        &[3.0, 3.5, 2.25],
    );
}

#[test]
fn every_value_of_an_empty_table_is_zero() {
    let values = "sum(t[]) + lowest(t[]) + highest(t[]) + cycle(t[], 3) + interpolate(t[], 0.5) + nearest(t[], 1) + pick(t[]) + pick(t[], t[])";
    assert_gives(&format!("t[0] = 5 resize(t[], 0) sort(t[]) rotate(t[], 1) OUT1 = 1 + {values}"), &[1.0]);
}

#[test]
fn pick_is_even_or_follows_the_weights() {
    let text = "t[0] = {1, 2, 3} w[0] = {3, 0, 1} FOR i = 1 TO 8000 a = pick(t[]) b = pick(t[], w[]) OUT1[a] = OUT1[a] + 0.001 OUT2[b] = OUT2[b] + 0.001 NEXTHIGHCPU";
    on_both(text, |rig| {
        let take = rig.run(1);
        let found = [take.channels(1, 0), take.channels(2, 0)].concat();
        assert!(
            found
                .iter()
                .zip([2.67, 2.67, 2.67, 6.0, 0.0, 2.0])
                .all(|(found, expected)| (found - expected).abs() <= 0.07 * expected),
            "{found:?}"
        );
    });
}

#[test]
fn sort_reverse_rotate_copy_and_resize() {
    assert_leaves("t[0] = {3, 1, 2} sort(t[])", &[1.0, 2.0, 3.0]);
    assert_leaves("t[0] = {3, 1, 2} reverse(t[])", &[2.0, 1.0, 3.0]);
    assert_leaves("t[0] = {1, 2, 3, 4} rotate(t[], 5)", &[4.0, 1.0, 2.0, 3.0]);
    assert_leaves("t[0] = {1, 2, 3, 4} rotate(t[], -1)", &[2.0, 3.0, 4.0, 1.0]);
    assert_leaves("t[0] = {1, 2, 3} u[0] = {0, 8} copy(u[], t[])", &[0.0, 8.0]);
    assert_leaves("t[0] = {1, 2, 3} resize(t[], 1) resize(t[], 4)", &[1.0, 0.0, 0.0, 0.0]);
}

#[test]
fn shuffle_gives_every_order() {
    on_both("t[0] = {1, 2, 3} shuffle(t[]) OUT1 = t[0] + t[1] / 4 + t[2] / 16", |rig| {
        let orders: std::collections::BTreeSet<_> =
            rig.run(200).out(1).into_iter().map(f32::to_bits).collect();
        assert_eq!(orders.len(), 6);
    });
}

#[test]
fn their_work_counts_against_the_loop_budget() {
    on_both("resize(t[], 1000000) x = sum(t[]) OUT1 = OUT1 + 0.01", |rig| {
        assert!(rig.run(500).last()[0] < 0.1 && rig.warnings()[0].1.contains("spread over several"));
    });
    on_both("resize(t[], 16000000) sort(t[]) OUT1 = 1 EXIT ALL", |rig| {
        assert!(rig.run(1).last()[0] == 1.0 && rig.warnings()[0].1.contains("too long"));
    });
}
