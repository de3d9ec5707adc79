//! The IR's operations as Cranelift instructions.
//!
//! Every value is a vector of four floats. Code that handles one sample at a time keeps the same value in
//! all four, which costs nothing more and makes masks and selects branch-free.

use std::collections::HashMap;
use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F32X4, I8X16, I32, I32X4, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, Endianness, InstBuilder as _, MemFlagsData, SigRef, Signature, Type, Value,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use sounder_lang::ir::{Array, Binary, Unary};
use sounder_lang::limits::MAX_CELLS;
use sounder_lang::machine::{PAGE_BITS, TABLE_LENGTH};
use sounder_lang::math::{Arithmetic, NEAR_ANGLE, clamp, cosine_near, sine_near};

use crate::callbacks;
use crate::context::Context;

/// Memory that is there, though perhaps not aligned for a vector.
const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();
const SAME_BITS: MemFlagsData = MemFlagsData::new().with_endianness(Endianness::Little);

/// A function being written.
pub struct Emitter<'f> {
    pub builder: FunctionBuilder<'f>,
    /// The address of the [`Context`].
    pub context: Value,
    /// The function's other argument.
    pub start: Value,
    /// How Rust's functions are called.
    convention: CallConv,
    signatures: HashMap<Vec<Type>, SigRef>,
}

impl<'f> Emitter<'f> {
    pub fn new(mut builder: FunctionBuilder<'f>, convention: CallConv) -> Self {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let (context, start) = (builder.block_params(entry)[0], builder.block_params(entry)[1]);
        Self { builder, context, start, convention, signatures: HashMap::new() }
    }

    pub fn load(&mut self, kind: Type, base: Value, offset: usize) -> Value {
        self.builder.ins().load(kind, MEMORY, base, offset as i32)
    }

    /// A vector from an address that is a multiple of its size.
    pub fn load_aligned(&mut self, base: Value, offset: usize) -> Value {
        self.builder.ins().load(F32X4, MEMORY.with_aligned(), base, offset as i32)
    }

    pub fn store(&mut self, value: Value, base: Value, offset: usize) {
        self.builder.ins().store(MEMORY, value, base, offset as i32);
    }

    /// One of the context's addresses.
    pub fn address(&mut self, field: usize) -> Value {
        self.load(I64, self.context, field)
    }

    /// The address of item `index` among those of 2^`size_bits` bytes at `base`.
    pub fn item(&mut self, base: Value, index: Value, size_bits: i64) -> Value {
        let bytes = self.builder.ins().ishl_imm_u(index, size_bits);
        self.builder.ins().iadd(base, bytes)
    }

    /// One float from memory, in all lanes.
    pub fn load_one(&mut self, base: Value, offset: usize) -> Value {
        let float = self.load(F32, base, offset);
        self.builder.ins().splat(F32X4, float)
    }

    /// Stores the first lane.
    pub fn store_one(&mut self, value: Value, base: Value, offset: usize) {
        let float = self.builder.ins().extractlane(value, 0);
        self.store(float, base, offset);
    }

    pub fn integer(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(I64, value)
    }

    /// The first lane, without its fraction.
    pub fn whole(&mut self, value: Value) -> Value {
        let float = self.builder.ins().extractlane(value, 0);
        self.builder.ins().fcvt_to_sint_sat(I64, float)
    }

    pub fn go_on_in(&mut self, block: Block) {
        self.builder.switch_to_block(block);
    }

    pub fn jump(&mut self, to: Block) {
        self.builder.ins().jump(to, &[]);
    }

    pub fn branch(&mut self, condition: Value, yes: Block, no: Block) {
        self.builder.ins().brif(condition, yes, &[], no, &[]);
    }

    pub fn branch_on(&mut self, test: IntCC, [a, b]: [Value; 2], yes: Block, no: Block) {
        let holds = self.builder.ins().icmp(test, a, b);
        self.branch(holds, yes, no);
    }

    /// A mask's lanes as the bits of an integer.
    pub fn lanes_set(&mut self, mask: Value) -> Value {
        let bits = self.builder.ins().bitcast(I32X4, SAME_BITS, mask);
        self.builder.ins().vhigh_bits(I32, bits)
    }

