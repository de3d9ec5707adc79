//! Finding things in the language's reference.

use std::sync::LazyLock;

use sounder_lang::reference::{Entry, entries};
use sounder_lang::{TokenClass, highlight};

use crate::{Help, is_word_character};

pub static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(entries);

/// Every keyword, with the entry that explains it: its own, or else the first that shows it.
pub static KEYWORDS: LazyLock<Vec<(String, &Entry)>> = LazyLock::new(|| {
    let mut keywords: Vec<(String, &Entry)> = Vec::new();
    let statements = || ENTRIES.iter().filter(|entry| !is_function(entry));
    let named = statements().map(|entry| (entry.name, entry));
    for (text, entry) in named.chain(statements().map(|entry| (entry.signature.as_str(), entry))) {
        for word in text.split(|character| !is_word_character(character)) {
            let is_keyword = word.len() > 1 && word.bytes().all(|letter| letter.is_ascii_uppercase());
            if is_keyword && keywords.iter().all(|(known, _)| known != word) {
                keywords.push((word.into(), entry));
            }
        }
    }
    keywords
});

/// Every port's name, as far as the language knows them.
pub static PORTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let names =
        ["IN", "OUT"].into_iter().flat_map(|side| (1..=9).map(move |number| format!("{side}{number}")));
    names.filter(|name| matches!(highlight(name)[..], [(_, TokenClass::Port)])).collect()
});

pub fn is_function(entry: &Entry) -> bool {
    entry.signature.strip_prefix(entry.name).is_some_and(|rest| rest.starts_with('('))
        && entry.name.starts_with(char::is_lowercase)
}

pub fn function(name: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| is_function(entry) && entry.name.eq_ignore_ascii_case(name))
}

pub fn keyword(word: &str) -> Option<&'static Entry> {
    KEYWORDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|(_, entry)| *entry)
}

pub fn port(name: &str) -> Help {
    let name = name.to_ascii_uppercase();
    let side = if name.starts_with("IN") { "An input" } else { "An output" };
    Help {
        about: format!("{side}, in volts. {name}[2] is its second channel."),
        signature: name,
        example: None,
    }
}

/// The entries that have all of these words. Those named by one come first; no words give all, by group.
pub fn look_up(words: &str) -> Vec<&'static Entry> {
    let words = words.to_lowercase();
    let has_all = |entry: &&Entry| {
        let text = [entry.name, &entry.signature, entry.about, entry.group.title()].join(" ").to_lowercase();
        words.split_whitespace().all(|word| text.contains(word))
    };
    let mut found: Vec<_> = ENTRIES.iter().filter(has_all).collect();
    found.sort_by_cached_key(|entry| {
        let (name, words) = (entry.name.to_lowercase(), words.trim());
        (name != words, !name.contains(words), !entry.signature.to_lowercase().contains(words))
    });
    found
}
