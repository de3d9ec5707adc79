//! The one table of built-in functions. It feeds the checker, both engines and the reference.

mod host;
mod maths;
mod signals;
mod tables;

use crate::ir::Temp;
use crate::lower::{Builder, Given};
use crate::reference::Group;

/// A built-in function, or a statement that is written like one.
#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    /// The name of each argument in the signature, and what it must be. A `?` marks one that is optional.
    pub params: &'static [(&'static str, Takes)],
    pub about: &'static str,
    /// A whole program that shows it in use.
    pub example: &'static str,
    pub group: Group,
    pub nature: Nature,
    pub origin: Origin,
    /// Writes its IR. A statement's result is not used.
    pub lower: fn(&mut Builder, &Given) -> Temp,
}

/// What an argument must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Number,
    Input,
    Output,
    Port,
    /// An array as `t[]`, which is only read, or which is changed.
    Table,
    ChangedTable,
    /// One text or more.
    Texts,
}

/// How a built-in relates to time and to the program's state.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// Its value depends on its arguments alone.
    Pure,
    /// Its value comes from outside the program, so a WAIT that mentions it follows it.
    Live,
    /// Its value depends on something that changes, but a WAIT does not follow it.
    Reading,
    /// It gives a value for which it may go through a whole table.
    Scanning,
    /// It gives a value, and calling it changes something.
    Changing,
    /// It gives no value.
    Statement,
}

/// Which of the original's modules has a built-in. Only BASICally's names are reserved.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Basically,
    Venn,
    /// Neither.
    Sounder,
}

impl Builtin {
    const fn from(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    pub fn gives_value(&self) -> bool {
        self.nature != Nature::Statement
    }

    /// Whether its work depends on the data, so that it must wait while the loop budget is used up.
    pub fn is_heavy(&self) -> bool {
        self.nature == Nature::Scanning
            || self.params.iter().any(|(_, takes)| matches!(takes, Takes::Texts | Takes::ChangedTable))
    }

    /// How many arguments a call needs.
    pub fn required(&self) -> usize {
        self.params.iter().filter(|(name, _)| !name.ends_with('?')).count()
    }

    /// What argument number `index` must be, if there can be one.
    pub fn takes(&self, index: usize) -> Option<Takes> {
        let repeating = self.params.last().filter(|(_, takes)| *takes == Takes::Texts);
        self.params.get(index).or(repeating).map(|&(_, takes)| takes)
    }

    /// A call with the arguments' names, such as `pow(x, y)`.
    pub fn signature(&self) -> String {
        let (required, optional) = self.params.split_at(self.required());
        let names: Vec<_> = required.iter().map(|&(name, _)| name).collect();
        let extras: String =
            optional.iter().map(|(name, _)| format!(" [, {}", name.trim_end_matches('?'))).collect();
        format!("{}({}{extras}{})", self.name, names.join(", "), "]".repeat(optional.len()))
    }
}

/// Every built-in.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    [maths::TABLE, signals::TABLE, host::TABLE, tables::TABLE].into_iter().flatten()
}

/// The built-in with this name, in any letter case.
pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name.eq_ignore_ascii_case(name))
}
