//! A compiled flow, and running it.

use std::ops::Range;

use sounder_lang::ir::{Array, Slot};
use sounder_lang::machine::{Arrays, Budget};
use sounder_lang::{Machine, Ports};
use sounder_signal::vectors::{fill, widest};

use super::cells;
use super::dispatch::{Kernel, Sources};
use super::emit::LONGEST_PASS;
use super::lanes::{Lane, Steady};
use super::rings::RingWrite;
use super::situation::Stance;
use crate::code::{Code, Entry};
use crate::context::{Context, Place};
use crate::vectors::Spare;

/// The ending looks back one frame from the last.
const FEWEST_FRAMES: usize = 2;

pub enum Step {
    Native(Entry),
    Kernel(Kernel),
    /// A read of a ring, with its number. It needs its kernel only where the cells are not in one piece.
    Tap(Array, usize, Kernel),
}

/// What one frame does for as long as the program's situation lasts, ready to run.
pub struct Flow {
    pub(super) stances: Vec<Stance>,
    pub(super) pins: Vec<(Slot, u32)>,
    /// Whether the program itself can change any of the pins.
    pub has_modes: bool,
    /// The cells that must exist already.
    pub(super) cells: Vec<(Array, usize)>,
    pub(super) spends: i64,
    pub(super) draws: u64,
    /// What works out the steady values.
    pub(super) opening: Option<Entry>,
    pub(super) steps: Vec<Step>,
    pub(super) ending: Entry,
    pub(super) scatters: Vec<(Array, Place, Place)>,
    pub(super) ring_writes: Vec<RingWrite<Place>>,
    /// The outputs' channels that the program can change, but that hold still in this flow.
    pub(super) still: Vec<(usize, usize)>,
    pub(super) steadies: Box<[Steady]>,
    pub(super) lanes: Box<[Lane]>,
    pub(super) spares: Box<[Spare]>,
    pub(super) _code: Code,
}

/// How far a run has come.
#[derive(Clone, Copy)]
pub struct Reached {
    pub frame: usize,
    /// Whether it has gone as far as its delays allow, rather than to a frame that only the ordinary code can run.
    pub is_whole: bool,
}

impl Flow {
    /// The frame before which the situation ends at the latest; `start` if it is not this flow's.
    #[inline]
    pub fn lasts_until(&self, machine: &Machine, start: usize) -> usize {
        let (tick, mut frames) = (machine.tick(start), (machine.end - start) as u64);
        for (stance, turn) in self.stances.iter().zip(&machine.turns) {
            match *stance {
                Stance::Asleep => frames = frames.min(turn.wake.saturating_sub(tick)),
                Stance::Awake(entry) if turn.wake <= tick && turn.entry == entry => {}
                Stance::Awake(_) => return start,
            }
        }
        // A full budget that each sample refills is full again after each, whatever the loops do.
        let is_affordable = self.spends == 0
            || machine.budget.reserve == Budget::FULL && self.spends <= machine.budget.refill;
        let is_as_pinned = self.pins.iter().all(|&(slot, bits)| machine.get(slot).to_bits() == bits);
        let has_cells =
            || self.cells.iter().all(|&(array, cell)| machine.storage.arrays.has_cell(array, cell));
        if is_affordable && is_as_pinned && has_cells() { start + frames as usize } else { start }
    }

