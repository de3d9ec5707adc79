//! Rack's module object, which is also the whole of a `.vcvm` preset.

use serde_json::Value;
use sounder_signal::{Data, Fields, Saved, Spec};

use crate::{PATCH_MODEL, PresetError, archive, json, numbers, params, patch};

/// The version of what stands under `data.sounder`.
pub const FORMAT: i64 = 1;

/// The maker that Rack's files name for our modules.
pub const PLUGIN: &str = "StochasticTelegraph";
/// The release of the original whose saved form is written.
const PLUGIN_VERSION: &str = "2.0.27";
/// The module that runs programs, and the key of its `data` that holds one.
const PROGRAM_MODEL: &str = "BASICally";
const PROGRAM_KEY: &str = "text";
const DESCRIPTION: &str = "description";

/// A module object of any maker.
#[derive(Debug, Clone, PartialEq)]
pub struct ModuleObject {
    plugin: String,
    model: String,
    keys: Data,
}

impl ModuleObject {
    /// Reads a preset's text.
    ///
    /// # Errors
    /// If it is not JSON, is too large, or is not a module object.
    pub fn parse(text: &str) -> Result<Self, PresetError> {
        Self::new(json::parse(text)?)
    }

    /// Takes a JSON value as a module object. A patch or a selection counts as the `data` of a Patch.
    ///
    /// # Errors
    /// If it names no plugin and model.
    pub fn new(value: Value) -> Result<Self, PresetError> {
        let Value::Object(keys) = value else { return Err(PresetError::NotAPreset) };
        if patch::is_patch(&keys) {
            let keys = Data::from_iter([("data".to_owned(), keys.into())]);
            return Ok(Self { plugin: PLUGIN.to_owned(), model: PATCH_MODEL.to_owned(), keys });
        }
        let name = |key| Fields(&keys).text(key)?.map(str::to_owned).ok_or(PresetError::NotAPreset);
        Ok(Self { plugin: name("plugin")?, model: name("model")?, keys })
    }

    /// Whether it belongs to this module.
    pub fn is_for(&self, spec: &Spec) -> bool {
        self.plugin == PLUGIN && self.model == spec.name
    }

    /// The error that says it does not belong to the module that was `wanted`.
    pub fn is_not_for(&self, wanted: &str) -> PresetError {
        let Self { plugin, model, .. } = self;
        let found = if plugin == PLUGIN { model.clone() } else { format!("{plugin}'s {model}") };
        PresetError::OtherModule { found, wanted: wanted.to_owned() }
    }
}

/// The module object of one of our modules. It keeps every key that it does not know.
#[derive(Debug, Clone)]
pub struct Preset {
    /// One value for each of the module's params.
    pub params: Vec<f32>,
    /// Rack's `bypass` key.
    pub bypassed: bool,
    /// What the module itself stores.
    pub saved: Saved,
    /// `data.sounder.jacks`, which a preset from Rack lacks.
    pub jacks: Option<Value>,
    spec: &'static Spec,
    param_entries: Vec<(i64, Data)>,
    other_keys: Data,
    other_data: Data,
    other_sounder: Data,
    other_own: Data,
}

impl Preset {
    /// A preset that leaves everything out.
    pub fn new(spec: &'static Spec) -> Self {
        Self {
            params: spec.defaults(),
            bypassed: false,
            saved: Saved::default(),
            jacks: None,
            spec,
            param_entries: Vec::new(),
            other_keys: Data::new(),
            other_data: Data::new(),
            other_sounder: Data::new(),
            other_own: Data::new(),
        }
    }

    /// The preset that a bare program stands for.
    ///
    /// # Errors
    /// If the module runs no programs.
    pub fn of_program(spec: &'static Spec, text: &str) -> Result<Self, PresetError> {
        if spec.name != PROGRAM_MODEL {
            return Err(PresetError::OtherModule { found: PROGRAM_MODEL.into(), wanted: spec.name.into() });
        }
        let mut preset = Self::new(spec);
        preset.saved.rack.insert(PROGRAM_KEY.to_owned(), text.into());
        Ok(preset)
    }

    /// Reads a preset's text.
    ///
    /// # Errors
    /// If it is damaged, for another module, or in a newer format.
    pub fn parse(spec: &'static Spec, text: &str) -> Result<Self, PresetError> {
        Self::read(spec, ModuleObject::parse(text)?)
    }

    /// Reads a module object.
    ///
    /// # Errors
    /// If it is for another module or in a newer format, or if a key has the wrong type.
    pub fn read(spec: &'static Spec, object: ModuleObject) -> Result<Self, PresetError> {
        if !object.is_for(spec) {
            return Err(object.is_not_for(spec.name));
        }
        Self::read_as(spec, object)
    }

