//! The limits on a program and on what it may use. `docs/limits.md` states them for users.

/// The longest text, in bytes.
pub const MAX_TEXT_BYTES: usize = 512 * 1024;

/// How deeply brackets, IFs and loops may be nested, all together.
pub const MAX_NESTING: usize = 128;

/// The longest formula, in bytes.
pub const MAX_FORMULA_BYTES: usize = 4 * 1024;

/// The greatest [size](crate::ir::Usage::size) of a compiled program.
pub const MAX_SIZE: usize = 750_000;

/// The most names of number variables, those kept from earlier edits included.
pub const MAX_VARIABLES: usize = 65_536;

/// The most names of arrays, of numbers and of strings together, those kept from earlier edits included.
pub const MAX_ARRAYS: usize = 2048;

/// The cells of one array.
pub const MAX_CELLS: usize = 1 << 24;

/// The memory for the cells of all arrays together, in bytes.
pub const ARRAY_MEMORY: usize = 272 << 20;

/// The longest string or message, in bytes. With its closing zero it fits a TTY.
pub const MAX_STRING_BYTES: usize = 65_534;

/// The memory for all strings together, in bytes.
pub const STRING_MEMORY: usize = 32 << 20;

/// The messages that can wait at one output.
pub const MAX_WAITING_MESSAGES: usize = 101;

/// The bytes that can wait at one output.
pub const MAX_WAITING_BYTES: usize = 1 << 20;

/// The most cells that `sort` takes.
pub const MAX_SORTED_CELLS: usize = 500_000;

/// The MIDI events that can wait for their time, and that can be sent in one burst.
pub const MAX_WAITING_EVENTS: usize = 2048;
