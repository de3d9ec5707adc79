//! Rack reads a real that is written `5`, or an integer that is written `1.0` or `true`, as 0.

use serde_json::Value;
use sounder_signal::Data;

/// Writes each number in `data` in the form that it has in `model`, and changes nothing else.
pub fn retype(data: &mut Data, model: &Data) {
    // Within a patch, params are in any order, and Rack reads their values in either form.
    for (key, value) in data.iter_mut().filter(|(key, _)| *key != "params") {
        if let Some(model) = model.get(key) {
            retype_value(value, model);
        }
    }
}

fn retype_value(value: &mut Value, model: &Value) {
    match (value, model) {
        (Value::Object(data), Value::Object(model)) => retype(data, model),
        (Value::Array(list), Value::Array(model)) => {
            list.iter_mut().zip(model).for_each(|(value, model)| retype_value(value, model));
        }
        (value @ (Value::Number(_) | Value::Bool(_)), Value::Number(_) | Value::Bool(_))
            if (value.is_f64(), value.is_boolean()) != (model.is_f64(), model.is_boolean()) =>
        {
            *value = model.clone();
        }
        _ => {}
    }
}
