//! The modules that stand for the host: Rack's Audio and MIDI to CV, and our own Jacks.

mod audio;
mod jacks;
mod midi;
mod settings;

pub use self::audio::AudioModule;
pub use self::jacks::JacksModule;
pub use self::midi::MidiModule;
pub use self::settings::Settings;
use crate::{Kind, Role};

/// The maker of Rack's own modules.
const CORE: &str = "Core";

pub(crate) const KINDS: &[Kind] = &[
    Kind { plugin: CORE, title: "Audio", role: Role::Audio, ..Kind::of::<AudioModule<2>>() },
    Kind { plugin: CORE, title: "Audio 8", role: Role::Audio, ..Kind::of::<AudioModule<8>>() },
    Kind { plugin: CORE, title: "Audio 16", role: Role::Audio, ..Kind::of::<AudioModule<16>>() },
    Kind { plugin: CORE, title: "MIDI to CV", ..Kind::of::<MidiModule>() },
    Kind { plugin: "Sounder", role: Role::Jacks, ..Kind::of::<JacksModule>() },
];

pub(crate) const STEREO_AUDIO: &Kind = &KINDS[0];
