//! State in and out.

use clack_extensions::state::PluginState;
use serde_json::{Value, json};

use super::Plugin;

/// A BASICally preset, as Rack would save it.
pub fn program(text: &str) -> Value {
    json!({"plugin": "StochasticTelegraph", "model": "BASICally", "data": {"text": text}})
}

impl Plugin {
    /// The bytes that a project stores.
    pub fn save(&mut self) -> Vec<u8> {
        let (handle, mut bytes) = (self.instance.plugin_handle(), Vec::new());
        handle.get_extension::<PluginState>().unwrap().save(&handle, &mut bytes).unwrap();
        bytes
    }

    /// Restores those bytes, and says whether the plugin took them.
    pub fn load(&mut self, mut bytes: &[u8]) -> bool {
        let handle = self.instance.plugin_handle();
        handle.get_extension::<PluginState>().unwrap().load(&handle, &mut bytes).is_ok()
    }

    /// The adapter's fields in the saved state. nice-plug puts the length of its JSON first.
    pub fn fields(&mut self) -> Value {
        serde_json::from_slice::<Value>(&self.save()[size_of::<u64>()..]).unwrap()["fields"].take()
    }

    pub fn load_fields(&mut self, fields: &Value) {
        let state = json!({"params": {}, "fields": fields}).to_string();
        assert!(self.load(&[&(state.len() as u64).to_le_bytes(), state.as_bytes()].concat()));
    }

    /// The preset in the saved state.
    pub fn preset(&mut self) -> Value {
        serde_json::from_str(self.fields()["preset"].as_str().unwrap()).unwrap()
    }

    pub fn load_preset(&mut self, preset: &Value) {
        self.load_fields(&json!({"preset": preset.to_string()}));
    }
}
