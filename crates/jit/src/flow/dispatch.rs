//! Handing a node's operands to its kernel.

use std::ops::Range;

use sounder_lang::Machine;
use sounder_signal::vectors::widest;

use super::cells;
use super::graph::{Node, Pending};
use super::kernels::{self, Operand};
use crate::context::{Context, Place};

/// Everything that a flow has worked out so far in a run, and its inputs.
pub struct Sources<'s> {
    context: &'s Context,
    pub frames: Range<usize>,
}

impl<'s> Sources<'s> {
    /// # Safety
    /// The context is set for a run of `frames`. While this lives it is given only that flow's places, and
    /// those are not written.
    #[inline(always)]
    pub unsafe fn new(context: &'s Context, frames: Range<usize>) -> Self {
        Self { context, frames }
    }

    /// A value for each frame; or just one, if it is steady.
    #[inline(always)]
    pub fn frames(&self, place: &Place) -> &'s [f32] {
        let Range { start, end } = if place.moves() { self.frames.clone() } else { 0..1 };
        // SAFETY: by the contract of `new`.
        unsafe { std::slice::from_raw_parts(place.address(self.context).wrapping_add(start), end - start) }
    }

    /// The value in a place that is known to be steady.
    #[inline(always)]
    fn steady(&self, place: &Place) -> f32 {
        debug_assert!(!place.moves());
        // SAFETY: by the contract of `new`.
        unsafe { place.address(self.context).read() }
    }

    /// A steady value that a guard has found to be whole.
    #[inline(always)]
    pub fn whole(&self, place: &Place) -> usize {
        self.steady(place) as u32 as usize
    }

    #[inline(always)]
    fn operand(&self, place: &Place) -> Operand<'s> {
        if place.moves() { Operand::Frames(self.frames(place)) } else { Operand::Steady(self.steady(place)) }
    }
}

/// A node that a kernel works out.
pub struct Kernel {
    pub node: Node,
    /// The homes of what it needs, and its own lane, which is none of those.
    pub given: [Place; 4],
    pub lane: Place,
}

impl Kernel {
    /// Fills `out` with the node's values, and gives the number of frames that are still right.
    #[inline(never)]
    pub fn run(&self, sources: &Sources<'_>, machine: &Machine, draws: u64, out: &mut [f32]) -> usize {
        let [a, b, c, d] = &self.given;
        let (frames, steady) = (out.len(), |home| sources.steady(home));
        let whole = |home| sources.whole(home);
        let writes = |pending: Pending| cells::Writes {
            first: whole(b),
            size: whole(c),
            values: sources.frames(d),
            comes_first: pending.comes_first,
        };
        match self.node {
            Node::Unary(operation, _) => widest(
                #[inline(always)]
                || kernels::unary(operation, sources.frames(a), out),
            ),
            Node::Binary(operation, ..) => widest(
                #[inline(always)]
                || kernels::binary(operation, sources.operand(a), sources.operand(b), out),
            ),
            Node::Gather(array, _) => widest(
                #[inline(always)]
                || cells::gather(&machine.storage.arrays, array, sources.frames(a), out),
            ),
            Node::GatherRing(array, ..) => {
                cells::gather_ring(&machine.storage.arrays, array, [whole(a), whole(b)], out)
            }
            Node::Forward(array, _, pending) => widest(
                #[inline(always)]
                || cells::forward(&machine.storage.arrays, array, sources.frames(a), writes(pending), out),
            ),
            Node::ForwardRing(array, _, pending) => {
                cells::forward_ring(&machine.storage.arrays, array, whole(a), writes(pending), out);
            }
            Node::Ring(..) => widest(
                #[inline(always)]
                || kernels::count([steady(a), 1.0, steady(b)], out),
            ),
            Node::Count(..) => widest(
                #[inline(always)]
                || kernels::count([steady(a), steady(b), steady(c)], out),
            ),
            Node::Draw(which) => widest(
                #[inline(always)]
                || kernels::draw(machine.random, which, draws, out),
            ),
            Node::Hazard(.., write_comes_first) => {
                return widest(
                    #[inline(always)]
                    || cells::frames_without_hazard(sources.frames(a), sources.frames(b), write_comes_first),
                );
            }
            _ => {
                debug_assert!(matches!(self.node, Node::Previous(..)));
                out[0] = steady(a);
                out[1..].copy_from_slice(&sources.frames(b)[..frames - 1]);
            }
        }
        frames
    }
}
