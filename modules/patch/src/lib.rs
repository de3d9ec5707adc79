//! Patch: a rack of modules and the cables between them, run as Rack runs them.
//!
//! A patch is itself a module, so plugins and the command run it like any other. This crate knows nothing of
//! plugin formats, nor of any module but those that stand for the host: a [`Catalog`] names the rest.

pub mod builtin;
mod control;
mod editor;
mod engine;
mod kind;
mod layout;
mod saved;
pub mod spec;
mod unit;

use std::marker::PhantomData;

use sounder_jacks::{Audio, Destination, Form, Jacks, Source, Wired};
use sounder_rack::Factory;
use sounder_signal::{Module, Saved, Setup, Spec, mailbox};

pub use control::PatchControl;
pub use engine::PatchProcessor;
pub use kind::{Kind, Role};
pub use layout::{Body, Layout, Missing, ModuleId, Placed, Plug, Wire};
pub use unit::Unit;

/// What a patch can be built of, besides the modules that stand for the host.
pub trait Catalog: 'static {
    /// The built-in presets.
    const FACTORY: &'static [Factory];

    /// The modules. Patch itself may be among them, and is passed over.
    fn kinds() -> &'static [Kind];
}

/// The module.
pub struct Patch<C>(PhantomData<C>);

impl<C: Catalog> Module for Patch<C> {
    const SPEC: &'static Spec = &spec::SPEC;

    type Control = PatchControl;
    type Processor = PatchProcessor;

    fn create(setup: &Setup) -> (PatchControl, PatchProcessor) {
        let (sender, receiver) = mailbox();
        let kinds = C::kinds().iter().filter(|kind| kind.spec.name != Self::SPEC.name).chain(builtin::KINDS);
        (PatchControl::new(kinds.collect(), C::FACTORY, setup.clone(), sender), PatchProcessor::new(receiver))
    }
}

impl<C: Catalog> Wired for Patch<C> {
    /// Each channel of the Audio modules is the host's channel of that number, in either form.
    fn jacks(_form: Form) -> Jacks {
        let mut jacks = Jacks::none(Self::SPEC);
        for (port, channel) in Audio::channels().enumerate() {
            jacks.sources[port] = Some(Source::Audio(channel));
            jacks.destinations[port].push(Destination::Audio(channel));
        }
        jacks
    }

    /// The Audio modules block DC themselves, where the patch says so.
    fn rack_jacks(form: Form, _saved: &Saved, _params: &[f32]) -> Jacks {
        Self::jacks(form)
    }
}
