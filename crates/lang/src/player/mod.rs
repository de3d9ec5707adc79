//! The block scheduler: it puts programs live, has an engine run them, and fills the outputs.

mod deliver;
mod events;
mod inputs;

use std::ops::Range;
use std::sync::Arc;

use sounder_signal::{Daw, Random, TextSink};

use crate::ir::{INPUTS, OUTPUTS, Program, RoutineKind, Slot, mask};
use crate::machine::{CLAMP, LONGEST_WAIT, Storage, Turn, Warnings};
use crate::{Engine, Interpreter, Machine, Ports};

/// A program with all that it needs to go live, so that doing so allocates nothing.
pub struct Ready {
    program: Arc<Program>,
    engine: Box<dyn Engine>,
    turns: Box<[Turn]>,
}

impl Ready {
    /// Pairs a program with the engine that was made for it.
    pub fn new(program: Arc<Program>, engine: Box<dyn Engine>) -> Self {
        Self { turns: vec![Turn::default(); program.routines.len()].into(), program, engine }
    }

    /// Runs it from frame 0 on a machine that it does not live in.
    pub(crate) fn run_on(&mut self, machine: &mut Machine, ports: &mut Ports<'_>) {
        std::mem::swap(&mut machine.turns, &mut self.turns);
        self.engine.run(machine, ports, 0);
        std::mem::swap(&mut machine.turns, &mut self.turns);
    }
}

/// Runs one program after another on the same machine. Only [`new`](Self::new) allocates.
///
/// A block is [begun](Self::begin_block), and then each of its frames is [run](Self::run) or
/// [rested](Self::rest), in order, and then it is [ended](Self::end_block).
pub struct Player {
    machine: Machine,
    program: Arc<Program>,
    engine: Box<dyn Engine>,
    sample_rate: f32,
    /// The samples since processing began, and the seconds that had passed at the last change of rate.
    clock: (u64, f64),
    /// The samples in which a program has run.
    ticks: u64,
    /// The channel count of each input in the last block.
    input_channels: [usize; INPUTS],
    /// The outputs that the block's [`TextSink`] has been told carry text.
    carry_text: [bool; OUTPUTS],
    /// Whether any program so far could print. Its messages can outlast it.
    has_printed: bool,
    /// The place among this block's MIDI events of the first that is yet to arrive.
    next_event: usize,
}

impl Player {
    /// A player at 48 kHz whose program does nothing, with every output clamped.
    pub fn new() -> Self {
        let program = Arc::new(Program::default());
        let mut player = Self {
            machine: Machine::new(),
            engine: Box::new(Interpreter::new(program.clone())),
            program,
            sample_rate: 48_000.0,
            clock: (0, 0.0),
            ticks: 0,
            input_channels: [0; INPUTS],
            carry_text: [false; OUTPUTS],
            has_printed: false,
            next_event: 0,
        };
        player.set_sample_rate(player.sample_rate);
        player.set_clamps([true; OUTPUTS]);
        player
    }

    /// The machine, to look at.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The machine, to change between blocks.
    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// Changes the rate. The clock and the waits under way keep their time in seconds.
    pub fn set_sample_rate(&mut self, sample_rate: f32) {
        if sample_rate != self.sample_rate {
            let stretch =
                |samples: u64| (samples as f64 * f64::from(sample_rate) / f64::from(self.sample_rate)) as u64;
            for turn in self.machine.turns.iter_mut().filter(|turn| !turn.is_stopped()) {
                turn.wake = self.ticks + stretch(turn.wake.saturating_sub(self.ticks)).min(LONGEST_WAIT);
                turn.until = self.ticks + stretch(turn.until.saturating_sub(self.ticks)).min(LONGEST_WAIT);
                turn.began = self.ticks.wrapping_sub(stretch(self.ticks.wrapping_sub(turn.began)));
            }
            self.clock = (0, self.clock.1 + self.clock.0 as f64 / f64::from(self.sample_rate));
        }
        self.sample_rate = sample_rate;
        let per_millisecond = sample_rate * 0.001;
        self.machine.set(Slot::RATE, sample_rate);
        self.machine.set(Slot::PER_MILLISECOND, per_millisecond);
        self.machine.set(Slot::WAIT_PERIOD, per_millisecond.floor().clamp(1.0, 1e9));
        self.machine.budget.set_rate(sample_rate);
    }

    /// Says which outputs are limited to ±10 V.
    pub fn set_clamps(&mut self, clamped: [bool; OUTPUTS]) {
        for (output, clamped) in clamped.into_iter().enumerate() {
            let bound = if clamped { CLAMP } else { f32::INFINITY };
            self.machine.set(Slot::bound(output), bound);
            for channel in (0..self.machine.channels(output)).filter(|_| clamped) {
                let slot = Slot::output(output, channel);
                self.machine.set(slot, sounder_signal::carried(self.machine.get(slot)).clamp(-bound, bound));
            }
        }
    }

    /// Says whether a main block stops when it reaches its end.
    pub fn set_once(&mut self, once: bool) {
        self.machine.set(Slot::ONCE, mask(once));
    }

    /// Takes the storage that a program with arrays or text needs, unless it has some already.
    pub fn take_storage(&mut self, storage: &mut Storage) {
        if !self.machine.storage.arrays.is_reserved() {
            std::mem::swap(&mut self.machine.storage, storage);
        }
    }

    /// Puts a program live, keeping variables and outputs, and leaves the old one in `ready` to be dropped.
    pub fn swap(&mut self, ready: &mut Ready) {
        self.swap_at(ready, 0);
    }

