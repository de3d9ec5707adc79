//! The table functions that take the same time however long the table is.

use super::Builder;
use crate::ir::Binary::{Add, And, Equal, Less, Remainder, Subtract};
use crate::ir::{Array, Inst, Service, Temp, Unary};

impl Builder {
    /// A whole index, wrapped into a table. It is NaN for an empty one, and so reads as 0.
    fn wrapped(&mut self, whole: Temp, length: Temp) -> Temp {
        let rest = self.binary(Remainder, whole, length);
        let is_negative = self.with(Less, rest, 0.0);
        let correction = self.binary(And, is_negative, length);
        self.binary(Add, rest, correction)
    }

    pub(crate) fn cycle(&mut self, array: Array, index: Temp) -> Temp {
        let (whole, length) = (self.unary(Unary::Floor, index), self.emit(Inst::Length(array)));
        let index = self.wrapped(whole, length);
        self.emit(Inst::ReadCell(array, index))
    }

    pub(crate) fn interpolate(&mut self, array: Array, position: Temp) -> Temp {
        let (whole, length) = (self.unary(Unary::Floor, position), self.emit(Inst::Length(array)));
        let (index, part) = (self.wrapped(whole, length), self.binary(Subtract, position, whole));
        let next = self.with(Add, index, 1.0);
        let (is_beyond, zero) = (self.binary(Equal, next, length), self.constant(0.0));
        let next = self.select(is_beyond, zero, next);
        let (from, to) = (self.emit(Inst::ReadCell(array, index)), self.emit(Inst::ReadCell(array, next)));
        let rise = self.binary(Subtract, to, from);
        let (value, has_cells) = (self.offset_and_scaled(from, rise, part), self.on(Less, 0.0, length));
        self.binary(And, value, has_cells)
    }

    /// A list that starts at index 0 gives the table its own length.
    pub(super) fn end_list(&mut self, array: Array, first: Temp, count: usize) {
        let (is_whole_table, length) = (self.with(Equal, first, 0.0), self.emit(Inst::Length(array)));
        let is_longer = self.on(Less, count as f32, length);
        let shrinks = self.binary(And, is_whole_table, is_longer);
        self.when_rarely(shrinks, |builder| {
            builder.serve(Service::Shorten(array, count as u32), &[]);
        });
    }
}
