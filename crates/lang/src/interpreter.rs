//! The engine that runs IR as it is. It defines what the IR means.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::ir::{Exit, Inst, MAX_ARGUMENTS, Program, Slot, Temp, each_channel, is_set, select};
use crate::machine::Arrays;
use crate::{Engine, Machine, Ports};

/// Runs a program one instruction at a time.
pub struct Interpreter {
    program: Arc<Program>,
    /// The value of each temp.
    temps: Box<[f32]>,
}

impl Interpreter {
    /// An interpreter for a program.
    pub fn new(program: Arc<Program>) -> Self {
        let temps =
            (0..program.insts.len()).map(|temp| program.constant(Temp(temp as u32)).unwrap_or(0.0)).collect();
        Self { program, temps }
    }

    /// Gives a routine its turn. `Break` ends all turns of the frame.
    fn take_turn(
        &mut self,
        routine: usize,
        machine: &mut Machine,
        ports: &Ports<'_>,
        frame: usize,
    ) -> ControlFlow<()> {
        let Self { program, temps } = self;
        let mut label = program.routines[routine].entries[machine.turns[routine].entry as usize];
        loop {
            let block = program.block(label);
            for &temp in &block.insts {
                temps[temp.0 as usize] = execute(program.inst(temp), temps, machine, ports, frame);
            }
            label = match block.exit {
                Exit::Jump(next) => next,
                Exit::Branch(mask, yes, _) if is_set(temps[mask.0 as usize]) => yes,
                Exit::Spend(work, paid, _) if machine.budget.spend(work) => paid,
                Exit::Branch(_, _, otherwise) | Exit::Spend(_, _, otherwise) => otherwise,
                Exit::Wait(samples, entry) => {
                    machine.turns[routine].wake = machine.tick(frame) + temps[samples.0 as usize] as u64;
                    machine.turns[routine].entry = entry;
                    return ControlFlow::Continue(());
                }
                Exit::End => {
                    machine.turns[routine].entry = 0;
                    return ControlFlow::Continue(());
                }
                Exit::Halt => return ControlFlow::Break(()),
            };
        }
    }
}

impl Engine for Interpreter {
    fn run(&mut self, machine: &mut Machine, ports: &mut Ports<'_>, start: usize) {
        let mut frame = start;
        while frame < machine.end {
            for routine in 0..self.program.routines.len() {
                let is_awake = machine.turns[routine].wake <= machine.tick(frame);
                if is_awake && self.take_turn(routine, machine, ports, frame).is_break() {
                    break;
                }
            }
            let usage = &self.program.usage;
            for (output, cable) in ports.outputs.iter_mut().enumerate() {
                for channel in each_channel(usage.writes[output], machine.channels(output)) {
                    cable.channel_mut(channel)[frame] = machine.get(Slot::output(output, channel));
                }
            }
            if usage.spends {
                machine.budget.end_samples(1);
            }
            frame += 1;
        }
    }
}

#[inline]
fn execute(inst: &Inst, temps: &[f32], machine: &mut Machine, ports: &Ports<'_>, frame: usize) -> f32 {
    let value = |temp: Temp| temps[temp.0 as usize];
    match *inst {
        Inst::Constant(constant) => return constant,
        Inst::Unary(operation, x) => return operation.apply(value(x)),
        Inst::Binary(operation, a, b) => return operation.apply(value(a), value(b)),
        Inst::Select(mask, yes, no) => return select(value(mask), value(yes), value(no)),
        Inst::Load(slot) => return machine.get(slot),
        Inst::Input(input, channel) => return ports.inputs[input].channel(value(channel) as usize)[frame],
        Inst::LoadChannel(output, channel) => {
            return machine.get(Slot::output(output, value(channel) as usize));
        }
        Inst::Timeline(timeline) => return machine.timelines[timeline][frame],
        Inst::Length(array) => return machine.storage.arrays.length(array) as f32,
        Inst::ReadCell(array, index) => {
            return f32::from_bits(machine.storage.arrays.get(array, Arrays::cell(value(index))));
        }
        Inst::Serve(ref service, ref arguments) => {
            let given: [f32; MAX_ARGUMENTS] =
                std::array::from_fn(|at| arguments.get(at).map_or(0.0, |&temp| value(temp)));
            return machine.serve(service, &given, frame);
        }
        Inst::Store(slot, new) => machine.set(slot, value(new)),
        Inst::StoreChannel(output, channel, new) => {
            machine.set(Slot::output(output, value(channel) as usize), value(new))
        }
        Inst::WriteCell(array, index, new, site) => machine.write_cell(array, value(index), value(new), site),
    }
    0.0
}
