//! FUNCTION and SUB.

use crate::rig::on_both;
use crate::words::assert_gives;

const COUNTER: &str = "FUNCTION count(by) STATIC n n = n + by RETURN n END FUNCTION\n";

#[test]
fn definitions_stand_anywhere_and_do_not_end_the_loose_statements() {
    assert_gives(
        "OUT1 = two() FUNCTION two() RETURN 2 END FUNCTION OUT2 = OUT1 + 1 ALSO set() END ALSO SUB set() OUT3 = 4 END SUB",
        &[2.0, 3.0, 4.0],
    );
}

#[test]
fn arguments_are_copies_locals_start_at_zero_and_other_names_are_global() {
    on_both(
        "FUNCTION f(x) x = x + 1 sum = sum + x total = total + 1 LOCAL sum RETURN sum END FUNCTION x = 5 OUT1 = f(f(x)) OUT2 = x OUT3 = total",
        |rig| {
            assert_eq!(rig.run(2).last()[..3], [7.0, 5.0, 4.0]);
        },
    );
}

#[test]
fn statics_belong_to_the_chain_of_calls_and_a_loop_shares_one() {
    let text = "FUNCTION via(by) RETURN count(by) END FUNCTION
        OUT1 = count(1) OUT2 = count(2) OUT3 = via(1) OUT4 = via(3) FOR i = 1 TO 4 OUT5 = count(1) NEXTHIGHCPU";
    on_both(&format!("{COUNTER}{text}"), |rig| assert_eq!(rig.run(2).last()[..5], [2.0, 4.0, 2.0, 6.0, 8.0]));
}

#[test]
fn an_edit_keeps_statics_by_the_order_of_the_calls_and_clear_all_zeroes_them() {
    on_both(&format!("{COUNTER}OUT1 = count(1) WHEN 1 OUT2 = count(3) END WHEN"), |rig| {
        rig.run(2);
        rig.edit(&format!("x = abs(1) OUT3 = count(0) OUT4 = count(0) CLEAR ALL {COUNTER}"));
        let take = rig.run(2);
        assert_eq!((take.out(3), take.out(4)), (vec![2.0, 0.0], vec![6.0, 0.0]));
    });
}

#[test]
fn two_blocks_can_wait_inside_one_sub() {
    on_both(
        "SUB pulse(channel, ms) OUT1[channel] = 1 WAIT ms OUT1[channel] = 0 WAIT 99 END SUB pulse(1, 1) ALSO pulse(2, 2) END ALSO",
        |rig| {
            let take = rig.run(3);
            assert_eq!(
                [0, 1, 2].map(|sample| take.channels(1, sample)),
                [[1.0, 1.0], [0.0, 1.0], [0.0, 0.0]]
            );
        },
    );
}

#[test]
fn exit_sub_leaves_it_and_falling_off_a_function_gives_zero() {
    assert_gives(
        "SUB s() OUT1 = 1 EXIT SUB OUT1 = 2 END SUB FUNCTION f(x) IF x THEN RETURN 5 END IF END FUNCTION s() OUT2 = f(1) OUT3 = f(0) + 1",
        &[1.0, 5.0, 1.0],
    );
}

#[test]
fn loops_in_a_function_take_no_time() {
    assert_gives(
        "FUNCTION f() LOCAL i, n FOR i = 1 TO 3 n = n + i NEXT WHILE n < 9 n = n + 1 END WHILE RETURN n END FUNCTION OUT1 = f()",
        &[9.0],
    );
}

#[test]
fn a_runaway_loop_in_a_function_is_cut_short_with_a_warning() {
    on_both("FUNCTION f()\nWHILE 1 END WHILE\nRETURN 2 END FUNCTION OUT1 = 1 + f()", |rig| {
        assert_eq!(rig.run(2).out(1), [3.0, 3.0]);
        assert!(matches!(&rig.warnings()[..], [(2, message)] if message.contains("cut short")));
    });
}

#[test]
fn a_definition_hides_an_added_built_in() {
    assert_gives(
        "FUNCTION cos(x) RETURN 7 END FUNCTION SUB play() OUT2 = 8 END SUB OUT1 = cos(0) play()",
        &[7.0, 8.0],
    );
}

#[test]
fn only_the_chosen_side_of_a_choice_is_called() {
    on_both(&format!("{COUNTER}OUT1 = time_millis() > 1 ? count(1) : 0"), |rig| {
        assert_eq!(rig.run(4).out(1), [0.0, 0.0, 1.0, 2.0])
    });
}

#[test]
fn a_wait_that_calls_a_function_is_never_live() {
    on_both("FUNCTION same(x) RETURN x END FUNCTION WAIT same(IN1) OUT1 = 1", |rig| {
        rig.plug(1, |sample| if sample == 0 { 5.0 } else { 1.0 });
        assert_eq!(rig.run(6).out(1), [0.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
    });
}