    /// Runs as many of `frames` as it can.
    ///
    /// # Safety
    /// `context` has been [aimed](Context::aim) at `ports` and at this flow's program, and `frames` end no
    /// later than [`lasts_until`](Self::lasts_until) says.
    pub unsafe fn run(
        &mut self,
        context: &mut Context,
        machine: &mut Machine,
        ports: &mut Ports<'_>,
        frames: Range<usize>,
    ) -> Reached {
        let (start, nowhere) = (frames.start, Reached { frame: frames.start, is_whole: false });
        context.lend(machine, ports);
        context.steadies = self.steadies.as_mut_ptr().cast();
        context.lanes = self.lanes.as_mut_ptr().cast();
        context.spares = self.spares.as_mut_ptr().cast();
        context.until = frames.end;
        if let Some(opening) = self.opening {
            // SAFETY: by the contract; and the code is alive, and was written for these lanes.
            unsafe { opening(context, start) };
        }
        let planned = context.until;
        for step in &self.steps {
            if context.until < start + FEWEST_FRAMES {
                return nowhere;
            }
            // SAFETY: the same, and the steps come in their order.
            unsafe { self.take(step, context, machine, start) };
        }
        if !self.scatters.is_empty() || !self.ring_writes.is_empty() {
            // SAFETY: every step has been taken for these frames, or the run is too short to be looked at.
            let sources = unsafe { Sources::new(context, start..context.until.max(start)) };
            context.until = start + self.frames_with_room(&sources, &machine.storage.arrays);
        }
        let frames = start..context.until;
        if frames.len() < FEWEST_FRAMES {
            return nowhere;
        }
        context.elapsed = (frames.len() - 1) as i32 as f32;
        // SAFETY: the cells that it writes exist, as `lasts_until` has seen. It comes before the other writes to
        // arrays, since it may read taps.
        unsafe { (self.ending)(context, frames.end - 1) };
        // SAFETY: what arrays are written from is in none.
        self.write_arrays(&unsafe { Sources::new(context, frames.clone()) }, &mut machine.storage.arrays);
        for &(output, channel) in
            self.still.iter().filter(|&&(output, channel)| channel < machine.channels(output))
        {
            let volts = machine.get(Slot::output(output, channel));
            fill(&mut ports.outputs[output].channel_mut(channel)[frames.clone()], volts);
        }
        machine.random = machine.random.skipped(self.draws * frames.len() as u64);
        Reached { frame: frames.end, is_whole: frames.end == planned }
    }

    /// # Safety
    /// The context is set for this run, whose earlier steps have been taken.
    #[inline(always)]
    unsafe fn take(&self, step: &Step, context: &mut Context, machine: &Machine, start: usize) {
        let frames = start..context.until;
        // SAFETY: by the contract. A kernel's own lane is not among its operands.
        let sources = unsafe { Sources::new(context, frames.clone()) };
        let kernel = match *step {
            // SAFETY: by the contract.
            Step::Native(entry) => return unsafe { entry(context, start) },
            Step::Kernel(ref kernel) => kernel,
            Step::Tap(array, tap, ref kernel) => {
                let (first, size) = (sources.whole(&kernel.given[0]), sources.whole(&kernel.given[1]));
                let cells = machine.storage.arrays.in_one_piece(array, first, frames.len() + LONGEST_PASS);
                if let Some(cells) = cells.filter(|_| first + frames.len() <= size) {
                    context.taps[tap] = cells.as_ptr().wrapping_sub(start);
                    return;
                }
                context.taps[tap] = kernel.lane.address(context);
                kernel
            }
        };
        // SAFETY: as above, and the lane has room for a block.
        let (sources, out) = unsafe {
            let out = std::slice::from_raw_parts_mut(kernel.lane.address(context).add(start), frames.len());
            (Sources::new(context, frames), out)
        };
        context.until = start + kernel.run(&sources, machine, self.draws, out);
    }

    /// The frames before the first that writes where the machine has to take a page or to warn.
    fn frames_with_room(&self, sources: &Sources<'_>, arrays: &Arrays) -> usize {
        let mut frames = sources.frames.len();
        if frames < FEWEST_FRAMES {
            return 0;
        }
        for (array, index, _) in &self.scatters {
            frames = frames.min(widest(
                #[inline(always)]
                || cells::frames_with_room(arrays, *array, sources.frames(index)),
            ));
        }
        for write in &self.ring_writes {
            let ring = [sources.whole(&write.first), sources.whole(&write.size)];
            frames = cells::ring_frames_with_room(arrays, write.array, ring, frames);
        }
        frames
    }

    #[inline(always)]
    fn write_arrays(&self, sources: &Sources<'_>, arrays: &mut Arrays) {
        if !self.scatters.is_empty() {
            let write = |place: usize| {
                let (array, index, value) = &self.scatters[place];
                (*array, sources.frames(index), sources.frames(value))
            };
            widest(
                #[inline(always)]
                || cells::scatter(arrays, self.scatters.len(), write),
            );
        }
        for write in &self.ring_writes {
            let ring = [sources.whole(&write.first), sources.whole(&write.size)];
            cells::scatter_ring(arrays, write.array, ring, sources.frames(&write.value));
        }
    }
}