    /// As [`read`](Self::read), whoever made the module that `spec` describes.
    ///
    /// # Errors
    /// If it is in a newer format, or if a key has the wrong type.
    pub fn read_as(spec: &'static Spec, object: ModuleObject) -> Result<Self, PresetError> {
        let mut keys = object.keys;
        let mut data = take_object(&mut keys, "data")?;
        let mut sounder = take_object(&mut data, "sounder")?;
        if let Some(format) = Fields(&sounder).integer("format")?.filter(|&format| format > FORMAT) {
            return Err(PresetError::NewerFormat(format));
        }
        let param_entries = params::entries(Fields(&keys).list("params")?.unwrap_or_default())?;
        let bypassed = Fields(&keys).switch("bypass")?.or(Fields(&keys).switch("disabled")?) == Some(true);
        keys.retain(|key, _| !["params", "bypass", "disabled"].contains(&key.as_str()));
        sounder.remove("format");
        let (rack, other_data) =
            data.into_iter().partition(|(key, _)| spec.data_keys.contains(&key.as_str()));
        Ok(Self {
            params: params::values(spec, &param_entries)?,
            bypassed,
            saved: Saved { rack, own: take_object(&mut sounder, "module")? },
            jacks: sounder.remove("jacks"),
            spec,
            param_entries,
            other_keys: keys,
            other_data,
            other_sounder: sounder,
            other_own: Data::new(),
        })
    }

    /// Its program, if its module runs one.
    pub fn program(&self) -> Option<&str> {
        (self.spec.name == PROGRAM_MODEL).then(|| words(&self.saved.rack, PROGRAM_KEY))
    }

    /// What it does, in its author's words; may be empty.
    pub fn description(&self) -> &str {
        words(&self.other_sounder, DESCRIPTION)
    }

    /// Changes the description. An empty one is left out.
    pub fn set_description(&mut self, description: &str) {
        self.other_sounder.remove(DESCRIPTION);
        if !description.is_empty() {
            self.other_sounder.insert(DESCRIPTION.to_owned(), description.into());
        }
    }

    /// What kind of thing it is; may be empty.
    pub fn category(&self) -> &str {
        words(&self.other_sounder, "category")
    }

    /// Given what the module saves straight after loading this preset, keeps the keys of
    /// `data.sounder.module` that it did not give back, whatever becomes of [`saved`](Self::saved).
    pub fn keep_keys_unknown_to(&mut self, echo: &Saved) {
        let unknown = self.saved.own.iter().filter(|(key, _)| !echo.own.contains_key(*key));
        self.other_own.extend(unknown.map(|(key, value)| (key.clone(), value.clone())));
    }

    /// Given what the module saves straight after loading this preset, writes each number of `data` as the
    /// module does, which is how Rack needs it.
    pub fn write_numbers_as(&mut self, echo: &Saved) {
        numbers::retype(&mut self.saved.rack, &echo.rack);
    }

    /// The jacks, if the preset has any, as `read` understands them.
    ///
    /// # Errors
    /// If it does not.
    pub fn read_jacks<T>(
        &self,
        read: impl FnOnce(&Spec, &Value) -> serde_json::Result<T>,
    ) -> Result<Option<T>, PresetError> {
        let jacks = self.jacks.as_ref().map(|jacks| read(self.spec, jacks));
        jacks.transpose().map_err(|error| PresetError::Jacks(error.to_string()))
    }

    /// The module object, or a Patch's patch. It has `data.sounder` only if there is something to put there.
    pub fn to_json(&self) -> Value {
        let mut sounder = self.other_sounder.clone();
        sounder.extend(self.jacks.clone().map(|jacks| ("jacks".to_owned(), jacks)));
        let mut own = self.other_own.clone();
        own.extend(self.saved.own.clone());
        if !own.is_empty() {
            sounder.insert("module".to_owned(), own.into());
        }
        let mut data = self.other_data.clone();
        data.extend(self.saved.rack.clone());
        if !sounder.is_empty() {
            sounder.insert("format".to_owned(), FORMAT.into());
            data.insert("sounder".to_owned(), sounder.into());
        }
        if self.is_patch() {
            return patch::complete(data);
        }
        let mut keys = self.other_keys.clone();
        if keys.entry("plugin").or_insert(PLUGIN.into()) == PLUGIN {
            keys.entry("version").or_insert(PLUGIN_VERSION.into());
        }
        keys.insert("model".to_owned(), self.spec.name.into());
        keys.insert("params".to_owned(), params::write(self.spec, &self.params, &self.param_entries));
        keys.extend(self.bypassed.then(|| ("bypass".to_owned(), true.into())));
        keys.insert("data".to_owned(), data.into());
        keys.into()
    }

    /// The text of its `.vcvm`, which is also Rack's clipboard form.
    pub fn to_text(&self) -> String {
        format!("{:#}\n", self.to_json())
    }

    /// Whether it is a whole patch.
    pub fn is_patch(&self) -> bool {
        self.spec.name == PATCH_MODEL
    }

    /// The contents of its file: a `.vcv` archive for a patch, and a `.vcvm` otherwise.
    ///
    /// # Errors
    /// If the files that a patch carries are damaged.
    pub fn to_bytes(&self) -> std::io::Result<Vec<u8>> {
        if self.is_patch() {
            archive::pack(patch::take_apart(self.to_json())?)
        } else {
            Ok(self.to_text().into())
        }
    }
}

fn words<'a>(keys: &'a Data, key: &str) -> &'a str {
    keys.get(key).and_then(Value::as_str).unwrap_or_default()
}

/// Removes an object from `keys`. An absent one counts as empty.
fn take_object(keys: &mut Data, key: &str) -> Result<Data, PresetError> {
    Fields(keys).object(key)?;
    Ok(match keys.remove(key) {
        Some(Value::Object(object)) => object,
        _ => Data::new(),
    })
}