    pub fn select(&mut self, mask: Value, yes: Value, no: Value) -> Value {
        self.builder.ins().bitselect(mask, yes, no)
    }

    /// The same by a branch, for a mask that is alike in all lanes and seldom set.
    pub fn select_rarely(&mut self, mask: Value, yes: Value, no: Value) -> Value {
        let is_clear = self.unary(Unary::Not, mask);
        self.either(is_clear, |_| no, |_| yes)
    }

    /// Turns the rows of a square of four vectors into its columns.
    pub fn transpose(&mut self, rows: [Value; 4]) -> [Value; 4] {
        let mut mix = |a: Value, b: Value, lanes: [u8; 4]| {
            let bytes: Vec<u8> = lanes.into_iter().flat_map(|lane| 4 * lane..4 * lane + 4).collect();
            let pattern = self.builder.func.dfg.immediates.push(bytes.into());
            let [a, b] = [a, b].map(|vector| self.builder.ins().bitcast(I8X16, SAME_BITS, vector));
            let mixed = self.builder.ins().shuffle(a, b, pattern);
            self.builder.ins().bitcast(F32X4, SAME_BITS, mixed)
        };
        let [low, high] = [[0, 4, 1, 5], [2, 6, 3, 7]]
            .map(|lanes| [mix(rows[0], rows[1], lanes), mix(rows[2], rows[3], lanes)]);
        [(low, [0, 1, 4, 5]), (low, [2, 3, 6, 7]), (high, [0, 1, 4, 5]), (high, [2, 3, 6, 7])]
            .map(|([a, b], lanes)| mix(a, b, lanes))
    }

    fn compare(&mut self, test: FloatCC, a: Value, b: Value) -> Value {
        let bits = self.builder.ins().fcmp(test, a, b);
        self.builder.ins().bitcast(F32X4, SAME_BITS, bits)
    }

    /// Calls a Rust function that gives a float, and puts that in all lanes.
    pub fn call(&mut self, function: *const (), arguments: &[Value]) -> Value {
        let kinds: Vec<_> = arguments.iter().map(|&value| self.builder.func.dfg.value_type(value)).collect();
        let signature = *self.signatures.entry(kinds).or_insert_with_key(|kinds| {
            let mut signature = Signature::new(self.convention);
            signature.params = kinds.iter().copied().map(AbiParam::new).collect();
            signature.returns = vec![AbiParam::new(F32)];
            self.builder.import_signature(signature)
        });
        let callee = self.integer(function as i64);
        let call = self.builder.ins().call_indirect(signature, callee, arguments);
        let result = self.builder.inst_results(call)[0];
        self.builder.ins().splat(F32X4, result)
    }

    fn call_on_floats(&mut self, function: *const (), values: &[Value]) -> Value {
        let floats: Vec<_> = values.iter().map(|&value| self.builder.ins().extractlane(value, 0)).collect();
        self.call(function, &floats)
    }

    /// What `usual` gives if the mask is set, and else what `unusual` gives.
    fn either(
        &mut self,
        mask: Value,
        usual: impl FnOnce(&mut Self) -> Value,
        unusual: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [first, second, after] = [(); 3].map(|()| self.builder.create_block());
        let (result, is_usual) = (self.builder.append_block_param(after, F32X4), self.lanes_set(mask));
        self.builder.set_cold_block(second);
        self.branch(is_usual, first, second);
        self.go_on_in(first);
        let value = usual(self);
        self.builder.ins().jump(after, &[value.into()]);
        self.go_on_in(second);
        let value = unusual(self);
        self.builder.ins().jump(after, &[value.into()]);
        self.go_on_in(after);
        result
    }

    fn wave(&mut self, x: Value, near: fn(&mut Self, Value) -> Value, far: *const ()) -> Value {
        let size = self.unary(Unary::Abs, x);
        let is_near = self.with(Binary::AtMost, size, NEAR_ANGLE);
        self.either(is_near, |emitter| near(emitter, x), |emitter| emitter.call_on_floats(far, &[x]))
    }

