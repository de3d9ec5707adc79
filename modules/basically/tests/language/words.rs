//! The small additions, and that no added word takes a name away.

use proptest::prelude::*;
use sounder_lang::{TokenClass, highlight};
use sounder_signal::Engine;

use crate::engines::{check, perform};
use crate::generator::program;
use crate::rig::on_both;

#[track_caller]
pub fn assert_gives(text: &str, expected: &[f32]) {
    on_both(text, |rig| {
        let found = rig.run(1).last();
        assert!(
            expected.iter().zip(found).all(|(expected, found)| (found - expected).abs() < 2e-6),
            "{found:?}"
        );
    });
}

#[test]
fn a_minus_may_stand_before_any_operand_and_binds_like_not() {
    assert_gives(
        "x = 2 OUT1 = -x + 3 OUT2 = -(x * 2) OUT3 = - -x OUT4 = -c5 OUT5 = -x > -3 OUT6 = -NOT 0",
        &[1.0, -4.0, 2.0, -1.0, 1.0, -1.0],
    );
}

#[test]
fn a_comment_needs_no_space() {
    assert_gives("OUT1 = 1 'OUT1 = 2\n'\nOUT2 = 3'", &[1.0, 3.0]);
}

#[test]
fn code_from_a_web_page_means_the_same() {
    on_both("OUT1\u{a0}=\u{a0}3 − 1 ’ two\nOUT2 = c−1 print(OUT3, “a\"b”) EXIT ALL", |rig| {
        let take = rig.run(20);
        assert_eq!((&take.last()[..2], take.texts()), (&[2.0, -5.0][..], vec!["a\"b"]));
    });
}

#[test]
fn the_added_functions_of_numbers() {
    assert_gives(
        "OUT1 = cos(pi()) OUT2 = tan(pi() / 4) OUT3 = tanh(100) OUT4 = exp(0) OUT5 = sqrt(6.25) OUT6 = sqrt(-4) + 1",
        &[-1.0, 1.0, 1.0, 1.0, 2.5, 1.0],
    );
    assert_gives(
        "OUT1 = atan2(1, 0) * 2 / pi() OUT2 = round(2.5) OUT3 = round(-0.5) OUT4 = round(0.49999997)",
        &[1.0, 3.0, -1.0, 0.0],
    );
    assert_gives(
        "OUT1 = limit(7, 5, 1) OUT2 = scale(1, 0, 4, 2, 10) OUT3 = hertz(0) == 261.6256 OUT4 = volts(440) OUT5 = volts(hertz(-2))",
        &[5.0, 4.0, 1.0, 0.75, -2.0],
    );
}

#[test]
fn a_seed_repeats_the_random_values() {
    assert_gives(
        "seed(7) a = random(0, 1) b = random(0, 1) seed(7) OUT1 = a == random(0, 1) seed(8) OUT2 = a == random(0, 1) OUT3 = a == b",
        &[1.0, 0.0, 0.0],
    );
}

#[test]
fn a_name_before_an_equals_sign_a_bracket_or_a_dollar_is_assigned_to() {
    assert_gives(
        "WAIT -1 beats = 2 ALSO param = 1 length[0] = 3 on$ = \"\" return = 4 OUT1 = param + length[0] + return END ALSO",
        &[8.0],
    );
}

#[test]
fn a_valid_program_keeps_its_meaning_when_its_variables_are_renamed_to_the_added_words() {
    let mut words: Vec<_> =
        "param from default log unit function sub on note cc local static return beats".split(' ').collect();
    words.extend(
        sounder_lang::reference::entries()
            .iter()
            .filter(|entry| !entry.is_in_rack && entry.name.starts_with(char::is_lowercase))
            .map(|entry| entry.name)
            .filter(|&name| name != "cc"),
    );
    // Half the time only the words that can start a statement, which are the likeliest to be misread.
    let names = prop_oneof![Just(words[..14].to_vec()).prop_shuffle(), Just(words).prop_shuffle()];
    check(60, (program(12, false), names), |(text, names)| {
        let mut renamed = text.clone();
        for (span, _) in highlight(&text).into_iter().rev().filter(|(_, class)| *class == TokenClass::Name) {
            let place = ["x", "y", "z", "n", "i", "t", "u", "s", "w"]
                .iter()
                .position(|&old| old == &text[span.clone()])
                .unwrap();
            renamed.replace_range(span, names[place]);
        }
        assert_eq!(sounder_lang::compile(&renamed, &mut Default::default()).unwrap().beyond_rack, None);
        let [before, after] = [text, renamed]
            .map(|text| perform(Engine::Interpreter, 256, 0, &[without_debug(&text), String::new()]).0);
        assert!(before == after);
    });
}

/// `debug` prints a name, so renaming does change what it gives.
fn without_debug(text: &str) -> String {
    let mut parts = text.split("debug(");
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| text + "0" + part.split_once(')').unwrap().1)
}
