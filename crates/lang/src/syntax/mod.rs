//! Text to syntax tree, with errors that a beginner can act on.

mod advice;
mod calls;
mod definitions;
mod explain;
mod expressions;
mod formulas;
mod knobs;
mod reader;
mod statements;
mod tokens;
pub mod tree;

use pest::Parser as _;
use sounder_signal::Problem;

use self::grammar::{Grammar, Rule};
use self::reader::{Parts, Reader};
use self::tokens::Token;
pub use self::tokens::{TokenClass, highlight};
use crate::limits::{MAX_FORMULA_BYTES, MAX_TEXT_BYTES};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "syntax/grammar.pest"]
    pub struct Grammar;
}

/// Reads a whole program, or finds its first error.
pub fn parse_program(text: &str) -> Result<tree::Source, Problem> {
    let (tokens, parts) = parse(Rule::program, text)?;
    Reader::new(text, &tokens, None).program(parts)
}

/// Reads one expression over these names, or finds its first error.
pub fn parse_formula(text: &str, names: &[&str]) -> Result<tree::Formula, Problem> {
    let (tokens, parts) = parse(Rule::formula, text)?;
    Reader::new(text, &tokens, Some(names)).formula(parts)
}

fn parse(rule: Rule, text: &str) -> Result<(Vec<Token>, Parts<'_>), Problem> {
    let limit = if rule == Rule::formula { MAX_FORMULA_BYTES } else { MAX_TEXT_BYTES };
    if text.len() > limit {
        let message = format!("this text is longer than {} kB, which is the limit", limit / 1024);
        return Err(Problem::at(text, 0..0, message));
    }
    let tokens = highlight(text);
    tokens::check_nesting(text, &tokens)?;
    let whole = Grammar::parse(rule, text).ok().and_then(|mut pairs| pairs.next());
    whole
        .map(|whole| (tokens, Parts::of(whole)))
        .ok_or_else(|| Problem::at(text, 0..0, "this text is too involved to read"))
}
