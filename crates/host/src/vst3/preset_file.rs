//! `.vstpreset`: a header that names the plugin, its state as a project stores it, and a list of chunks.

use nice_plug::plugin::PluginState;

use crate::state;

const MAGIC: &[u8] = b"VST3";
const CLASS_AT: usize = 8;
/// Where the header says where the list of chunks is.
const POINTER_AT: usize = 40;
const HEADER_BYTES: usize = 48;
/// A chunk's name, offset and size.
const ENTRY_BYTES: usize = 20;
const STATE_CHUNK: &[u8] = b"Comp";

/// A VST3 host's preset file for one of our plugins.
pub struct VstPreset {
    /// The VST3 class of the plugin that loads it.
    pub class_id: [u8; 16],
    /// The `.vcvm` in it.
    pub preset: String,
}

impl VstPreset {
    /// The file. The editor shows `name`, and the seed is that of `sounder render`.
    pub fn write(&self, name: &str) -> Vec<u8> {
        let fields = [(state::PRESET, self.preset.as_str()), (state::NAME, name), (state::SEED, "0")];
        let state = serde_json::json!(PluginState {
            version: env!("CARGO_PKG_VERSION").to_owned(),
            params: [].into(),
            fields: fields.map(|(key, value)| (key.to_owned(), value.to_owned())).into(),
        })
        .to_string();
        let class = format!("{:032X}", u128::from_be_bytes(self.class_id));
        let (one, long) = (1_u32.to_le_bytes(), |number: usize| (number as u64).to_le_bytes());
        let header = [MAGIC, &one, class.as_bytes(), &long(HEADER_BYTES + state.len())].concat();
        let list = [b"List", &one, STATE_CHUNK, &long(HEADER_BYTES), &long(state.len())].concat();
        [header, state.into_bytes(), list].concat()
    }

    /// The class of the plugin that a file is for, if it is a `.vstpreset` at all.
    pub fn class_of(bytes: &[u8]) -> Option<[u8; 16]> {
        let digits = bytes.get(CLASS_AT..POINTER_AT).filter(|_| bytes.starts_with(MAGIC))?;
        Some(u128::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?.to_be_bytes())
    }

    /// Reads a file, unless it is damaged or another maker's.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let long = |bytes: &[u8], at: usize| {
            usize::try_from(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?)).ok()
        };
        let entries = bytes.get(long(bytes, POINTER_AT)?..)?.strip_prefix(b"List")?.get(4..)?;
        let entry = entries.chunks(ENTRY_BYTES).find(|entry| entry.starts_with(STATE_CHUNK))?;
        let chunk = bytes.get(long(entry, 4)?..)?.get(..long(entry, 12)?)?;
        let mut state: PluginState = serde_json::from_slice(chunk).ok()?;
        Some(Self { class_id: Self::class_of(bytes)?, preset: state.fields.remove(state::PRESET)? })
    }
}
