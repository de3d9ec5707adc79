//! What a word means.

use std::ops::Range;

use sounder_lang::TokenClass;
use sounder_lang::reference::Entry;

use crate::{Kind, Source, manual, note};

/// A few words on one thing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Help {
    /// How it is written.
    pub signature: String,
    /// What it is or does.
    pub about: String,
    /// A program that shows it.
    pub example: Option<&'static str>,
}

impl From<&Entry> for Help {
    fn from(entry: &Entry) -> Self {
        Self { signature: entry.signature.clone(), about: entry.about.into(), example: Some(entry.example) }
    }
}

/// The help for one word of a text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hover {
    /// The word.
    pub span: Range<usize>,
    /// What there is to say.
    pub help: Help,
    /// If it has one value while the program runs, its name in lower case: `x`, `x[]`, `x$`, `x$[]` or `in1`.
    pub live_name: Option<String>,
}

impl Source {
    /// Explains the word that holds the character at `at`.
    pub fn hover(&self, at: usize) -> Option<Hover> {
        let index = self.token_at(at)?;
        let ((span, class), word) = (self.code[index].clone(), self.word(index));
        let (help, live_name) = match class {
            TokenClass::Keyword => (self.entry_for_keyword(index)?.into(), None),
            TokenClass::Port => (manual::port(word), Some(word.to_ascii_lowercase())),
            TokenClass::Note => (describe_note(word)?, None),
            TokenClass::Name | TokenClass::Function => {
                let key = self.key(index);
                match self.names.iter().find(|name| name.key == key && name.scope.contains(&at)) {
                    Some(name) => (
                        self.describe(name),
                        (name.kind != Kind::Function && !name.is_local()).then_some(key),
                    ),
                    None => (manual::function(word)?.into(), None),
                }
            }
            _ => return None,
        };
        Some(Hover { span, help, live_name })
    }

    /// Words such as END, STEP and ON serve several statements, and their neighbours tell which.
    fn entry_for_keyword(&self, index: usize) -> Option<&'static Entry> {
        let (word, start) = (self.word(index), self.code[index].0.start);
        if self.is_keyword(index, &["END"]) {
            return manual::keyword(self.nests_around(start).next()?.opener);
        }
        let line_start = crate::source::line(&self.text, start).start;
        let shows_it = |entry: &&Entry| entry.signature.split(' ').any(|own| own.eq_ignore_ascii_case(word));
        let named = |index: usize| {
            let names = [format!("{} {}", self.word(index), self.word(index + 1)), self.word(index).into()];
            let is_named = |name: &String, entry: &Entry| entry.name.eq_ignore_ascii_case(name);
            let statements = || manual::ENTRIES.iter().filter(|entry| !manual::is_function(entry));
            names.iter().find_map(|name| statements().find(|entry| is_named(name, entry)))
        };
        let earlier = (self.tokens_before(line_start)..index).rev();
        let keywords = earlier.filter(|&index| self.class(index) == Some(TokenClass::Keyword));
        named(index).or_else(|| keywords.filter_map(named).find(shows_it)).or_else(|| manual::keyword(word))
    }
}

fn describe_note(word: &str) -> Option<Help> {
    let number = note::number(word)?;
    let volts = (number - note::MIDDLE_C) as f64 / 12.0;
    let hertz = 440.0 * (volts - 0.75).exp2();
    let about = format!("{volts:.3} V, {hertz:.2} Hz, MIDI note {number}.");
    Some(Help { signature: word.into(), about, example: None })
}
