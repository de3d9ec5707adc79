//! The bytes of a wide function.
//!
//! It is called in the System V way. The ways out come before the entry, so every jump is to a known address.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use iced_x86::Register::{
    EAX, R8, R9, R10, R11, R12, R13, R14, R15, RAX, RBP, RBX, RCX, RDI, RDX, RSI, XMM0, YMM0,
};
use iced_x86::{Code, Encoder, IcedError, Instruction, MemoryOperand, Register};

use super::Form;
use super::registers::{Assigned, Operand};
use crate::context::{Place, UNTIL};

const CONTEXT: Register = RDI;
/// The pass's first frame, and the context's `until`, in bytes.
const FRAME: Register = RSI;
const END: Register = RCX;

/// The registers for the context's addresses. Those after the first five are the caller's, and must be saved.
const BASES: [Register; 11] = [RDX, R8, R9, R10, R11, RBX, RBP, R12, R13, R14, R15];
const UNSAVED_BASES: usize = 5;

type Outcome<T = ()> = Result<T, IcedError>;

/// Machine code, which runs at any address.
pub struct Function {
    pub bytes: Vec<u8>,
    /// Where among them it starts.
    pub entry: usize,
}

struct Assembler {
    encoder: Encoder,
    length: u64,
    /// The fields of the context that the first of [`BASES`] hold.
    fields: Vec<usize>,
    /// For each distance at which a guard can fail, where to go then.
    stops: BTreeMap<usize, u64>,
}

/// A function that does `before`, and then a `pass` for every so many `frames`.
pub fn assemble(before: &[Assigned], pass: &[Assigned], frames: usize) -> Outcome<Function> {
    let fields = most_used_fields(pass);
    let saved = &BASES[UNSAVED_BASES..fields.len().max(UNSAVED_BASES)];
    let mut code = Assembler { encoder: Encoder::new(64), length: 0, fields, stops: BTreeMap::new() };
    let leave = code.ways_out(pass, saved)?;

    let entry = code.length as usize;
    saved.iter().try_for_each(|&register| code.put(Instruction::with1(Code::Push_r64, register)))?;
    for (field, register) in code.fields.clone().into_iter().zip(BASES).chain([(UNTIL, END)]) {
        code.load_field(register, field)?;
    }
    [FRAME, END]
        .into_iter()
        .try_for_each(|frame| code.put(Instruction::with2(Code::Shl_rm64_imm8, frame, 2)))?;
    before.iter().try_for_each(|line| code.line(line))?;

    let top = code.length;
    pass.iter().try_for_each(|line| code.line(line))?;
    code.put(Instruction::with2(Code::Add_rm64_imm32, FRAME, (frames * size_of::<f32>()) as i32))?;
    code.put(Instruction::with2(Code::Cmp_r64_rm64, FRAME, END))?;
    code.put(Instruction::with_branch(Code::Jb_rel32_64, top))?;
    code.put(Instruction::with_branch(Code::Jmp_rel32_64, leave))?;
    Ok(Function { bytes: code.encoder.take_buffer(), entry })
}

fn most_used_fields(lines: &[Assigned]) -> Vec<usize> {
    let mut uses = BTreeMap::<usize, usize>::new();
    for line in lines {
        let place = match line {
            Assigned::Apply { operands, .. } => operands.iter().find_map(Operand::place),
            Assigned::Store { to, .. } => Some(*to),
            Assigned::Stop { .. } => None,
        };
        place.into_iter().for_each(|place| *uses.entry(place.field).or_default() += 1);
    }
    let mut fields: Vec<_> = uses.keys().copied().collect();
    fields.sort_by_key(|field| Reverse(uses[field]));
    fields.truncate(BASES.len());
    fields
}

impl Operand {
    fn place(&self) -> Option<Place> {
        if let Self::Memory(place) = *self { Some(place) } else { None }
    }
}

fn vector(register: usize) -> Register {
    YMM0 + register as u32
}

fn field(offset: usize) -> MemoryOperand {
    MemoryOperand::with_base_displ(CONTEXT, offset as i64)
}

impl Assembler {
    fn put(&mut self, instruction: Outcome<Instruction>) -> Outcome {
        self.length += self.encoder.encode(&instruction?, self.length)? as u64;
        Ok(())
    }

    fn load_field(&mut self, register: Register, offset: usize) -> Outcome {
        self.put(Instruction::with2(Code::Mov_r64_rm64, register, field(offset)))
    }

