//! Where the original differs from its manual (D), and where it is at fault (F): a test for each.

use serde_json::json;
use sounder_basically::Status;
use sounder_signal::{Control, Engine, Processor};

use crate::rig::{ENGINES, Rig, on_both, saved};

fn pulse_at(samples: &'static [usize]) -> impl Fn(usize) -> f32 {
    move |sample| if samples.contains(&sample) { 10.0 } else { 0.0 }
}

fn error_line(text: &str) -> usize {
    sounder_lang::compile(text, &mut Default::default()).unwrap_err().place.unwrap().line
}

#[test]
fn d1_exit_all_stops_a_block_under_every_style() {
    for style in 0..4 {
        on_both("OUT1 = OUT1 + 1 EXIT ALL ALSO OUT2 = OUT2 + 1 WAIT 1 END ALSO", |rig| {
            rig.set_style(style);
            rig.plug_run(|_| 10.0);
            assert_eq!(rig.run(5).out(1), [1.0; 5]);
        });
    }
}

#[test]
fn d2_reset_leaves_stopped_blocks_stopped() {
    on_both("OUT1 = OUT1 + 1 EXIT ALL ALSO OUT2 = OUT2 + 1 RESET END ALSO", |rig| {
        assert_eq!(rig.run(3).last()[..2], [1.0, 3.0]);
    });
}

#[test]
fn d3_continue_for_skips_the_wait_and_a_last_short_wait_merges_with_the_end() {
    on_both("FOR i = 1 TO 3 CONTINUE FOR NEXT OUT1 = i ALSO OUT2 = OUT2 + 1 WAIT 0 END ALSO", |rig| {
        let take = rig.run(3);
        assert_eq!((take.out(1)[0], take.out(2)), (4.0, vec![1.0, 2.0, 3.0]));
    });
}

#[test]
fn d4_a_live_wait_looks_at_its_input_once_a_millisecond() {
    for engine in ENGINES {
        let mut rig = Rig::new(engine, 8000.0, json!({"text": "WAIT IN1 OUT1 = 1"}));
        rig.plug(1, |sample| if sample < 10 { 100.0 } else { 0.0 });
        assert_eq!(rig.run(30).out(1).iter().position(|&volts| volts == 1.0), Some(16));
    }
}

#[test]
fn d5_anything_within_two_to_the_minus_23_is_false_and_a_zero_divisor() {
    on_both("OUT1 = NOT IN1 OUT2 = IN1 / IN1 OUT3 = NOT IN2 OUT4 = IN2 / IN2", |rig| {
        rig.plug(1, |_| f32::EPSILON);
        rig.plug(2, |_| f32::EPSILON.next_up());
        assert_eq!(rig.run(1).last()[..4], [1.0, 0.0, 0.0, 1.0]);
    });
}

#[test]
fn d6_numbers_print_with_six_decimals_unless_whole() {
    on_both(
        r#"print(OUT1, 0.5, " ", 100.1, " ", 2.9999998, " ", 3, " ", -0, " ", -0.0000002) EXIT ALL"#,
        |rig| {
            assert_eq!(rig.run(60).texts(), ["0.500000 100.099998 3.000000 3 0 -0.000000"]);
        },
    );
}

#[test]
fn d7_time_counts_samples_since_processing_began() {
    on_both("OUT1 = time_millis() OUT2 = time()", |rig| {
        rig.run(5);
        rig.edit("OUT1 = time_millis() OUT2 = time() RESET");
        assert_eq!(rig.run(2).last()[..2], [6.0, 0.006]);
    });
}

#[test]
fn d8_not_binds_tightest_and_comparisons_share_a_level() {
    on_both("a = 0 OUT1 = NOT a > 2 OUT2 = 3 > 2 > 1 OUT3 = 1 == 2 < 1 OUT4 = 1 OR 1 AND 0", |rig| {
        assert_eq!(rig.run(1).last()[..4], [0.0, 0.0, 1.0, 1.0]);
    });
}

#[test]
fn d9_ordinary_words_are_free_to_be_variables() {
    let words =
        "e long size loop range scale state limit length on param beats tempo function sub return local";
    let text: String = words.split(' ').map(|word| format!("{word} = 0.5 OUT1 = OUT1 + {word}\n")).collect();
    on_both(&text, |rig| assert_eq!(rig.run(1).out(1), [8.5]));
}

