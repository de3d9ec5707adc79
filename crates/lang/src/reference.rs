//! What there is in the language, for menus, help and the manual.

use crate::builtins;

/// One statement or function.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// The word that it is looked up by.
    pub name: &'static str,
    /// How it is written.
    pub signature: String,
    /// What it does.
    pub about: &'static str,
    /// A whole program that shows it in use.
    pub example: &'static str,
    /// Where it is listed.
    pub group: Group,
}

/// A heading in the reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Group {
    /// Blocks, loops, choices and waits.
    Statements,
    /// Functions of numbers.
    Maths,
    /// Inputs and outputs.
    Ports,
    /// The clock.
    Time,
    /// Strings and printing.
    Text,
}

impl Group {
    /// The heading's words.
    pub fn title(self) -> &'static str {
        match self {
            Self::Statements => "Statements",
            Self::Maths => "Maths",
            Self::Ports => "Ports",
            Self::Time => "Time",
            Self::Text => "Text",
        }
    }
}

/// The name, signature, description and example of everything that is not in the table of built-ins.
const FORMS: &[(Group, [&str; 4])] = &[
    (
        Group::Statements,
        [
            "WAIT",
            "WAIT ms",
            "Pauses this block for so many milliseconds.",
            "OUT1 = 10\nWAIT 100\nOUT1 = 0\nWAIT 400",
        ],
    ),
    (
        Group::Statements,
        [
            "IF",
            "IF … THEN … ELSEIF … THEN … ELSE … END IF",
            "Runs the first branch whose condition is true.",
            "IF IN1 > 0 THEN\n  OUT1 = 5\nELSE\n  OUT1 = -5\nEND IF",
        ],
    ),
    (
        Group::Statements,
        [
            "FOR",
            "FOR name = first TO last STEP size … NEXT",
            "Counts through a range. Each NEXT takes one sample.",
            "FOR note = 0 TO 7\n  OUT1 = note / 12\n  WAIT 125\nNEXT",
        ],
    ),
    (
        Group::Statements,
        [
            "NEXTHIGHCPU",
            "FOR … NEXTHIGHCPU",
            "Ends a FOR loop whose passes take no time.",
            "total = 0\nFOR c = 1 TO channels(IN1)\n  total = total + IN1[c]\nNEXTHIGHCPU",
        ],
    ),
    (
        Group::Statements,
        [
            "WHILE",
            "WHILE condition … END WHILE",
            "Repeats, once a sample, for as long as the condition is true.",
            "WHILE IN1 > 1\n  OUT1 = OUT1 + 0.001\nEND WHILE",
        ],
    ),
    (
        Group::Statements,
        [
            "ALSO",
            "ALSO … END ALSO",
            "A block that runs alongside the others, with its own waits.",
            "ALSO\n  OUT2 = 10 - OUT2\n  WAIT 250\nEND ALSO",
        ],
    ),
    (
        Group::Statements,
        [
            "WHEN",
            "WHEN condition … END WHEN",
            "A block that starts whenever it is idle and its condition is true.",
            "WHEN trigger(IN1)\n  OUT1 = 10\n  WAIT 50\n  OUT1 = 0\nEND WHEN",
        ],
    ),
    (
        Group::Statements,
        [
            "CONTINUE",
            "CONTINUE FOR, WHILE or ALL",
            "Goes at once to the loop's next pass, or to the top of the block.",
            "FOR i = 1 TO 8\n  IF i == 3 THEN CONTINUE FOR END IF\n  OUT1 = i\nNEXT",
        ],
    ),
    (
        Group::Statements,
        [
            "EXIT",
            "EXIT FOR, WHILE or ALL",
            "Leaves the loop, or stops the block.",
            "FOR i = 1 TO 100\n  IF IN1 > 5 THEN EXIT FOR END IF\nNEXT",
        ],
    ),
    (
        Group::Statements,
        [
            "RESET",
            "RESET",
            "Sends every block back to its top. Variables and outputs are kept.",
            "IF trigger(IN1) THEN RESET END IF",
        ],
    ),
    (
        Group::Statements,
        [
            "CLEAR",
            "CLEAR ALL",
            "Empties every variable, array and string.",
            "IF trigger(IN1) THEN CLEAR ALL END IF",
        ],
    ),
    (
        Group::Text,
        [
            "debug",
            "debug(name) or debug(name[], first, last)",
            "Text with the name and value of a variable, a string or part of an array.",
            "WHEN trigger(IN1)\n  print(OUT6, debug(level), \" \", debug(notes[], 0, 7))\nEND WHEN",
        ],
    ),
];

/// Every statement and function, by group.
pub fn entries() -> Vec<Entry> {
    let forms = FORMS.iter().map(|&(group, [name, signature, about, example])| Entry {
        name,
        signature: signature.to_owned(),
        about,
        example,
        group,
    });
    let functions = builtins::all().map(|builtin| Entry {
        name: builtin.name,
        signature: builtin.signature(),
        about: builtin.about,
        example: builtin.example,
        group: builtin.group,
    });
    let mut entries: Vec<_> = functions.chain(forms).collect();
    entries.sort_by_key(|entry| entry.group);
    entries
}
