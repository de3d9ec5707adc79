//! The wording of syntax errors.

use sounder_signal::{Place, Problem};

use super::reader::Reader;
use super::tokens::TokenClass;
use super::tree::Span;

/// The token at which reading stopped, and the one before it.
struct Found<'t> {
    span: Span,
    /// `None` at the end of the text.
    class: Option<TokenClass>,
    word: &'t str,
    previous: &'t str,
    /// The token after it.
    next: &'t str,
}

impl Found<'_> {
    fn is(&self, word: &str) -> bool {
        self.word.eq_ignore_ascii_case(word)
    }

    fn describe(&self) -> String {
        match self.class {
            None => "the text ends".to_owned(),
            Some(TokenClass::Text) => "there is text in quotes".to_owned(),
            Some(_) => format!("there is {}", quoted(self.word)),
        }
    }

    /// The explanation of a common slip that this token gives away, whatever was expected.
    fn slip(&self) -> Option<String> {
        let (word, previous) = (self.word, self.previous);
        Some(match (self.class?, word) {
            (TokenClass::Invalid, "\"" | "“" | "”" | "„") => {
                "this text has no closing quote (\")".to_owned()
            }
            (TokenClass::Invalid, ".") => "a point needs a digit after it, as in 1.0".to_owned(),
            (TokenClass::Invalid, "^") => "there is no ^ operator: write pow(x, y)".to_owned(),
            (TokenClass::Invalid, "%") => "there is no % operator: write mod(x, y)".to_owned(),
            (TokenClass::Invalid, "&" | "|" | "!") => format!("write AND, OR, NOT or != in place of {word}"),
            (TokenClass::Invalid, ";") => "statements need no semicolon: leave it out".to_owned(),
            (TokenClass::Invalid, _) => {
                format!("the character \"{}\" can only be used in quotes or a comment", word.escape_debug())
            }
            (_, ">") if previous == "<" => "write != for \"is not equal to\"".to_owned(),
            (_, "/") if previous == "/" || self.next == "/" => {
                "a comment starts with an apostrophe ('), not with //".to_owned()
            }
            (_, "$") => "a string cannot be used in a calculation or as a counter".to_owned(),
            _ => return None,
        })
    }
}

/// A token as a message shows it, shortened if need be.
fn quoted(word: &str) -> String {
    let shown = &word[..word.floor_char_boundary(40)];
    format!("\"{shown}{}\"", if shown.len() < word.len() { "…" } else { "" })
}

