//! A module's saved form, and a reader for it that names the key at fault.

use serde_json::Value;

/// A JSON object.
pub type Data = serde_json::Map<String, Value>;

/// Everything that a module stores, apart from its params.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Saved {
    /// The keys of a preset's `data` that Rack's module has too. Write reals as floats and integers as
    /// integers: Rack reads one as 0 where it expects the other.
    pub rack: Data,
    /// What Rack has no place for. Files keep it under `data.sounder.module`.
    pub own: Data,
}

/// A key whose value has the wrong type.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("\"{key}\" should be {expected}, but it is {found}")]
pub struct DataError {
    /// The key at fault.
    pub key: String,
    /// What it should hold.
    pub expected: &'static str,
    /// What it does hold.
    pub found: &'static str,
}

impl DataError {
    /// Says that `key` holds `value` in place of what was `expected`.
    pub fn new(key: &str, expected: &'static str, value: &Value) -> Self {
        let found = match value {
            Value::Null => "null",
            Value::Bool(_) => "true or false",
            Value::Number(_) => "a number",
            Value::String(_) => "text",
            Value::Array(_) => "a list",
            Value::Object(_) => "an object",
        };
        Self { key: key.to_owned(), expected, found }
    }
}

/// Reads the keys of an object. An absent key gives `None`, and one of the wrong type an error.
#[derive(Debug, Clone, Copy)]
pub struct Fields<'a>(pub &'a Data);

impl<'a> Fields<'a> {
    fn read<T>(
        self,
        key: &str,
        expected: &'static str,
        convert: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<Option<T>, DataError> {
        self.0
            .get(key)
            .map(|value| convert(value).ok_or_else(|| DataError::new(key, expected, value)))
            .transpose()
    }

    /// A string.
    pub fn text(self, key: &str) -> Result<Option<&'a str>, DataError> {
        self.read(key, "text", Value::as_str)
    }

    /// A number, written with or without a point.
    pub fn real(self, key: &str) -> Result<Option<f64>, DataError> {
        self.read(key, "a number", Value::as_f64)
    }

    /// A whole number, written with or without a point, or as `true` or `false`.
    pub fn integer(self, key: &str) -> Result<Option<i64>, DataError> {
        self.read(key, "a whole number", |value| {
            let rounded = || value.as_f64().map(|real| real.round() as i64);
            value.as_i64().or_else(rounded).or_else(|| value.as_bool().map(i64::from))
        })
    }

    /// A switch, which is on above 0.
    pub fn switch(self, key: &str) -> Result<Option<bool>, DataError> {
        Ok(self.integer(key)?.map(|number| number > 0))
    }

    /// A list.
    pub fn list(self, key: &str) -> Result<Option<&'a [Value]>, DataError> {
        self.read(key, "a list", |value| value.as_array().map(Vec::as_slice))
    }

    /// An object.
    pub fn object(self, key: &str) -> Result<Option<&'a Data>, DataError> {
        self.read(key, "an object", Value::as_object)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn data() -> Data {
        serde_json::from_str(r#"{"a": 5, "b": 1.0, "c": true, "text": 7}"#).unwrap()
    }

    #[test]
    fn numbers_are_read_in_either_form() {
        let data = data();
        assert_eq!(Fields(&data).real("a"), Ok(Some(5.0)));
        assert_eq!(Fields(&data).integer("b"), Ok(Some(1)));
        assert_eq!(Fields(&data).switch("c"), Ok(Some(true)));
        assert_eq!(Fields(&data).switch("absent"), Ok(None));
    }

    #[test]
    fn an_ill_typed_key_is_named() {
        let error = Fields(&data()).text("text").unwrap_err();
        assert_eq!(error.to_string(), "\"text\" should be text, but it is a number");
    }
}
