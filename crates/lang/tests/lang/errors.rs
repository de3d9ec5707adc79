//! What is said of texts that are no programs.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sounder_lang::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use sounder_lang::{Symbols, compile, highlight, reference};

fn outcome(text: &str) -> String {
    compile(text, &mut Symbols::default()).map_or_else(|problem| problem.to_string(), |_| "good".to_owned())
}

#[test]
fn each_mistake_is_explained_at_its_place() {
    let cases = include_str!("errors.txt")
        .trim_end()
        .split("\n\n")
        .skip(1)
        .map(|case| case.split_once('\n').unwrap());
    let wrong: Vec<_> = cases
        .map(|(text, expected)| (text, expected, outcome(&text.replace("\\n", "\n"))))
        .filter(|(_, expected, found)| expected != found)
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_example_in_the_reference_compiles_and_uses_its_word() {
    for entry in reference::entries() {
        assert_eq!(outcome(entry.example), "good", "{}", entry.example);
        assert!(entry.example.contains(entry.name), "{}", entry.name);
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack_and_deeper_is_refused() {
    let check = || {
        for (before, open, middle, close) in [
            ("x = ", "(1 + 2 * ", "1", ")"),
            ("x = ", "abs(", "1", ")"),
            ("x = ", "t[", "1", "]"),
            ("x = ", "y ? ", "1", " : 2"),
            ("x = ", "NOT - NOT (", "1", ")"),
            ("", "IF x THEN ", "x = 1", " END IF"),
            ("", "FOR i = 1 TO 2 ", "x = 1", " NEXT"),
        ] {
            let nested =
                |depth| outcome(&format!("{before}{}{middle}{}", open.repeat(depth), close.repeat(depth)));
            assert_eq!(nested(MAX_NESTING), "good");
            assert!(nested(10_000).contains("nested more than"));
        }
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(check).unwrap().join().unwrap();
}

#[test]
fn long_chains_are_not_nesting() {
    assert_eq!(outcome(&format!("x = 1{}", " + y * 2".repeat(20_000))), "good");
    assert_eq!(outcome(&format!("x = {}0", "y ? 1 : ".repeat(20_000))), "good");
    assert_eq!(outcome(&format!("IF y THEN {} END IF", "ELSEIF y THEN x = 1 ".repeat(10_000))), "good");
}

#[test]
fn a_text_beyond_the_limit_is_refused() {
    assert!(outcome(&" ".repeat(MAX_TEXT_BYTES + 1)).contains("longer than 512 kB"));
}

const PIECES: &str = "IF THEN ELSE ELSEIF END FOR TO STEP NEXT WHILE WHEN ALSO WAIT EXIT ALL CLEAR NOT AND print debug \
    PARAM FROM FUNCTION SUB ON NOTE LOCAL RETURN BEATS sort trigger pow set_channels x t c4 IN1 OUT1 1 .5 = = == < - * ( ( ) ) [ ] { } , $ ? : \"a\" \" ' € \n";

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_compiles_or_is_refused_at_a_place_within_it(
        words in prop::collection::vec(prop::sample::select(PIECES.split(' ').collect::<Vec<_>>()), 0..14),
        glue in prop::sample::select(&[" ", ""][..]),
    ) {
        let text = words.join(glue);
        prop_assert!(highlight(&text).iter().all(|(span, _)| text.get(span.clone()).is_some()));
        if let Err(problem) = compile(&text, &mut Symbols::default()) {
            prop_assert!(text.get(problem.place.unwrap().span).is_some());
        }
    }
}

#[test]
fn a_program_that_would_be_too_large_pasted_out_is_refused() {
    let doubling: String = (0..60).map(|n| format!("SUB s{n}() s{0}() s{0}() END SUB\n", n + 1)).collect();
    assert!(outcome(&format!("{doubling} SUB s60() END SUB s0()")).contains("too large"));
    let chain: String =
        (0..5000).map(|n| format!("FUNCTION s{n}() RETURN s{}() END FUNCTION\n", n + 1)).collect();
    assert!(outcome(&format!("{chain} FUNCTION s5000() END FUNCTION x = s0()")).contains("too large"));
}

#[test]
fn there_are_up_to_32_params() {
    let params =
        |count| outcome(&(0..count).map(|n| format!("PARAM p{n} FROM 0 TO 1\n")).collect::<String>());
    assert_eq!([params(32), params(33)], ["good", "33:7: a program can have 32 PARAMs"]);
}

#[test]
fn the_first_addition_is_pointed_at() {
    let first = |text| {
        compile(text, &mut Symbols::default())
            .unwrap()
            .beyond_rack
            .map(|problem| problem.place.unwrap().column)
    };
    assert_eq!(first("param = 1 length = -3 on = 1 WAIT 1 beats = 2 ' fine"), None);
    let texts = [
        "x = -y",
        "x = 1 'tight",
        "x = 1 + cos(-y)",
        "WAIT 1 BEATS",
        "x = 1 SUB s() END SUB",
        "x = limit(1, 2, 3)",
        "x =\u{a0}1",
    ];
    assert_eq!(texts.map(first), [5, 7, 9, 8, 7, 5, 4].map(Some));
}

#[test]
fn likely_slips_get_advice() {
    let advice = |text| {
        compile(text, &mut Symbols::default())
            .unwrap()
            .advice
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    assert_eq!(advice("level = 1 OUT1 = levle"), ["1:18: levle is read but never set; did you mean level?"]);
    assert_eq!(
        advice("t[0] = 1 OUT1 = t + u[0]"),
        ["1:17: t is read but never set; did you mean t[]?", "1:21: u[] is read but never set"]
    );
    assert_eq!(
        advice("FOR i = 1 TO 2 NEXT ALSO FOR i = 1 TO 2 NEXTHIGHCPU END ALSO"),
        ["1:30: another block counts with i too, so each loop disturbs the other: rename one"]
    );
    assert!(
        advice("FOR i = 1 TO 2 NEXTHIGHCPU ALSO FOR i = 1 TO 2 sort(t[]) x = t[i] NEXTHIGHCPU END ALSO")
            .is_empty()
    );
}
