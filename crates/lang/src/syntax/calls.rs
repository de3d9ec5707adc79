//! Reading a call, and checking its arguments against what is called.

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, name, port, span};
use super::tokens::{TokenClass, highlight};
use super::tree::{Argument, Callee, DefinitionKind, Invocation, Port};
use crate::builtins::{self, Builtin, Nature, Origin, Takes};

/// What a call must look like.
struct Form<'f> {
    name: &'f str,
    signature: String,
    gives_value: bool,
    required: usize,
    takes: &'f dyn Fn(usize) -> Option<Takes>,
}

impl<'t> Reader<'t> {
    /// A FUNCTION or SUB of the user's hides an added built-in of the same name.
    pub(super) fn call(&mut self, node: Node<'t>, for_value: bool) -> Reading<Invocation> {
        let mut parts = Parts::of(node);
        let callee = parts.pop();
        if let Some(&place) = self.callable.get(&name(&callee).key()) {
            let heading = &self.headings[place];
            let (count, signature) = (
                heading.arguments.len(),
                format!("{}({})", heading.name.typed, heading.arguments.join(", ")),
            );
            let (gives_value, takes) =
                (heading.kind == DefinitionKind::Function, |index| (index < count).then_some(Takes::Number));
            self.note_addition(span(&callee), heading.kind.word());
            let form = Form { name: callee.as_str(), signature, gives_value, required: count, takes: &takes };
            let arguments = self.arguments(&form, &callee, parts, for_value)?;
            return Ok(self.invocation(place, span(&callee), arguments));
        }
        if self.may_be_hidden(callee.as_str()) {
            // The error that hides its definition comes later, and is the one to report.
            let any = |_| Some(Takes::Number);
            let form =
                Form { name: "", signature: String::new(), gives_value: for_value, required: 0, takes: &any };
            let arguments = self.arguments(&form, &callee, parts, for_value)?;
            return Ok(Invocation { callee: Callee::Own { definition: usize::MAX, ordinal: 0 }, arguments });
        }
        let builtin = self.builtin(&callee)?;
        let takes = |index| builtin.takes(index);
        let form = Form {
            name: builtin.name,
            signature: builtin.signature(),
            gives_value: builtin.gives_value(),
            required: builtin.required(),
            takes: &takes,
        };
        Ok(Invocation {
            callee: Callee::Builtin(builtin),
            arguments: self.arguments(&form, &callee, parts, for_value)?,
        })
    }

    /// Whether a FUNCTION or SUB of this name is in the part of the text that an error has swallowed.
    fn may_be_hidden(&self, word: &str) -> bool {
        self.hidden_definitions.contains(&word.to_ascii_lowercase())
    }

    fn builtin(&mut self, callee: &Node<'t>) -> Reading<&'static Builtin> {
        let (word, in_formula) = (callee.as_str(), self.formula_names.is_some());
        let is_offered = |builtin: &&Builtin| !in_formula || builtin.nature == Nature::Pure;
        let Some(builtin) = builtins::find(word).filter(is_offered) else {
            let known = builtins::all()
                .filter(is_offered)
                .map(|builtin| builtin.name)
                .chain(self.callable.keys().map(String::as_str));
            let nearest = known
                .filter(|_| word.len() < 100)
                .map(|known| (strsim::osa_distance(&word.to_ascii_lowercase(), known), known))
                .min();
            let hint = nearest.filter(|&(distance, _)| distance <= word.len().div_ceil(4));
            let hint = hint.map_or(String::new(), |(_, meant)| format!("; did you mean {meant}?"));
            return Err(
                self.refuse(span(callee).start, format!("there is no function called \"{word}\"{hint}"))
            );
        };
        if builtin.origin == Origin::Sounder || builtin.origin == Origin::Venn && !in_formula {
            self.note_addition(span(callee), &format!("the function {}", builtin.name));
        }
        Ok(builtin)
    }

    fn arguments(
        &mut self,
        form: &Form<'_>,
        callee: &Node<'t>,
        mut parts: Parts<'t>,
        for_value: bool,
    ) -> Reading<Vec<Argument>> {
        let (word, at, opening) = (callee.as_str(), span(callee).start, parts.pop());
        let (opened, is_open) = (span(&opening).start, opening.as_rule() != Rule::missing);
        if !is_open && !for_value && opening.as_str().starts_with('=') {
            return Err(self.refuse(
                at,
                format!("\"{word}\" is a function, so it cannot be a variable: choose another name"),
            ));
        } else if for_value && !form.gives_value {
            return Err(self.refuse(at, format!("{word} gives no value: write it as a statement of its own")));
        } else if !for_value && form.gives_value {
            return Err(self.refuse(
                at,
                format!("{word} gives a value, which must go somewhere, as in x = {}", form.signature),
            ));
        } else if !is_open {
            return Err(self.refuse(opened, format!("{word} needs brackets: write {}", form.signature)));
        }
        let mut arguments = Vec::new();
        for node in parts {
            let (at, next) = (span(&node).start, (form.takes)(arguments.len()));
            let miscount = |amount| format!("too {amount} values for {}", form.signature);
            match (node.as_rule(), next) {
                (Rule::missing, _) => return Err(self.unclosed(at, opened, ')')),
                (Rule::close, _) if arguments.len() < form.required => {
                    return Err(self.refuse(at, miscount("few")));
                }
                (Rule::close, _) | (Rule::comma, Some(_)) => {}
                (Rule::expression, None) if at == self.text.len() => {
                    return Err(self.unclosed(at, opened, ')'));
                }
                (_, None) => return Err(self.refuse(at, miscount("many"))),
                (_, Some(takes)) => arguments.push(self.argument(node, takes, form.name)?),
            }
        }
        Ok(arguments)
    }

    fn argument(&mut self, node: Node<'t>, takes: Takes, function: &str) -> Reading<Argument> {
        let wanted = match takes {
            Takes::Number => return self.number(node).map(Argument::Number),
            Takes::Texts => return self.text(node).map(Argument::Text),
            Takes::Table | Takes::ChangedTable if node.as_rule() == Rule::table => {
                let table = name(&Parts::of(node).pop());
                self.mentions.note(&table, "[]", takes == Takes::ChangedTable);
                return Ok(Argument::Table(table));
            }
            Takes::Table | Takes::ChangedTable => "an array with empty brackets, such as t[],",
            Takes::Input => "an input, IN1 to IN9,",
            Takes::Output => "an output, OUT1 to OUT6,",
            Takes::Port => "an input or an output",
        };
        let at = span(&node).start;
        let refuse = |at| self.refuse(at, format!("{function} needs the name of {wanted} here"));
        let named = node.clone().into_inner().flatten().find(|inner| inner.as_rule() == Rule::port);
        let named = named.filter(|named| span(named).start == at).ok_or_else(|| refuse(at))?;
        if !matches!(
            (port(&named), takes),
            (_, Takes::Port) | (Port::Input(_), Takes::Input) | (Port::Output(_), Takes::Output)
        ) {
            return Err(refuse(at));
        }
        match highlight(node.as_str()).into_iter().skip(1).find(|(_, class)| *class != TokenClass::Comment) {
            Some((extra, _)) => Err(refuse(at + extra.start)),
            None => Ok(Argument::Port(port(&named))),
        }
    }
}
