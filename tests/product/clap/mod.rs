//! The built CLAP, in a host.

#[cfg(debug_assertions)]
mod allocation;
mod audio;
mod every_plugin;
mod finite;
mod fixtures;
mod jacks;
mod params;
mod state;
mod text;

#[track_caller]
fn assert_close(found: &[f32], expected: impl IntoIterator<Item = f32>) {
    let expected: Vec<_> = expected.into_iter().collect();
    assert_eq!(found.len(), expected.len());
    for (at, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= 1e-6, "sample {at} is {found}, not {expected}");
    }
}
