//! Reading blocks and statements.

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, name, port, span};
use super::tokens::TokenClass;
use super::tree::{
    Block, DefinitionKind, ForLoop, Place, Port, Scope, Source, Span, Statement, StatementKind,
};

impl<'t> Reader<'t> {
    pub(super) fn program(&mut self, parts: Parts<'t>) -> Reading<Source> {
        self.find_headings(parts.parent());
        self.find_hidden_definitions(parts.parent());
        let (mut source, mut loose, mut after_block) = (Source::default(), Vec::new(), false);
        for node in parts {
            let at = span(&node).start;
            self.mentions.block =
                if matches!(node.as_rule(), Rule::also | Rule::when | Rule::handler) { at + 1 } else { 0 };
            after_block |= self.mentions.block > 0;
            match node.as_rule() {
                Rule::param => self.knob(node)?,
                Rule::definition | Rule::handler => {
                    source.definitions.push(self.definition(node, source.definitions.len())?)
                }
                Rule::also | Rule::when => source.blocks.push(self.block(node)?),
                Rule::missing if after_block => return Err(self.after_blocks(at)),
                Rule::missing => return Err(self.no_statement(at, None)),
                Rule::EOI => {}
                _ => loose.push(self.statement(node)?),
            }
        }
        self.check_calls(&source.definitions)?;
        if let Some(first) = loose.first() {
            source.blocks.insert(0, Block { condition: None, span: first.span.clone(), body: loose });
        }
        self.note_added_spellings();
        let advice = self.mentions.advice(self.text, self.knobs.iter().map(|knob| knob.name.as_str()));
        Ok(Source {
            addition: self.addition.take(),
            knobs: std::mem::take(&mut self.knobs),
            advice,
            ..source
        })
    }

    fn find_hidden_definitions(&mut self, program: &Node<'t>) {
        if program.clone().into_inner().flatten().any(|node| node.as_rule() == Rule::missing) {
            let words: Vec<_> =
                self.tokens.iter().cloned().map(|(span, _)| self.text[span].to_ascii_lowercase()).collect();
            let headings = words
                .windows(3)
                .filter(|words| matches!(words[0].as_str(), "function" | "sub") && words[2] == "(");
            self.hidden_definitions = headings.map(|words| words[1].clone()).collect();
        }
    }

    /// Notes the first comment without its space, or restyled character.
    pub(super) fn note_added_spellings(&mut self) {
        let mut checked_to = 0;
        for (token, class) in
            self.tokens.iter().cloned().chain([(self.text.len()..self.text.len(), TokenClass::Symbol)])
        {
            let inside = if matches!(class, TokenClass::Comment | TokenClass::Text) {
                token.start + 1
            } else {
                token.end
            };
            if let Some(at) =
                self.text.as_bytes()[checked_to..inside].iter().position(|byte| !byte.is_ascii())
            {
                return self
                    .note_addition(checked_to + at..token.end, "typographic spaces, quotes or minus signs");
            } else if class == TokenClass::Comment && !self.text[token.clone()].starts_with("' ") {
                return self.note_addition(token, "comments without a space after the apostrophe");
            }
            checked_to = token.end;
        }
    }

    fn block(&mut self, node: Node<'t>) -> Reading<Block> {
        let mut parts = Parts::of(node);
        let opener = parts.pop();
        let is_when = opener.as_rule() == Rule::WHEN;
        let condition = if is_when { Some(self.expression(parts.pop())?) } else { None };
        let body = self.body(parts.pop())?;
        if let Some(end) = parts.pop_if(Rule::END).filter(|_| body.is_empty()).as_ref().map(span) {
            return Err(self.refuse(end.start, "this block is empty: give it at least one statement"));
        }
        self.end(&mut parts, span(&opener), if is_when { "END WHEN" } else { "END ALSO" })?;
        Ok(Block { condition, body, span: span(&opener) })
    }

    /// Takes the words that end the construct that `opener` began.
    pub(super) fn end(&self, parts: &mut Parts<'t>, opener: Span, ending: &str) -> Reading<()> {
        match parts.find(|node| node.as_rule() == Rule::missing) {
            Some(missing) => Err(self.no_statement(span(&missing).start, Some((opener, ending)))),
            None => Ok(()),
        }
    }

