//! Flows: faster code for the long stretches in which a program does the same thing in every sample.
//!
//! Between events, each routine is asleep or makes the same turn again and again. A flow is that one turn as
//! a graph of values, worked out for many frames at once:
//!
//! 1. [`trace`] follows the IR from a [`Situation`]. It unrolls loops, turns branches into selects, and leaves
//!    a *guard* wherever the program would do something else, such as wait or print. It can take
//!    [`modes`] to stay as they are.
//! 2. [`stages`] hoists what does not change, keeps what feeds back on itself in loops over single frames,
//!    several alike at once where it can ([`packs`]), and puts the rest in vectors, or in [`kernels`] as wide as
//!    the processor allows. [`rings`], [`hazards`] and [`rewrites`] help it with common shapes.
//! 3. [`lanes`] finds room for what one stage hands to another, and [`emit`] writes the loops, and
//!    the [`ending`] that sets the variables.
//!
//! A flow changes nothing until it knows how many of its frames are right: those before the first guard. The
//! ordinary code takes over from there. So whether and when a flow is used never shows in the output.

mod build;
mod cells;
mod dispatch;
mod emit;
mod ending;
mod graph;
mod hazards;
mod kernels;
mod lanes;
mod modes;
mod packs;
mod path;
mod rewrites;
mod rings;
mod run;
mod situation;
mod stages;
#[cfg(test)]
mod tests;
mod trace;

pub use self::run::{Flow, Reached};
pub use self::situation::Situation;
pub use self::trace::{Daring, trace};
