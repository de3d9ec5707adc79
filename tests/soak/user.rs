//! What a restless user does meanwhile.

use std::path::Path;
use std::{fmt, fs};

use serde_json::{Value, json};
use sounder_signal::Random;
use tempfile::NamedTempFile;

use crate::host::Plugin;

/// What a file link stores for a text that is empty.
const EMPTY_FINGERPRINT: u64 = 0xcbf2_9ce4_8422_2325;

/// Longer than BASICally takes to look at its file.
const FILE_MILLISECONDS: u64 = 130;

pub struct User {
    random: Random,
    /// The module's factory presets.
    presets: Vec<Value>,
    /// A program that the user edits live, as from another editor.
    file: NamedTempFile,
    actions: usize,
    loads: usize,
    edits: usize,
    windows: usize,
}

/// The state of a BASICally with this program.
pub fn program(text: &str) -> Value {
    json!({"preset": json!({"plugin": "StochasticTelegraph", "model": "BASICally", "data": {"text": text}}).to_string()})
}

impl User {
    pub fn new(module: &str, random: Random) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("presets").join(module);
        let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
        files.sort();
        let presets =
            files.iter().map(|file| serde_json::from_slice(&fs::read(file).unwrap()).unwrap()).collect();
        Self {
            random,
            presets,
            file: NamedTempFile::new().unwrap(),
            actions: 0,
            loads: 0,
            edits: 0,
            windows: 0,
        }
    }

    pub fn act(&mut self, plugin: &mut Plugin) {
        let mut preset = self.presets[self.random.below(self.presets.len())].clone();
        match self.random.below(20) {
            // However short the soak is, each editor opens.
            _ if self.actions.is_multiple_of(60) => self.open(plugin),
            0..3 => plugin.close(),
            3..7 => self.load(plugin, &preset),
            7..9 if preset["model"] == "BASICally" => self.edit_live(plugin, &mut preset["data"]["text"]),
            7..12 => {
                self.mangle(&mut preset);
                self.load(plugin, &preset);
                self.edits += 1;
            }
            12 => {
                let saved = plugin.save();
                plugin.load(&saved);
            }
            _ => {}
        }
        let stored = plugin.save();
        serde_json::from_str::<Value>(stored["preset"].as_str().unwrap())
            .expect("the saved state is damaged");
        self.actions += 1;
        plugin.idle(if plugin.is_open() { 40 } else { 0 });
    }

    fn open(&mut self, plugin: &mut Plugin) {
        plugin.close();
        plugin.open();
        plugin.idle(300);
        self.windows += 1;
    }

    fn load(&mut self, plugin: &mut Plugin, preset: &Value) {
        plugin.load(&json!({"preset": preset.to_string()}));
        self.loads += 1;
    }

    fn edit_live(&mut self, plugin: &mut Plugin, text: &mut Value) {
        let mut state = program("");
        state["file"] = json!({"path": self.file.path(), "agreed": EMPTY_FINGERPRINT}).to_string().into();
        plugin.load(&state);
        for _ in 0..2 {
            fs::write(&self.file, text.as_str().unwrap()).unwrap();
            plugin.idle(FILE_MILLISECONDS);
            self.mangle(text);
            self.edits += 1;
        }
    }

    /// Changes some numbers, drops some items of lists, and moves a line of some texts.
    fn mangle(&mut self, value: &mut Value) {
        let random = &mut self.random;
        match value {
            Value::Object(keys) => {
                keys.iter_mut().filter(|(key, _)| *key != "sounder").for_each(|(_, value)| self.mangle(value))
            }
            Value::Array(items) => {
                items.retain(|item| !item.is_object() || random.below(20) > 0);
                items.iter_mut().for_each(|item| self.mangle(item));
            }
            Value::Number(number) if number.is_f64() && random.below(4) == 0 => {
                *value = random.between(-12.0, 12.0).into()
            }
            Value::String(text) if text.contains('\n') => {
                let mut lines: Vec<_> = text.lines().collect();
                let moved = lines.remove(random.below(lines.len()));
                lines.insert(random.below(lines.len() + 1), moved);
                *text = lines.join("\n").replacen(
                    &random.below(10).to_string(),
                    &random.below(1000).to_string(),
                    1,
                );
            }
            _ => {}
        }
    }
}

impl fmt::Display for User {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} loads, {} edits, {} saves, {} windows",
            self.loads, self.edits, self.actions, self.windows
        )
    }
}
