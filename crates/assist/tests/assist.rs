//! Help with texts in which `|` marks the caret.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sounder_assist::{Change, Search, Severity, Source, look_up, problems, toggle_comments};

fn read(marked: &str) -> (Source, usize) {
    (Source::new(&marked.replace('|', "")), marked.find('|').unwrap())
}

fn apply(text: &str, change: Change) -> String {
    [&text[..change.range.start], &change.text, &text[change.range.end..]].concat()
}

fn suggested(marked: &str) -> Vec<String> {
    let (source, caret) = read(marked);
    source.complete(caret).suggestions.into_iter().map(|suggestion| suggestion.text).collect()
}

#[test]
fn a_broken_text_completes_its_own_names_of_every_kind() {
    let text = "PARAM zp FROM 0 TO 1\nzv = ) za[0] = 1 zs$ = \"\" zt$[1] = \"\"\nSUB zsub() END SUB\n\
                FUNCTION zf(x) RETURN x END FUNCTION\nIF Z|";
    assert_eq!(suggested(text), ["zv", "za[", "zs$", "zt$[", "zp", "zsub()", "zf("]);
}

#[test]
fn the_language_completes_in_any_case() {
    assert_eq!(suggested("whi|"), ["WHILE"]);
    assert_eq!(suggested("IF x th|"), ["THEN"]);
    assert_eq!(suggested("out|"), ["OUT1", "OUT2", "OUT3", "OUT4", "OUT5", "OUT6"]);
    assert_eq!(suggested("x = MILL|"), ["time_millis()"]);
    assert_eq!(suggested("x = trig|(IN1)"), ["trigger"]);
    assert_eq!(suggested("ALSO WHILE 1 END |"), ["WHILE", "ALSO"]);
}

#[test]
fn a_local_name_is_offered_only_in_its_definition() {
    assert_eq!(suggested("SUB s(zed)\nLOCAL zip\nzip = z|\nEND SUB"), ["zed", "zip"]);
    assert!(suggested("SUB s(zed)\nLOCAL zip\nzip = zed\nEND SUB\nx = z|").is_empty());
}

#[test]
fn comments_strings_numbers_and_new_names_get_no_suggestions() {
    for text in ["' wa|", "s$ = \"wa|\"", "s$ = \"wa|", "x = 1|", "FUNCTION si|"] {
        assert!(suggested(text).is_empty(), "{text}");
    }
}

#[test]
fn hover_explains_each_kind_of_word() {
    let hover = |marked| {
        let (source, at) = read(marked);
        source.hover(at).unwrap()
    };
    let hiding = hover("' Soft clip\nFUNCTION tanh(v) RETURN v END FUNCTION\nx = |tanh(1)").help;
    assert_eq!((&*hiding.signature, &*hiding.about), ("FUNCTION tanh(v)", "Soft clip"));
    assert!(hover("x = |tanh(1)").help.example.is_some());
    assert!(hover("PARAM n FROM 1 TO 9 |STEP 1").help.signature.starts_with("PARAM"));
    assert!(hover("WHILE 1 |END WHILE").help.signature.starts_with("WHILE"));
    assert_eq!(hover("x = |a4").help.about, "0.750 V, 440.00 Hz, MIDI note 69.");
    let live = ["|X = 1", "|x[0] = 1", "|x$ = \"\"", "|x$[0] = \"\"", "|OUT1 = 1"];
    assert_eq!(live.map(|text| hover(text).live_name.unwrap()), ["x", "x[]", "x$", "x$[]", "out1"]);
    assert_eq!(hover("SUB s(x) y = |x END SUB").live_name, None);
}

#[test]
fn enter_indents_by_the_blocks_and_brackets_that_are_open() {
    for (before, after) in [
        ("IF x THEN|", "IF x THEN\n  "),
        ("\tIF x THEN y = 1 END IF |", "\tIF x THEN y = 1 END IF\n\t"),
        ("IF x THEN\nELSE|", "IF x THEN\nELSE\n  "),
        ("WHILE 1\n    EXIT WHILE|", "WHILE 1\n    EXIT WHILE\n    "),
        ("ALSO\n  x = 1| END ALSO", "ALSO\n  x = 1\nEND ALSO"),
        ("t[0] = {1,\n  2}|", "t[0] = {1,\n  2}\n"),
        ("ON NOTE(p, v)|", "ON NOTE(p, v)\n  "),
        ("on = 1 ' IF|", "on = 1 ' IF\n"),
    ] {
        let (source, caret) = read(before);
        assert_eq!(apply(source.text(), source.line_break(caret..caret, "  ")), after);
    }
}

