//! Reading FUNCTIONs, SUBs and handlers, and checking how they call each other.

use std::collections::HashMap;

use sounder_signal::Problem;

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, name, span};
use super::tree::{Argument, Callee, Definition, DefinitionKind, Invocation, Name, Span};

/// What is known of a FUNCTION or a SUB before its body is read, since it can be called before that.
pub(super) struct Heading {
    pub name: Name,
    pub kind: DefinitionKind,
    pub arguments: Vec<String>,
}

/// The definition being read, or the rest of the program.
#[derive(Default)]
pub(super) struct Surroundings {
    pub kind: Option<DefinitionKind>,
    /// Its arguments, and then its LOCALs.
    pub locals: Vec<String>,
    pub statics: Vec<String>,
    /// How often each definition has been called from here.
    calls: HashMap<usize, usize>,
    pub uses: Uses,
}

/// What a body does that matters to its callers.
#[derive(Debug, Default)]
pub struct Uses {
    pub calls: Vec<(usize, Span)>,
    pub waits: bool,
}

fn names<'t>(node: Node<'t>) -> impl Iterator<Item = Node<'t>> {
    Parts::of(node).filter(|part| part.as_rule() == Rule::name)
}

fn kind_of(word: &Node<'_>) -> DefinitionKind {
    match word.as_rule() {
        Rule::FUNCTION => DefinitionKind::Function,
        Rule::SUB => DefinitionKind::Sub,
        Rule::NOTE => DefinitionKind::OnNote,
        _ => DefinitionKind::OnController,
    }
}

impl DefinitionKind {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Function => "FUNCTION",
            Self::Sub => "SUB",
            Self::OnNote | Self::OnController => "ON",
        }
    }
}

impl<'t> Reader<'t> {
    /// Notes the heading of every definition and handler, in written order.
    pub(super) fn find_headings(&mut self, program: &Node<'t>) {
        for node in Parts::of(program.clone())
            .filter(|node| matches!(node.as_rule(), Rule::definition | Rule::handler))
        {
            let mut parts = Parts::of(node);
            let (first, second) = (parts.pop(), parts.pop());
            let arguments = parts.find(|part| part.as_rule() == Rule::names).into_iter().flat_map(names);
            let kind = kind_of(if first.as_rule() == Rule::ON { &second } else { &first });
            if first.as_rule() != Rule::ON && second.as_rule() == Rule::name {
                self.callable.entry(name(&second).key()).or_insert(self.headings.len());
            }
            self.headings.push(Heading {
                name: name(&second),
                kind,
                arguments: arguments.map(|it| it.as_str().to_owned()).collect(),
            });
        }
    }

    /// Reads the definition or handler that has this place among them.
    pub(super) fn definition(&mut self, node: Node<'t>, place: usize) -> Reading<Definition> {
        let (mut parts, kind) = (Parts::of(node), self.headings[place].kind);
        let opener = span(&parts.pop());
        self.note_addition(opener.clone(), kind.word());
        let title =
            self.require(&mut parts, if kind.is_handler() { "NOTE or CC" } else { "a name of your own" })?;
        if !kind.is_handler() && self.callable.get(&name(&title).key()) != Some(&place) {
            return Err(self.refuse(
                span(&title).start,
                format!("there is already a FUNCTION or SUB called \"{}\"", title.as_str()),
            ));
        }
        let opened = span(&self.require(&mut parts, "( and the names of its values")?).start;
        let outside =
            std::mem::replace(&mut self.within, Surroundings { kind: Some(kind), ..Surroundings::default() });
        if let Some(arguments) = parts.pop_if(Rule::names) {
            self.declare(arguments, false)?;
        }
        let (arguments, closer) = (self.within.locals.len(), parts.peek_start());
        self.close(&mut parts, opened, ')')?;
        if kind.is_handler() && !(2..=3).contains(&arguments) {
            let usual =
                if kind == DefinitionKind::OnNote { "NOTE(pitch, velocity" } else { "CC(number, value" };
            return Err(self.refuse(closer, format!("give two or three names, as in ON {usual}, channel)")));
        }

        let body = parts.pop();
        // A LOCAL or a STATIC holds for the whole body, wherever it stands. Its errors come in their turn.
        let declarations: Vec<_> =
            body.clone().into_inner().flatten().filter(|node| node.as_rule() == Rule::declaration).collect();
        let declared = declarations.into_iter().try_for_each(|declaration| {
            let mut parts = Parts::of(declaration);
            let is_static = parts.pop().as_rule() == Rule::STATIC;
            self.declare(parts.pop(), is_static)
        });
        let body = match (self.body(body), declared) {
            (Err(later), Err(first)) if start_of(&first) < start_of(&later) => Err(first),
            (body, declared) => body.and_then(|body| declared.map(|()| body)),
        }?;
        self.end(&mut parts, opener.clone(), &format!("END {}", kind.word()))?;
        let Surroundings { locals, uses, .. } = std::mem::replace(&mut self.within, outside);
        Ok(Definition {
            name: name(&title).key(),
            kind,
            arguments,
            locals: locals.len(),
            body,
            span: opener,
            bytes: span(parts.parent()).len(),
            uses,
        })
    }

