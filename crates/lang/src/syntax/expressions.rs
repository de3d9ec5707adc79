//! Reading expressions and texts.

use std::cell::RefCell;
use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::Rule;
use super::reader::{Node, Parts, Reader, Reading, name, port, span};
use super::tree::{Expr, Name, Operator, Place, Prefix, StringPlace, Text};

/// The operators, from the loosest binding to the tightest.
const LEVELS: [&[(Rule, Operator)]; 5] = [
    &[(Rule::OR, Operator::Or)],
    &[(Rule::AND, Operator::And)],
    &[
        (Rule::less, Operator::Less),
        (Rule::at_most, Operator::AtMost),
        (Rule::greater, Operator::Greater),
        (Rule::at_least, Operator::AtLeast),
        (Rule::same, Operator::Same),
        (Rule::different, Operator::Different),
    ],
    &[(Rule::plus, Operator::Add), (Rule::minus, Operator::Subtract)],
    &[(Rule::times, Operator::Multiply), (Rule::over, Operator::Divide)],
];

static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let level = |level: &&[(Rule, Operator)]| {
        level.iter().map(|&(rule, _)| Op::infix(rule, Assoc::Left)).reduce(|all, next| all | next)
    };
    LEVELS.iter().filter_map(level).fold(PrattParser::new(), PrattParser::op)
});

impl<'t> Reader<'t> {
    pub(super) fn expression(&mut self, node: Node<'t>) -> Reading<Expr> {
        let (mut parts, mut arms) = (Parts::of(node), Vec::new());
        let mut last = self.operation(parts.pop())?;
        while let Some(value) = parts.next() {
            arms.push((last, self.expression(value)?));
            self.require(&mut parts, "the : that goes with ?")?;
            last = self.operation(parts.pop())?;
        }
        Ok(if arms.is_empty() { last } else { Expr::Choice(arms, Box::new(last)) })
    }

    fn operation(&mut self, node: Node<'t>) -> Reading<Expr> {
        // Only the first error counts, and explaining one takes a pass over the text.
        let first_error = RefCell::new(None);
        let expr = PRECEDENCE
            .map_primary(|term| {
                let mut error = first_error.borrow_mut();
                let read = if error.is_none() { self.term(term) } else { Ok(Expr::Number(0.0)) };
                read.map_err(|problem| *error = Some(problem)).unwrap_or(Expr::Number(0.0))
            })
            .map_infix(|left, sign, right| {
                let mut operators = LEVELS.iter().copied().flatten();
                let operator =
                    operators.find(|(rule, _)| *rule == sign.as_rule()).map_or(Operator::Add, |it| it.1);
                match left {
                    Expr::Chain(first, mut rest) => {
                        rest.push((operator, right));
                        Expr::Chain(first, rest)
                    }
                    left => Expr::Chain(Box::new(left), vec![(operator, right)]),
                }
            })
            .parse(node.into_inner());
        first_error.into_inner().map_or(Ok(expr), Err)
    }

    pub(super) fn term(&mut self, node: Node<'t>) -> Reading<Expr> {
        let mut parts = Parts::of(node);
        let mut signs: Vec<_> =
            std::iter::from_fn(|| parts.pop_if(Rule::NOT).or_else(|| parts.pop_if(Rule::minus))).collect();
        let operand = parts.pop();
        let is_negative_number =
            operand.as_rule() == Rule::number && signs.pop_if(|sign| sign.as_rule() == Rule::minus).is_some();
        if let Some(minus) = signs.iter().find(|sign| sign.as_rule() == Rule::minus) {
            self.note_addition(span(minus), "a minus before anything but a number");
        }
        let operand =
            if is_negative_number { Expr::Number(-number(operand.as_str())) } else { self.operand(operand)? };
        let prefix = |sign: &Node<'t>| if sign.as_rule() == Rule::NOT { Prefix::Not } else { Prefix::Minus };
        Ok(if signs.is_empty() {
            operand
        } else {
            Expr::Prefixed(signs.iter().map(prefix).collect(), Box::new(operand))
        })
    }

    fn operand(&mut self, node: Node<'t>) -> Reading<Expr> {
        match node.as_rule() {
            Rule::number => Ok(Expr::Number(number(node.as_str()))),
            Rule::note => Ok(Expr::Number(note(node.as_str()))),
            Rule::call => self.call(node, true).map(Expr::Call),
            Rule::place if self.formula_names.is_some() => self.formula_name(node),
            Rule::place => self.place(node, false).map(Expr::Read),
            Rule::group => self.bracketed(node, ')'),
            _ => Err(self.no_value(span(&node).start)),
        }
    }