    /// Phases and ring buffers wrap at most once, and that needs no division.
    fn remainder(&mut self, x: Value, y: Value, far: *const ()) -> Value {
        let (size, divisor) = (self.unary(Unary::Abs, x), self.unary(Unary::Abs, y));
        let is_within = self.binary(Binary::Less, size, divisor);
        let wrapped = |emitter: &mut Self| {
            let twice = emitter.binary(Binary::Add, divisor, divisor);
            let wraps_once = emitter.binary(Binary::Less, size, twice);
            let once = |emitter: &mut Self| {
                let (rest, sign) =
                    (emitter.binary(Binary::Subtract, size, divisor), emitter.with(Binary::And, x, -0.0));
                emitter.binary(Binary::Or, rest, sign)
            };
            emitter.either(wraps_once, once, |emitter| emitter.call_on_floats(far, &[x, y]))
        };
        self.either(is_within, |_| x, wrapped)
    }

    /// The cell that an index means, as `Arrays::cell` has it.
    pub fn cell(&mut self, index: Value) -> Value {
        // As an unsigned number, a negative cell is beyond the last.
        let (floored, none) = (self.unary(Unary::Floor, index), self.integer(MAX_CELLS as i64));
        let ordinary = self.with(Binary::Smaller, floored, MAX_CELLS as f32);
        let cell = self.whole(ordinary);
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

/// The operations that call Rust look at the first lane only.
impl Arithmetic for Emitter<'_> {
    type Value = Value;

    fn constant(&mut self, value: f32) -> Value {
        let bytes = [value.to_le_bytes(); 4].concat();
        let constant = self.builder.func.dfg.constants.insert(bytes.into());
        self.builder.ins().vconst(F32X4, constant)
    }

    fn unary(&mut self, operation: Unary, x: Value) -> Value {
        let function = callbacks::unary(operation).map_or(std::ptr::null(), |function| function as *const ());
        match operation {
            Unary::Abs => self.with(Binary::And, x, f32::from_bits(u32::MAX >> 1)),
            Unary::Floor => self.builder.ins().floor(x),
            Unary::Ceiling => self.builder.ins().ceil(x),
            Unary::Not => self.builder.ins().bnot(x),
            Unary::OddSign => {
                let bits = self.builder.ins().bitcast(I32X4, SAME_BITS, x);
                let shifted = self.builder.ins().ishl_imm_u(bits, 31);
                self.builder.ins().bitcast(F32X4, SAME_BITS, shifted)
            }
            Unary::Sine => self.wave(x, sine_near, function),
            Unary::Cosine => self.wave(x, cosine_near, function),
            Unary::Root => self.builder.ins().sqrt(x),
            Unary::Exp | Unary::Tanh | Unary::Log2 | Unary::LogE | Unary::Log10 => {
                self.call_on_floats(function, &[x])
            }
        }
    }

    fn binary(&mut self, operation: Binary, a: Value, b: Value) -> Value {
        let function =
            callbacks::binary(operation).map_or(std::ptr::null(), |function| function as *const ());
        match operation {
            Binary::Add => self.builder.ins().fadd(a, b),
            Binary::Subtract => self.builder.ins().fsub(a, b),
            Binary::Multiply => self.builder.ins().fmul(a, b),
            Binary::Divide => self.builder.ins().fdiv(a, b),
            // Cranelift knows these two shapes as the processor's own minimum and maximum.
            Binary::Smaller => {
                let is_less = self.compare(FloatCC::LessThan, a, b);
                self.select(is_less, a, b)
            }
            Binary::Larger => {
                let is_greater = self.compare(FloatCC::LessThan, b, a);
                self.select(is_greater, a, b)
            }
            Binary::Less => self.compare(FloatCC::LessThan, a, b),
            Binary::AtMost => self.compare(FloatCC::LessThanOrEqual, a, b),
            Binary::Equal => self.compare(FloatCC::Equal, a, b),
            Binary::And => self.builder.ins().band(a, b),
            Binary::Or => self.builder.ins().bor(a, b),
            Binary::Xor => self.builder.ins().bxor(a, b),
            Binary::Clamp => {
                let (clamped, is_free) = (clamp(self, a, b), self.with(Binary::Equal, b, f32::INFINITY));
                self.select(is_free, a, clamped)
            }
            Binary::Remainder => self.remainder(a, b, function),
            Binary::Power | Binary::Angle => self.call_on_floats(function, &[a, b]),
        }
    }
}
