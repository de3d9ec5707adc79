//! Drifter's ports and params.

use sounder_signal::{Param, ParamKind, Port, Spec};

/// The places of the inputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod input {
    pub const IN: usize = 0;
    pub const DRIFT: usize = 1;
    pub const UNDRIFT: usize = 2;
    pub const RESET: usize = 3;
    pub const TOTAL_DRIFT: usize = 4;
    pub const X_DRIFT: usize = 5;
}

/// The places of the outputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod output {
    pub const OUT: usize = 0;
    pub const TRIG: usize = 1;
}

/// The places of the params.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod param {
    pub const OFST: usize = 0;
    pub const STYLE: usize = 1;
    pub const RESET: usize = 2;
    pub const DRIFT: usize = 3;
    pub const TOTAL_DRIFT: usize = 4;
    pub const COUNT: usize = 5;
    pub const ENDS: usize = 6;
    pub const X_DRIFT: usize = 7;
    pub const UNDRIFT: usize = 8;
    pub const BIAS: usize = 9;
    pub const ATTN: usize = 10;
}

const DRIFTS: &str = "Moves every point by a random step";
const UNDRIFTS: &str = "Moves every point a random step back towards the reset shape";
const RESETS: &str = "Rebuilds the curve as the reset shape";
const TEN_VOLTS: ParamKind = ParamKind::Knob { min: 0.0, max: 10.0, unit: "V" };

pub(crate) const SPEC: Spec = Spec {
    name: "Drifter",
    about: "A curve that wanders: a waveshaper, an LFO or a sequence that never quite repeats",
    inputs: &[
        Port::new("IN", 2, "The position along the curve"),
        Port::new("DRIFT", 1, DRIFTS),
        Port::new("UNDRIFT", 5, UNDRIFTS),
        Port::new("RESET", 0, RESETS),
        Port::new("TOTAL_DRIFT", 3, "Is added to the TOTAL DRIFT knob"),
        Port::new("X_DRIFT", 4, "Is added to the X DRIFT knob"),
    ],
    outputs: &[
        Port::new("OUT", 0, "The curve's height at IN"),
        Port::new("TRIG", 1, "A trigger when IN enters another segment"),
    ],
    params: &[
        Param {
            id: "offset",
            name: "OFST",
            about: "IN and OUT span 0 to 10 V in place of −5 to 5 V",
            kind: ParamKind::Switch,
            default: 0.0,
        },
        Param {
            id: "style",
            name: "STYLE",
            about: "How the points are joined",
            kind: ParamKind::Choice(&["Steps", "Lines", "Curves"]),
            default: 1.0,
        },
        Param::button("reset", "RESET", RESETS),
        Param::button("drift", "DRIFT", DRIFTS),
        Param {
            id: "total_drift",
            name: "TOTAL DRIFT",
            about: "The longest step that a point takes",
            kind: TEN_VOLTS,
            default: 1.0,
        },
        Param {
            id: "count",
            name: "COUNT",
            about: "The segments that the next reset makes",
            kind: ParamKind::Count { min: 1, max: 32 },
            default: 8.0,
        },
        Param {
            id: "ends",
            name: "ENDS",
            about: "How the two ends drift",
            kind: ParamKind::Choice(&["Fixed", "Independent", "Together"]),
            default: 0.0,
        },
        Param {
            id: "x_drift",
            name: "X DRIFT",
            about: "The longest sideways part of a step",
            kind: TEN_VOLTS,
            default: 10.0,
        },
        Param::button("undrift", "UNDRIFT", UNDRIFTS),
        Param {
            id: "bias",
            name: "BIAS",
            about: "Is added to OUT",
            kind: ParamKind::Knob { min: -10.0, max: 10.0, unit: "V" },
            default: 0.0,
        },
        Param {
            id: "attenuation",
            name: "ATTN",
            about: "Multiplies OUT, before BIAS is added",
            kind: ParamKind::Knob { min: -2.0, max: 2.0, unit: "%" },
            default: 1.0,
        },
    ],
    data_keys: &["reset_shape", "reset_type", "saveCurve", "points", "start_y", "end_y"],
};
