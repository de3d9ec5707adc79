//! A kind of module that a patch can hold.

use std::any::Any;
use std::sync::Arc;

use serde_json::{Value, json};
use sounder_rack::PLUGIN;
use sounder_signal::{Control, Instance, Setup, Spec};
use sounder_ui::{Editable, Panel};

/// Gives nothing for the control of another kind.
type MakePanel = fn(Arc<dyn Control>) -> Option<Box<dyn Panel>>;

/// How a module takes part in a patch.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its ports are its processor's.
    Plain,
    /// Its outputs bring the host's audio. What its processor makes of its inputs goes to the host.
    Audio,
    /// Its ports are the patch's own, seen from the inside.
    Jacks,
}

/// A kind of module that a patch can hold.
pub struct Kind {
    /// Its maker's name in Rack's files.
    pub plugin: &'static str,
    /// What the user calls it.
    pub title: &'static str,
    /// Its ports and params.
    pub spec: &'static Spec,
    /// How it takes part.
    pub role: Role,
    /// Whether it defines knobs of its own.
    pub has_knobs: bool,
    /// The smallest useful window of its own plugin, in points.
    pub min_window_size: [f32; 2],
    pub(crate) create: fn(&Setup) -> Instance,
    pub(crate) panel: MakePanel,
}

impl Kind {
    /// The kind for one of Sounder's modules.
    pub const fn of<M: Editable>() -> Self {
        Self {
            plugin: PLUGIN,
            title: M::SPEC.name,
            spec: M::SPEC,
            role: Role::Plain,
            has_knobs: M::HAS_KNOBS,
            min_window_size: M::MIN_WINDOW_SIZE,
            create: Instance::of::<M>,
            panel: |control| (control as Arc<dyn Any + Send + Sync>).downcast().ok().map(M::panel),
        }
    }

    /// The module object of a module that has stored nothing.
    pub(crate) fn bare_object(&self) -> Value {
        json!({"plugin": self.plugin, "model": self.spec.name})
    }
}
