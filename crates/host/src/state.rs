//! What the host's project stores, beside the parameters.
//!
//! | Field | Holds |
//! |---|---|
//! | `preset` | The module as a `.vcvm`, with its jacks |
//! | `name` | The name of the preset that was last loaded or saved |
//! | `seed` | The seed of its randomness, in decimal |
//! | `file` | The link to a file that the module follows, if it has one |
//! | `window` | `{"size": [width, height], "zoom": factor}` |
//! | `unreadable` | A `preset` that could not be read, once the user has worked over it |
//!
//! Only `preset` is required. Other fields are kept as they came.

mod presets;

use std::collections::BTreeMap;
use std::hash::{BuildHasher, RandomState};

use nice_plug::plugin::{ParamValue, PluginState};
use serde::{Deserialize, Serialize};
use sounder_jacks::{Jacks, KNOB_SLOTS, Routing};
use sounder_rack::{Preset, PresetError};
use sounder_signal::{Spec, Store};
use sounder_ui::Slot;
use triple_buffer::{Input, Output, triple_buffer};

use crate::params::{self, ModuleParam};
use crate::shared::Shared;
use crate::slots;

type Fields = BTreeMap<String, String>;

pub const PRESET: &str = "preset";
pub const NAME: &str = "name";
pub const SEED: &str = "seed";
const FILE: &str = "file";
const WINDOW: &str = "window";
const UNREADABLE: &str = "unreadable";

/// The part of the state that the audio thread needs.
#[derive(Clone)]
pub struct Wiring {
    pub routing: Routing,
    /// Rack's `bypass` key.
    pub bypassed: bool,
    pub seed: u64,
    /// How many states have been loaded. When it changes, the module starts clean.
    pub loads: u64,
}

/// The window's size in points, and its magnification.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Geometry {
    pub size: [f32; 2],
    pub zoom: f32,
}

impl Geometry {
    pub const MIN_ZOOM: f32 = 0.5;
    pub const MAX_ZOOM: f32 = 4.0;

    /// The nearest geometry that makes a usable window.
    pub fn limited(self, min_size: [f32; 2]) -> Self {
        let size = [0, 1].map(|axis| self.size[axis].min(8192.0).max(min_size[axis]).round());
        Self { size, zoom: self.zoom.clamp(Self::MIN_ZOOM, Self::MAX_ZOOM) }
    }
}

/// A state that could not be read. A host's load cannot be refused, so it is kept for the next save.
struct Unread {
    reason: String,
    /// The module's revision at the time.
    revision: u64,
}

pub struct State {
    pub wiring: Wiring,
    pub geometry: Geometry,
    /// The module's revision that the host knows of.
    pub reported_revision: u64,
    to_audio: Input<Wiring>,
    new_instance_jacks: Jacks,
    /// The preset as last loaded or saved, for its unknown keys.
    preset: Preset,
    /// The fields as last loaded, with the present `name`.
    loaded: Fields,
    unread: Option<Unread>,
}

impl State {
    pub fn new(
        spec: &'static Spec,
        jacks: Jacks,
        geometry: Geometry,
        revision: u64,
    ) -> (Self, Output<Wiring>) {
        // The standard library keys its hashers with the system's randomness.
        let seed = RandomState::new().hash_one(());
        let wiring = Wiring { routing: jacks.clone().into(), bypassed: false, seed, loads: 0 };
        let (to_audio, from_state) = triple_buffer(&wiring);
        let state = Self {
            wiring,
            geometry,
            reported_revision: revision,
            to_audio,
            new_instance_jacks: jacks,
            preset: Preset::new(spec),
            loaded: Fields::new(),
            unread: None,
        };
        (state, from_state)
    }

    pub fn load(&mut self, shared: &Shared, fields: &Fields) {
        let outcome = shared.fault.guard(|| self.apply(shared, fields).map_err(|error| error.to_string()));
        let revision = shared.control.revision();
        let reason = outcome.unwrap_or_else(|| Err("Sounder met a fault of its own".to_owned())).err();
        self.unread = reason.map(|reason| Unread { reason, revision });
        self.reported_revision = revision;
        self.loaded.clone_from(fields);
    }

    /// Changes nothing unless all of the preset can be read.
    fn apply(&mut self, shared: &Shared, fields: &Fields) -> Result<(), PresetError> {
        let preset = Preset::parse(shared.spec, fields.get(PRESET).ok_or(PresetError::NotAPreset)?)?;
        let jacks = preset.read_jacks(Jacks::from_json)?;
        let jacks = jacks.unwrap_or_else(|| self.new_instance_jacks.clone());
        let seed = fields.get(SEED).and_then(|seed| seed.parse().ok()).unwrap_or(self.wiring.seed);
        self.install(shared, preset, jacks, seed)?;
        fields.get(FILE).into_iter().for_each(|link| shared.control.restore_file_link(link));
        if let Some(geometry) =
            fields.get(WINDOW).and_then(|json| serde_json::from_str::<Geometry>(json).ok())
        {
            self.geometry = geometry.limited(shared.min_window_size);
        }
        Ok(())
    }

