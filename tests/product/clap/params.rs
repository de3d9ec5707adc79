use clack_extensions::params::ParamInfoFlags;

use crate::harness::Plugin;

#[test]
fn automation_takes_effect_at_its_very_sample() {
    let mut plugin = Plugin::running("n = n + 1  OUT1 = n");
    plugin.automate(0, "STYLE", "Run when gate is open");
    plugin.automate(300, "RUN", "On");
    plugin.automate(302, "RUN", "Off");
    assert_eq!(plugin.run(400)[0][299..304], [0.0, 0.1, 0.2, 0.2, 0.2]);
}

#[test]
fn bypass_passes_the_track_and_mute_silences_it() {
    let mut plugin = Plugin::running("OUT1 = 5");
    plugin.automate(1, "Bypass", "On");
    plugin.automate(2, "Bypass", "Off");
    plugin.automate(3, "Mute", "On");
    plugin.automate(4, "Mute", "Off");
    assert_eq!(plugin.process(&[vec![0.25; 5]])[0], [0.5, 0.25, 0.5, 0.0, 0.5]);
}

/// Projects store these numbers, which are the ids' Java-style string hashes.
#[test]
fn parameter_ids_never_change() {
    let hash = |id: &str| {
        id.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into())) << 1 >> 1
    };
    let parameters = Plugin::new("basically").parameters();
    let find = |id| parameters.iter().find(|parameter| parameter.id.get() == hash(id)).unwrap();
    assert_eq!(["run", "style", "sounder.mute"].map(|id| &find(id).name), ["RUN", "STYLE", "Mute"]);
    assert!(find("sounder.bypass").flags.contains(ParamInfoFlags::IS_BYPASS));
    assert!(find("sounder.edits").flags.contains(ParamInfoFlags::IS_HIDDEN));
}
