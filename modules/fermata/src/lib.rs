//! Fermata: a note pad that turns into a label when it is narrow. It has no ports and makes no sound.

mod control;
mod editor;
mod settings;

use sounder_jacks::{Form, Jacks, Wired};
use sounder_signal::{Block, Module, Processor, Setup, Spec};

pub use control::FermataControl;

/// The module, which is also its own [`Processor`], having nothing to process.
pub struct Fermata;

impl Module for Fermata {
    const SPEC: &'static Spec = &Spec {
        name: "Fermata",
        about: "Notes and labels that stay with the project",
        inputs: &[],
        outputs: &[],
        params: &[],
        data_keys: &["text", "title_text", "width", "screen_colors", "font_choice", "visible_lines"],
    };
    type Control = FermataControl;
    type Processor = Self;

    fn create(_: &Setup) -> (FermataControl, Self) {
        (FermataControl::default(), Self)
    }
}

impl Processor for Fermata {
    fn prepare(&mut self, _: f32) {}

    fn reset(&mut self, _: u64) {}

    fn restart(&mut self) {}

    fn process(&mut self, _: &mut Block<'_>) {}
}

impl Wired for Fermata {
    fn jacks(_: Form) -> Jacks {
        Jacks::none(Self::SPEC)
    }
}
