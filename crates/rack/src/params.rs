//! The `params` list of a module object.

use serde_json::Value;
use sounder_signal::{Data, DataError, Fields, Spec};

/// The list's entries, each with its id made explicit.
pub fn entries(list: &[Value]) -> Result<Vec<(i64, Data)>, DataError> {
    let entry = |(place, entry): (usize, &Value)| {
        let keys = entry.as_object().ok_or_else(|| DataError::new("params", "a list of objects", entry))?;
        let id = match Fields(keys).integer("id")? {
            Some(id) => id,
            None => Fields(keys).integer("paramId")?.unwrap_or(place as i64),
        };
        Ok((id, keys.clone()))
    };
    list.iter().enumerate().map(entry).collect()
}

fn place(spec: &Spec, id: i64) -> Option<usize> {
    usize::try_from(id).ok().filter(|&place| place < spec.params.len())
}

/// Every param's value: the default unless an entry gives another.
pub fn values(spec: &Spec, entries: &[(i64, Data)]) -> Result<Vec<f32>, DataError> {
    let mut values = spec.defaults();
    for (id, keys) in entries {
        if let Some(place) = place(spec, *id)
            && let Some(value) = Fields(keys).real("value")?
        {
            values[place] = spec.params[place].limit(value as f32);
        }
    }
    Ok(values)
}

/// The list for these values, with whatever else the entries that were read held.
pub fn write(spec: &Spec, values: &[f32], read: &[(i64, Data)]) -> Value {
    let known = (0..).zip(values).map(|(id, &value)| {
        let entry = read.iter().rfind(|(read_id, _)| *read_id == id);
        let mut keys = entry.map(|(_, keys)| keys.clone()).unwrap_or_default();
        keys.insert("value".to_owned(), f64::from(value).into());
        (id, keys)
    });
    let unknown = read.iter().filter(|(id, _)| place(spec, *id).is_none()).cloned();
    let entry = |(id, mut keys): (i64, Data)| {
        keys.remove("paramId");
        keys.insert("id".to_owned(), id.into());
        Value::Object(keys)
    };
    known.chain(unknown).map(entry).collect()
}
