//! Which brackets and which words of a block belong together.

use std::ops::Range;

use sounder_lang::TokenClass;
use sounder_lang::limits::MAX_NESTING;

use crate::Source;

const BLOCKS: [&str; 8] = ["IF", "FOR", "WHILE", "ALSO", "WHEN", "FUNCTION", "SUB", "ON"];
const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// A block or a pair of brackets.
#[derive(Debug)]
pub struct Nest {
    /// Its first word, in capitals, or its opening bracket.
    pub opener: &'static str,
    /// The opener, any ELSEIF and ELSE, and the closer if there is one.
    pub parts: Vec<Range<usize>>,
    /// Where it ends or is given up; beyond the text if it is left open.
    pub end: usize,
}

impl Nest {
    pub fn start(&self) -> usize {
        self.parts[0].start
    }

    pub fn is_block(&self) -> bool {
        BLOCKS.contains(&self.opener)
    }
}

enum Role {
    Opens(&'static str),
    Divides,
    Closes(&'static str),
    /// An END that does not say yet what it ends.
    Ends,
}

impl Source {
    /// The brackets, or the words of the block, that a caret touches. One with no partner gives nothing.
    pub fn partners(&self, caret: usize) -> &[Range<usize>] {
        let holding = |at: usize| {
            self.nests.iter().find(|nest| nest.parts.len() > 1 && nest.parts.iter().any(|p| p.contains(&at)))
        };
        holding(caret).or_else(|| holding(caret.checked_sub(1)?)).map_or(&[], |nest| &nest.parts)
    }

    /// The nests that a caret is in, the innermost first.
    pub(crate) fn nests_around(&self, caret: usize) -> impl Iterator<Item = &Nest> {
        self.nests.iter().rev().filter(move |nest| nest.start() < caret && caret < nest.end)
    }

    pub(crate) fn find_nests(&self) -> Vec<Nest> {
        let (mut nests, mut open) = (Vec::<Nest>::new(), Vec::<usize>::new());
        for (index, (span, _)) in self.code.iter().enumerate() {
            // No bracket outlasts its statement, so one that is left open does not upset the rest.
            if self.is_keyword(index, &BLOCKS) || self.is_keyword(index, &["THEN", "WAIT", "END", "NEXT"]) {
                while let Some(bracket) = open.pop_if(|nest| !nests[*nest].is_block()) {
                    nests[bracket].end = span.start;
                }
            }
            let Some(role) = self.role(index) else { continue };
            if let Role::Opens(opener) = role {
                open.push(nests.len());
                nests.push(Nest { opener, parts: vec![span.clone()], end: usize::MAX });
                continue;
            }
            let is_meant = |nest: &usize| match role {
                Role::Closes(opener) => nests[*nest].opener == opener,
                Role::Divides => nests[*nest].opener == "IF",
                _ => true,
            };
            let Some(above) = open.iter().rev().take(MAX_NESTING).position(is_meant) else { continue };
            for abandoned in open.drain(open.len() - above..) {
                nests[abandoned].end = span.start;
            }
            let nest = &mut nests[open[open.len() - 1]];
            let has_two_words = matches!(role, Role::Closes(_)) && self.is_keyword(index, &["END"]);
            let end = self.code[index + usize::from(has_two_words)].0.end;
            nest.parts.push(span.start..end);
            if !matches!(role, Role::Divides) {
                nest.end = end;
                open.pop();
            }
        }
        nests
    }

    fn role(&self, index: usize) -> Option<Role> {
        let block = |index| BLOCKS.into_iter().find(|block| self.is_keyword(index, &[block]));
        if self.class(index) == Some(TokenClass::Symbol) {
            let word = self.word(index);
            let (opener, _) = BRACKETS.into_iter().find(|pair| word == pair.0 || word == pair.1)?;
            Some(if word == opener { Role::Opens(opener) } else { Role::Closes(opener) })
        } else if self.is_keyword(index, &["END"]) {
            Some(block(index + 1).map_or(Role::Ends, Role::Closes))
        } else if self.is_keyword(index, &["NEXT", "NEXTHIGHCPU"]) {
            Some(Role::Closes("FOR"))
        } else if self.is_keyword(index, &["ELSE", "ELSEIF"]) {
            Some(Role::Divides)
        } else if self.is_keyword(index.wrapping_sub(1), &["END", "EXIT", "CONTINUE"]) {
            None
        } else {
            block(index).map(Role::Opens)
        }
    }
}
