//! BASICally's ports and params.

use sounder_signal::{Param, ParamKind, Port, Spec};

/// The place of RUN among the inputs, after IN1 to IN9.
pub const RUN_INPUT: usize = 9;
/// The place of the RUN button among the params.
pub const RUN_PARAM: usize = 0;
/// The place of STYLE among the params.
pub const STYLE_PARAM: usize = 1;

const INPUT: &str = "The program reads this input by its name";
const OUTPUT: &str = "The program sets this output by its name";

pub const SPEC: Spec = Spec {
    name: "BASICally",
    about: "Type a program and hear it at once",
    inputs: &[
        Port::new("IN1", 0, INPUT),
        Port::new("IN2", 1, INPUT),
        Port::new("IN3", 2, INPUT),
        Port::new("IN4", 3, INPUT),
        Port::new("IN5", 5, INPUT),
        Port::new("IN6", 6, INPUT),
        Port::new("IN7", 7, INPUT),
        Port::new("IN8", 8, INPUT),
        Port::new("IN9", 9, INPUT),
        Port::new("RUN", 4, "Starts or gates the program, as STYLE says"),
    ],
    outputs: &[
        Port::new("OUT1", 0, OUTPUT),
        Port::new("OUT2", 1, OUTPUT),
        Port::new("OUT3", 2, OUTPUT),
        Port::new("OUT4", 3, OUTPUT),
        Port::new("OUT5", 4, OUTPUT),
        Port::new("OUT6", 5, OUTPUT),
    ],
    params: &[
        Param {
            id: "run",
            name: "RUN",
            about: "Starts or gates the program, as STYLE says",
            kind: ParamKind::Button,
            default: 0.0,
        },
        Param {
            id: "style",
            name: "STYLE",
            about: "When the program runs",
            kind: ParamKind::Choice(&[
                "Always run",
                "Start on trigger, loop",
                "Start on trigger, don't loop",
                "Run when gate is open",
            ]),
            default: 0.0,
        },
    ],
    data_keys: &[
        "text",
        "clamp",
        "width",
        "title_text",
        "screen_colors",
        "font_choice",
        "allow_error_highlight",
        "blue_orange_light",
    ],
};
