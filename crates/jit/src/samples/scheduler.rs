//! The loop over frames: whose turn it is, how turns end, and what ends a frame.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{Block, InstBuilder as _, JumpTableData, Value};
use sounder_lang::Machine;
use sounder_lang::ir::{Channels, Exit, Label, NO_CHANNEL, OUTPUTS, Routine, RoutineKind, Slot};
use sounder_lang::machine::{Budget, Turn};

use super::Writer;
use crate::context::{Context, output_offset, slot_offset};

const RESERVE: usize = offset_of!(Machine, budget) + offset_of!(Budget, reserve);
const FLOOR: usize = offset_of!(Machine, budget) + offset_of!(Budget, floor);
const REFILL: usize = offset_of!(Machine, budget) + offset_of!(Budget, refill);

/// The routine being written, and where its turn can end.
struct Place<'p> {
    routine: &'p Routine,
    /// The distance of its [`Turn`] from the first, in bytes.
    turn: usize,
    next_turn: Block,
    frame_end: Block,
}

impl Writer<'_, '_> {
    pub(super) fn frames(&mut self, each_frame: Block) {
        let start = self.emitter.start;
        self.emitter.builder.ins().jump(each_frame, &[start.into()]);
        self.emitter.go_on_in(each_frame);

        let frame_end = self.emitter.builder.create_block();
        for (number, routine) in self.program.routines.iter().enumerate() {
            let next_turn = self.emitter.builder.create_block();
            self.routine(&Place { routine, turn: number * size_of::<Turn>(), next_turn, frame_end });
            self.emitter.go_on_in(next_turn);
        }
        self.emitter.jump(frame_end);

        self.emitter.go_on_in(frame_end);
        self.slots.forget();
        (0..OUTPUTS).for_each(|output| self.deliver(output));
        if self.program.usage.spends {
            self.refill();
        }
        let next = self.emitter.builder.ins().iadd_imm_u(self.frame, 1);
        let (end, done) = (
            self.emitter.load(I64, self.machine, offset_of!(Machine, end)),
            self.emitter.builder.create_block(),
        );
        let goes_on = self.emitter.builder.ins().icmp(IntCC::UnsignedLessThan, next, end);
        self.emitter.builder.ins().brif(goes_on, each_frame, &[next.into()], done, &[]);
        self.emitter.go_on_in(done);
        self.emitter.builder.ins().return_(&[]);
    }

    fn block(&self, label: Label) -> Block {
        self.blocks[label.0 as usize]
    }

    fn turns(&mut self) -> Value {
        self.emitter.address(offset_of!(Context, turns))
    }

    fn tick(&mut self) -> Value {
        let first = self.emitter.load(I64, self.machine, offset_of!(Machine, first_tick));
        self.emitter.builder.ins().iadd(first, self.frame)
    }

    fn routine(&mut self, place: &Place<'_>) {
        self.begin_turn(place);
        for label in place.routine.blocks.clone().map(Label) {
            let (block, written) = (self.program.block(label), self.block(label));
            if block.rare {
                self.emitter.builder.set_cold_block(written);
            }
            self.emitter.go_on_in(written);
            self.emitter.is_cold = block.rare;
            self.cells.clear();
            self.slots.forget();
            block.insts.iter().for_each(|&temp| self.instruction(temp));
            self.exit(block.exit, place);
        }
    }

    /// A routine that sleeps costs one comparison.
    fn begin_turn(&mut self, place: &Place<'_>) {
        let Routine { kind, entries, .. } = place.routine;
        let top = self.block(entries[0]);
        if *kind != RoutineKind::Main && entries.len() == 1 {
            return self.emitter.jump(top);
        }
        let (turns, tick) = (self.turns(), self.tick());
        let wake = self.emitter.load(I64, turns, place.turn + offset_of!(Turn, wake));
        let awake = if entries.len() == 1 { top } else { self.emitter.builder.create_block() };
        self.emitter.branch_on(IntCC::UnsignedLessThanOrEqual, [wake, tick], awake, place.next_turn);
        if entries.len() == 1 {
            return;
        }
        self.emitter.go_on_in(awake);
        let (entry, resume) = (
            self.emitter.load(I32, turns, place.turn + offset_of!(Turn, entry)),
            self.emitter.builder.create_block(),
        );
        self.emitter.branch(entry, resume, top);
        self.emitter.go_on_in(resume);
        let targets: Vec<_> =
            std::iter::once(top).chain(entries.iter().map(|&label| self.block(label))).collect();
        let calls: Vec<_> =
            targets.into_iter().map(|block| self.emitter.builder.func.dfg.block_call(block, &[])).collect();
        let table = self.emitter.builder.create_jump_table(JumpTableData::new(calls[0], &calls[1..]));
        self.emitter.builder.ins().br_table(entry, table);
    }