#[test]
fn brackets_and_the_words_of_a_block_are_partners() {
    let partners = |marked| {
        let (source, caret) = read(marked);
        source.partners(caret).iter().map(|span| (span.start, span.end)).collect::<Vec<_>>()
    };
    assert_eq!(partners("x = (a[1])|"), [(4, 5), (9, 10)]);
    assert_eq!(partners("|IF (a THEN IF b THEN END IF ELSE END IF"), [(0, 2), (28, 32), (33, 39)]);
    assert_eq!(partners("FOR i = 1 TO 2 EXIT FOR NE|XT"), [(0, 3), (24, 28)]);
    assert_eq!(partners("x = |(\")\""), []);
}

#[test]
fn comments_toggle_at_the_shallowest_margin_and_back() {
    let text = "  a = 1\n\n    ' why\nb = 2";
    let commented = apply(text, toggle_comments(text, 3..19));
    assert_eq!(commented, "  ' a = 1\n\n  '   ' why\nb = 2");
    assert_eq!(apply(&commented, toggle_comments(&commented, 0..20)), text);
}

#[test]
fn a_dragged_number_keeps_its_decimals_and_crosses_zero() {
    for (before, steps, after) in [
        ("x = |0.50", 50, "x = 1.00"),
        ("x = |0.02", -5, "x = -0.03"),
        ("x = |-.1", 1, "x = 0.0"),
        ("x = y - |1", 2, "x = y - 3"),
        ("x = y - |1", -3, "x = y + 2"),
        ("x = y + |1", -3, "x = y - 2"),
        ("x = y * -|1", 3, "x = y * 2"),
        ("WAIT-|1", 3, "WAIT 2"),
        ("x = |b3", 2, "x = c#4"),
        ("x = |Eb4", -2, "x = Db4"),
        ("x = |c0", -99, "x = c-1"),
    ] {
        let (source, at) = read(before);
        let literal = source.literal(at).unwrap();
        assert_eq!(apply(source.text(), Change { text: literal.stepped(steps), range: literal.span }), after);
    }
}

#[test]
fn a_search_can_mind_case_and_words() {
    let replaced = |match_case, whole_words| {
        let (search, text) = (Search { text: "ä".into(), match_case, whole_words }, "İ Ä ä_1 ä.");
        apply(text, search.replace_all(text, "o").unwrap())
    };
    assert_eq!(replaced(false, false), "İ o o_1 o.");
    assert_eq!(replaced(true, true), "İ Ä ä_1 o.");
}

#[test]
fn the_reference_puts_the_entry_of_that_name_first() {
    assert_eq!(look_up("wait")[0].name, "WAIT");
    assert!(look_up("wait zebra").is_empty());
}

#[test]
fn problems_are_the_error_or_else_the_warnings() {
    let severities = |text| problems(text).into_iter().map(|(severity, _)| severity).collect::<Vec<_>>();
    assert_eq!(severities("OUT1 = unset +"), [Severity::Error]);
    assert_eq!(severities("OUT1 = unset"), [Severity::Warning]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_place_in_any_text_gives_changes_that_fit(
        text in "(IF |END |ELSE |FOR |NEXT |SUB |ON |PARAM |LOCAL |FUNCTION |f\\(|x|c#4|1\\.5|[-+()\\[\\]{},$\"' \t\r\né🎹]){0,30}",
    ) {
        let source = Source::new(&text);
        for at in 0..text.len() + 2 {
            let literal = source.literal(at).map(|it| Change { text: it.stepped(i64::MIN), range: it.span });
            let changes = [source.line_break(at..at + 1, " "), toggle_comments(&text, at..at + 3)];
            let changed = changes.into_iter().chain(literal).chain(source.align_closer(at)).map(|it| it.range);
            let found = [source.complete(at).word].into_iter().chain(source.hover(at).map(|it| it.span));
            for range in changed.chain(found).chain(source.partners(at).iter().cloned()) {
                prop_assert!(text.get(range).is_some());
            }
        }
    }
}
