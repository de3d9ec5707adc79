//! What is particular to reading a formula.

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, span};
use super::tree::{Expr, Formula, Place, Port};

impl<'t> Reader<'t> {
    pub(super) fn formula(&mut self, mut parts: Parts<'t>) -> Reading<Formula> {
        let mut value = Expr::Number(0.0);
        if let Some(expression) = parts.pop_if(Rule::expression) {
            value = self.expression(expression)?;
            self.require(&mut parts, "an operator such as + or *")?;
        }
        self.note_added_spellings();
        Ok(Formula { value, addition: self.addition.take() })
    }

    pub(super) fn formula_name(&self, node: Node<'t>) -> Reading<Expr> {
        let (names, mut parts) = (self.formula_names.unwrap_or_default(), Parts::of(node));
        let word = parts.pop();
        let Some(place) = names.iter().position(|name| name.eq_ignore_ascii_case(word.as_str())) else {
            let message =
                format!("a formula does not know \"{}\"; it knows {}", word.as_str(), names.join(", "));
            return Err(self.refuse(span(&word).start, message));
        };
        match parts.next() {
            Some(index) => Err(self.refuse(span(&index).start, "a formula has no arrays")),
            None => {
                Ok(Expr::Read(Place::Port(Port::Input(0), Some(Box::new(Expr::Number(place as f32 + 1.0))))))
            }
        }
    }
}
