//! How a plugin presents itself to hosts.

use nice_plug::prelude::{ClapFeature, ClapPlugin, Vst3Plugin, Vst3SubCategory};
use sounder_jacks::{Form, Wired};
use sounder_rack::Factory;
use sounder_signal::Module;
use sounder_ui::Editable;

use crate::Adapter;

/// One entry in a host's list of plugins.
pub trait Listing: 'static {
    /// The module that it runs.
    type Module: Editable + Wired;

    /// The name that hosts show.
    const NAME: &'static str;

    /// The id under which projects store it, in both formats. It never changes.
    const ID: &'static str;

    /// Its buses.
    const FORM: Form;

    /// The built-in presets, of any module.
    const FACTORY: &'static [Factory] = &[];
}

impl<L: Listing> ClapPlugin for Adapter<L> {
    const CLAP_ID: &'static str = L::ID;
    const CLAP_DESCRIPTION: Option<&'static str> = Some(L::Module::SPEC.about);
    const CLAP_MANUAL_URL: Option<&'static str> = None;
    const CLAP_SUPPORT_URL: Option<&'static str> = None;
    const CLAP_FEATURES: &'static [ClapFeature] = match L::FORM {
        Form::Plain => {
            &[ClapFeature::AudioEffect, ClapFeature::Utility, ClapFeature::Stereo, ClapFeature::Mono]
        }
        Form::Multi => &[ClapFeature::Instrument, ClapFeature::Utility, ClapFeature::Stereo],
    };
}

impl<L: Listing> Vst3Plugin for Adapter<L> {
    const VST3_CLASS_ID: [u8; 16] = class_id(L::ID);
    const VST3_SUBCATEGORIES: &'static [Vst3SubCategory] = match L::FORM {
        Form::Plain => &[Vst3SubCategory::Fx, Vst3SubCategory::Tools],
        Form::Multi => &[Vst3SubCategory::Instrument, Vst3SubCategory::Tools],
    };
}

/// The 128-bit FNV-1a hash of a plugin's id. Projects store it, so it never changes.
const fn class_id(id: &str) -> [u8; 16] {
    let mut hash: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
    let mut rest = id.as_bytes();
    while let [byte, later @ ..] = rest {
        hash = (hash ^ *byte as u128).wrapping_mul(0x0000_0000_0100_0000_0000_0000_0000_013b);
        rest = later;
    }
    hash.to_be_bytes()
}

#[cfg(test)]
mod tests {
    #[test]
    fn class_ids_follow_the_published_fnv_1a_vectors() {
        assert_eq!(u128::from_be_bytes(super::class_id("a")), 0xd228_cb69_6f1a_8caf_7891_2b70_4e4a_8964);
    }
}