#[test]
fn f1_no_loop_can_hang_and_each_warns_with_its_line() {
    for runaway in [
        "CONTINUE ALL",
        "WHILE 1 CONTINUE WHILE END WHILE",
        "FOR i = 1 TO 2 STEP 0 NEXTHIGHCPU",
        "FOR i = 16777216 TO 16777300 CONTINUE FOR NEXT",
        "FOR OUT1 = 0 TO 11 NEXTHIGHCPU",
    ] {
        on_both(&format!("ALSO\n{runaway}\nEND ALSO ALSO OUT2 = OUT2 + 1 END ALSO"), |rig| {
            assert_eq!(rig.run(3).out(2), [1.0, 2.0, 3.0]);
            assert_eq!(rig.warnings()[0].0, 2);
        });
    }
}

#[test]
fn f2_huge_indices_lists_and_ranges_are_ignored_or_cut_with_a_warning() {
    let text =
        "t[1920000] = 3 OUT1 = t[1920000]\nt[2147483520] = {1, 2}\ns$ = debug(t[], 0, 2000000000) EXIT ALL";
    on_both(text, |rig| {
        assert_eq!(rig.run(1).out(1), [3.0]);
        assert_eq!(rig.warnings().iter().map(|warning| warning.0).collect::<Vec<_>>(), [2, 3]);
    });
}

#[test]
fn f3_nan_on_a_clamped_output_is_zero_volts() {
    on_both("OUT1 = mod(1, IN1) OUT2 = OUT1 == 0 OUT3 = pow(IN1, -1)", |rig| {
        assert_eq!(rig.run(1).last()[..3], [0.0, 1.0, 10.0]);
    });
}

#[test]
fn f4_reset_in_a_main_block_keeps_a_triggered_run_going() {
    for style in [1, 2] {
        on_both("OUT1 = OUT1 + 1 RESET", |rig| {
            rig.set_style(style);
            rig.plug_run(pulse_at(&[1]));
            assert_eq!(rig.run(4).out(1), [0.0, 1.0, 2.0, 3.0]);
        });
    }
}

#[test]
fn f5_start_is_true_in_the_first_sample_that_runs() {
    for style in 1..4 {
        on_both("WHEN start() OUT1 = OUT1 + 1 END WHEN", |rig| {
            rig.set_style(style);
            rig.plug_run(|sample| if sample >= 2 { 10.0 } else { 0.0 });
            assert_eq!(rig.run(5).out(1), [0.0, 0.0, 1.0, 1.0, 1.0]);
        });
    }
}

#[test]
fn f6_a_rise_just_after_a_run_starts_the_next() {
    on_both("OUT1 = OUT1 + 1 WAIT 2", |rig| {
        rig.set_style(2);
        rig.plug_run(pulse_at(&[0, 3]));
        assert_eq!(rig.run(5).out(1), [1.0, 1.0, 1.0, 2.0, 2.0]);
    });
}

#[test]
fn f7_an_edit_releases_a_text_output_once_its_queue_is_empty() {
    on_both(r#"print(OUT1, "Hi") WAIT 1000"#, |rig| {
        rig.run(4);
        rig.edit("OUT1 = 7");
        let take = rig.run(14);
        assert_eq!(take.messages, [(11, 0, "Hi".to_owned())]);
        assert_eq!(take.out(1)[11..], [3.6, 7.0, 7.0]);
        assert_eq!((take.carry_text[11][0], take.carry_text[12][0]), (true, false));
    });
}

#[test]
fn f8_waits_use_the_current_rate() {
    on_both("OUT1 = OUT1 + 1 WAIT 4", |rig| {
        rig.run(2);
        rig.processor.prepare(2000.0);
        let out = rig.run(20).out(1);
        assert_eq!([2.0, 3.0].map(|count| out.iter().position(|&volts| volts == count)), [Some(5), Some(14)]);
    });
}

#[test]
fn f9_a_very_long_wait_is_long() {
    on_both(
        "WAIT 3000000000 OUT1 = 1 ALSO WAIT pow(0, -1) OUT2 = 1 END ALSO ALSO WAIT pow(IN1, -1) OUT3 = 1 END ALSO",
        |rig| {
            assert_eq!(rig.run(2000).last(), [0.0; 6]);
        },
    );
}

#[test]
fn f10_a_channel_of_an_input_makes_a_wait_live() {
    on_both("WAIT IN1[1] OUT1 = 1", |rig| {
        rig.plug(1, |sample| if sample < 2 { 100.0 } else { 3.0 });
        assert_eq!(rig.run(4).out(1), [0.0, 0.0, 0.0, 1.0]);
    });
}

#[test]
fn f11_clear_all_empties_string_arrays() {
    on_both(r#"w$[2] = "a" s$ = "b" CLEAR ALL print(OUT1, "<", w$[2], s$, ">") EXIT ALL"#, |rig| {
        assert_eq!(rig.run(20).texts(), ["<>"]);
    });
}

