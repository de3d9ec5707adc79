//! The list of modules. The plugin library exports what it names, and the `sounder` command runs the same.
//!
//! To add a module, add its line. Hosts that load only one plugin of a bundle load the first.

mod catalog;

pub use catalog::{Entry, Plugin};
use sounder_rack::Factory;

/// The presets in `presets/`, which `build.rs` lists.
pub const FACTORY: &[Factory] = include!(concat!(env!("OUT_DIR"), "/factory.rs"));

catalog::modules! {
    sounder_basically::Basically => Plain(Basically, "BASICally", "basically"), Multi(BasicallyMulti, "BASICally Multi", "basically-multi");
    sounder_drifter::Drifter => Plain(Drifter, "Drifter", "drifter");
    sounder_fuse::Fuse => Plain(Fuse, "Fuse", "fuse");
    sounder_tty::Tty => Plain(Tty, "TTY", "tty");
    sounder_fermata::Fermata => Plain(Fermata, "Fermata", "fermata");
    sounder_venn::Venn => Plain(Venn, "Venn", "venn"), Multi(VennMulti, "Venn Multi", "venn-multi");
    sounder_patch::Patch<Catalog> => Plain(Patch, "Patch", "patch"), Multi(PatchMulti, "Patch Multi", "patch-multi");
}
