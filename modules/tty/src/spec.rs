//! TTY's ports and params.

use std::ops::Range;

use sounder_signal::{Param, ParamKind, Port, Spec};

/// The places of TEXT1 to TEXT3 among the inputs, after V1 to V3.
pub const TEXT_INPUTS: Range<usize> = 3..6;
/// The place of the CLEAR button among the params.
pub const CLEAR_PARAM: usize = 0;
/// The place of RATE among the params.
pub const RATE_PARAM: usize = 1;
/// The place of PAUSE among the params.
pub const PAUSE_PARAM: usize = 2;

const VOLTS: &str = "A voltage, logged when a reading finds it changed";
const TEXT: &str = "Printed text, from a text channel or as Tipsy on a raw audio channel";

pub const SPEC: Spec = Spec {
    name: "TTY",
    about: "A log of voltages and printed text",
    inputs: &[
        Port::new("V1", 0, VOLTS),
        Port::new("V2", 2, VOLTS),
        Port::new("V3", 5, VOLTS),
        Port::new("TEXT1", 1, TEXT),
        Port::new("TEXT2", 3, TEXT),
        Port::new("TEXT3", 4, TEXT),
    ],
    outputs: &[],
    params: &[
        Param { id: "clear", name: "CLEAR", about: "Empties the log", kind: ParamKind::Button, default: 0.0 },
        Param {
            id: "rate",
            name: "RATE",
            about: "The time between readings of V1 to V3. At 0, every sample is read.",
            kind: ParamKind::Knob { min: 0.0, max: 1000.0, unit: "ms" },
            default: 50.0,
        },
        Param {
            id: "pause",
            name: "PAUSE",
            about: "While this is on, nothing is logged",
            kind: ParamKind::Switch,
            default: 0.0,
        },
    ],
    data_keys: &[
        "width",
        "timestamp",
        "preface_outputs",
        "preserve_output",
        "text",
        "screen_colors",
        "font_choice",
        "visible_lines",
    ],
};
