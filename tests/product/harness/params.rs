//! Parameters, by the names that a host shows.

use std::ffi::CString;

use clack_extensions::params::{ParamInfoBuffer, ParamInfoFlags, PluginParams};
use clack_host::prelude::*;

use super::Plugin;
use super::events::Coming;

pub struct Parameter {
    pub name: String,
    pub id: ClapId,
    pub flags: ParamInfoFlags,
}

impl Plugin {
    pub fn parameters(&mut self) -> Vec<Parameter> {
        let handle = self.instance.plugin_handle();
        let params: PluginParams = handle.get_extension().unwrap();
        let describe = |index| {
            let mut buffer = ParamInfoBuffer::new();
            let info = params.get_info(&handle, index, &mut buffer).unwrap();
            Parameter {
                name: String::from_utf8_lossy(info.name).into_owned(),
                id: info.id,
                flags: info.flags,
            }
        };
        (0..params.count(&handle)).map(describe).collect()
    }

    /// Sets a parameter to what the user would type, `frame` frames into the audio that is still to come.
    pub fn automate(&mut self, frame: usize, name: &str, typed: &str) {
        let id = self.parameters().iter().find(|param| param.name == name).expect("no such parameter").id;
        let handle = self.instance.plugin_handle();
        let params: PluginParams = handle.get_extension().unwrap();
        let value = params.text_to_value(&handle, id, &CString::new(typed).unwrap()).expect("no such value");
        self.send_value(frame, id, value);
    }

    /// As [`automate`](Self::automate), with a value that need not be in range.
    pub fn send_value(&mut self, frame: usize, id: ClapId, value: f64) {
        self.coming.push((frame, Coming::Value(id, value)));
    }

    /// The text that the host shows for a parameter's value.
    pub fn shown(&mut self, name: &str) -> String {
        let id = self.parameters().iter().find(|param| param.name == name).expect("no such parameter").id;
        let (handle, mut text) = (self.instance.plugin_handle(), [0; 128]);
        let params: PluginParams = handle.get_extension().unwrap();
        let value = params.get_value(&handle, id).unwrap();
        String::from_utf8_lossy(params.value_to_text(&handle, id, value, &mut text).unwrap()).into_owned()
    }
}