    fn bracketed(&mut self, node: Node<'t>, closer: char) -> Reading<Expr> {
        let opened = span(&node).start;
        let mut parts = Parts::of(node);
        let inner = self.expression(parts.pop())?;
        self.close(&mut parts, opened, closer)?;
        Ok(inner)
    }

    pub(super) fn place(&mut self, node: Node<'t>, is_set: bool) -> Reading<Place> {
        let mut parts = Parts::of(node);
        let word = parts.pop();
        let index = parts.next().map(|index| self.bracketed(index, ']').map(Box::new)).transpose()?;
        match (word.as_rule(), index) {
            (Rule::port, channel) => Ok(Place::Port(port(&word), channel)),
            (_, None) => self.variable(name(&word), is_set),
            (_, Some(index)) => {
                self.mentions.note(&name(&word), "[]", is_set);
                Ok(Place::Cell(name(&word), index))
            }
        }
    }

    /// What a bare name means here.
    pub(super) fn variable(&mut self, name: Name, is_set: bool) -> Reading<Place> {
        let key = name.key();
        if let Some(place) = self.within.locals.iter().position(|local| *local == key) {
            return Ok(Place::Local(place));
        } else if self.within.statics.contains(&key) {
            return Ok(Place::Static(name));
        }
        match self.knob_named(&key) {
            Some(_) if is_set => Err(self
                .refuse(name.span.start, format!("{} is a PARAM, so only its knob can set it", name.typed))),
            Some(place) => Ok(Place::Knob(place)),
            None => {
                self.mentions.note(&name, "", is_set);
                Ok(Place::Variable(name))
            }
        }
    }

    pub(super) fn string_place(&mut self, node: Node<'t>, is_set: bool) -> Reading<StringPlace> {
        let mut parts = Parts::of(node);
        let name = name(&parts.pop());
        let index = parts.next().map(|index| self.bracketed(index, ']')).transpose()?;
        self.mentions.note(&name, if index.is_some() { "$[]" } else { "$" }, is_set);
        Ok(StringPlace { name, index })
    }

    /// Reads a number from where the grammar allows any text.
    pub(super) fn number(&mut self, node: Node<'t>) -> Reading<Expr> {
        match node.as_rule() {
            Rule::expression => self.expression(node),
            Rule::table => Err(self.no_value(span(&node).end - 1)),
            Rule::string_place => Err(self.no_value(span(&Parts::of(node).pop()).end)),
            _ => Err(self.no_value(span(&node).start)),
        }
    }

    pub(super) fn text(&mut self, node: Node<'t>) -> Reading<Text> {
        match node.as_rule() {
            Rule::string => Ok(Text::Literal(string(node.as_str()))),
            Rule::string_place => self.string_place(node, false).map(Text::Read),
            Rule::debug => self.debug(node),
            _ => self.number(node).map(Text::Number),
        }
    }

    fn debug(&mut self, node: Node<'t>) -> Reading<Text> {
        let mut parts = Parts::of(node);
        parts.pop();
        let opened = span(&self.require(&mut parts, "(")?).start;
        let name = name(&self.require(&mut parts, "the name of a variable or an array")?);
        let is_string = parts.pop_if(Rule::dollar).is_some();
        let mut range = None;
        if let Some(cells) = parts.pop_if(Rule::cells) {
            let mut cells = Parts::of(cells);
            self.require(&mut cells, "], as in debug(t[], 0, 7),")?;
            self.require(&mut cells, "a comma and the first index")?;
            let first = self.expression(cells.pop())?;
            self.require(&mut cells, "a comma and the last index")?;
            range = Some((first, self.expression(cells.pop())?));
        }
        self.close(&mut parts, opened, ')')?;
        if !is_string && range.is_none() {
            return Ok(Text::DebugNumber(name.clone(), self.variable(name, false)?));
        }
        Ok(Text::Debug { name, is_string, range })
    }
}

/// What is between a string's quotes.
pub(super) fn string(quoted: &str) -> String {
    let mut characters = quoted.chars();
    characters.next();
    characters.next_back();
    characters.as_str().replace("\\n", "\n")
}

/// The nearest float to a number's digits; denormals count as zero.
fn number(digits: &str) -> f32 {
    digits.parse().ok().filter(|number: &f32| !number.is_subnormal()).unwrap_or(0.0)
}

/// A note's pitch, at a volt per octave from C4.
fn note(spelling: &str) -> f32 {
    let (letter, rest) = spelling.split_at(1);
    let natural = "c d ef g a b".find(&letter.to_ascii_lowercase()).unwrap_or(0) as i32;
    let (accidental, octave) = match rest.split_at_checked(1).unwrap_or_default() {
        ("#", octave) => (1, octave),
        ("b" | "B", octave) => (-1, octave),
        _ => (0, rest),
    };
    ((octave.parse().unwrap_or(-1) - 4) * 12 + natural + accidental) as f32 / 12.0
}
