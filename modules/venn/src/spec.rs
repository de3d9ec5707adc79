//! Venn's ports and params. Whatever exists for both axes has y right after x.

use sounder_signal::{Param, ParamKind, Port, Spec};

/// The places of the inputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod input {
    pub const X_IN: usize = 0;
    pub const Y_IN: usize = 1;
    pub const X_ADJUST: usize = 2;
    pub const Y_ADJUST: usize = 3;
}

/// The places of the outputs.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod output {
    pub const DISTANCE: usize = 0;
    pub const WITHIN: usize = 1;
    pub const X: usize = 2;
    pub const Y: usize = 3;
    pub const MATH1: usize = 4;
    pub const POINT_X: usize = 5;
    pub const POINT_Y: usize = 6;
}

/// The places of the params.
#[allow(missing_docs, reason = "they are the names on the panel")]
pub mod param {
    pub const SHAPE: usize = 0;
    pub const X_AMOUNT: usize = 1;
    pub const Y_AMOUNT: usize = 2;
    pub const INV_WITHIN: usize = 3;
    pub const INV_X: usize = 4;
    pub const INV_Y: usize = 5;
    pub const OFST_X: usize = 6;
    pub const OFST_Y: usize = 7;
}

const fn knob(id: &'static str, name: &'static str, unit: &'static str, about: &'static str) -> Param {
    Param { id, name, about, kind: ParamKind::Knob { min: -1.0, max: 1.0, unit }, default: 0.0 }
}

const fn switch(id: &'static str, name: &'static str, about: &'static str) -> Param {
    Param { id, name, about, kind: ParamKind::Switch, default: 0.0 }
}

pub(crate) const SPEC: Spec = Spec {
    name: "Venn",
    about: "Sixteen circles that turn the place of one Point into voltages",
    inputs: &[
        Port::new("X_IN", 0, "The Point's x, in place of the mouse"),
        Port::new("Y_IN", 1, "The Point's y, in place of the mouse"),
        Port::new("X_ADJUST", 2, "Is scaled by X AMOUNT and added to the Point's x"),
        Port::new("Y_ADJUST", 3, "Is scaled by Y AMOUNT and added to the Point's y"),
    ],
    outputs: &[
        Port::new("DISTANCE", 0, "For each circle: from 0 V at the rim to 10 V at the centre"),
        Port::new("WITHIN", 1, "For each circle: a gate while the Point is inside"),
        Port::new("X", 2, "For each circle: how far across it the Point is"),
        Port::new("Y", 3, "For each circle: how far up it the Point is"),
        Port::new("MATH1", 6, "For each circle: its formula"),
        Port::new("POINT_X", 4, "The Point's x, after adjustment"),
        Port::new("POINT_Y", 5, "The Point's y, after adjustment"),
    ],
    params: &[
        knob("shape", "SHAPE", "", "Left, DISTANCE rises early, near the rim; right, late, near the centre"),
        knob("x_amount", "X AMOUNT", "%", "How much X_ADJUST moves the Point"),
        knob("y_amount", "Y AMOUNT", "%", "How much Y_ADJUST moves the Point"),
        switch("invert_within", "INV WITHIN", "WITHIN is high outside a circle, and low inside"),
        switch("invert_x", "INV X", "X falls from left to right"),
        switch("invert_y", "INV Y", "Y falls from bottom to top"),
        switch("offset_x", "OFST X", "X spans 0 to 10 V in place of −5 to 5 V"),
        switch("offset_y", "OFST Y", "Y spans 0 to 10 V in place of −5 to 5 V"),
    ],
    data_keys: &[
        "diagram",
        "point",
        "current",
        "show_keyboard",
        "only_compute_math1_within",
        "offset_point_x",
        "offset_point_y",
    ],
};
