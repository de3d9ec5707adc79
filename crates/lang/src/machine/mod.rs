//! Everything that a running program changes. It outlasts edits, and both engines work on it directly.

mod arrays;
mod arrears;
mod budget;
mod midi;
mod outbox;
mod reserved;
mod serve;
mod storage;
mod strings;
mod tables;
mod text;
mod turn;
mod warnings;

use std::ops::Range;

use sounder_signal::{Cable, MidiEvents, Random, Transport, Volts};

pub use self::arrays::{Arrays, PAGE_BITS, TABLE_LENGTH};
use self::arrears::Arrears;
pub use self::arrears::Excess;
pub use self::budget::Budget;
use self::midi::Outgoing;
pub(crate) use self::midi::seven_bits;
pub(crate) use self::outbox::Outbox;
pub use self::reserved::Reserved;
pub use self::storage::Storage;
use self::turn::Metronome;
pub use self::turn::Turn;
pub(crate) use self::turn::{LONGEST_WAIT, period};
pub use self::warnings::{Warning, Warnings};
use crate::ir::{MOST_TIMELINES, OUTPUTS, Slot, Usage};

/// The bound on a clamped output.
pub const CLAMP: Volts = 10.0;

/// A program's memory.
pub struct Machine {
    /// Variables, ports and the like, by [`Slot`]. There are always [`Slot::COUNT`].
    pub slots: Box<[f32; Slot::COUNT]>,
    /// One for each routine of the program.
    pub turns: Box<[Turn]>,
    /// Arrays, strings and waiting messages.
    pub storage: Storage,
    /// The loop budget.
    pub budget: Budget,
    arrears: Arrears,
    /// The instance's randomness.
    pub random: Random,
    /// This block's samples of each timeline that the program reads.
    pub timelines: [[f32; Cable::STRIDE]; MOST_TIMELINES],
    /// What frame 0's tick would be if the program ran in all frames of this block.
    pub first_tick: u64,
    /// The frame before which the engine stops. A service lowers it when the scheduler has to step in.
    pub end: usize,
    /// Whether a service has done so in this run.
    pub is_paused: bool,
    /// The frames that an engine has run many at a time. Only tests and benchmarks look at it.
    pub flowed: u64,
    /// What has gone wrong.
    pub warnings: Warnings,
    pub(crate) transport: Transport,
    pub(crate) metronome: Metronome,
    /// This block's notes and controllers, and those that the handlers are yet to see in this sample.
    pub(crate) events: MidiEvents,
    pub(crate) unhandled: Range<usize>,
    pub(crate) outgoing: Outgoing,
    /// Each output's channel count, which its slot has as a float.
    channels: [usize; OUTPUTS],
    /// How many variables have been named since the names were last forgotten.
    variables: usize,
}

impl Machine {
    pub(crate) fn new() -> Self {
        let mut machine = Self {
            slots: bytemuck::zeroed_box(),
            turns: Box::default(),
            storage: Storage::default(),
            budget: Budget::default(),
            arrears: Arrears::default(),
            random: Random::default(),
            timelines: [[0.0; _]; MOST_TIMELINES],
            first_tick: 0,
            end: 0,
            is_paused: false,
            flowed: 0,
            warnings: Warnings::default(),
            transport: Transport::new(48_000.0),
            metronome: Metronome::STILL,
            events: MidiEvents::default(),
            unhandled: 0..0,
            outgoing: Outgoing::new(),
            channels: [1; OUTPUTS],
            variables: 0,
        };
        machine.clear_outputs();
        machine
    }

    /// A slot's value.
    #[inline]
    pub fn get(&self, slot: Slot) -> f32 {
        self.slots[slot.index()]
    }

    /// Sets a slot.
    #[inline]
    pub fn set(&mut self, slot: Slot, value: f32) {
        self.slots[slot.index()] = value;
    }

    /// The number of samples in which the program ran before this frame. Waits count these.
    #[inline]
    pub fn tick(&self, frame: usize) -> u64 {
        self.first_tick.wrapping_add(frame as u64)
    }

    /// An output's channel count.
    #[inline]
    pub fn channels(&self, output: usize) -> usize {
        self.channels[output]
    }

    /// Notes the names of a program that is about to run, so that clearing reaches them.
    pub(crate) fn make_room_for(&mut self, usage: &Usage) {
        self.variables = self.variables.max(usage.variables);
    }

    /// Fills the reserve, and forgives all debts.
    pub(crate) fn renew_budget(&mut self) {
        (self.budget.reserve, self.budget.charged, self.arrears) = (Budget::FULL, 0, Arrears::default());
    }

    /// Empties all variables, arrays and strings, and gives the work that took.
    pub(crate) fn clear_variables(&mut self) -> usize {
        self.slots[Slot::variable(0).index()..][..self.variables].fill(0.0);
        self.variables + self.storage.clear_variables()
    }

    /// Makes every output one channel of 0 V.
    pub(crate) fn clear_outputs(&mut self) {
        for output in 0..OUTPUTS {
            self.set(Slot::output(output, 0), 0.0);
            self.set_channels(output, 1);
        }
    }

    fn set_channels(&mut self, output: usize, channels: usize) {
        self.channels[output] = channels;
        self.set(Slot::output_channels(output), channels as f32);
        self.slots
            [Slot::output(output, channels).index()..Slot::output(output, crate::ir::NO_CHANNEL).index()]
            .fill(0.0);
    }
}
