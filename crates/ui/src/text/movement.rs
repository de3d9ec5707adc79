//! Places in a text: whole characters as a reader sees them, words and lines.

use std::ops::Range;

use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

/// The start of the character before `at`.
pub fn previous(text: &str, at: usize) -> usize {
    GraphemeCursor::new(at, text.len(), true).prev_boundary(text, 0).ok().flatten().unwrap_or(0)
}

/// The end of the character after `at`.
pub fn next(text: &str, at: usize) -> usize {
    GraphemeCursor::new(at, text.len(), true).next_boundary(text, 0).ok().flatten().unwrap_or(text.len())
}

/// The last place between two characters that is not after `at`, which may be any number.
pub fn snap(text: &str, at: usize) -> usize {
    let at = text.floor_char_boundary(at);
    let between = GraphemeCursor::new(at, text.len(), true).is_boundary(text, 0).unwrap_or(true);
    if between { at } else { previous(text, at) }
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Blank,
    LineEnd,
    Word,
    Symbol,
}

fn class(character: &str) -> Class {
    match character.chars().next() {
        _ if character.ends_with('\n') => Class::LineEnd,
        Some(first) if first.is_whitespace() => Class::Blank,
        Some(first) if first.is_alphanumeric() || first == '_' => Class::Word,
        _ => Class::Symbol,
    }
}

/// The bytes of the leading `characters` that are of one class.
fn run<'a>(characters: impl Iterator<Item = &'a str>, of: Class) -> usize {
    characters.take_while(|character| class(character) == of).map(str::len).sum()
}

/// The bytes of any blanks and one word. A line end is a step of its own.
fn word_step<'a>(characters: impl Iterator<Item = &'a str> + Clone) -> usize {
    let blanks = run(characters.clone(), Class::Blank);
    let rest = characters.skip_while(|character| class(character) == Class::Blank);
    match rest.clone().next() {
        Some(first) if class(first) != Class::LineEnd => blanks + run(rest, class(first)),
        Some(line_end) if blanks == 0 => line_end.len(),
        _ => blanks,
    }
}

/// The start of the word before `at`.
pub fn previous_word(text: &str, at: usize) -> usize {
    at - word_step(text[..at].graphemes(true).rev())
}

/// The end of the word after `at`.
pub fn next_word(text: &str, at: usize) -> usize {
    at + word_step(text[at..].graphemes(true))
}

/// The word that touches `at`, or else the blanks or symbols there.
pub fn word(text: &str, at: usize) -> Range<usize> {
    let (before, after) = (text[..at].graphemes(true).rev(), text[at..].graphemes(true));
    let of = match (before.clone().next().map(class), after.clone().next().map(class)) {
        (Some(Class::Word), _) => Class::Word,
        (_, Some(of)) | (Some(of), _) if of != Class::LineEnd => of,
        _ => return at..at,
    };
    at - run(before, of)..at + run(after, of)
}

/// The line that holds `at`, with its line end.
pub fn line(text: &str, at: usize) -> Range<usize> {
    text[..at].rfind('\n').map_or(0, |end| end + 1)
        ..text[at..].find('\n').map_or(text.len(), |end| at + end + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accents_flags_and_families_are_single_characters() {
        for character in ["e\u{301}", "🇳🇿", "👨‍👩‍👧", "\r\n", "€"] {
            let (text, end) = (format!("a{character}b"), 1 + character.len());
            assert_eq!((next(&text, 1), previous(&text, end), snap(&text, end - 1)), (end, 1, 1));
        }
    }

    #[test]
    fn word_movement_stops_at_spaces_and_at_line_ends() {
        let text = "one two\nthree  \nx";
        assert_eq!([0, 3, 7, 8, 13].map(|at| next_word(text, at)), [3, 7, 8, 13, 15]);
        assert_eq!([13, 8, 7, 4].map(|at| previous_word(text, at)), [8, 7, 4, 0]);
    }

    #[test]
    fn a_word_is_found_from_either_end() {
        assert_eq!([4, 6, 10].map(|at| word("x = größ+1", at)), [4..10, 4..10, 4..10]);
    }
}