impl<'t> Reader<'t> {
    fn found(&self, at: usize) -> Found<'t> {
        let mut tokens = self.tokens.to_vec();
        tokens.retain(|(_, class)| *class != TokenClass::Comment);
        let index = tokens.partition_point(|(span, _)| span.start < at);
        let word = |index: usize| tokens.get(index).map_or("", |(span, _)| &self.text[span.clone()]);
        Found {
            span: tokens.get(index).map_or(self.text.len()..self.text.len(), |(span, _)| span.clone()),
            class: tokens.get(index).map(|(_, class)| *class),
            word: word(index),
            previous: word(index.wrapping_sub(1)),
            next: word(index + 1),
        }
    }

    fn problem(&self, at: usize, explain: impl FnOnce(&Found<'t>) -> String) -> Problem {
        let found = self.found(at);
        Problem::at(self.text, found.span.clone(), found.slip().unwrap_or_else(|| explain(&found)))
    }

    fn line(&self, at: usize) -> usize {
        Place::new(self.text, at..at).line
    }

    /// An error at the token that starts at byte `at`.
    pub(super) fn refuse(&self, at: usize, message: impl Into<String>) -> Problem {
        self.problem(at, |_| message.into())
    }

    /// `wanted` should have come at byte `at`.
    pub(super) fn expected(&self, at: usize, wanted: &str) -> Problem {
        self.problem(at, |found| match found.word {
            _ if wanted.contains("of your own")
                && matches!(
                    found.class,
                    Some(TokenClass::Keyword | TokenClass::Function | TokenClass::Note)
                ) =>
            {
                format!(
                    "{} has a meaning of its own in the language: choose another name",
                    quoted(found.word)
                )
            }
            "=" if wanted == "THEN" => "to compare, write == in place of =".to_owned(),
            _ => format!("{wanted} should come after {}, but {}", quoted(found.previous), found.describe()),
        })
    }

    /// A number, a name or a bracket should have come at byte `at`.
    pub(super) fn no_value(&self, at: usize) -> Problem {
        self.problem(at, |found| match found.class {
            Some(TokenClass::Text) => {
                "text in quotes can only be printed or put in a string, such as s$".to_owned()
            }
            _ if found.is("debug") => "debug gives text: use it in print, or put it in a string".to_owned(),
            _ if found.previous.is_empty() => format!("a value should come first, but {}", found.describe()),
            _ => format!("a value should come after {}, but {}", quoted(found.previous), found.describe()),
        })
    }

    /// The name before byte `at` is not followed by `=`.
    pub(super) fn no_equals(&self, target: Span, at: usize) -> Problem {
        let word = self.text[target.clone()].trim_end();
        let before = self.found(target.start).previous;
        let message = match word.to_ascii_uppercase().strip_prefix("END") {
            Some("FOR") => "a FOR loop ends with NEXT".to_owned(),
            Some(kind @ ("IF" | "WHILE" | "WHEN" | "ALSO" | "FUNCTION" | "SUB" | "ON")) => {
                format!("write END {kind} as two words")
            }
            _ if before.to_ascii_lowercase().starts_with("next") => {
                format!("write {} alone, without the counter's name", before.to_ascii_uppercase())
            }
            _ if self.found(at).is("==") => format!("to set {}, write = in place of ==", quoted(word)),
            _ => format!("{} starts a statement, so = and a value should follow it", quoted(word)),
        };
        self.refuse(at, message)
    }

    /// The bracket at byte `opened` should have been closed at byte `at`.
    pub(super) fn unclosed(&self, at: usize, opened: usize, closer: char) -> Problem {
        let opener = &self.text[opened..=opened];
        self.problem(at, |found| match found.word {
            "=" => "to compare, write == in place of =".to_owned(),
            _ => format!(
                "the {opener} on line {} needs a {closer} here, but {}",
                self.line(opened),
                found.describe()
            ),
        })
    }

    /// Where a statement could start, at byte `at`, there is something else. `open` is the first word of
    /// the construct that it is in, and the words that end that.
    pub(super) fn no_statement(&self, at: usize, open: Option<(Span, &str)>) -> Problem {
        self.problem(at, |found| {
            let word = found.word.to_ascii_uppercase();
            let is_word = matches!(found.class, Some(TokenClass::Keyword | TokenClass::Note));
            if is_word && found.next == "=" && !found.previous.eq_ignore_ascii_case("end") {
                let kind =
                    if found.class == Some(TokenClass::Note) { "a note" } else { "a word of the language" };
                return format!(
                    "{} is {kind}, so it cannot be a variable: choose another name",
                    quoted(found.word)
                );
            }
            let ends_something = found.class.is_none()
                || found.previous.eq_ignore_ascii_case("end")
                || ["END", "NEXT", "NEXTHIGHCPU", "ELSE", "ELSEIF", "ALSO", "WHEN", "FUNCTION", "SUB", "ON"]
                    .contains(&word.as_str());
            match (open, word.as_str()) {
                (_, "PARAM") => "PARAM lines must come first: move this to the top".to_owned(),
                (Some((opener, ending)), _) if ends_something => {
                    let kind = self.text[opener.clone()].to_ascii_uppercase();
                    format!("this {kind} on line {} has no {ending}", self.line(opener.start))
                }
                (None, "NEXT" | "NEXTHIGHCPU") => format!("this {word} has no FOR"),
                (None, "ELSE" | "ELSEIF") => format!("this {word} has no IF"),
                (None, "END") => format!("this END {} has nothing to end", found.next.to_ascii_uppercase()),
                (_, ")" | "]" | "}") => format!("this {word} has no opening bracket"),
                (_, "=") => "to compare, write == in place of =".to_owned(),
                (_, "THEN") => "THEN belongs only after the condition of an IF or an ELSEIF".to_owned(),
                _ if matches!(found.class, Some(TokenClass::Symbol | TokenClass::Number))
                    && !found.previous.is_empty() =>
                {
                    format!("{} cannot follow {}", quoted(found.word), quoted(found.previous))
                }
                _ => format!("a statement, such as OUT1 = 5, should start here, but {}", found.describe()),
            }
        })
    }

    /// Something follows a block at byte `at` that is not a block.
    pub(super) fn after_blocks(&self, at: usize) -> Problem {
        let found = self.found(at);
        let starts_statement =
            matches!(found.class, Some(TokenClass::Name | TokenClass::Port | TokenClass::Function))
                || ["if", "for", "while", "wait", "reset", "clear", "exit", "continue"]
                    .iter()
                    .any(|word| found.is(word));
        if starts_statement && !found.is("param") {
            self.refuse(at, "statements outside a block must come first: move this up, or put it between ALSO and END ALSO")
        } else {
            self.no_statement(at, None)
        }
    }
}
