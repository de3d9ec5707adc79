//! The words that could go on from the caret.

use std::collections::HashSet;
use std::ops::Range;

use sounder_lang::reference::Entry;

use crate::{Help, Source, is_word_character, manual};

/// No list is longer; another letter narrows it.
const MOST_SUGGESTIONS: usize = 300;

/// What a suggestion is. Lists are in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A variable, an array or a string.
    Variable,
    /// A PARAM.
    Param,
    /// An input or an output.
    Port,
    /// A word of the language.
    Keyword,
    /// A built-in, a FUNCTION or a SUB.
    Function,
}

/// One word to choose.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Suggestion {
    /// Its name in a list.
    pub label: String,
    /// What choosing it writes.
    pub text: String,
    /// What it is.
    pub kind: Kind,
    /// What it means.
    pub help: Help,
}

/// What can be written at a caret.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Completions {
    /// The word at the caret, which a suggestion replaces.
    pub word: Range<usize>,
    /// The likeliest first.
    pub suggestions: Vec<Suggestion>,
    /// Whether what is typed is a known word already.
    pub is_whole: bool,
}

impl Source {
    /// The suggestions that begin with what is typed before the caret, or have it after an underscore.
    pub fn complete(&self, caret: usize) -> Completions {
        let caret = self.text.floor_char_boundary(caret);
        let (before, after) = self.text.split_at(caret);
        let rest = after.trim_start_matches(is_word_character);
        let word = before.trim_end_matches(is_word_character).len()..self.text.len() - rest.len();
        let typed = before[word.start..].to_ascii_lowercase();
        let previous = self.tokens_before(word.start).wrapping_sub(1);
        let follows = |words| self.is_keyword(previous, words);
        let is_new_name = follows(&["FUNCTION", "SUB", "PARAM", "LOCAL", "STATIC"])
            && !self.is_keyword(previous.wrapping_sub(1), &["END", "EXIT"]);
        if is_new_name || self.is_in_prose(caret) || typed.starts_with(|first: char| first.is_ascii_digit()) {
            return Completions { word, ..Completions::default() };
        }

        let inner = format!("_{typed}");
        let fits = |name: &str| {
            let name = name.to_ascii_lowercase();
            name.starts_with(&typed) || name.contains(&inner)
        };
        let mut suggestions: Vec<_> = if follows(&["END", "EXIT", "CONTINUE"]) {
            let words = self.blocks_to_name(previous).filter(|word| fits(word));
            words.filter_map(|word| Some(keyword(word, manual::keyword(word)?))).collect()
        } else {
            self.own_names(&word, &fits).chain(language(&fits)).collect()
        };
        let mut seen = HashSet::new();
        suggestions.retain(|suggestion| seen.insert(suggestion.label.clone()));
        suggestions.sort_by_cached_key(|it| (!it.label.to_ascii_lowercase().starts_with(&typed), it.kind));
        suggestions.truncate(MOST_SUGGESTIONS);
        if rest.starts_with(['(', '[', '$']) {
            suggestions.iter_mut().for_each(|it| it.text.retain(is_word_character));
        }
        let is_whole = suggestions.iter().any(|it| {
            it.label.trim_end_matches(|last| !is_word_character(last)).eq_ignore_ascii_case(&typed)
        });
        Completions { word, suggestions, is_whole }
    }

    /// What may follow the END, EXIT or CONTINUE that is this token.
    fn blocks_to_name(&self, token: usize) -> impl Iterator<Item = &'static str> {
        let around = self.nests_around(self.code[token].0.start).map(|nest| nest.opener);
        let allowed: &[_] = match self.word(token).to_ascii_uppercase().as_str() {
            "END" => &["IF", "WHILE", "ALSO", "WHEN", "FUNCTION", "SUB", "ON"],
            "EXIT" => &["FOR", "WHILE", "SUB", "ON", "ALL"],
            _ => &["FOR", "WHILE", "ALL"],
        };
        around.chain(["ALL"]).filter(move |word| allowed.contains(word))
    }

    fn own_names(
        &self,
        word: &Range<usize>,
        fits: &impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = Suggestion> {
        let names = self.names.iter().filter(move |name| {
            let is_being_typed = !name.recurs && self.code[name.token].0.start == word.start;
            name.scope.contains(&word.start) && !is_being_typed && fits(self.word(name.token))
        });
        names.take(MOST_SUGGESTIONS).map(|name| {
            let label = format!("{}{}", self.word(name.token), name.suffix());
            let help = self.describe(name);
            Suggestion { text: opening(&label, &help), label, kind: name.kind, help }
        })
    }
}

fn language(fits: &impl Fn(&str) -> bool) -> impl Iterator<Item = Suggestion> {
    let ports = manual::PORTS.iter().filter(|name| fits(name)).map(|name| Suggestion {
        label: name.clone(),
        text: name.clone(),
        kind: Kind::Port,
        help: manual::port(name),
    });
    let keywords = manual::KEYWORDS.iter().filter(|(word, _)| fits(word));
    let functions = manual::ENTRIES.iter().filter(|entry| manual::is_function(entry) && fits(entry.name));
    ports.chain(keywords.map(|(word, entry)| keyword(word, entry))).chain(functions.map(|entry| {
        let (label, help) = (format!("{}()", entry.name), entry.into());
        Suggestion { text: opening(&label, &help), label, kind: Kind::Function, help }
    }))
}

fn keyword(word: &str, entry: &Entry) -> Suggestion {
    Suggestion { label: word.into(), text: word.into(), kind: Kind::Keyword, help: entry.into() }
}

/// A label without its closing bracket, if something is to go before that.
fn opening(label: &str, help: &Help) -> String {
    if help.signature.ends_with("()") { label } else { label.trim_end_matches([')', ']']) }.into()
}