    pub(super) fn body(&mut self, node: Node<'t>) -> Reading<Vec<Statement>> {
        Parts::of(node).map(|statement| self.statement(statement)).collect()
    }

    fn loop_body(&mut self, node: Node<'t>, scope: Scope) -> Reading<Vec<Statement>> {
        self.loops.push(scope);
        let body = self.body(node);
        self.loops.pop();
        body
    }

    fn statement(&mut self, node: Node<'t>) -> Reading<Statement> {
        let mut parts = Parts::of(node.clone());
        let first = parts.pop();
        let opener = span(&first);
        let kind = match node.as_rule() {
            Rule::conditional => self.conditional(parts, opener.clone())?,
            Rule::for_loop => self.for_loop(parts, opener.clone())?,
            Rule::while_loop => {
                let condition = self.expression(parts.pop())?;
                let body = self.loop_body(parts.pop(), Scope::While)?;
                self.end(&mut parts, opener.clone(), "END WHILE")?;
                StatementKind::While(condition, body)
            }
            Rule::jump => self.jump(&first, parts)?,
            Rule::wait => self.wait(parts, opener.start)?,
            Rule::declaration if self.within.kind.is_none() => {
                let word = first.as_str().to_ascii_uppercase();
                return Err(
                    self.refuse(opener.start, format!("{word} belongs in a FUNCTION, a SUB or an ON"))
                );
            }
            Rule::declaration => StatementKind::Declaration,
            Rule::giving_back if self.within.kind != Some(DefinitionKind::Function) => {
                return Err(
                    self.refuse(opener.start, "RETURN belongs in a FUNCTION; a SUB is left by EXIT SUB")
                );
            }
            Rule::giving_back => StatementKind::Leave(Some(self.expression(parts.pop())?)),
            Rule::RESET => StatementKind::Reset,
            Rule::clear => self.require(&mut parts, "ALL").map(|_| StatementKind::ClearAll)?,
            Rule::call => StatementKind::Call(self.call(node, false)?),
            _ => self.assignment(first, parts)?,
        };
        Ok(Statement { kind, span: opener })
    }

    fn wait(&mut self, mut parts: Parts<'t>, at: usize) -> Reading<StatementKind> {
        if let Some(kind) = self.within.kind.filter(|&kind| kind != DefinitionKind::Sub) {
            let instead = if kind.is_handler() { "give play or send_note a delay" } else { "use a SUB" };
            return Err(self.refuse(
                at,
                format!("no time can pass in this {}, so it cannot WAIT: {instead}", kind.word()),
            ));
        }
        self.within.uses.waits = true;
        self.waits += 1;
        let length = self.expression(parts.pop())?;
        let beats = parts.next().inspect(|beats| self.note_addition(span(beats), "waits in BEATS"));
        Ok(if beats.is_some() { StatementKind::WaitBeats(length) } else { StatementKind::Wait(length) })
    }

    fn conditional(&mut self, mut parts: Parts<'t>, opener: Span) -> Reading<StatementKind> {
        let mut branches = Vec::new();
        while branches.is_empty() || parts.pop_if(Rule::ELSEIF).is_some() {
            let condition = self.expression(parts.pop())?;
            self.require(&mut parts, "THEN")?;
            branches.push((condition, self.body(parts.pop())?));
        }
        let otherwise = parts.pop_if(Rule::ELSE).map(|_| self.body(parts.pop())).transpose()?;
        self.end(&mut parts, opener, "END IF")?;
        Ok(StatementKind::If { branches, otherwise })
    }

    fn for_loop(&mut self, mut parts: Parts<'t>, opener: Span) -> Reading<StatementKind> {
        let counter = self.require(&mut parts, "a variable to count with")?;
        let counter = match counter.as_rule() {
            Rule::port => Place::Port(port(&counter), None),
            _ => self.variable(name(&counter), true)?,
        };
        self.require(&mut parts, "= and a first value")?;
        let from = self.expression(parts.pop())?;
        self.require(&mut parts, "TO and a last value")?;
        let to = self.expression(parts.pop())?;
        let step = parts.pop_if(Rule::STEP).map(|_| self.expression(parts.pop())).transpose()?;
        let waits_before = self.waits;
        let body = self.loop_body(parts.pop(), Scope::For)?;
        let waits = parts.pop_if(Rule::NEXT).is_some();
        self.end(&mut parts, opener, "NEXT")?;
        if let Place::Variable(name) = &counter
            && self.within.kind.is_none_or(DefinitionKind::is_handler)
        {
            self.mentions
                .note_counter(name, self.within.kind.is_none() && (waits || self.waits > waits_before));
        }
        Ok(StatementKind::For(Box::new(ForLoop { counter, from, to, step, body, waits })))
    }

