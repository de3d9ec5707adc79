//! The Rust functions that generated code calls.

use std::panic::{AssertUnwindSafe, catch_unwind};

use sounder_lang::ir::{Binary, Inst, MAX_ARGUMENTS, Unary};
use sounder_lang::{Machine, math};

use crate::context::Context;

/// A function that takes values from [`Context::given`], and two words of its own.
///
/// # Safety
/// The context is that of the generated code that calls it.
pub type Callback = unsafe extern "C" fn(*mut Context, usize, usize) -> f32;

/// The function of one float for an operation that is not inline; null for any other.
pub fn unary(operation: Unary) -> *const () {
    macro_rules! table {
        ($($name:ident),*) => {
            match operation {
                $(Unary::$name => {
                    extern "C" fn apply(x: f32) -> f32 {
                        Unary::$name.apply(x)
                    }
                    apply as *const ()
                })*
                _ => std::ptr::null(),
            }
        };
    }
    table!(Exp, Tanh, Log2, LogE, Log10)
}

/// As [`unary`].
pub fn binary(operation: Binary) -> *const () {
    macro_rules! table {
        ($($name:ident),*) => {
            match operation {
                $(Binary::$name => {
                    extern "C" fn apply(a: f32, b: f32) -> f32 {
                        Binary::$name.apply(a, b)
                    }
                    apply as *const ()
                })*
                _ => std::ptr::null(),
            }
        };
    }
    table!(Power, Angle)
}

/// A [`Callback`] for the values that an operation's inline form does not cover.
macro_rules! beyond_inline {
    ($name:ident($($at:literal),*)) => {
        pub unsafe extern "C" fn $name(context: *mut Context, _: usize, _: usize) -> f32 {
            // SAFETY: by the contract of a callback.
            let given = unsafe { (*context).given };
            math::$name($(given[$at]),*)
        }
    };
}

beyond_inline!(sine(0));
beyond_inline!(cosine(0));
beyond_inline!(remainder(0, 1));

/// Has the machine carry out a service or a write to an array, with the values in [`Context::given`].
///
/// # Safety
/// `context` is within [`Context::call`], and `inst` is the address of one in the program that is running.
pub unsafe extern "C" fn carry_out(context: *mut Context, inst: usize, frame: usize) -> f32 {
    // SAFETY: by the contract all three are valid, and generated code is paused, holding only addresses.
    let (context, machine, inst) =
        unsafe { (&mut *context, &mut *(*context).machine, &*(inst as *const Inst)) };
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
