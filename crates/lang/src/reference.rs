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
    /// Whether the original Rack module has it.
    pub is_in_rack: bool,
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
    /// Notes and controllers.
    Midi,
    /// Whole arrays.
    Tables,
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
            Self::Midi => "MIDI",
            Self::Tables => "Tables",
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
    (Group::Maths, ["AND", "a AND b", "1 if both are true, else 0.", "OUT1 = IN1 > 1 AND IN2 > 1 ? 10 : 0"]),
    (Group::Maths, ["OR", "a OR b", "1 if either is true, else 0.", "OUT1 = IN1 > 1 OR IN2 > 1 ? 10 : 0"]),
    (
        Group::Maths,
        ["NOT", "NOT a", "1 if a is false, else 0.", "IF trigger(IN1) THEN open = NOT open END IF"],
    ),
    (
        Group::Statements,
        [
            "PARAM",
            "PARAM name FROM low TO high DEFAULT value STEP size LOG UNIT \"text\"",
            "A knob on the panel, which the host can automate. Everything after the range is optional.",
            "PARAM level FROM 0 TO 2 DEFAULT 1\nOUT1 = IN1 * level",
        ],
    ),
    (
        Group::Statements,
        [
            "FUNCTION",
            "FUNCTION name(values) … END FUNCTION",
            "Defines a function of your own. It takes no time.",
            "FUNCTION half(x)\n  RETURN x / 2\nEND FUNCTION\nOUT1 = half(IN1)",
        ],
    ),
    (
        Group::Statements,
        [
            "RETURN",
            "RETURN value",
            "Ends a FUNCTION and gives its value.",
            "FUNCTION square(x)\n  RETURN x * x\nEND FUNCTION",
        ],
    ),
    (
        Group::Statements,
        [
            "SUB",
            "SUB name(values) … END SUB",
            "Defines a statement of your own. It may wait.",
            "SUB pulse(ms)\n  OUT1 = 10\n  WAIT ms\n  OUT1 = 0\nEND SUB\npulse(50)\nWAIT 200",
        ],
    ),
    (
        Group::Statements,
        [
            "LOCAL",
            "LOCAL names",
            "Variables that belong to one call, and start at 0.",
            "FUNCTION total(n)\n  LOCAL i, all_so_far\n  FOR i = 1 TO n\n    all_so_far = all_so_far + IN1[i]\n  NEXT\n  RETURN all_so_far\nEND FUNCTION",
        ],
    ),
    (
        Group::Statements,
        [
            "STATIC",
            "STATIC names",
            "Variables that keep their values, separately for each place that calls.",
            "FUNCTION smooth(x)\n  STATIC y\n  y = y + (x - y) * 0.01\n  RETURN y\nEND FUNCTION\nOUT1 = smooth(IN1)\nOUT2 = smooth(IN2)",
        ],
    ),
    (
        Group::Time,
        [
            "BEATS",
            "WAIT n BEATS",
            "Pauses this block for so many quarter notes. A loop of these never drifts.",
            "play(c4, 100, 50)\nWAIT 0.5 BEATS",
        ],
    ),
    (
        Group::Midi,
        [
            "ON",
            "ON NOTE(pitch, velocity) or ON CC(number, value) … END ON",
            "Runs for each MIDI event of its kind, which then does not pass through. A third name takes the channel.",
            "ON NOTE(pitch, velocity)\n  send_note(pitch, velocity)\n  send_note(pitch + 7 / 12, velocity)\nEND ON",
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
    static ENTRIES: std::sync::LazyLock<Vec<Entry>> = std::sync::LazyLock::new(gather);
    ENTRIES.clone()
}

fn gather() -> Vec<Entry> {
    let forms = FORMS.iter().map(|&(group, [name, signature, about, example])| Entry {
        name,
        signature: signature.to_owned(),
        about,
        example,
        group,
        is_in_rack: crate::compile(example, &mut crate::Symbols::default())
            .is_ok_and(|program| program.beyond_rack.is_none()),
    });
    let functions = builtins::all().map(|builtin| Entry {
        name: builtin.name,
        signature: builtin.signature(),
        about: builtin.about,
        example: builtin.example,
        group: builtin.group,
        is_in_rack: builtin.origin == builtins::Origin::Basically,
    });
    let mut entries: Vec<_> = functions.chain(forms).collect();
    entries.sort_by_key(|entry| entry.group);
    entries
}
