//! A layout as the `modules` and `cables` of Rack's files.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::{Value, json};
use sounder_rack::{ModuleObject, Preset, PresetError};
use sounder_signal::{Data, DataError, Fields, Setup, Store};

use crate::{Body, Kind, Layout, Missing, Placed, Plug, Unit, Wire};

/// The keys for the module and the port at each end of a cable.
const FROM: [&str; 2] = ["outputModuleId", "outputId"];
const TO: [&str; 2] = ["inputModuleId", "inputId"];

/// How far apart modules stand, in HP, if their file does not place them.
const STRIDE: i32 = 20;

/// No module stands further from the origin, which leaves room to calculate with positions.
const REACH: f64 = 1e6;

/// The most that the modules may have [to compile](sounder_signal::Control::compiled_size) between them.
const MAX_COMPILED_SIZE: usize = 2_000_000;

/// Makes the modules that a patch's keys describe.
pub fn read(patch: &Data, kinds: &[&'static Kind], setup: &Setup) -> Result<Layout, DataError> {
    let cables_key = if patch.contains_key("cables") { "cables" } else { "wires" };
    let cables =
        objects(patch, cables_key, Layout::MAX_CABLES, "a list of up to 10,000", |_, keys| wire(keys))?;
    let (mut ids, mut compiled) = (HashSet::new(), 0);
    let modules = objects(patch, "modules", Layout::MAX_MODULES, "a list of up to 1,000", |place, keys| {
        let id = Fields(keys).integer("id")?.unwrap_or(place as i64);
        if !ids.insert(id) {
            return Err(DataError {
                key: "id".to_owned(),
                expected: "its own",
                found: "another module's too",
            });
        }
        let position = position(keys)?.unwrap_or([place as i32 * STRIDE, 0]);
        let (body, bypassed) = body(keys, kinds, setup)?;
        let placed = Placed { id, position, bypassed, body };
        compiled += placed.unit().map_or(0, |unit| unit.control.compiled_size());
        if compiled > MAX_COMPILED_SIZE {
            return Err(DataError {
                key: "data".to_owned(),
                expected: "within the limit on all of a patch's programs and formulas together",
                found: "beyond it: split the patch in two",
            });
        }
        Ok(placed)
    })?;
    Ok(Layout { modules, cables })
}

/// Reads each object of a list, and says in an error which one is at fault.
fn objects<T>(
    patch: &Data,
    key: &str,
    most: usize,
    expected: &'static str,
    mut read: impl FnMut(usize, &Data) -> Result<T, DataError>,
) -> Result<Vec<T>, DataError> {
    let list = Fields(patch).list(key)?.unwrap_or_default();
    if list.len() > most {
        return Err(DataError { key: key.to_owned(), expected, found: "longer" });
    }
    let read_one = |(place, value): (usize, &Value)| {
        let keys = value
            .as_object()
            .ok_or_else(|| DataError::new(&format!("{key}[{place}]"), "an object", value))?;
        read(place, keys).map_err(|error| DataError { key: format!("{key}[{place}].{}", error.key), ..error })
    };
    list.iter().enumerate().map(read_one).collect()
}

fn required<T>(key: &str, expected: &'static str, value: Option<T>) -> Result<T, DataError> {
    value.ok_or_else(|| DataError { key: key.to_owned(), expected, found: "missing" })
}

fn position(keys: &Data) -> Result<Option<[i32; 2]>, DataError> {
    let Some(list) = Fields(keys).list("pos")? else { return Ok(None) };
    let number = |axis: usize| Some(list.get(axis)?.as_f64()?.clamp(-REACH, REACH).round() as i32);
    match (number(0), number(1)) {
        (Some(column), Some(row)) => Ok(Some([column, row])),
        _ => Err(DataError { key: "pos".to_owned(), expected: "a column and a row", found: "another list" }),
    }
}

/// The module, and whether it is bypassed.
fn body(keys: &Data, kinds: &[&'static Kind], setup: &Setup) -> Result<(Body, bool), DataError> {
    let name = |key| required(key, "text", Fields(keys).text(key)?);
    let (plugin, model) = (name("plugin")?, name("model")?);
    if let Some(kind) = kinds.iter().find(|kind| kind.plugin == plugin && kind.spec.name == model) {
        match preset(kind, keys.clone().into()) {
            Ok(preset) => {
                let bypassed = preset.bypassed;
                return Ok((Body::Unit(Arc::new(Unit::new(kind, setup, preset, false)?)), bypassed));
            }
            Err(PresetError::IllTyped(error)) => return Err(error),
            // A later Sounder wrote it. As a placeholder it loses nothing.
            Err(_) => {}
        }
    }
    let missing = Missing { plugin: plugin.to_owned(), model: model.to_owned(), keys: keys.clone() };
    Ok((Body::Missing(Arc::new(missing)), false))
}

/// Reads a module object that is known to be of this kind.
pub fn preset(kind: &Kind, object: Value) -> Result<Preset, PresetError> {
    Preset::read_as(kind.spec, ModuleObject::new(object)?)
}

fn wire(keys: &Data) -> Result<Wire, DataError> {
    let number = |key| required(key, "a whole number", Fields(keys).integer(key)?);
    let plug = |[module, port]: [&'static str; 2]| {
        Ok::<_, DataError>(Plug { module: number(module)?, port: number(port)? })
    };
    Ok(Wire { from: plug(FROM)?, to: plug(TO)?, keys: Arc::new(keys.clone()) })
}

impl Layout {
    /// Its `modules` and `cables`, which are also the whole of a `.vcvs`.
    pub fn write(&self, store: Store) -> Data {
        let modules = self.modules.iter().map(|placed| placed.write(store)).collect();
        let cables = self.cables.iter().map(Wire::write).collect();
        Data::from_iter([("modules".to_owned(), modules), ("cables".to_owned(), cables)])
    }
}

impl Placed {
    fn write(&self, store: Store) -> Value {
        let mut object = match &self.body {
            Body::Unit(unit) => {
                let mut preset = unit.capture(store);
                preset.bypassed = self.bypassed;
                preset.to_json()
            }
            Body::Missing(missing) => missing.keys.clone().into(),
        };
        object["id"] = self.id.into();
        if object.as_object().map(position) != Some(Ok(Some(self.position))) {
            object["pos"] = json!(self.position);
        }
        object
    }
}

impl Wire {
    fn write(&self) -> Value {
        let mut object = Value::from((*self.keys).clone());
        for ([module, port], plug) in [(FROM, self.from), (TO, self.to)] {
            (object[module], object[port]) = (plug.module.into(), plug.port.into());
        }
        object
    }
}
