//! Walking the parser's pairs in the order of the text.

use std::collections::{BTreeMap, BTreeSet};

use pest::iterators::{Pair, Pairs};
use sounder_signal::Problem;

use super::Rule;
use super::advice::Mentions;
use super::definitions::{Heading, Surroundings};
use super::tokens::Token;
use super::tree::{Addition, Name, Port, Scope, Span};
use crate::ir::Knob;

pub(super) type Node<'t> = Pair<'t, Rule>;
pub(super) type Reading<T> = Result<T, Problem>;

/// Turns pairs into the syntax tree, and stops at the first error.
#[derive(Default)]
pub(super) struct Reader<'t> {
    pub text: &'t str,
    pub tokens: &'t [Token],
    /// The loops round the statement being read.
    pub loops: Vec<Scope>,
    /// The names that a formula may use; `None` in a program.
    pub formula_names: Option<&'t [&'t str]>,
    /// The first thing so far that the original cannot run.
    pub addition: Option<Addition>,
    pub knobs: Vec<Knob>,
    /// Those of all definitions and handlers, and the places among them of the FUNCTIONs and SUBs, by name.
    pub headings: Vec<Heading>,
    pub callable: BTreeMap<String, usize>,
    /// The names that follow FUNCTION or SUB in a text whose end an error has swallowed.
    pub hidden_definitions: BTreeSet<String>,
    pub within: Surroundings,
    /// The WAITs so far.
    pub waits: usize,
    pub mentions: Mentions,
}

/// The children of a pair.
pub(super) struct Parts<'t> {
    parent: Node<'t>,
    children: Pairs<'t, Rule>,
}

impl<'t> Parts<'t> {
    pub fn of(parent: Node<'t>) -> Self {
        Self { children: parent.clone().into_inner(), parent }
    }

    /// The next child, where the grammar guarantees one.
    pub fn pop(&mut self) -> Node<'t> {
        self.children.next().unwrap_or_else(|| self.parent.clone())
    }

    pub fn parent(&self) -> &Node<'t> {
        &self.parent
    }

    /// The byte at which the next child starts.
    pub fn peek_start(&self) -> usize {
        self.children.peek().map_or(span(&self.parent).end, |child| span(&child).start)
    }

    /// The next child, if it is of this kind.
    pub fn pop_if(&mut self, rule: Rule) -> Option<Node<'t>> {
        self.children.peek().filter(|child| child.as_rule() == rule).and_then(|_| self.children.next())
    }
}

impl<'t> Iterator for Parts<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.children.next()
    }
}

pub(super) fn span(node: &Node<'_>) -> Span {
    node.as_span().start()..node.as_span().end()
}

pub(super) fn name(node: &Node<'_>) -> Name {
    Name { typed: node.as_str().to_owned(), span: span(node) }
}

pub(super) fn port(node: &Node<'_>) -> Port {
    let (kind, digit) = node.as_str().split_at(node.as_str().len() - 1);
    let index = usize::from(digit.as_bytes()[0] - b'1');
    if kind.eq_ignore_ascii_case("in") { Port::Input(index) } else { Port::Output(index) }
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, tokens: &'t [Token], formula_names: Option<&'t [&'t str]>) -> Self {
        Self { text, tokens, formula_names, ..Self::default() }
    }

    /// Notes that the original does not have `what`.
    pub fn note_addition(&mut self, span: Span, what: &str) {
        if self.addition.as_ref().is_none_or(|first| span.start < first.span.start) {
            self.addition = Some(Addition { span, what: what.to_owned() });
        }
    }

    /// The next child, or an error that says that `wanted` is missing.
    pub fn require(&self, parts: &mut Parts<'t>, wanted: &str) -> Reading<Node<'t>> {
        let node = parts.pop();
        if node.as_rule() == Rule::missing { Err(self.expected(span(&node).start, wanted)) } else { Ok(node) }
    }

    /// Takes the bracket that closes the one at byte `opened`.
    pub fn close(&self, parts: &mut Parts<'t>, opened: usize, closer: char) -> Reading<()> {
        let node = parts.pop();
        if node.as_rule() == Rule::missing {
            Err(self.unclosed(span(&node).start, opened, closer))
        } else {
            Ok(())
        }
    }
}