    /// Gives the module a preset's data, and then its jacks, and starts it clean.
    fn install(
        &mut self,
        shared: &Shared,
        mut preset: Preset,
        jacks: Jacks,
        seed: u64,
    ) -> Result<(), PresetError> {
        shared.control.load(&preset.saved)?;
        if !preset.saved.own.is_empty() {
            preset.keep_keys_unknown_to(&shared.control.save(Store::Project));
        }
        self.wiring =
            Wiring { routing: jacks.into(), bypassed: preset.bypassed, seed, loads: self.wiring.loads + 1 };
        self.publish(shared);
        self.preset = preset;
        shared.fault.clear();
        Ok(())
    }

    /// Changes the jacks while the module plays on.
    pub fn set_jacks(&mut self, shared: &Shared, jacks: Jacks) {
        self.wiring.routing = jacks.into();
        self.publish(shared);
        if let Some(unread) = &mut self.unread {
            // This is an edit too, though not of the module.
            unread.revision = unread.revision.wrapping_sub(1);
        }
    }

    /// Tells everything that follows the wiring.
    fn publish(&mut self, shared: &Shared) {
        shared.params.slots.describe(self.wiring.routing.jacks());
        shared.operator.lock().connect(self.wiring.routing.jacks());
        self.to_audio.write(self.wiring.clone());
    }

    pub fn save(&mut self, shared: &Shared) -> Fields {
        let mut fields = self.loaded.clone();
        match &self.unread {
            Some(unread) if unread.revision == shared.control.revision() => return fields,
            Some(_) => {
                fields.extend(self.loaded.get(PRESET).map(|preset| (UNREADABLE.to_owned(), preset.clone())))
            }
            None => {}
        }
        self.update_preset(shared, Store::Project);
        fields.insert(PRESET.to_owned(), self.preset.to_json().to_string());
        fields.remove(FILE);
        fields.extend(shared.control.file_link().map(|link| (FILE.to_owned(), link)));
        fields.insert(SEED.to_owned(), self.wiring.seed.to_string());
        fields.insert(WINDOW.to_owned(), serde_json::json!(self.geometry).to_string());
        fields
    }

    /// Brings `preset` up to date with the instance.
    fn update_preset(&mut self, shared: &Shared, store: Store) {
        if let Some(saved) = shared.fault.guard(|| shared.control.save(store)) {
            self.preset.saved = saved;
        }
        self.preset.params = shared.params.module.iter().map(ModuleParam::setting).collect();
        let mut jacks = self.wiring.routing.jacks().clone();
        jacks.set_knob_positions(&shared.params.slots.settings());
        jacks.update_json(shared.spec, self.preset.jacks.get_or_insert_default());
    }

    pub fn notice(&self, shared: &Shared) -> Option<String> {
        match &self.unread {
            Some(Unread { reason, revision }) if *revision == shared.control.revision() => Some(format!(
                "What the project stored for this instance could not be loaded ({reason}). It will be saved \
                 again unchanged, unless you edit here."
            )),
            _ if self.wiring.bypassed => Some(
                "This preset was saved in Rack with the module bypassed, so the module is not running."
                    .to_owned(),
            ),
            _ => None,
        }
    }
}

/// Gives the parameters that a state leaves out the values in its preset, so that a preset alone is a state.
pub fn complete_params(spec: &'static Spec, state: &mut PluginState) {
    if spec.params.iter().any(|param| !state.params.contains_key(param.id))
        && let Some(Ok(preset)) = state.fields.get(PRESET).map(|text| Preset::parse(spec, text))
    {
        for (param, &value) in spec.params.iter().zip(&preset.params) {
            state.params.entry(param.id.to_owned()).or_insert(params::stored_value(param, value));
        }
    }
    let ids: [_; KNOB_SLOTS] = std::array::from_fn(|index| slots::id(Slot::Jack(index)));
    if ids.iter().any(|id| !state.params.contains_key(id))
        && let Some(Ok(preset)) = state.fields.get(PRESET).map(|text| Preset::parse(spec, text))
        && let Ok(Some(jacks)) = preset.read_jacks(Jacks::from_json)
    {
        for (id, position) in ids.into_iter().zip(jacks.knob_positions()) {
            state.params.entry(id).or_insert(ParamValue::F32(position));
        }
    }
    for id in [params::MUTE_ID, params::BYPASS_ID] {
        state.params.entry(id.to_owned()).or_insert(ParamValue::Bool(false));
    }
}
