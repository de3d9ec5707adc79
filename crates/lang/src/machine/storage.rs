//! The large parts of a machine, which only programs with arrays or text need.

use super::strings::Strings;
use super::text::{Draft, NUMBER_WORK};
use super::{Arrays, Outbox, Warning};
use crate::ir::{Array, OUTPUTS};
use crate::limits::{MAX_CELLS, MAX_SORTED_CELLS};

/// Arrays, strings and waiting messages. The default has room for nothing and takes no memory.
#[derive(Default)]
pub struct Storage {
    /// The cells of all arrays.
    pub arrays: Arrays,
    pub(super) strings: Strings,
    pub(super) draft: Draft,
    /// Room for sorting.
    pub(super) scratch: Vec<f32>,
    pub(crate) outboxes: [Outbox; OUTPUTS],
}

impl Storage {
    /// Reserves address space for all that a program may store. Memory is taken only as it is written.
    /// `None` if the system refuses.
    pub fn reserve() -> Option<Self> {
        Some(Self {
            arrays: Arrays::reserve()?,
            strings: Strings::reserve(),
            draft: Draft::reserve(),
            scratch: Vec::with_capacity(MAX_SORTED_CELLS),
            outboxes: std::array::from_fn(|_| Outbox::reserve()),
        })
    }

    /// Empties all arrays and strings, and gives the work that took.
    pub(super) fn clear_variables(&mut self) -> usize {
        self.strings.clear();
        self.arrays.clear()
    }

    /// The memory that arrays and strings have taken.
    pub(super) fn bytes_in_use(&self) -> usize {
        self.arrays.bytes_in_use() + self.strings.bytes_in_use()
    }

    /// The string in a cell of an array of strings.
    pub fn string(&self, array: Array, cell: usize) -> &str {
        self.strings.get(self.arrays.get(array, cell))
    }

    /// Adds a string to the draft, and gives the work that took.
    pub(super) fn add_string(&mut self, array: Array, cell: usize) -> usize {
        if self.draft.is_cut() { 0 } else { self.draft.add(self.strings.get(self.arrays.get(array, cell))) }
    }

    /// Adds `[first] = {…}` to the draft, and gives the work that took.
    pub(super) fn add_cells(&mut self, array: Array, of_strings: bool, ends: [f32; 2]) -> usize {
        // `as` floors a positive index, and takes NaN and negative ones to 0.
        let [a, b] = ends.map(|index| index as u32);
        let (first, last) = (a.min(b), a.max(b));
        self.draft.add("[");
        self.draft.add_number(first as f32);
        self.draft.add("] = {");
        let mut work = NUMBER_WORK;
        for index in first..=last {
            if self.draft.is_cut() {
                break;
            }
            let cell = (index as usize).min(MAX_CELLS);
            self.draft.add(if index == first { "" } else { ", " });
            if of_strings {
                work += self.draft.add("\"") + self.add_string(array, cell) + self.draft.add("\"");
            } else {
                self.draft.add_number(f32::from_bits(self.arrays.get(array, cell)));
            }
            work += NUMBER_WORK;
        }
        work + self.draft.add("}")
    }

    /// Puts the draft in a string.
    pub(super) fn store_draft(&mut self, array: Array, index: f32) -> Result<(), Warning> {
        match self.arrays.at(array, index)? {
            Some(handle) => self.strings.set(handle, self.draft.as_str()),
            None => Ok(()),
        }
    }
}
