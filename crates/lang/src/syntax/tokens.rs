//! A text as a flat run of tokens, for syntax colours and for the nesting limit.

use std::ops::Range;

use pest::Parser as _;
use sounder_signal::Problem;

use super::{Grammar, Rule};
use crate::limits::MAX_NESTING;

/// What a token is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum TokenClass {
    /// From an apostrophe to the end of the line.
    Comment,
    /// A number.
    Number,
    /// A note, such as `c#4`.
    Note,
    /// A string with its quotes.
    Text,
    /// A word of the language, such as `IF`.
    Keyword,
    /// A built-in function's name.
    Function,
    /// `IN1` to `IN9` and `OUT1` to `OUT6`.
    Port,
    /// A name of the user's.
    Name,
    /// An operator, a bracket or other punctuation.
    Symbol,
    /// A character that fits no token.
    Invalid,
}

/// A token's bytes, and what it is.
pub(super) type Token = (Range<usize>, TokenClass);

/// Every token of a text, right or wrong, without the blanks between them.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let Ok(pairs) = Grammar::parse(Rule::tokens, text) else { return Vec::new() };
    let classify = |rule| match rule {
        Rule::comment => TokenClass::Comment,
        Rule::number => TokenClass::Number,
        Rule::note => TokenClass::Note,
        Rule::string => TokenClass::Text,
        Rule::keyword => TokenClass::Keyword,
        Rule::function | Rule::DEBUG => TokenClass::Function,
        Rule::port => TokenClass::Port,
        Rule::name => TokenClass::Name,
        Rule::symbol => TokenClass::Symbol,
        _ => TokenClass::Invalid,
    };
    let mut tokens: Vec<_> = pairs
        .flat_map(|whole| whole.into_inner())
        .map(|token| (token.as_span().start()..token.as_span().end(), classify(token.as_rule())))
        .collect();
    class_added_words(text, &mut tokens);
    tokens
}

/// The added words are names except where their neighbours show that they are not.
fn class_added_words(text: &str, tokens: &mut [Token]) {
    const WORDS: [&str; 11] =
        ["param", "from", "default", "log", "unit", "function", "sub", "on", "local", "static", "beats"];
    let mut code: Vec<_> = tokens.iter_mut().filter(|(_, class)| *class != TokenClass::Comment).collect();
    for at in 0..code.len() {
        let word = |at: usize| code.get(at).map_or("", |(span, _)| &text[span.clone()]);
        let is = |at: usize, words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word(at)));
        if code[at].1 != TokenClass::Name {
            continue;
        }
        let before = at.wrapping_sub(1);
        let follows_word = code
            .get(before)
            .is_some_and(|(_, class)| matches!(class, TokenClass::Keyword | TokenClass::Symbol));
        let closers = [
            ")",
            "]",
            "}",
            "$",
            "then",
            "else",
            "next",
            "nexthighcpu",
            "also",
            "all",
            "reset",
            "log",
            "beats",
        ];
        let ends_something = is(at.wrapping_sub(2), &["end", "exit", "continue"]);
        let is_operand = follows_word && !is(before, &closers) && !ends_something;
        let is_word = is(before, &["end", "exit"]) && is(at, &["function", "sub", "on"])
            || is_operand && is(before, &["on"]) && is(at, &["note", "cc"])
            || !is_operand
                && !is(at + 1, &["=", "[", "$"])
                && (is(at, &["return"]) || is(at, &WORDS) && word(at + 1) != "(");
        if is_word {
            code[at].1 = TokenClass::Keyword;
        } else if word(at + 1) == "(" && crate::builtins::find(word(at)).is_some() {
            code[at].1 = TokenClass::Function;
        }
    }
}

/// Refuses a text that nests so deeply that reading it could overflow the stack.
///
/// The count is exact up to the first syntax error, and the parser goes no deeper after that.
pub(super) fn check_nesting(text: &str, tokens: &[Token]) -> Result<(), Problem> {
    let (mut depth, mut previous) = (0_usize, String::new());
    for (span, class) in tokens.iter().cloned() {
        if class == TokenClass::Comment {
            continue;
        }
        let token = text[span.clone()].to_ascii_lowercase();
        let names_a_loop = matches!(previous.as_str(), "end" | "exit" | "continue");
        match token.as_str() {
            "(" | "[" | "{" | "?" => depth += 1,
            "if" | "for" | "while" if !names_a_loop => depth += 1,
            ")" | "]" | "}" | ":" | "next" | "nexthighcpu" | "end" => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_NESTING {
            let message = format!("brackets, IFs and loops are nested more than {MAX_NESTING} deep here");
            return Err(Problem::at(text, span, message));
        }
        previous = token;
    }
    Ok(())
}
