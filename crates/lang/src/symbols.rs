//! Where each name is kept. An edit compiles against the names so far, which is how it keeps variables.

use std::collections::HashMap;

use crate::ir::{Array, Slot};
use crate::limits::{MAX_ARRAYS, MAX_VARIABLES};

/// The names that a program and the edits before it have used, in lower case.
#[derive(Debug, Clone, Default)]
pub struct Symbols {
    variables: HashMap<String, usize>,
    strings: HashMap<String, usize>,
    /// By name, and by whether it holds strings.
    arrays: HashMap<(String, bool), usize>,
}

/// Where a machine has what a name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kept {
    /// A variable.
    Number(Slot),
    /// A string, in this cell of [`Array::STRINGS`].
    String(usize),
    /// An array of numbers.
    Numbers(Array),
    /// An array of strings.
    Strings(Array),
}

fn number<K: std::hash::Hash + Eq>(names: &mut HashMap<K, usize>, name: K) -> usize {
    let next = names.len();
    *names.entry(name).or_insert(next)
}

impl Symbols {
    pub(crate) fn variable(&mut self, name: String) -> Slot {
        Slot::variable(number(&mut self.variables, name))
    }

    /// A string's index in [`Array::STRINGS`].
    pub(crate) fn string(&mut self, name: String) -> usize {
        number(&mut self.strings, name)
    }

    pub(crate) fn array(&mut self, name: String, of_strings: bool) -> Array {
        Array(1 + number(&mut self.arrays, (name, of_strings)) as u32)
    }

    /// Every name so far, spelled with its `$` and `[]`, and where it is kept. A STATIC's name starts with its
    /// chain of calls, as in `smooth#2/y`.
    pub fn names(&self) -> impl Iterator<Item = (String, Kept)> {
        let variables =
            self.variables.iter().map(|(name, &number)| (name.clone(), Kept::Number(Slot::variable(number))));
        let strings = self.strings.iter().map(|(name, &cell)| (format!("{name}$"), Kept::String(cell)));
        let arrays = self.arrays.iter().map(|((name, of_strings), &number)| match Array(1 + number as u32) {
            array if *of_strings => (format!("{name}$[]"), Kept::Strings(array)),
            array => (format!("{name}[]"), Kept::Numbers(array)),
        });
        variables.chain(strings).chain(arrays)
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// The number of arrays, [`Array::STRINGS`] included.
    pub(crate) fn array_count(&self) -> usize {
        1 + self.arrays.len()
    }

    /// What there is too much of, if anything.
    pub(crate) fn excess(&self) -> Option<String> {
        if self.variables.len().max(self.strings.len()) > MAX_VARIABLES {
            Some(format!("{MAX_VARIABLES} variables"))
        } else {
            (self.arrays.len() > MAX_ARRAYS).then(|| format!("{MAX_ARRAYS} arrays"))
        }
    }
}
