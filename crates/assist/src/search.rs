//! Find and replace.

use std::ops::Range;

use crate::{Change, is_word_character};

/// What to look for.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Search {
    /// The text, which has no special characters.
    pub text: String,
    /// Whether `a` and `A` differ. In the language they do not.
    pub match_case: bool,
    /// Whether to pass over a match that is part of a longer word.
    pub whole_words: bool,
}

impl Search {
    /// Every match, in order and not overlapping.
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        if self.text.is_empty() {
            return Vec::new();
        }
        let is_whole = |found: &Range<usize>| {
            let splits_a_word =
                |at| text[..at].ends_with(is_word_character) && text[at..].starts_with(is_word_character);
            !splits_a_word(found.start) && !splits_a_word(found.end)
        };
        self.folded(text)
            .match_indices(&self.folded(&self.text))
            .map(|(at, found)| at..at + found.len())
            .filter(|found| !self.whole_words || is_whole(found))
            .collect()
    }

    /// One change that replaces every match.
    pub fn replace_all(&self, text: &str, replacement: &str) -> Option<Change> {
        let matches = self.matches(text);
        let range = matches.first()?.start..matches.last()?.end;
        let between = matches.windows(2).map(|pair| &text[pair[0].end..pair[1].start]);
        Some(Change { range, text: between.fold(replacement.into(), |all, kept| all + kept + replacement) })
    }

    /// A letter whose lower case has another length is left alone, so that offsets hold.
    fn folded(&self, text: &str) -> String {
        let fold = |letter: char| {
            let lower = letter.to_lowercase().next();
            lower.filter(|lower| !self.match_case && lower.len_utf8() == letter.len_utf8()).unwrap_or(letter)
        };
        text.chars().map(fold).collect()
    }
}
