//! Reading a call, and checking its arguments against the table of built-ins.

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, port, span};
use super::tokens::{TokenClass, highlight};
use super::tree::{Argument, Call, Port};
use crate::builtins::{self, Builtin, Nature, Origin, Takes};

impl<'t> Reader<'t> {
    pub(super) fn call(&mut self, node: Node<'t>, for_value: bool) -> Reading<Call> {
        let mut parts = Parts::of(node);
        let callee = parts.pop();
        let (word, at) = (callee.as_str(), span(&callee));
        let opening = parts.pop();
        let in_formula = self.formula_names.is_some();
        let Some(builtin) =
            builtins::find(word).filter(|builtin| !in_formula || builtin.nature == Nature::Pure)
        else {
            return Err(self.refuse(at.start, format!("there is no function called \"{word}\"")));
        };
        if builtin.origin == Origin::Sounder || builtin.origin == Origin::Venn && !in_formula {
            self.note_addition(at.clone(), &format!("the function {}", builtin.name));
        }
        if opening.as_rule() == Rule::missing && opening.as_str().starts_with('=') && !for_value {
            let message =
                format!("\"{word}\" is a function, so it cannot be a variable: choose another name");
            return Err(self.refuse(at.start, message));
        }
        if builtin.gives_value() != for_value {
            let message = match for_value {
                true => format!("{word} gives no value: write it as a statement of its own"),
                false => format!(
                    "{word} gives a value, which must go somewhere, as in x = {}",
                    builtin.signature()
                ),
            };
            return Err(self.refuse(at.start, message));
        }
        if opening.as_rule() == Rule::missing {
            let message = format!("{word} needs brackets: write {}", builtin.signature());
            return Err(self.refuse(span(&opening).start, message));
        }
        let arguments = self.arguments(builtin, parts, span(&opening).start)?;
        Ok(Call { builtin, arguments })
    }

    fn arguments(&mut self, builtin: &Builtin, parts: Parts<'t>, opened: usize) -> Reading<Vec<Argument>> {
        let mut arguments = Vec::new();
        for node in parts {
            let (at, next) = (span(&node).start, builtin.takes(arguments.len()));
            let miscount = |amount| format!("too {amount} values for {}", builtin.signature());
            match (node.as_rule(), next) {
                (Rule::missing, _) => return Err(self.unclosed(at, opened, ')')),
                (Rule::close, _) if arguments.len() < builtin.required() => {
                    return Err(self.refuse(at, miscount("few")));
                }
                (Rule::close, _) | (Rule::comma, Some(_)) => {}
                (Rule::expression, None) if at == self.text.len() => {
                    return Err(self.unclosed(at, opened, ')'));
                }
                (_, None) => return Err(self.refuse(at, miscount("many"))),
                (_, Some(takes)) => arguments.push(self.argument(node, takes, builtin)?),
            }
        }
        Ok(arguments)
    }

    fn argument(&mut self, node: Node<'t>, takes: Takes, builtin: &Builtin) -> Reading<Argument> {
        let wanted = match takes {
            Takes::Number => return self.number(node).map(Argument::Number),
            Takes::Texts => return self.text(node).map(Argument::Text),
            Takes::Input => "an input, IN1 to IN9,",
            Takes::Output => "an output, OUT1 to OUT6,",
            Takes::Port => "an input or an output",
        };
        let at = span(&node).start;
        let refuse = |at| self.refuse(at, format!("{} needs the name of {wanted} here", builtin.name));
        let named = node.clone().into_inner().flatten().find(|inner| inner.as_rule() == Rule::port);
        let named = named.filter(|named| span(named).start == at).ok_or_else(|| refuse(at))?;
        if matches!((port(&named), takes), (Port::Input(_), Takes::Output) | (Port::Output(_), Takes::Input))
        {
            return Err(refuse(at));
        }
        match highlight(node.as_str()).into_iter().skip(1).find(|(_, class)| *class != TokenClass::Comment) {
            Some((extra, _)) => Err(refuse(at + extra.start)),
            None => Ok(Argument::Port(port(&named))),
        }
    }
}
