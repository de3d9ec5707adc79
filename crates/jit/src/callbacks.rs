//! The Rust functions that generated code calls.

use std::panic::{AssertUnwindSafe, catch_unwind};

use sounder_lang::Machine;
use sounder_lang::ir::{Binary, Inst, MAX_ARGUMENTS, Unary};

use crate::context::Context;

/// A function for an operation that is not inline, or whose inline form does not cover every value.
pub fn unary(operation: Unary) -> Option<extern "C" fn(f32) -> f32> {
    macro_rules! table {
        ($($name:ident),*) => {
            match operation {
                $(Unary::$name => {
                    extern "C" fn apply(x: f32) -> f32 {
                        Unary::$name.apply(x)
                    }
                    Some(apply)
                })*
                _ => None,
            }
        };
    }
    table!(Sine, Cosine, Exp, Tanh, Log2, LogE, Log10)
}

/// As [`unary`].
pub fn binary(operation: Binary) -> Option<extern "C" fn(f32, f32) -> f32> {
    macro_rules! table {
        ($($name:ident),*) => {
            match operation {
                $(Binary::$name => {
                    extern "C" fn apply(a: f32, b: f32) -> f32 {
                        Binary::$name.apply(a, b)
                    }
                    Some(apply)
                })*
                _ => None,
            }
        };
    }
    table!(Remainder, Power, Angle)
}

/// Has the machine carry out a service or a write to an array, with the values in [`Context::given`].
///
/// # Safety
/// `context` is within [`Context::call`], and `inst` belongs to the program that is running.
pub unsafe extern "C" fn carry_out(context: *mut Context, inst: *const Inst, frame: usize) -> f32 {
    // SAFETY: by the contract all three are valid, and generated code is paused, holding only addresses.
    let (context, machine, inst) = unsafe { (&mut *context, &mut *(*context).machine, &*inst) };
    catch_unwind(AssertUnwindSafe(|| dispatch(machine, inst, &context.given, frame))).unwrap_or_else(
        |panic| {
            context.panic = Some(panic);
            machine.end = 0;
            0.0
        },
    )
}

#[inline]
fn dispatch(machine: &mut Machine, inst: &Inst, given: &[f32; MAX_ARGUMENTS], frame: usize) -> f32 {
    match *inst {
        Inst::Serve(ref service, _) => return machine.serve(service, given, frame),
        Inst::WriteCell(array, _, _, site) => machine.write_cell(array, given[0], given[1], site),
        _ => {}
    }
    0.0
}
