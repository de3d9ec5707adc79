//! The buses of each form.
//!
//! nice-plug's VST3 wrapper compares the width of an extra bus with that of the bus before it, and counts
//! extra inputs against the outputs. So all buses of a layout have one width, and a layout with more than
//! a sidechain has as many outputs as inputs.

use nice_plug::prelude::{AudioIOLayout, NonZeroU32, PortNames, new_nonzero_u32};
use sounder_jacks::{Form, MAX_BUSES};

const MONO: NonZeroU32 = new_nonzero_u32(1);
const STEREO: NonZeroU32 = new_nonzero_u32(2);

const PLAIN: &[AudioIOLayout] = &[plain("Stereo", &[STEREO]), plain("Mono", &[MONO])];

const MULTI: &[AudioIOLayout] = &[AudioIOLayout {
    main_input_channels: Some(STEREO),
    main_output_channels: Some(STEREO),
    aux_input_ports: &[STEREO; MAX_BUSES - 1],
    aux_output_ports: &[STEREO; MAX_BUSES - 1],
    names: names("Five stereo buses"),
}];

/// The layouts that a form offers, the default first.
pub const fn of(form: Form) -> &'static [AudioIOLayout] {
    match form {
        Form::Plain => PLAIN,
        Form::Multi => MULTI,
    }
}

const fn plain(name: &'static str, sidechain: &'static [NonZeroU32; 1]) -> AudioIOLayout {
    AudioIOLayout {
        main_input_channels: Some(sidechain[0]),
        main_output_channels: Some(sidechain[0]),
        aux_input_ports: sidechain,
        aux_output_ports: &[],
        names: names(name),
    }
}

const fn names(layout: &'static str) -> PortNames {
    PortNames {
        layout: Some(layout),
        main_input: Some("Track"),
        main_output: Some("Track"),
        aux_inputs: &["Sidechain", "Bus 3", "Bus 4", "Bus 5"],
        aux_outputs: &["Bus 2", "Bus 3", "Bus 4", "Bus 5"],
    }
}
