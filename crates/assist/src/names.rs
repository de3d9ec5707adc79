//! The names that the user has made up.

use std::collections::HashSet;
use std::ops::Range;

use sounder_lang::TokenClass;

use crate::source::line;
use crate::{Help, Kind, Source};

const EVERYWHERE: Range<usize> = 0..usize::MAX;
/// Beyond so many, a definition's names are also listed as global, which keeps reading a text linear.
const MOST_LOCALS: usize = 256;

#[derive(Debug)]
pub struct Name {
    /// The token that declares it, or else its first.
    pub token: usize,
    /// In lower case, with `$`, `[]` or `()` as its kind has them. No two kinds share a key.
    pub key: String,
    pub kind: Kind,
    /// Where it can be used.
    pub scope: Range<usize>,
    /// Whether another token has the same key.
    pub recurs: bool,
}

impl Name {
    pub fn is_local(&self) -> bool {
        self.scope != EVERYWHERE
    }

    pub fn suffix(&self) -> &str {
        self.key.trim_start_matches(crate::is_word_character)
    }
}

impl Source {
    pub(crate) fn key(&self, index: usize) -> String {
        let suffix = match (self.word(index + 1), self.word(index + 2)) {
            ("$", "[") => "$[]",
            ("$", _) => "$",
            ("[", _) => "[]",
            ("(", _) => "()",
            _ => "",
        };
        self.word(index).to_ascii_lowercase() + suffix
    }

    /// Every name. Where two have one key, the one that hides the other comes first.
    pub(crate) fn find_names(&self) -> Vec<Name> {
        let name = |token, kind, scope| Name { token, key: self.key(token), kind, scope, recurs: true };
        let (mut locals, mut declared, mut used) = (Vec::new(), Vec::new(), Vec::new());
        let mut routines =
            self.nests.iter().filter(|nest| matches!(nest.opener, "FUNCTION" | "SUB" | "ON")).peekable();
        let mut scope = 0..0;
        for (index, (span, class)) in self.code.iter().enumerate() {
            let mut list = self.is_keyword(index, &["LOCAL", "STATIC"]).then_some(index + 1);
            if let Some(routine) = routines.next_if(|nest| nest.start() == span.start) {
                scope = span.start..routine.end;
                if self.word(index + 2) == "(" {
                    list = Some(index + 3);
                    if routine.opener != "ON" {
                        declared.push(name(index + 1, Kind::Function, EVERYWHERE));
                    }
                }
            }
            while let Some(item) = list.filter(|&item| self.class(item) == Some(TokenClass::Name)) {
                locals.push(name(item, Kind::Variable, scope.clone()));
                list = (self.word(item + 1) == ",").then_some(item + 2);
            }
            if *class != TokenClass::Name || self.word(index + 1) == "(" {
                continue;
            }
            let mut found = name(index, Kind::Variable, EVERYWHERE);
            let in_scope = locals.iter().rev().take_while(|local| local.scope.contains(&span.start));
            if self.is_keyword(index.wrapping_sub(1), &["PARAM"]) {
                found.kind = Kind::Param;
                declared.push(found);
            } else if !in_scope.take(MOST_LOCALS).any(|local| local.key == found.key) {
                used.push(found);
            }
        }
        let mut seen: HashSet<_> = declared.iter().map(|name| name.key.clone()).collect();
        let (mut first, again): (Vec<_>, Vec<_>) =
            used.into_iter().partition(|name| seen.insert(name.key.clone()));
        let again: HashSet<_> = again.into_iter().map(|name| name.key).collect();
        first.iter_mut().for_each(|name| name.recurs = again.contains(&name.key));
        locals.into_iter().chain(declared).chain(first).collect()
    }

    pub(crate) fn describe(&self, name: &Name) -> Help {
        let written = format!("{}{}", self.word(name.token), name.suffix());
        let about = match (name.kind, name.suffix()) {
            (Kind::Param, _) => return self.describe_declaration(name, "A knob on the panel."),
            (Kind::Function, _) => return self.describe_declaration(name, "Defined in this program."),
            _ if name.is_local() => "A variable of this definition alone.",
            (_, "$[]") => "An array of strings.",
            (_, "$") => "A string.",
            (_, "[]") => "An array.",
            _ => "A variable.",
        };
        Help { signature: written, about: about.into(), example: None }
    }

    /// The declaration's line, with the comment at its end or else the one on the line above.
    fn describe_declaration(&self, name: &Name, otherwise: &str) -> Help {
        let start = self.code[name.token - 1].0.start;
        let own_line = line(&self.text, start);
        let mut last = self.tokens_before(own_line.end) - 1;
        if name.kind == Kind::Function {
            last = (name.token..last).find(|&index| self.word(index) == ")").unwrap_or(last);
        }
        let after = self.text[self.code[last].0.end.min(own_line.end)..own_line.end].trim();
        let above = own_line.start.checked_sub(1).map_or("", |end| self.text[line(&self.text, end)].trim());
        let comment = after.strip_prefix('\'').or(above.strip_prefix('\'')).map(str::trim);
        Help {
            signature: self.text[start..self.code[last].0.end].into(),
            about: comment.filter(|comment| !comment.is_empty()).unwrap_or(otherwise).into(),
            example: None,
        }
    }
}