    fn declare(&mut self, list: Node<'t>, is_static: bool) -> Reading<()> {
        for node in Parts::of(list).filter(|node| node.as_rule() != Rule::comma) {
            let key = name(&node).key();
            if node.as_rule() != Rule::name {
                return Err(self.expected(span(&node).start, "a name of your own"));
            } else if self.within.locals.contains(&key) || self.within.statics.contains(&key) {
                return Err(
                    self.refuse(span(&node).start, format!("\"{}\" is named twice here", node.as_str()))
                );
            } else if self.within.locals.len() + self.within.statics.len() == MOST_NAMES {
                return Err(self.refuse(
                    span(&node).start,
                    format!("one definition can have {MOST_NAMES} names of its own"),
                ));
            }
            if is_static { &mut self.within.statics } else { &mut self.within.locals }.push(key);
        }
        Ok(())
    }

    /// Counts a call of the user's definition at `place`.
    pub(super) fn invocation(&mut self, place: usize, at: Span, arguments: Vec<Argument>) -> Invocation {
        self.within.uses.calls.push((place, at));
        let earlier = self.within.calls.entry(place).or_default();
        *earlier += 1;
        Invocation { callee: Callee::Own { definition: place, ordinal: *earlier }, arguments }
    }

    /// Refuses recursion, and a SUB that waits where no time may pass.
    pub(super) fn check_calls(&self, definitions: &[Definition]) -> Reading<()> {
        // `None` until a definition is reached, then `Some(None)` while it is open, then whether it waits.
        let mut waits: Vec<Option<Option<bool>>> = vec![None; definitions.len()];
        for root in 0..definitions.len() {
            let mut open = if waits[root].is_none() { vec![(root, 0)] } else { Vec::new() };
            while let Some((caller, next)) = open.pop() {
                let Definition { kind, uses, .. } = &definitions[caller];
                waits[caller] = Some(None);
                let Some((callee, at)) = uses.calls.get(next) else {
                    waits[caller] = Some(Some(
                        uses.waits || uses.calls.iter().any(|(callee, _)| waits[*callee] == Some(Some(true))),
                    ));
                    continue;
                };
                let word = &self.text[at.clone()];
                match waits[*callee] {
                    None => open.extend([(caller, next), (*callee, 0)]),
                    Some(None) => {
                        return Err(self.refuse(
                            at.start,
                            format!("this makes {word} call itself, which is not allowed: use a loop"),
                        ));
                    }
                    Some(Some(true)) if *kind != DefinitionKind::Sub => {
                        return Err(self.refuse(
                            at.start,
                            format!("{word} has a WAIT, and no time can pass in this {}", kind.word()),
                        ));
                    }
                    Some(Some(_)) => open.push((caller, next + 1)),
                }
            }
        }
        Ok(())
    }
}

/// The arguments, LOCALs and STATICs of one definition.
const MOST_NAMES: usize = 256;

fn start_of(problem: &Problem) -> usize {
    problem.place.as_ref().map_or(0, |place| place.span.start)
}
