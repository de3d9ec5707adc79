//! The lexical rules.

use sounder_lang::TokenClass::{self, *};
use sounder_lang::highlight;

fn tokens(text: &str) -> Vec<(&str, TokenClass)> {
    highlight(text).into_iter().map(|(span, class)| (&text[span], class)).collect()
}

#[test]
fn the_longest_token_wins_and_a_name_loses_a_tie() {
    for (word, class) in
        [("a1", Note), ("fb1", Note), ("b-1", Note), ("c#10", Note), ("a11", Name), ("c4x", Name)]
    {
        assert_eq!(tokens(word), [(word, class)]);
    }
    for (word, class) in [
        ("in9", Port),
        ("IN10", Name),
        ("OUT7", Name),
        ("Next", Keyword),
        ("nexts", Name),
        ("time_millis", Function),
    ] {
        assert_eq!(tokens(word), [(word, class)]);
    }
    assert_eq!(tokens("b-2"), [("b", Name), ("-", Symbol), ("2", Number)]);
}

#[test]
fn strings_and_comments_hide_what_is_in_them() {
    assert_eq!(tokens("\"' a\nb\" ' \"c\n@"), [("\"' a\nb\"", Text), ("' \"c", Comment), ("@", Invalid)]);
}

#[test]
fn an_added_word_is_coloured_only_where_it_is_one() {
    let words = |text| {
        tokens(text)
            .into_iter()
            .filter(|(_, class)| matches!(class, Keyword | Function))
            .map(|(word, _)| word)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        words("PARAM a FROM 1 TO 2 LOG UNIT \"x\" WAIT a BEATS"),
        ["PARAM", "FROM", "TO", "LOG", "UNIT", "WAIT", "BEATS"]
    );
    assert_eq!(
        words("ON NOTE(a, b) x = cos(a) END ON SUB s() LOCAL y END SUB"),
        ["ON", "NOTE", "cos", "END", "ON", "SUB", "LOCAL", "END", "SUB"]
    );
    assert_eq!(words("param = on + cos beats[1] = log return = 1"), [""; 0]);
}
