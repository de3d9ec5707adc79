//! BASICally as a whole: programs in, samples out, on both engines and with allocation checks on.

mod budget;
mod edits;
mod engines;
mod faults;
mod generator;
mod limits;
mod polyphony;
mod rig;

#[global_allocator]
static ALLOCATOR: nice_assert_no_alloc::AllocDisabler = nice_assert_no_alloc::AllocDisabler;