    /// Gives the address of the ordinary way out. The others are for a guard whose lanes are the bits of `EAX`.
    fn ways_out(&mut self, pass: &[Assigned], saved: &[Register]) -> Outcome<u64> {
        let leave = self.length;
        self.put(Ok(Instruction::with(Code::VEX_Vzeroupper)))?;
        saved.iter().rev().try_for_each(|&register| self.put(Instruction::with1(Code::Pop_r64, register)))?;
        self.put(Ok(Instruction::with(Code::Retnq)))?;
        for line in pass {
            let &Assigned::Stop { ahead, .. } = line else { continue };
            self.stops.insert(ahead, self.length);
            let first_bad = MemoryOperand::with_base_index_scale_displ_size(RAX, FRAME, 1, ahead as i64, 1);
            self.put(Instruction::with2(Code::Bsf_r32_rm32, EAX, EAX))?;
            self.put(Instruction::with2(Code::Shr_rm64_imm8, FRAME, 2))?;
            self.put(Instruction::with2(Code::Lea_r64_m, RAX, first_bad))?;
            self.put(Instruction::with2(Code::Cmp_r64_rm64, RAX, field(UNTIL)))?;
            self.put(Instruction::with_branch(Code::Jae_rel32_64, leave))?;
            self.put(Instruction::with2(Code::Mov_rm64_r64, field(UNTIL), RAX))?;
            self.put(Instruction::with_branch(Code::Jmp_rel32_64, leave))?;
        }
        Ok(leave)
    }

    /// An address that has no register of its own is loaded for the next instruction.
    fn memory(&mut self, place: Place) -> Outcome<MemoryOperand> {
        let base = match self.fields.iter().position(|&field| field == place.field) {
            Some(at) => BASES[at],
            None => self.load_field(RAX, place.field).map(|()| RAX)?,
        };
        let index = if place.moves() { FRAME } else { Register::None };
        Ok(MemoryOperand::with_base_index_scale_displ_size(base, index, 1, place.offset as i64, 1))
    }

    fn line(&mut self, line: &Assigned) -> Outcome {
        let instruction = match *line {
            Assigned::Apply { form, result, ref operands } => self.apply(form, vector(result), operands),
            Assigned::Store { register, four, to } => {
                let to = self.memory(to)?;
                match four {
                    None => Instruction::with2(Code::VEX_Vmovups_ymmm256_ymm, to, vector(register)),
                    Some(0) => Instruction::with2(Code::VEX_Vmovups_xmmm128_xmm, to, XMM0 + register as u32),
                    Some(_) => {
                        Instruction::with3(Code::VEX_Vextractf128_xmmm128_ymm_imm8, to, vector(register), 1)
                    }
                }
            }
            Assigned::Stop { mask, ahead } => {
                self.put(Instruction::with2(Code::VEX_Vmovmskps_r32_ymm, EAX, vector(mask)))?;
                self.put(Instruction::with2(Code::Test_rm32_r32, EAX, EAX))?;
                Instruction::with_branch(Code::Jne_rel32_64, self.stops[&ahead])
            }
        };
        self.put(instruction)
    }

    fn apply(
        &mut self,
        Form { code, immediate }: Form,
        result: Register,
        operands: &[Operand],
    ) -> Outcome<Instruction> {
        use Operand::{Memory, Register as In};
        match (operands, immediate.map(u32::from)) {
            (&[In(x)], None) => Instruction::with2(code, result, vector(x)),
            (&[In(x)], Some(how)) => Instruction::with3(code, result, vector(x), how),
            (&[Memory(x)], None) => Instruction::with2(code, result, self.memory(x)?),
            (&[Memory(x)], Some(how)) => Instruction::with3(code, result, self.memory(x)?, how),
            (&[In(a), In(b)], None) => Instruction::with3(code, result, vector(a), vector(b)),
            (&[In(a), In(b)], Some(how)) => Instruction::with4(code, result, vector(a), vector(b), how),
            (&[In(a), Memory(b)], None) => Instruction::with3(code, result, vector(a), self.memory(b)?),
            (&[In(a), Memory(b)], Some(how)) => {
                Instruction::with4(code, result, vector(a), self.memory(b)?, how)
            }
            (&[In(a), In(b), In(c)], _) => Instruction::with4(code, result, vector(a), vector(b), vector(c)),
            (&[In(a), Memory(b), In(c)], _) => {
                Instruction::with4(code, result, vector(a), self.memory(b)?, vector(c))
            }
            _ => unreachable!("only the second operand, or the only one, is left in memory"),
        }
    }
}
