//! The instructions within a basic block.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder as _, Value};
use sounder_lang::ir::{Array, Binary, Inst, NO_CHANNEL, Slot, Temp};
use sounder_lang::machine::Arrays;
use sounder_lang::math::Arithmetic as _;

use super::Writer;
use crate::callbacks;
use crate::context::{input_offset, slot_offset, timeline_offset};

impl Writer<'_, '_> {
    pub(super) fn value(&mut self, temp: Temp) -> Value {
        match self.temps[temp.0 as usize] {
            Some(value) => value,
            None => self.emitter.constant(self.program.constant(temp).unwrap_or_default()),
        }
    }

    pub(super) fn instruction(&mut self, temp: Temp) {
        let inst = self.program.inst(temp);
        self.temps[temp.0 as usize] = Some(match *inst {
            Inst::Constant(_) => return,
            Inst::Unary(operation, x) => {
                let x = self.value(x);
                self.emitter.unary(operation, x)
            }
            Inst::Binary(operation, a, b) => {
                let (a, b) = (self.value(a), self.value(b));
                self.emitter.binary(operation, a, b)
            }
            Inst::Select(mask, yes, no) => {
                let (mask, yes, no) = (self.value(mask), self.value(yes), self.value(no));
                self.emitter.select(mask, yes, no)
            }
            Inst::Load(slot) => self.slots.get(self.emitter, slot),
            Inst::Store(slot, new) => {
                let new = self.value(new);
                return self.slots.set(self.emitter, slot, new);
            }
            Inst::Input(input, channel) => self.input(input, channel),
            Inst::LoadChannel(output, channel) => {
                let address = self.channel_item(self.slots.base, channel, 2);
                self.emitter.load_one(address, slot_offset(Slot::output(output, 0)))
            }
            Inst::StoreChannel(output, channel, new) => {
                let (address, new) = (self.channel_item(self.slots.base, channel, 2), self.value(new));
                self.emitter.store_one(new, address, slot_offset(Slot::output(output, 0)));
                return self.slots.forget();
            }
            Inst::Timeline(timeline) => {
                let address = self.emitter.item(self.machine, self.frame, 2);
                self.emitter.load_one(address, timeline_offset(timeline))
            }
            Inst::Length(array) => self.emitter.length_as_float(array),
            Inst::ReadCell(array, index) => {
                let cell = self.cell(index);
                self.emitter.read_cell(array, cell)
            }
            Inst::WriteCell(array, index, new, _) => return self.write_cell(inst, array, index, new),
            Inst::Serve(ref service, ref arguments) => {
                let result = self.carry_out(inst, arguments);
                if service.changes_slots() {
                    self.slots.reload(self.emitter);
                }
                result
            }
        });
    }

    /// The address of a channel's item among [`NO_CHANNEL`] + 1. It is in bounds whatever the temp holds.
    fn channel_item(&mut self, base: Value, channel: Temp, size_bits: i64) -> Value {
        if let Some(channel) = self.program.constant(channel) {
            return self
                .emitter
                .builder
                .ins()
                .iadd_imm_u(base, ((channel as usize).min(NO_CHANNEL) as i64) << size_bits);
        }
        let channel = self.value(channel);
        let (channel, none) = (self.emitter.whole(channel), self.emitter.integer(NO_CHANNEL as i64));
        let channel = self.emitter.builder.ins().umin(channel, none);
        self.emitter.item(base, channel, size_bits)
    }

    fn input(&mut self, input: usize, channel: Temp) -> Value {
        let entry = self.channel_item(self.emitter.context, channel, 3);
        let lane = self.emitter.load(I64, entry, input_offset(input, 0));
        let address = self.emitter.item(lane, self.frame, 2);
        self.emitter.load_one(address, 0)
    }

    fn cell(&mut self, index: Temp) -> Value {
        match self.program.constant(index) {
            Some(index) => self.emitter.integer(Arrays::cell(index) as i64),
            None => {
                let index = self.value(index);
                *self.cells.entry(index).or_insert_with(|| self.emitter.cell(index))
            }
        }
    }

    /// A write to a page that the array has is inline, and so is one below cell 0. The machine does the others.
    fn write_cell(&mut self, inst: &Inst, array: Array, index: Temp, new: Temp) {
        let [present, grows, absent, wanted, after] = [(); 5].map(|()| self.emitter.builder.create_block());
        [grows, absent, wanted].into_iter().for_each(|block| self.emitter.builder.set_cold_block(block));
        let cell = self.cell(index);
        let page = self.emitter.page(array, cell);
        self.emitter.branch(page, present, absent);

        self.emitter.go_on_in(present);
        let (address, value) = (self.emitter.cell_address(page, cell), self.value(new));
        self.emitter.store_one(value, address, 0);
        let length = self.emitter.length(array);
        self.emitter.branch_on(IntCC::UnsignedLessThan, [cell, length], after, grows);

        self.emitter.go_on_in(grows);
        self.emitter.end_at(array, cell);
        self.emitter.jump(after);

        self.emitter.go_on_in(absent);
        let (zero, given) = (self.emitter.constant(0.0), self.value(index));
        let is_wanted = self.emitter.binary(Binary::AtMost, zero, given);
        let is_wanted = self.emitter.lanes_set(is_wanted);
        self.emitter.branch(is_wanted, wanted, after);

        self.emitter.go_on_in(wanted);
        let was_cold = std::mem::replace(&mut self.emitter.is_cold, true);
        self.carry_out(inst, &[index, new]);
        self.emitter.is_cold = was_cold;
        self.emitter.jump(after);
        self.emitter.go_on_in(after);
    }

    fn carry_out(&mut self, inst: &Inst, arguments: &[Temp]) -> Value {
        let values: Vec<_> = arguments.iter().map(|&argument| self.value(argument)).collect();
        let inst = self.emitter.integer(std::ptr::from_ref(inst).expose_provenance() as i64);
        self.emitter.call_back(callbacks::carry_out, &values, [inst, self.frame])
    }
}
