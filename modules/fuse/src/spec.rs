//! Fuse's ports and params.

use sounder_signal::{Param, ParamKind, Port, Spec};

/// The places of the inputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod input {
    pub const IN: usize = 0;
    pub const TRIGGER: usize = 1;
    pub const UNTRIGGER: usize = 2;
    pub const RESET: usize = 3;
}

/// The places of the outputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod output {
    pub const OUT: usize = 0;
    pub const BLOWN: usize = 1;
}

/// The places of the params.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod param {
    pub const LIMIT: usize = 0;
    pub const STYLE: usize = 1;
    pub const RESET: usize = 2;
    pub const TRIGGER: usize = 3;
    pub const SLEW: usize = 4;
    pub const UNTRIGGER: usize = 5;
}

const ADDS: &str = "Adds one to the count, unless the fuse is blown";
const TAKES: &str = "Takes one from the count, unless the fuse is blown";
const RESETS: &str = "Sets the count to zero";

pub(crate) const SPEC: Spec = Spec {
    name: "Fuse",
    about: "Counts triggers, and opens, closes or fades a signal by the count",
    inputs: &[
        Port::new("IN", 2, "The signal"),
        Port::new("TRIGGER", 1, ADDS),
        Port::new("UNTRIGGER", 3, TAKES),
        Port::new("RESET", 0, RESETS),
    ],
    outputs: &[
        Port::new("OUT", 1, "The signal times the gain"),
        Port::new("BLOWN", 0, "A trigger when the fuse blows"),
    ],
    params: &[
        Param {
            id: "limit",
            name: "LIMIT",
            about: "The count at which the fuse blows",
            kind: ParamKind::Count { min: 1, max: 1000 },
            default: 10.0,
        },
        Param {
            id: "style",
            name: "STYLE",
            about: "How the gain follows the count",
            kind: ParamKind::Choice(&["Blow closed", "Blow open", "Narrow", "Widen"]),
            default: 0.0,
        },
        Param::button("reset", "RESET", RESETS),
        Param::button("trigger", "TRIGGER", ADDS),
        Param {
            id: "slew",
            name: "SLEW",
            about: "The time that the gain takes from nothing to full",
            kind: ParamKind::Knob { min: 0.0, max: 5.0, unit: "s" },
            default: 0.0,
        },
        Param::button("untrigger", "UNTRIGGER", TAKES),
    ],
    data_keys: &["default_in"],
};
