//! The built-ins that reach the ports and the clock.

use super::{Builtin, Nature, Origin, Takes};
use crate::ir::{Slot, Timeline};
use crate::reference::Group;
use crate::syntax::tree::Port;

pub const TABLE: &[Builtin] = &[
    Builtin {
        name: "trigger",
        params: &[("INn", Takes::Input)],
        about: "1 in the sample in which the input rises to 2 V, having been at 0.1 V or less.",
        example: "IF trigger(IN1) THEN OUT1 = IN2 END IF",
        group: Group::Ports,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, given| b.triggered(given.port_index()),
    },
    Builtin {
        name: "connected",
        params: &[("port", Takes::Port)],
        about: "1 if the input or output is connected.",
        example: "OUT1 = connected(IN2) ? IN2 : IN1",
        group: Group::Ports,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, given| {
            let connected = match given.port {
                Port::Input(input) => b.load(Slot::input_connected(input)),
                Port::Output(output) => b.load(Slot::output_connected(output)),
            };
            b.one_if(connected)
        },
    },
    Builtin {
        name: "channels",
        params: &[("INn", Takes::Input)],
        about: "How many channels the input has; 0 if it is not connected.",
        example: "FOR c = 1 TO channels(IN1)\n  OUT1[c] = IN1[c] / 2\nNEXTHIGHCPU",
        group: Group::Ports,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, given| b.load(Slot::input_channels(given.port_index())),
    },
    Builtin {
        name: "set_channels",
        params: &[("OUTn", Takes::Output), ("count", Takes::Number)],
        about: "Gives the output 1 to 16 channels.",
        example: "set_channels(OUT1, 4)",
        group: Group::Ports,
        nature: Nature::Statement,
        origin: Origin::Basically,
        lower: |b, given| b.set_channels(given.port_index(), given[0]),
    },
    Builtin {
        name: "print",
        params: &[("OUTn", Takes::Output), ("text, …", Takes::Texts)],
        about: "Joins its values into one message, for the console and for the output.",
        example: "WHEN trigger(IN1)\n  print(OUT6, \"IN2 is \", IN2)\nEND WHEN",
        group: Group::Text,
        nature: Nature::Statement,
        origin: Origin::Basically,
        lower: |b, given| b.print(given.port_index(), &given.texts),
    },
    Builtin {
        name: "start",
        params: &[],
        about: "1 in the first sample in which a new or edited program runs.",
        example: "WHEN start()\n  level = 5\nEND WHEN",
        group: Group::Time,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, _| b.load(Slot::START),
    },
    Builtin {
        name: "sample_rate",
        params: &[],
        about: "The samples in a second.",
        example: "phase = mod(phase + 440 / sample_rate(), 1)",
        group: Group::Time,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, _| b.load(Slot::RATE),
    },
    Builtin {
        name: "time",
        params: &[],
        about: "The seconds since processing began.",
        example: "OUT1 = mod(time(), 10)",
        group: Group::Time,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, _| b.timeline(Timeline::Seconds),
    },
    Builtin {
        name: "time_millis",
        params: &[],
        about: "The milliseconds since processing began.",
        example: "IF trigger(IN1) THEN pressed = time_millis() END IF",
        group: Group::Time,
        nature: Nature::Live,
        origin: Origin::Basically,
        lower: |b, _| b.timeline(Timeline::Milliseconds),
    },
];