    fn exit(&mut self, exit: Exit, place: &Place<'_>) {
        match exit {
            Exit::Jump(next) => self.emitter.jump(self.block(next)),
            Exit::Branch(mask, yes, no) => {
                let mask = self.value(mask);
                let is_set = self.emitter.lanes_set(mask);
                self.emitter.branch(is_set, self.block(yes), self.block(no));
            }
            Exit::Spend(work, paid, exhausted) => {
                let (reserve, floor) = (
                    self.emitter.load(I64, self.machine, RESERVE),
                    self.emitter.load(I64, self.machine, FLOOR),
                );
                let pay = self.emitter.builder.create_block();
                self.emitter.branch_on(
                    IntCC::SignedGreaterThan,
                    [reserve, floor],
                    pay,
                    self.block(exhausted),
                );
                self.emitter.go_on_in(pay);
                let left = self.emitter.builder.ins().iadd_imm_s(reserve, -i64::from(work));
                self.emitter.store(left, self.machine, RESERVE);
                self.emitter.jump(self.block(paid));
            }
            Exit::Wait(samples, entry) => {
                let (samples, tick, turns) = (self.value(samples), self.tick(), self.turns());
                let samples = self.emitter.whole(samples);
                let wake = self.emitter.builder.ins().iadd(tick, samples);
                self.emitter.store(wake, turns, place.turn + offset_of!(Turn, wake));
                self.end_turn(entry, place);
            }
            Exit::End => self.end_turn(0, place),
            Exit::Halt => self.emitter.jump(place.frame_end),
        }
    }

    fn end_turn(&mut self, entry: u32, place: &Place<'_>) {
        if place.routine.entries.len() > 1 {
            let (turns, entry) = (self.turns(), self.emitter.builder.ins().iconst(I32, i64::from(entry)));
            self.emitter.store(entry, turns, place.turn + offset_of!(Turn, entry));
        }
        self.emitter.jump(place.next_turn);
    }

    fn deliver(&mut self, output: usize) {
        let written = self.program.usage.writes[output];
        if written == 0 {
            return;
        }
        let cables = self.emitter.address(offset_of!(Context, outputs));
        let first = self.emitter.item(cables, self.frame, 2);
        if written == Channels::MAX {
            return self.deliver_present_channels(output, first);
        }
        for channel in (0..NO_CHANNEL).filter(|channel| written >> channel & 1 == 1) {
            let volts = self.slots.get(self.emitter, Slot::output(output, channel));
            self.emitter.store_one(volts, first, output_offset(output, channel));
        }
    }

    /// Copies channels four at a time, until it has covered the channel count.
    fn deliver_present_channels(&mut self, output: usize, first: Value) {
        let count = self.emitter.load_one(self.slots.base, slot_offset(Slot::output_channels(output)));
        let (count, after) = (self.emitter.whole(count), self.emitter.builder.create_block());
        for channel in 0..NO_CHANNEL {
            if channel > 0 && channel % 4 == 0 {
                let (done, more) =
                    (self.emitter.integer(channel as i64), self.emitter.builder.create_block());
                self.emitter.branch_on(IntCC::UnsignedGreaterThan, [count, done], more, after);
                self.emitter.go_on_in(more);
            }
            let bits = self.emitter.load(I32, self.slots.base, slot_offset(Slot::output(output, channel)));
            self.emitter.store(bits, first, output_offset(output, channel));
        }
        self.emitter.jump(after);
        self.emitter.go_on_in(after);
    }

    /// `Budget::end_samples`, for one sample.
    fn refill(&mut self) {
        let (reserve, refill) =
            (self.emitter.load(I64, self.machine, RESERVE), self.emitter.load(I64, self.machine, REFILL));
        let (sum, full) =
            (self.emitter.builder.ins().iadd(reserve, refill), self.emitter.integer(Budget::FULL));
        let (refilled, floor) =
            (self.emitter.builder.ins().smin(sum, full), self.emitter.integer(Budget::OVERDRAFT));
        self.emitter.store(refilled, self.machine, RESERVE);
        self.emitter.store(floor, self.machine, FLOOR);
    }
}
