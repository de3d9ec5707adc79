//! A text, read once for all the questions that can be asked of it.

use std::ops::Range;

use sounder_lang::{TokenClass, highlight};

use crate::names::Name;
use crate::nesting::Nest;

/// A replacement to be made in a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    /// What goes.
    pub range: Range<usize>,
    /// What comes.
    pub text: String,
}

/// A program's text, right or wrong, with its tokens, blocks and names.
#[derive(Debug, Default)]
pub struct Source {
    pub(crate) text: String,
    tokens: Vec<(Range<usize>, TokenClass)>,
    /// The tokens that are not comments. A token's index is its place here.
    pub(crate) code: Vec<(Range<usize>, TokenClass)>,
    pub(crate) nests: Vec<Nest>,
    pub(crate) names: Vec<Name>,
}

impl Source {
    /// Reads a text.
    pub fn new(text: &str) -> Self {
        let tokens = highlight(text);
        let code = tokens.iter().filter(|(_, class)| *class != TokenClass::Comment).cloned().collect();
        let mut source = Self { text: text.into(), tokens, code, ..Self::default() };
        source.nests = source.find_nests();
        source.names = source.find_names();
        source
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Every token, comments included.
    pub fn tokens(&self) -> &[(Range<usize>, TokenClass)] {
        &self.tokens
    }

    /// A token's text, which is empty if there is no such token.
    pub(crate) fn word(&self, index: usize) -> &str {
        self.code.get(index).map_or("", |(span, _)| &self.text[span.clone()])
    }

    pub(crate) fn class(&self, index: usize) -> Option<TokenClass> {
        self.code.get(index).map(|(_, class)| *class)
    }

    /// Whether a token is one of these words, and acts as a keyword.
    pub(crate) fn is_keyword(&self, index: usize, words: &[&str]) -> bool {
        self.class(index) == Some(TokenClass::Keyword)
            && words.iter().any(|word| word.eq_ignore_ascii_case(self.word(index)))
    }

    /// The number of tokens that start before `at`.
    pub(crate) fn tokens_before(&self, at: usize) -> usize {
        self.code.partition_point(|(span, _)| span.start < at)
    }

    /// The token that holds the character at `at`.
    pub(crate) fn token_at(&self, at: usize) -> Option<usize> {
        self.tokens_before(at.saturating_add(1)).checked_sub(1).filter(|&index| at < self.code[index].0.end)
    }

    /// Whether a caret is in a comment or a string, even one that lacks its closing quote.
    pub(crate) fn is_in_prose(&self, caret: usize) -> bool {
        let line_start = line(&self.text, caret).start;
        let before = &self.tokens[..self.tokens.partition_point(|(span, _)| span.start < caret)];
        before.iter().rev().take_while(|(span, _)| span.end > line_start).any(|(span, class)| match class {
            TokenClass::Comment => true,
            TokenClass::Text => caret < span.end,
            _ => self.text[span.clone()].starts_with('"'),
        })
    }
}

/// Whether a character can be part of a name.
pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The line that holds `at`, without its LF.
pub(crate) fn line(text: &str, at: usize) -> Range<usize> {
    let at = text.floor_char_boundary(at);
    text[..at].rfind('\n').map_or(0, |end| end + 1)..text[at..].find('\n').map_or(text.len(), |end| at + end)
}

/// The blanks at the start of a line.
pub(crate) fn margin(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}
