//! Vectors of four floats, through Cranelift.

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor as _, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32X4, I64};
use cranelift_codegen::ir::{Block, BlockArg, InstBuilder as _, MemFlagsData, Value};
use sounder_lang::ir::{Binary, Unary};
use sounder_lang::math::Arithmetic;

use super::{Vectors, Width};
use crate::context::{Place, UNTIL};
use crate::emitter::Emitter;

pub struct Narrow<'n, 'f> {
    pub emitter: &'n mut Emitter<'f>,
    entry: Block,
    /// The top of the loop, once it has begun.
    top: Block,
    frame: Value,
    until: Value,
    /// The context's addresses, by field. They are loaded before the loop.
    bases: HashMap<usize, Value>,
}

impl<'n, 'f> Narrow<'n, 'f> {
    pub fn new(emitter: &'n mut Emitter<'f>) -> Self {
        let until = emitter.load(I64, emitter.context, UNTIL);
        let entry = emitter.builder.current_block().expect("an emitter starts in its entry block");
        Self { entry, top: entry, frame: emitter.start, until, bases: HashMap::new(), emitter }
    }

    /// What a place's offset counts from.
    fn base(&mut self, place: Place) -> Value {
        let base = *self.bases.entry(place.field).or_insert_with(|| {
            let mut cursor = FuncCursor::new(self.emitter.builder.func).at_first_insertion_point(self.entry);
            cursor.ins().load(I64, MemFlagsData::trusted(), self.emitter.context, place.field as i32)
        });
        if place.moves() { self.emitter.item(base, self.frame, 2) } else { base }
    }

    /// Stores the first lane.
    pub fn store_one(&mut self, value: Value, to: Place) {
        let base = self.base(to);
        self.emitter.store_one(value, base, to.offset);
    }

    /// The frame before this one, in all lanes.
    pub fn load_previous(&mut self, from: Place) -> Value {
        let base = self.base(from);
        let base = self.emitter.builder.ins().iadd_imm_s(base, -(size_of::<f32>() as i64));
        self.emitter.load_one(base, from.offset)
    }

    /// Sees to it that `until` is no more than so many frames from this one.
    pub fn limit(&mut self, frames: Value) {
        let end = self.emitter.builder.ins().iadd(self.frame, frames);
        let until = self.emitter.load(I64, self.emitter.context, UNTIL);
        let until = self.emitter.builder.ins().umin(until, end);
        self.emitter.store(until, self.emitter.context, UNTIL);
    }

    pub fn finish(self) {
        self.emitter.builder.ins().return_(&[]);
    }
}

fn arguments(frame: Value, carried: &[Value]) -> Vec<BlockArg> {
    std::iter::once(frame).chain(carried.iter().copied()).map(BlockArg::from).collect()
}

impl Vectors for Narrow<'_, '_> {
    const WIDTH: Width = Width::Narrow;

    fn load(&mut self, from: Place) -> Value {
        let base = self.base(from);
        if from.moves() {
            self.emitter.load(F32X4, base, from.offset)
        } else {
            self.emitter.load_aligned(base, from.offset)
        }
    }

    fn load_four(&mut self, from: Place) -> Value {
        self.load(from)
    }

    fn load_one(&mut self, from: Place) -> Value {
        let base = self.base(from);
        self.emitter.load_one(base, from.offset)
    }

    fn store(&mut self, value: Value, to: Place) {
        let base = self.base(to);
        self.emitter.store(value, base, to.offset);
    }

    fn store_four(&mut self, value: Value, _: usize, to: Place) {
        self.store(value, to);
    }

    fn join(&mut self, fours: &[Value]) -> Value {
        fours[0]
    }

    fn transpose(&mut self, rows: [Value; 4]) -> [Value; 4] {
        self.emitter.transpose(rows)
    }

    fn select(&mut self, mask: Value, yes: Value, no: Value) -> Value {
        self.emitter.select(mask, yes, no)
    }

    fn begin_pass(&mut self, first: &[Value]) -> Vec<Value> {
        let builder = &mut self.emitter.builder;
        self.top = builder.create_block();
        builder.ins().jump(self.top, &arguments(self.frame, first));
        builder.switch_to_block(self.top);
        self.frame = builder.append_block_param(self.top, I64);
        first.iter().map(|_| builder.append_block_param(self.top, F32X4)).collect()
    }

    fn end_pass(&mut self, frames: usize, next: &[Value]) {
        let builder = &mut self.emitter.builder;
        let (done, frame) = (builder.create_block(), builder.ins().iadd_imm_u(self.frame, frames as i64));
        let goes_on = builder.ins().icmp(IntCC::UnsignedLessThan, frame, self.until);
        builder.ins().brif(goes_on, self.top, &arguments(frame, next), done, &[]);
        builder.switch_to_block(done);
    }

    fn stop_at(&mut self, mask: Value, ahead: usize) {
        let [failed, passed] = [(); 2].map(|()| self.emitter.builder.create_block());
        let lanes = self.emitter.lanes_set(mask);
        self.emitter.builder.set_cold_block(failed);
        self.emitter.branch(lanes, failed, passed);

        self.emitter.go_on_in(failed);
        let builder = &mut self.emitter.builder;
        let lanes = builder.ins().uextend(I64, lanes);
        let good = builder.ins().ctz(lanes);
        let good = builder.ins().iadd_imm_u(good, ahead as i64);
        self.limit(good);
        self.emitter.builder.ins().return_(&[]);
        self.emitter.go_on_in(passed);
    }
}

impl Arithmetic for Narrow<'_, '_> {
    type Value = Value;

    fn constant(&mut self, value: f32) -> Value {
        self.emitter.constant(value)
    }

    fn unary(&mut self, operation: Unary, x: Value) -> Value {
        self.emitter.unary(operation, x)
    }

    fn binary(&mut self, operation: Binary, a: Value, b: Value) -> Value {
        self.emitter.binary(operation, a, b)
    }
}
