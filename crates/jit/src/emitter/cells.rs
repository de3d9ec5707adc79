//! Reaching the cells of arrays.

use std::mem::offset_of;

use cranelift_codegen::ir::types::{F32, F32X4, I32, I32X4, I64};
use cranelift_codegen::ir::{InstBuilder as _, Value};
use sounder_lang::ir::{Array, Binary, Unary};
use sounder_lang::limits::MAX_CELLS;
use sounder_lang::machine::{PAGE_BITS, TABLE_LENGTH};
use sounder_lang::math::Arithmetic as _;

use super::Emitter;
use crate::context::Context;

impl Emitter<'_> {
    /// The cell that an index means, as `Arrays::cell` has it.
    pub fn cell(&mut self, index: Value) -> Value {
        let floored = self.unary(Unary::Floor, index);
        let cell = if cfg!(target_arch = "x86_64") {
            // This takes no branch, and gives 2³¹ for whatever does not fit.
            let cells = self.builder.ins().x86_cvtt2dq(I32X4, floored);
            let cell = self.builder.ins().extractlane(cells, 0);
            self.builder.ins().uextend(I64, cell)
        } else {
            let ordinary = self.with(Binary::Smaller, floored, MAX_CELLS as f32);
            self.whole(ordinary)
        };
        // As an unsigned number, a negative cell is beyond the last.
        let none = self.integer(MAX_CELLS as i64);
        self.builder.ins().umin(cell, none)
    }

    /// An array's length, as an integer.
    pub fn length(&mut self, array: Array) -> Value {
        let lengths = self.address(offset_of!(Context, lengths));
        let length = self.load(I32, lengths, array.0 as usize * size_of::<u32>());
        self.builder.ins().uextend(I64, length)
    }

    /// The same as a float.
    pub fn length_as_float(&mut self, array: Array) -> Value {
        let length = self.length(array);
        let float = self.builder.ins().fcvt_from_sint(F32, length);
        self.builder.ins().splat(F32X4, float)
    }

    /// Makes a cell the array's last.
    pub fn end_at(&mut self, array: Array, cell: Value) {
        let (lengths, length) =
            (self.address(offset_of!(Context, lengths)), self.builder.ins().iadd_imm_u(cell, 1));
        let length = self.builder.ins().ireduce(I32, length);
        self.store(length, lengths, array.0 as usize * size_of::<u32>());
    }

    /// Where a cell's page starts in the pool; 0 if it has none.
    pub fn page(&mut self, array: Array, cell: Value) -> Value {
        let (tables, number) = (
            self.address(offset_of!(Context, tables)),
            self.builder.ins().ushr_imm_u(cell, PAGE_BITS as i64),
        );
        let entry = self.item(tables, number, 2);
        let page = self.load(I32, entry, array.0 as usize * TABLE_LENGTH * size_of::<u32>());
        self.builder.ins().uextend(I64, page)
    }

    /// A cell's address, given its [page](Self::page).
    pub fn cell_address(&mut self, page: Value, cell: Value) -> Value {
        let (cells, within) = (
            self.address(offset_of!(Context, cells)),
            self.builder.ins().band_imm_u(cell, (1 << PAGE_BITS) - 1),
        );
        let place = self.builder.ins().iadd(page, within);
        self.item(cells, place, 2)
    }

    /// What a cell holds.
    pub fn read_cell(&mut self, array: Array, cell: Value) -> Value {
        let page = self.page(array, cell);
        let address = self.cell_address(page, cell);
        self.load_one(address, 0)
    }
}
