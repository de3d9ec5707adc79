//! The few numbers that a built-in module keeps in its `data`.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use atomic_float::AtomicF32;
use parking_lot::Mutex;
use serde_json::Value;
use sounder_signal::{Control, Data, DataError, Fields, Param, ParamKind, Saved, Store};

/// Each setting is described like a param whose id is its key. `midi.channel` is a key within a key.
pub struct Settings {
    /// What there is to set.
    pub list: &'static [Param],
    pub(super) values: Arc<[AtomicF32]>,
    /// As loaded, for the other keys beside one that is nested.
    loaded: Mutex<Data>,
    edits: AtomicU64,
}

impl Settings {
    pub(super) fn new(list: &'static [Param]) -> Self {
        let values = list.iter().map(|setting| AtomicF32::new(setting.default)).collect();
        Self { list, values, loaded: Mutex::default(), edits: AtomicU64::new(0) }
    }

    /// The value of a setting.
    pub fn get(&self, setting: usize) -> f32 {
        self.values[setting].load(Relaxed)
    }

    /// Changes a setting.
    pub fn set(&self, setting: usize, value: f32) {
        self.values[setting].store(self.list[setting].limit(value), Relaxed);
        self.edits.fetch_add(1, Relaxed);
    }
}

fn read(setting: &Param, data: &Data) -> Result<Option<f32>, DataError> {
    let (data, key) = match setting.id.split_once('.') {
        Some((outer, key)) => (Fields(data).object(outer)?, key),
        None => (Some(data), setting.id),
    };
    Ok(match (data.map(Fields), setting.kind) {
        (None, _) => None,
        (Some(fields), ParamKind::Knob { .. }) => fields.real(key)?.map(|real| real as f32),
        (Some(fields), _) => fields.integer(key)?.map(|integer| integer as f32),
    })
}

impl Control for Settings {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let values =
            self.list.iter().map(|setting| read(setting, &saved.rack)).collect::<Result<Vec<_>, _>>()?;
        for (place, (setting, value)) in self.list.iter().zip(values).enumerate() {
            self.set(place, value.unwrap_or(setting.default));
        }
        self.loaded.lock().clone_from(&saved.rack);
        Ok(())
    }

    fn save(&self, _store: Store) -> Saved {
        let mut data = self.loaded.lock().clone();
        for (place, setting) in self.list.iter().enumerate() {
            let value: Value = match setting.kind {
                ParamKind::Knob { .. } => f64::from(self.get(place)).into(),
                ParamKind::Switch => (self.get(place) > 0.0).into(),
                _ => (self.get(place) as i64).into(),
            };
            match setting.id.split_once('.') {
                Some((outer, key)) => data.entry(outer).or_insert(Value::Null)[key] = value,
                None => _ = data.insert(setting.id.to_owned(), value),
            }
        }
        Saved { rack: data, own: Data::new() }
    }

    fn revision(&self) -> u64 {
        self.edits.load(Relaxed)
    }
}
