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
    pairs
        .flat_map(|whole| whole.into_inner())
        .map(|token| (token.as_span().start()..token.as_span().end(), classify(token.as_rule())))
        .collect()
}

/// Refuses a text that nests so deeply that reading it could overflow the stack.
///
/// The count is exact up to the first syntax error, and the parser goes no deeper after that.
pub(super) fn check_nesting(text: &str) -> Result<(), Problem> {
    let (mut depth, mut previous) = (0_usize, String::new());
    for (span, class) in highlight(text) {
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
