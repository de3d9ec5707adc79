//! Reading PARAM lines.

use sounder_signal::OWN_KNOBS;

use super::Rule;
use super::expressions::string;
use super::reader::{Node, Parts, Reader, Reading, span};
use super::tree::Expr;
use crate::ir::Knob;

impl<'t> Reader<'t> {
    pub(super) fn knob(&mut self, node: Node<'t>) -> Reading<()> {
        let mut parts = Parts::of(node);
        self.note_addition(span(&parts.pop()), "PARAM");
        let word = self.require(&mut parts, "a name of your own")?;
        let (name, at) = (word.as_str().to_owned(), span(&word).start);
        if self.knob_named(&name).is_some() {
            return Err(self.refuse(at, format!("there is already a PARAM called \"{name}\"")));
        } else if self.knobs.len() == OWN_KNOBS {
            return Err(self.refuse(at, format!("a program can have {OWN_KNOBS} PARAMs")));
        }
        self.require(&mut parts, "FROM and the lowest value")?;
        let from = self.constant(&mut parts, |_| true, "")?;
        self.require(&mut parts, "TO and the highest value")?;
        let to = self.constant(&mut parts, |to| to != from, "a knob needs two different ends")?;
        let (min, max) = (from.min(to), from.max(to));
        let mut knob = Knob { name, min, max, default: min, step: 0.0, log: false, unit: String::new() };
        while let Some(option) = parts.next() {
            match option.as_rule() {
                Rule::DEFAULT => {
                    let outside = format!("the default must be from {min} to {max}");
                    knob.default =
                        self.constant(&mut parts, |value| (min..=max).contains(&value), &outside)?;
                }
                Rule::STEP => {
                    knob.step = self.constant(&mut parts, |step| step > 0.0, "the step must be above 0")?
                }
                Rule::LOG if min <= 0.0 => {
                    return Err(self.refuse(span(&option).start, "a LOG knob must start above 0"));
                }
                Rule::LOG => knob.log = true,
                _ => knob.unit = string(self.require(&mut parts, "the unit in quotes")?.as_str()),
            }
        }
        self.knobs.push(knob);
        Ok(())
    }

    pub(super) fn knob_named(&self, name: &str) -> Option<usize> {
        self.knobs.iter().position(|knob| knob.name.eq_ignore_ascii_case(name))
    }

    fn constant(&mut self, parts: &mut Parts<'t>, is_fit: impl Fn(f32) -> bool, unfit: &str) -> Reading<f32> {
        let node = self.require(parts, "a number or a note")?;
        let at = span(&node).start;
        match self.term(node)? {
            Expr::Number(value) if !value.is_finite() => {
                Err(self.refuse(at, "this number is too large for a knob"))
            }
            Expr::Number(value) if is_fit(value) => Ok(value),
            _ => Err(self.refuse(at, unfit)),
        }
    }
}
