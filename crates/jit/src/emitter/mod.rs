//! Writing a function in Cranelift's instructions.
//!
//! Every value is a vector of four floats. Code that handles one sample at a time keeps the same value in
//! all four, which costs nothing more and makes masks and selects branch-free.

mod calls;
mod cells;
mod operations;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, F32X4, I8X16, I32, I32X4, I64};
use cranelift_codegen::ir::{Block, Endianness, InstBuilder as _, MemFlagsData, Type, Value};
use cranelift_frontend::FunctionBuilder;
use sounder_lang::ir::Unary;
use sounder_lang::math::Arithmetic as _;

pub use self::calls::Calls;

/// Memory that is there, though perhaps not aligned for a vector.
const MEMORY: MemFlagsData = MemFlagsData::new().with_notrap();
const SAME_BITS: MemFlagsData = MemFlagsData::new().with_endianness(Endianness::Little);

/// A function being written.
pub struct Emitter<'f> {
    pub builder: FunctionBuilder<'f>,
    /// The address of the [`Context`](crate::context::Context).
    pub context: Value,
    /// The function's other argument.
    pub start: Value,
    /// Whether the code at hand is seldom run.
    pub is_cold: bool,
    calls: Calls,
}

impl<'f> Emitter<'f> {
    pub fn new(mut builder: FunctionBuilder<'f>, calls: Calls) -> Self {
        let entry = builder.create_block();
        builder.append_block_params_for_function_params(entry);
        builder.switch_to_block(entry);
        let (context, start) = (builder.block_params(entry)[0], builder.block_params(entry)[1]);
        Self { builder, context, start, is_cold: false, calls }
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

    /// What `usual` gives if the mask is set, and else what `unusual` gives.
    fn either(
        &mut self,
        mask: Value,
        usual: impl FnOnce(&mut Self) -> Value,
        unusual: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [first, second, after] = [(); 3].map(|()| self.builder.create_block());
        let (result, is_usual) = (self.builder.append_block_param(after, F32X4), self.lanes_set(mask));
        let was_cold = self.is_cold;
        [first, after]
            .into_iter()
            .filter(|_| was_cold)
            .chain([second])
            .for_each(|block| self.builder.set_cold_block(block));
        self.branch(is_usual, first, second);
        self.go_on_in(first);
        let value = usual(self);
        self.builder.ins().jump(after, &[value.into()]);
        self.go_on_in(second);
        self.is_cold = true;
        let value = unusual(self);
        self.is_cold = was_cold;
        self.builder.ins().jump(after, &[value.into()]);
        self.go_on_in(after);
        result
    }
}
