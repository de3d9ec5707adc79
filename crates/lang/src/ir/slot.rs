//! The map of the machine's 32-bit slots.

use sounder_signal::{MAX_CHANNELS, OWN_KNOBS};

use crate::limits::MAX_VARIABLES;

/// IN1 to IN9.
pub const INPUTS: usize = 9;
/// OUT1 to OUT6.
pub const OUTPUTS: usize = 6;
/// The channel that stands for any outside 1 to 16. It always reads 0 V.
pub const NO_CHANNEL: usize = MAX_CHANNELS;

/// A place that keeps a number or a mask from sample to sample.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

const PER_INPUT: usize = 5;
const PER_OUTPUT: usize = 3 + NO_CHANNEL + 1;
const FIRST_KNOB: usize = 11;
const FIRST_CONTROLLER: usize = FIRST_KNOB + OWN_KNOBS;
const FIRST_INPUT: usize = FIRST_CONTROLLER + 128;
const FIRST_OUTPUT: usize = FIRST_INPUT + INPUTS * PER_INPUT;
const FIRST_VARIABLE: usize = FIRST_OUTPUT + OUTPUTS * PER_OUTPUT;
const FIRST_LOCAL: usize = FIRST_VARIABLE + MAX_VARIABLES;

impl Slot {
    /// How many slots a machine has.
    pub const COUNT: usize = FIRST_LOCAL + 65_536;

    /// `sample_rate()`.
    pub const RATE: Self = Self(0);
    /// The samples in a millisecond.
    pub const PER_MILLISECOND: Self = Self(1);
    /// The whole samples between two looks at a live WAIT.
    pub const WAIT_PERIOD: Self = Self(2);
    /// `start()`.
    pub const START: Self = Self(3);
    /// A mask: a main block stops at its end.
    pub const ONCE: Self = Self(4);
    /// `tempo()`.
    pub const TEMPO: Self = Self(5);
    /// A mask: the host is playing.
    pub const PLAYING: Self = Self(6);
    /// A mask: this sample has MIDI events for the handlers.
    pub const HAS_EVENTS: Self = Self(7);
    /// The values of the event being handled: its pitch or number, its velocity or value, and its channel.
    pub const EVENT: [Self; 3] = [Self(8), Self(9), Self(10)];

    /// A PARAM's value.
    pub const fn knob(knob: usize) -> Self {
        Self((FIRST_KNOB + knob) as u32)
    }

    /// A controller's last value.
    pub const fn controller(number: u8) -> Self {
        Self((FIRST_CONTROLLER + number as usize % 128) as u32)
    }

    const fn of_input(input: usize, field: usize) -> Self {
        Self((FIRST_INPUT + input * PER_INPUT + field) as u32)
    }

    const fn of_output(output: usize, field: usize) -> Self {
        Self((FIRST_OUTPUT + output * PER_OUTPUT + field) as u32)
    }

    /// Channel 1 of an input that the program assigns to.
    pub const fn input(input: usize) -> Self {
        Self::of_input(input, 0)
    }

    /// A mask: the input has a cable.
    pub const fn input_connected(input: usize) -> Self {
        Self::of_input(input, 1)
    }

    /// `channels(INn)`.
    pub const fn input_channels(input: usize) -> Self {
        Self::of_input(input, 2)
    }

    /// A mask: the input's detector is high.
    pub const fn detector(input: usize) -> Self {
        Self::of_input(input, 3)
    }

    /// `trigger(INn)`.
    pub const fn triggered(input: usize) -> Self {
        Self::of_input(input, 4)
    }

    /// A mask: the output has a cable.
    pub const fn output_connected(output: usize) -> Self {
        Self::of_output(output, 0)
    }

    /// The output's channel count.
    pub const fn output_channels(output: usize) -> Self {
        Self::of_output(output, 1)
    }

    /// The most that the output holds either way: infinite if it is not clamped.
    pub const fn bound(output: usize) -> Self {
        Self::of_output(output, 2)
    }

    /// What the output holds in a channel from 0 to [`NO_CHANNEL`]. These slots are consecutive.
    pub const fn output(output: usize, channel: usize) -> Self {
        Self::of_output(output, 3 + channel)
    }

    /// A variable, which edits keep. These slots are consecutive.
    pub const fn variable(number: usize) -> Self {
        Self((FIRST_VARIABLE + number) as u32)
    }

    /// A value of one program's own, such as a FOR's limit. It is set before it is read.
    pub const fn local(number: usize) -> Self {
        Self((FIRST_LOCAL + number) as u32)
    }

    /// Whether no instruction stores to it, and it changes so seldom that code can be made for one value.
    pub fn is_setting(self) -> bool {
        let of_input = |input| [Self::input_connected(input), Self::input_channels(input)].contains(&self);
        let of_output = |output| (Self::output_connected(output)..=Self::bound(output)).contains(&self);
        [Self::START, Self::ONCE, Self::HAS_EVENTS].contains(&self)
            || (0..INPUTS).any(of_input)
            || (0..OUTPUTS).any(of_output)
    }

    /// Its place among the slots.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}
