//! The intermediate form that both engines run: one sample's work, as a graph of basic blocks.
//!
//! Every value is 32 bits: a float, or a *mask*, which is all ones for true and all zeros for false. The
//! language's own rules (loose equality, clamping, WAIT) are spelled out in these few instructions, and what
//! is rare or involved is a [`Service`] of the machine. So the engines have little to disagree about.

mod operation;
mod service;
mod slot;

pub use operation::{Binary, Folded, TRUE, Unary, is_set, mask, select};
pub use service::{MAX_ARGUMENTS, Service, Site, TableJob};
pub use slot::{INPUTS, NO_CHANNEL, OUTPUTS, Slot};

use sounder_signal::Problem;

/// A checked program.
#[derive(Debug, Default)]
pub struct Program {
    /// Every instruction, by the [`Temp`] that holds its result.
    pub insts: Vec<Inst>,
    /// Every basic block, by its [`Label`]. Within a routine they are in the order of the text.
    pub blocks: Vec<BasicBlock>,
    /// What takes a turn in each sample, in order.
    pub routines: Vec<Routine>,
    /// What it touches.
    pub usage: Usage,
    /// The first thing in its text that the original Rack module cannot run.
    pub beyond_rack: Option<Problem>,
    /// What is allowed, but probably not what was meant.
    pub advice: Vec<Problem>,
    /// Its PARAMs. Each is read from the [`Slot::knob`] of its place here.
    pub knobs: Vec<Knob>,
}

/// What a PARAM line says.
#[derive(Debug, Clone, PartialEq)]
pub struct Knob {
    /// As it was typed.
    pub name: String,
    /// The lowest value.
    pub min: f32,
    /// The highest value.
    pub max: f32,
    /// The value at first.
    pub default: f32,
    /// The distance between its values; 0 for any.
    pub step: f32,
    /// Whether equal turns give equal ratios.
    pub log: bool,
    /// What follows the value when it is shown.
    pub unit: String,
}

/// The result of an instruction. It is used only where that instruction has run in the same turn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Temp(pub u32);

/// The place of a basic block in [`Program::blocks`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(pub u32);

/// An array of numbers or of strings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Array(pub u32);

impl Array {
    /// The array whose cells are the string variables.
    pub const STRINGS: Self = Self(0);
}

/// A value that is known for a whole block of samples before the program runs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Timeline {
    /// `time()`.
    Seconds,
    /// `time_millis()`.
    Milliseconds,
    /// `beat()`.
    Beat,
    /// `phase(n)`.
    Phase(f32),
    /// `every(n)`.
    Every(f32),
}

/// The most timelines in one program.
pub const MOST_TIMELINES: usize = 16;

/// One step within a basic block.
#[derive(Debug, Clone, PartialEq)]
pub enum Inst {
    /// A constant. It is in no basic block, and may be used in all.
    Constant(f32),
    /// An operation on one value.
    Unary(Unary, Temp),
    /// An operation on two values.
    Binary(Binary, Temp, Temp),
    /// By a mask, the second value or else the third.
    Select(Temp, Temp, Temp),
    /// A slot's value.
    Load(Slot),
    /// Sets a slot.
    Store(Slot, Temp),
    /// This sample of an input's channel, which is a whole number from 0 to [`NO_CHANNEL`].
    Input(usize, Temp),
    /// What an output holds in a channel, numbered in the same way.
    LoadChannel(usize, Temp),
    /// Sets an output's channel to the last value.
    StoreChannel(usize, Temp, Temp),
    /// This sample of one of the program's [timelines](Usage::timelines).
    Timeline(usize),
    /// An array's length.
    Length(Array),
    /// The cell at an index, which may be any float.
    ReadCell(Array, Temp),
    /// Sets the cell at an index to the last value.
    WriteCell(Array, Temp, Temp, Site),
    /// Has the machine do something, with up to [`MAX_ARGUMENTS`] values.
    Serve(Service, Box<[Temp]>),
}

impl Inst {
    /// What it draws from the loop budget: about the processor cycles that native code takes at worst.
    pub fn work(&self) -> u32 {
        match self {
            Self::Constant(_) => 0,
            Self::Unary(operation, _) => operation.work(),
            Self::Binary(operation, ..) => operation.work(),
            Self::Load(_) | Self::Timeline(_) => 1,
            Self::Select(..) => 2,
            Self::Length(_) => 6,
            Self::Store(..) => 3,
            Self::Input(..) | Self::LoadChannel(..) | Self::StoreChannel(..) => 8,
            Self::ReadCell(..) | Self::WriteCell(..) => 20,
            Self::Serve(service, _) => service.work(),
        }
    }

