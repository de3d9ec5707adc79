//! BASICally as a whole: programs in, samples out, on both engines and with allocation checks on.

mod budget;
mod clock;
mod definitions;
mod edits;
mod engines;
mod faults;
mod generator;
mod knobs;
mod limits;
mod midi;
mod polyphony;
mod rig;
mod tables;
mod takeover;
mod words;

#[global_allocator]
static ALLOCATOR: nice_assert_no_alloc::AllocDisabler = nice_assert_no_alloc::AllocDisabler;
