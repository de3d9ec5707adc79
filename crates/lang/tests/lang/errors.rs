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
    std::thread::Builder::new().stack_size(512 * 1024).spawn(check).unwrap().join().unwrap();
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
    trigger pow set_channels x t c4 IN1 OUT1 1 .5 = = == < - * ( ( ) ) [ ] { } , $ ? : \"a\" \" ' € \n";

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