    /// What it adds to a program's [size](Usage::size). Code that is written inline is about as long as it is slow.
    pub(crate) fn size(&self) -> usize {
        const CALL: usize = 10;
        match self {
            Self::Serve(Service::AddLiteral(words), _) => CALL + words.len() / 16,
            Self::Serve(Service::Fill(_, values, _), _) => CALL + values.len() / 4,
            Self::Serve(..) => CALL,
            _ => self.work() as usize,
        }
    }
}

/// Instructions that run one after another.
#[derive(Debug)]
pub struct BasicBlock {
    /// The instructions.
    pub insts: Vec<Temp>,
    /// What follows them.
    pub exit: Exit,
    /// Whether it is expected to run in few samples. Only speed depends on this.
    pub rare: bool,
}

/// How a basic block ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// Goes on elsewhere.
    Jump(Label),
    /// By a mask, goes on at the first label or else the second.
    Branch(Temp, Label, Label),
    /// Draws this much work from the loop budget and goes on at the first label; or, if the budget is used
    /// up, at the second.
    Spend(u32, Label, Label),
    /// Ends the turn. The routine goes on from this one of its [entries](Routine::entries) after so many
    /// samples, a whole number from 1 to 2⁶².
    Wait(Temp, u32),
    /// Ends the turn. The next one starts from the top.
    End,
    /// Ends this turn and all the others of this sample.
    Halt,
}

/// A block of the program, with its own position.
#[derive(Debug)]
pub struct Routine {
    /// Which kind of block it is.
    pub kind: RoutineKind,
    /// Where a turn can start: the top, then the places after each wait.
    pub entries: Vec<Label>,
    /// For each entry, the block's first word or the statement that waits.
    pub sites: Vec<Site>,
    /// Its basic blocks.
    pub blocks: std::ops::Range<u32>,
}

/// The kinds of routine, in the order in which they take their turns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RoutineKind {
    /// Updates the trigger detectors and the inputs that the program assigns to. It never waits.
    Prologue,
    /// Runs the handlers for each of the sample's MIDI events. It never waits.
    Handlers,
    /// A WHEN block, whose top tests its condition.
    When,
    /// The loose statements, or an ALSO block.
    Main,
    /// A formula, which is the only routine of its program.
    Formula,
}

/// Some of a port's channels, as bits. All are set if the program chooses among them as it runs.
pub type Channels = u16;

/// Those of some channels that are below `count`.
#[inline]
pub fn each_channel(channels: Channels, count: usize) -> impl Iterator<Item = usize> {
    let mut left = u32::from(channels) & ((1 << count) - 1);
    std::iter::from_fn(move || {
        let channel = (left != 0).then(|| left.trailing_zeros() as usize);
        left &= left.wrapping_sub(1);
        channel
    })
}

/// What a program touches.
#[derive(Debug, Default, Clone)]
pub struct Usage {
    /// The channels that it reads of each input.
    pub reads: [Channels; INPUTS],
    /// The inputs whose connection or channel count it asks about.
    pub inspects: [bool; INPUTS],
    /// The inputs that it assigns to.
    pub assigns: [bool; INPUTS],
    /// The inputs whose triggers it reads.
    pub triggers: [bool; INPUTS],
    /// The channels that it can change of each output.
    pub writes: [Channels; OUTPUTS],
    /// The channels that it reads back of each output.
    pub reads_back: [Channels; OUTPUTS],
    /// The outputs that it prints to.
    pub prints: [bool; OUTPUTS],
    /// The timelines that it reads.
    pub timelines: Vec<Timeline>,
    /// Whether it has a handler for notes.
    pub takes_notes: bool,
    /// Whether it has a handler for controllers.
    pub takes_controllers: bool,
    /// Whether it calls `cc`.
    pub reads_controllers: bool,
    /// Whether it has arrays, strings or messages.
    pub storage: bool,
    /// Whether it draws on the loop budget.
    pub spends: bool,
    /// A measure of the time and the memory that making native code of it takes. A simple line has about 15.
    pub size: usize,
    /// How many variables it and the edits before it have named.
    pub variables: usize,
    /// How many arrays they have named.
    pub arrays: usize,
}

impl Program {
    /// The instruction that gives a temp.
    pub fn inst(&self, temp: Temp) -> &Inst {
        &self.insts[temp.0 as usize]
    }

    /// The basic block at a label.
    pub fn block(&self, label: Label) -> &BasicBlock {
        &self.blocks[label.0 as usize]
    }

    /// A temp's value, if it is a constant.
    pub fn constant(&self, temp: Temp) -> Option<f32> {
        match self.inst(temp) {
            Inst::Constant(value) => Some(*value),
            _ => None,
        }
    }
}
