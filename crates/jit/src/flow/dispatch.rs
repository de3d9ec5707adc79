//! Handing a node's operands to its kernel.

use std::ops::Range;

use sounder_lang::Machine;
use sounder_signal::Cable;
use sounder_signal::vectors::widest;

use super::cells;
use super::graph::{Node, Pending};
use super::kernels::{self, Operand};
use super::lanes::{Home, Lane, Steady};

/// Everything that a kernel can read, while one lane is lent out to be written.
pub struct Sources<'s> {
    pub steadies: &'s [Steady],
    /// The lanes before and after the one that is lent.
    pub lanes: [&'s [Lane]; 2],
    pub inputs: &'s [Cable],
    pub timelines: &'s [[f32; Cable::STRIDE]],
    pub frames: Range<usize>,
}

impl<'s> Sources<'s> {
    #[inline(always)]
    pub fn frames(&self, home: &Home) -> &'s [f32] {
        let [before, after] = self.lanes;
        match *home {
            Home::Steady(place) => &self.steadies[place].0,
            Home::Lane(lane) => {
                &before.get(lane).unwrap_or_else(|| &after[lane - before.len() - 1]).0[self.frames.clone()]
            }
            Home::Input(input, channel) => &self.inputs[input].channel(channel)[self.frames.clone()],
            Home::Timeline(timeline) => &self.timelines[timeline][self.frames.clone()],
        }
    }

    /// The value in a home that is known to be steady.
    #[inline(always)]
    fn steady(&self, home: &Home) -> f32 {
        if let Home::Steady(place) = *home { self.steadies[place].0[0] } else { self.frames(home)[0] }
    }

    /// A steady value that a guard has found to be whole.
    #[inline(always)]
    pub fn whole(&self, home: &Home) -> usize {
        self.steady(home) as u32 as usize
    }

    #[inline(always)]
    fn operand(&self, home: &Home) -> Operand<'s> {
        if let Home::Steady(place) = *home {
            Operand::Steady(self.steadies[place].0[0])
        } else {
            Operand::Frames(self.frames(home))
        }
    }
}

/// A node that a kernel works out.
pub struct Kernel {
    pub node: Node,
    /// The homes of what it needs.
    pub given: [Home; 4],
    pub lane: usize,
}

impl Kernel {
    /// Fills `out` with the node's values, and gives the number of frames that are still right.
    #[inline(always)]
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
            Node::RingHazard(.., write_comes_first) => {
                return frames.min(cells::ring_frames_without_hazard(
                    [whole(a), whole(b), whole(c)],
                    write_comes_first,
                ));
            }
            Node::Count(..) => widest(
                #[inline(always)]
                || kernels::count([steady(a), steady(b), steady(c)], out),
            ),
            Node::DeliverClamped(..) => widest(
                #[inline(always)]
                || kernels::clamp(sources.frames(a), out),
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
                out[0] = sources.frames(a)[0];
                out[1..].copy_from_slice(&sources.frames(b)[..frames - 1]);
            }
        }
        frames
    }
}
