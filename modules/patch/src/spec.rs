//! The ports by which a patch meets its host. The audio channels come first, then those of the Jacks module.

use sounder_jacks::MAX_BUSES;
use sounder_rack::PATCH_MODEL;
use sounder_signal::{Port, Spec};

/// How many audio channels there are each way.
pub const AUDIO_CHANNELS: usize = 2 * MAX_BUSES;

/// Ports that are numbered from 1 in their names, and from 0 in Rack's cables.
macro_rules! ports {
    ($($prefix:literal, $about:literal: $($number:literal)+;)+) => {
        &[$($(sounder_signal::Port::new(concat!($prefix, $number), $number - 1, $about),)+)+]
    };
}
pub(crate) use ports;

pub(crate) const INPUTS: &[Port] = ports! {
    "AUDIO", "A channel of the host's audio": 1 2 3 4 5 6 7 8 9 10;
    "IN", "Brings its source into the patch": 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16;
};

pub(crate) const OUTPUTS: &[Port] = ports! {
    "AUDIO", "A channel of the host's audio": 1 2 3 4 5 6 7 8 9 10;
    "OUT", "Sends a signal of the patch to its destinations": 1 2 3 4 5 6 7 8;
};

/// The description of the module.
pub const SPEC: Spec = Spec {
    name: PATCH_MODEL,
    about: "Cables the modules together, sample by sample",
    inputs: INPUTS,
    outputs: OUTPUTS,
    params: &[],
    data_keys: &["modules", "cables", "wires"],
};