#[test]
fn f12_numbers_print_as_their_value() {
    on_both(
        r#"print(OUT1, -0.99999994, " ", -1.9999999, " ", 4294967296, " ", -1 * pow(0, -1)) EXIT ALL"#,
        |rig| {
            assert_eq!(rig.run(40).texts(), ["-1 -2 4294967296 -inf"]);
        },
    );
}

#[test]
fn f13_infinities_compare_exactly() {
    on_both(
        "i = pow(IN1, -1) OUT1 = i == 5 OUT2 = i == i OUT3 = i == 0 - i OUT4 = i != 0 OUT5 = 200000 == 200001 + IN1",
        |rig| {
            assert_eq!(rig.run(1).last()[..5], [0.0, 1.0, 0.0, 1.0, 1.0]);
        },
    );
}

#[test]
fn f14_the_sign_of_minus_zero_and_of_nan_is_zero() {
    on_both("OUT1 = sign(IN1 * -1) OUT2 = sign(mod(1, IN1))", |rig| {
        assert_eq!(rig.run(1).channels(1, 0), [0.0])
    });
    on_both("OUT1 = 1 + sign(mod(1, IN1))", |rig| assert_eq!(rig.run(1).out(1), [1.0]));
}

#[test]
fn f15_enharmonic_notes_follow_the_formula() {
    on_both("OUT1 = b#4 OUT2 = e#4 OUT3 = cb4 OUT4 = fb5", |rig| {
        assert_eq!(rig.run(1).last()[..4], [1.0, 5.0 / 12.0, -1.0 / 12.0, 16.0 / 12.0]);
    });
}

#[test]
fn f16_debug_finds_a_name_typed_with_capitals() {
    on_both(r#"x = 2 s$ = "hi" print(OUT1, debug(X), " ", debug(S$)) EXIT ALL"#, |rig| {
        assert_eq!(rig.run(30).texts(), [r#"X = 2 S$ = "hi""#]);
    });
}

#[test]
fn f17_errors_have_their_true_line() {
    assert_eq!(error_line("x = 1\ny = 2\nEXIT FOR"), 3);
    assert_eq!(error_line("s$ = \"a\nb\"\nx = )"), 3);
    assert_eq!(error_line("x = 1\nFOR s$ = 1 TO 2 NEXT"), 2);
}

#[test]
fn f18_the_last_good_program_can_be_started_while_the_text_is_broken() {
    on_both("OUT1 = OUT1 + 1", |rig| {
        rig.set_style(2);
        rig.edit("OUT1 = ");
        rig.plug_run(pulse_at(&[1, 3]));
        assert_eq!(rig.run(5).out(1), [0.0, 1.0, 1.0, 2.0, 2.0]);
    });
}

#[test]
fn f19_an_empty_text_is_a_program_that_does_nothing() {
    for nothing in ["", " \n' only a comment"] {
        on_both("OUT1 = OUT1 + 1", |rig| {
            rig.run(2);
            rig.edit(nothing);
            assert_eq!((rig.control.status(), rig.run(2).out(1)), (Status::Good, vec![2.0, 2.0]));
        });
    }
}

#[test]
fn f20_a_preset_replaces_every_setting_and_an_ill_typed_one_changes_nothing() {
    let mut rig = Rig::new(
        Engine::Jit,
        1000.0,
        json!({"text": "x = 20 OUT1 = x", "clamp": {"0": 0}, "title_text": "Old"}),
    );
    assert_eq!(rig.run(1).out(1), [20.0]);
    let error = rig.control.load(&saved(json!({"text": 7}))).unwrap_err();
    assert_eq!((error.key.as_str(), rig.control.settings().title.as_str()), ("text", "Old"));
    rig.control.load(&saved(json!({"text": "OUT1 = 20 OUT2 = x"}))).unwrap();
    assert_eq!(rig.run(1).last()[..2], [10.0, 0.0]);
    assert_eq!(rig.control.settings().title, "");
}

#[test]
fn f21_a_program_ten_times_as_long_is_ten_times_as_large() {
    let program = |lines: usize| {
        (0..lines).map(|n| format!("IF IN1 > {n} THEN v{n} = v{n} + 1 END IF\n")).collect::<String>()
    };
    let size = |lines| sounder_lang::compile(&program(lines), &mut Default::default()).unwrap().insts.len();
    assert!(size(3000) <= 10 * size(300));
    on_both(&(program(3000) + "OUT1 = v2999"), |rig| {
        rig.plug(1, |_| 5000.0);
        assert_eq!(rig.run(2).out(1), [1.0, 2.0]);
    });
}
