//! The arithmetic of dragging a number or a note.

use std::ops::Range;

use sounder_lang::TokenClass;

use crate::{Source, is_word_character, note};

/// A number or a note as it is written, with the sign that belongs to it.
#[derive(Debug, Clone)]
pub struct Literal {
    /// Its place in the text.
    pub span: Range<usize>,
    written: String,
    value: Value,
}

#[derive(Debug, Clone)]
enum Value {
    Note(i64),
    /// `units` counts in the last decimal place, so that no step is ever rounded.
    Number {
        units: i64,
        decimals: usize,
        sign: Sign,
    },
}

#[derive(Debug, Clone)]
enum Sign {
    /// A minus of its own, or none. In `WAIT-1` the minus is all that parts it from a word.
    Own { parts_words: bool },
    /// It is added or subtracted. Below zero the operator turns over, and `gap` is what follows that.
    Operator { subtracts: bool, gap: String },
}

impl Source {
    /// The number or note that holds the character at `at`, unless it has too many digits to count in.
    pub fn literal(&self, at: usize) -> Option<Literal> {
        let mut index = self.token_at(at)?;
        index += usize::from(self.is_negation(index));
        let (mut span, class) = self.code.get(index)?.clone();
        let (word, before) = (self.word(index), index.wrapping_sub(1));
        let value = match class {
            TokenClass::Note => Value::Note(note::number(word)?),
            TokenClass::Number => {
                let mut units: i64 = word.replace('.', "").parse().ok()?;
                let decimals = word.split_once('.').map_or(0, |(_, decimals)| decimals.len());
                let mut sign = Sign::Own { parts_words: false };
                if let operator @ ("+" | "-") = self.word(before) {
                    let gap = &self.text[self.code[before].0.end..span.start];
                    if !self.is_negation(before) {
                        span.start = self.code[before].0.start;
                        sign = Sign::Operator { subtracts: operator == "-", gap: gap.into() };
                    } else if gap.trim().is_empty() {
                        (span.start, units) = (self.code[before].0.start, -units);
                        sign =
                            Sign::Own { parts_words: self.text[..span.start].ends_with(is_word_character) };
                    }
                }
                Value::Number { units, decimals, sign }
            }
            _ => return None,
        };
        Some(Literal { written: self.text[span.clone()].into(), span, value })
    }

    fn is_negation(&self, index: usize) -> bool {
        use TokenClass::{Name, Note, Number, Port};
        let before = index.wrapping_sub(1);
        let follows_operand = matches!(self.class(before), Some(Name | Note | Number | Port))
            || matches!(self.word(before), ")" | "]");
        self.word(index) == "-" && !follows_operand
    }
}

impl Literal {
    /// Whether it steps by semitones.
    pub fn is_note(&self) -> bool {
        matches!(self.value, Value::Note(_))
    }

    /// The text for its span after so many semitones, or steps of its last digit.
    pub fn stepped(&self, steps: i64) -> String {
        match &self.value {
            _ if steps == 0 => self.written.clone(),
            Value::Note(number) => {
                let number = number.saturating_add(steps).clamp(*note::RANGE.start(), *note::RANGE.end());
                note::spell(number, &self.written)
            }
            Value::Number { units, decimals, sign } => {
                let units = units.saturating_add(steps);
                let digits = units.unsigned_abs().to_string();
                let mut digits = "0".repeat((decimals + 1).saturating_sub(digits.len())) + &digits;
                if *decimals > 0 {
                    digits.insert(digits.len() - decimals, '.');
                }
                match sign {
                    Sign::Own { .. } if units < 0 => format!("-{digits}"),
                    Sign::Own { parts_words: true } => format!(" {digits}"),
                    Sign::Own { .. } => digits,
                    Sign::Operator { subtracts, gap } => {
                        format!("{}{gap}{digits}", if *subtracts == (units < 0) { '+' } else { '-' })
                    }
                }
            }
        }
    }
}
