//! The built-ins that work on a whole array, from index 0 up to its length.

use super::{Builtin, Nature, Origin, Takes};
use crate::ir::{Inst, TableJob, Temp};
use crate::lower::{Builder, Given};
use crate::reference::Group;

const READ: (&str, Takes) = ("t[]", Takes::Table);
const CHANGED: (&str, Takes) = ("t[]", Takes::ChangedTable);

const fn entry(
    name: &'static str,
    params: &'static [(&'static str, Takes)],
    nature: Nature,
    [about, example]: [&'static str; 2],
    lower: fn(&mut Builder, &Given) -> Temp,
) -> Builtin {
    Builtin { name, params, about, example, group: Group::Tables, nature, origin: Origin::Sounder, lower }
}

pub const TABLE: &[Builtin] = &[
    entry(
        "length",
        &[READ],
        Nature::Reading,
        [
            "One more than the highest index written. A list assigned at index 0 sets it to the list's own length.",
            "notes[0] = {c4, e4, g4}\nOUT1 = length(notes[])",
        ],
        |b, given| b.emit(Inst::Length(given.tables[0])),
    ),
    entry(
        "cycle",
        &[READ, ("i", Takes::Number)],
        Nature::Reading,
        [
            "The cell at i, wrapping round in both directions.",
            "notes[0] = {c4, e4, g4}\nOUT1 = cycle(notes[], beat())",
        ],
        |b, given| b.cycle(given.tables[0], given[0]),
    ),
    entry(
        "interpolate",
        &[READ, ("x", Takes::Number)],
        Nature::Reading,
        [
            "The value at x on straight lines between the cells, wrapping round.",
            "shape[0] = {0, 10, 4, 6}\nOUT1 = interpolate(shape[], 4 * phase(4))",
        ],
        |b, given| b.interpolate(given.tables[0], given[0]),
    ),
    entry(
        "sum",
        &[READ],
        Nature::Scanning,
        ["All cells added up.", "levels[0] = {IN1, IN2, IN3}\nOUT1 = sum(levels[])"],
        |b, given| b.on_tables(TableJob::Sum, given),
    ),
    entry(
        "lowest",
        &[READ],
        Nature::Scanning,
        ["The lowest value.", "levels[0] = {IN1, IN2, IN3}\nOUT1 = lowest(levels[])"],
        |b, given| b.on_tables(TableJob::Lowest, given),
    ),
    entry(
        "highest",
        &[READ],
        Nature::Scanning,
        ["The highest value.", "levels[0] = {IN1, IN2, IN3}\nOUT1 = highest(levels[])"],
        |b, given| b.on_tables(TableJob::Highest, given),
    ),
    entry(
        "nearest",
        &[READ, ("x", Takes::Number)],
        Nature::Scanning,
        [
            "The value that is closest to x; the first of them on a tie.",
            "notes[0] = {c4, d4, f4, g4, a4, c5}\nOUT1 = nearest(notes[], IN1)",
        ],
        |b, given| b.on_tables(TableJob::Nearest, given),
    ),
    entry(
        "pick",
        &[READ, ("weights[]?", Takes::Table)],
        Nature::Scanning,
        [
            "One value at random: each as likely as the next, or as likely as its weight.",
            "notes[0] = {c4, e4, g4}\nodds[0] = {4, 1, 2}\nOUT1 = pick(notes[], odds[])\nWAIT 250",
        ],
        |b, given| {
            b.on_tables(if given.tables.len() == 1 { TableJob::Pick } else { TableJob::PickByWeight }, given)
        },
    ),
    entry(
        "sort",
        &[CHANGED],
        Nature::Statement,
        ["Puts the values in rising order.", "notes[0] = {g4, c4, e4}\nsort(notes[])"],
        |b, given| b.on_tables(TableJob::Sort, given),
    ),
    entry(
        "reverse",
        &[CHANGED],
        Nature::Statement,
        ["Turns the order round.", "notes[0] = {c4, e4, g4}\nreverse(notes[])"],
        |b, given| b.on_tables(TableJob::Reverse, given),
    ),
    entry(
        "shuffle",
        &[CHANGED],
        Nature::Statement,
        ["Puts the values in a random order.", "notes[0] = {c4, e4, g4}\nshuffle(notes[])\nWAIT 1000"],
        |b, given| b.on_tables(TableJob::Shuffle, given),
    ),
    entry(
        "rotate",
        &[CHANGED, ("n", Takes::Number)],
        Nature::Statement,
        ["Moves cell i to i + n, wrapping round.", "WHEN every(4)\n  rotate(notes[], 1)\nEND WHEN"],
        |b, given| b.on_tables(TableJob::Rotate, given),
    ),
    entry(
        "copy",
        &[("from[]", Takes::Table), ("into[]", Takes::ChangedTable)],
        Nature::Statement,
        [
            "Makes the second table the same as the first, in length too.",
            "notes[0] = {c4, e4, g4}\ncopy(notes[], spare[])",
        ],
        |b, given| b.on_tables(TableJob::Copy, given),
    ),
    entry(
        "resize",
        &[CHANGED, ("n", Takes::Number)],
        Nature::Statement,
        ["Sets the length. New cells are 0.", "resize(steps[], 16)"],
        |b, given| b.on_tables(TableJob::Resize, given),
    ),
];