    fn jump(&self, verb: &Node<'t>, mut parts: Parts<'t>) -> Reading<StatementKind> {
        let target = self.require(&mut parts, "FOR, WHILE or ALL")?;
        if let Rule::SUB_END | Rule::ON_END = target.as_rule() {
            let word = target.as_str().to_ascii_uppercase();
            return match self.within.kind {
                _ if verb.as_rule() != Rule::EXIT => {
                    Err(self.expected(span(&target).start, "FOR, WHILE or ALL"))
                }
                Some(kind) if kind.word() == word => Ok(StatementKind::Leave(None)),
                _ => Err(self.refuse(
                    span(&target).start,
                    format!("this EXIT {word} is not between {word} and END {word}"),
                )),
            };
        }
        let scope = match target.as_rule() {
            Rule::FOR => Scope::For,
            Rule::WHILE => Scope::While,
            _ => Scope::All,
        };
        if scope != Scope::All && !self.loops.contains(&scope) {
            let [verb, kind] = [verb, &target].map(|word| word.as_str().to_ascii_uppercase());
            return Err(
                self.refuse(span(&target).start, format!("this {verb} {kind} is not inside a {kind} loop"))
            );
        }
        Ok(if verb.as_rule() == Rule::EXIT {
            StatementKind::Exit(scope)
        } else {
            StatementKind::Continue(scope)
        })
    }

    fn assignment(&mut self, target: Node<'t>, mut parts: Parts<'t>) -> Reading<StatementKind> {
        let target_span = span(&target);
        if target.as_rule() == Rule::string_place {
            let place = self.string_place(target, true)?;
            let value = self.assigned(target_span, &mut parts, place.index.is_some())?;
            let texts = match value.as_rule() {
                Rule::list => self.list(value, Self::text)?,
                _ => vec![self.text(value)?],
            };
            return Ok(StatementKind::AssignText(place, texts));
        }
        let mut target_parts = Parts::of(target.clone());
        if let Some(Port::Input(_)) = target_parts.pop_if(Rule::port).as_ref().map(port)
            && let Some(index) = target_parts.pop_if(Rule::index)
        {
            return Err(self.refuse(span(&index).start, "a single channel of an input cannot be set"));
        }
        let place = self.place(target, true)?;
        let value = self.assigned(target_span, &mut parts, matches!(place, Place::Cell(..)))?;
        Ok(match (place, value.as_rule()) {
            (Place::Cell(array, start), Rule::list) => {
                StatementKind::AssignList { array, start: *start, values: self.list(value, Self::number)? }
            }
            (place, _) => StatementKind::Assign(place, self.number(value)?),
        })
    }

    /// Takes the `=` and gives what follows it.
    fn assigned(&self, target: Span, parts: &mut Parts<'t>, may_be_list: bool) -> Reading<Node<'t>> {
        let equals = parts.pop();
        if equals.as_rule() == Rule::missing {
            return Err(self.no_equals(target, span(&equals).start));
        }
        let value = parts.pop();
        if value.as_rule() == Rule::list && !may_be_list {
            return Err(
                self.refuse(span(&value).start, "a list can only go into an array, as in t[0] = {1, 2}")
            );
        }
        Ok(value)
    }

    fn list<T>(&mut self, node: Node<'t>, item: fn(&mut Self, Node<'t>) -> Reading<T>) -> Reading<Vec<T>> {
        let opened = span(&node).start;
        let (mut parts, mut items) = (Parts::of(node), Vec::new());
        while items.is_empty() || parts.pop_if(Rule::comma).is_some() {
            items.push(item(self, parts.pop())?);
        }
        self.close(&mut parts, opened, '}')?;
        Ok(items)
    }
}