    /// [Swaps](Self::swap) before a frame. Within a block, [`resume_block`](Self::resume_block) must follow.
    pub fn swap_at(&mut self, ready: &mut Ready, frame: usize) {
        std::mem::swap(&mut self.program, &mut ready.program);
        std::mem::swap(&mut self.engine, &mut ready.engine);
        std::mem::swap(&mut self.machine.turns, &mut ready.turns);
        self.machine.outgoing.end_open_notes(frame);
        self.has_printed |= self.program.usage.prints.contains(&true);
        self.machine.make_room_for(&self.program.usage);
        for (output, outbox) in self.machine.storage.outboxes.iter_mut().enumerate() {
            if outbox.owns_output() {
                self.machine.slots[Slot::output(output, 0).index()] = 0.0;
            }
            outbox.release();
        }
        for input in (0..INPUTS).filter(|&input| !self.program.usage.assigns[input]) {
            self.machine.set(Slot::input(input), 0.0);
        }
        self.start_afresh();
    }

    /// Starts clean, as if the program had just gone live in a new module. The clock goes on.
    pub fn clear(&mut self) {
        self.machine.clear_variables();
        self.machine.outgoing.end_all();
        (0..128).for_each(|number| self.machine.set(Slot::controller(number), 0.0));
        self.machine.clear_outputs();
        self.machine.storage.outboxes.iter_mut().for_each(|outbox| outbox.clear());
        (0..INPUTS).for_each(|input| self.machine.set(Slot::input(input), 0.0));
        self.start_afresh();
    }

    fn start_afresh(&mut self) {
        self.rewind();
        (0..INPUTS).for_each(|input| self.machine.set(Slot::detector(input), mask(false)));
        self.machine.set(Slot::START, 1.0);
        self.machine.renew_budget();
        self.machine.warnings = Warnings::default();
    }

    /// Sets the clock to zero and seeds the randomness.
    pub fn reseed(&mut self, seed: u64) {
        (self.clock, self.machine.random) = ((0, 0.0), Random::new(seed));
    }

    /// Sends every block to its top, the stopped ones too.
    pub fn rewind(&mut self) {
        self.machine.turns.fill(Turn::default());
    }

    /// Lets the stopped blocks run again, from their tops.
    pub fn revive(&mut self) {
        self.machine
            .turns
            .iter_mut()
            .filter(|turn| turn.is_stopped())
            .for_each(|turn| *turn = Turn::default());
    }

    /// Whether the program has main blocks, and all are stopped.
    pub fn has_finished(&self) -> bool {
        let routines = self.program.routines.iter().zip(&self.machine.turns);
        let mut main = routines.filter(|(routine, _)| routine.kind == RoutineKind::Main).peekable();
        main.peek().is_some() && main.all(|(_, turn)| turn.is_stopped())
    }

    /// Runs the program in the first of `frames` and in some or all of the rest, and gives the frame
    /// reached. It returns at once after a frame in which a block stops.
    pub fn run(&mut self, ports: &mut Ports<'_>, frames: Range<usize>, text: &mut dyn TextSink) -> usize {
        if self.program.usage.storage && !self.machine.storage.arrays.is_reserved() {
            return self.rest(ports, frames, text);
        }
        let is_first = self.machine.get(Slot::START) != 0.0;
        let most = self.admit_events(frames.start).min(if is_first { 1 } else { self.text_allows() });
        self.machine.end = frames.end.min(frames.start.saturating_add(most));
        self.machine.is_paused = false;
        self.machine.first_tick = self.ticks.wrapping_sub(frames.start as u64);
        self.engine.run(&mut self.machine, ports, frames.start);
        let done = frames.start..self.machine.end;
        self.ticks += done.len() as u64;
        self.machine.set(Slot::START, 0.0);
        self.deliver(ports, done.clone(), self.program.usage.writes, text);
        done.end
    }

    /// Like [`run`](Self::run), but no block runs: outputs hold, and only detectors and messages move on.
    pub fn rest(&mut self, ports: &mut Ports<'_>, frames: Range<usize>, text: &mut dyn TextSink) -> usize {
        let done = frames.start..frames.end.min(frames.start.saturating_add(self.text_allows()));
        self.watch_triggers(ports, done.clone());
        self.machine.outgoing.end_open_notes(done.start);
        self.admit_events(done.end - 1);
        self.deliver(ports, done.clone(), [0; OUTPUTS], text);
        done.end
    }

    /// Ends a block of so many frames, and hands over the MIDI that the program has sent in it.
    #[inline]
    pub fn end_block(&mut self, frames: usize, daw: &mut Daw) {
        self.admit_events(frames);
        self.machine.outgoing.end_block(frames, &mut daw.midi_out);
    }

    /// The samples in which a program has run, by which [`Turn`]s count.
    pub fn ticks(&self) -> u64 {
        self.ticks
    }

    /// Whether the program prints to an output, or text has been on it in this block.
    pub fn may_carry_text(&self, output: usize) -> bool {
        self.program.usage.prints[output] || self.carry_text[output]
    }

    /// The program that is live.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Passes a block in which the module is bypassed: notes end, the outputs fall to 0 V, and only the clock
    /// goes on.
    pub fn bypass(&mut self, frames: usize, daw: &mut Daw) {
        self.machine.outgoing.end_all();
        self.machine.outgoing.end_block(frames, &mut daw.midi_out);
        self.machine.clear_outputs();
        self.clock.0 += frames as u64;
    }
}

impl Default for Player {
    fn default() -> Self {
        Self::new()
    }
}
