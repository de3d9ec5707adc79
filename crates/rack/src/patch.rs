//! Patches and selections, as the presets of the module Patch.
//!
//! A patch's JSON is that module's `data`. So that a patch is one text wherever it goes, the other files of its
//! archive are carried in Base64, under `sounder.module.files`.

use std::io;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;
use sounder_signal::{Data, Saved};

use crate::archive::{self, Contents, MAX_ARCHIVE_BYTES};
use crate::text::too_large;
use crate::{MAX_PRESET_BYTES, decode, extension, json, read_bytes};

/// The module that holds a patch.
pub const PATCH_MODEL: &str = "Patch";

/// The release of Rack whose format is written.
const RACK_VERSION: &str = "2.6.6";

const FILES: &str = "files";
const LEFT_OUT: &str = "left_out";

pub fn is_patch(keys: &Data) -> bool {
    keys.contains_key("modules") && !keys.contains_key("plugin") && !keys.contains_key("model")
}

/// Adds what Rack needs of every patch.
pub fn complete(mut keys: Data) -> Value {
    keys.entry("version").or_insert(RACK_VERSION.into());
    keys.entry("modules").or_insert(Value::Array(Vec::new()));
    keys.into()
}

/// What a patch's file held that reading it had to leave out.
pub fn left_out(saved: &Saved) -> Vec<String> {
    let list = saved.own.get(LEFT_OUT).and_then(Value::as_array).into_iter().flatten();
    list.filter_map(Value::as_str).map(str::to_owned).collect()
}

/// Whether a patch carries files, for which a selection has no room.
pub fn has_files(saved: &Saved) -> bool {
    saved.own.contains_key(FILES)
}

/// Reads a preset, a selection or a patch as text for [`Preset::parse`](crate::Preset::parse).
///
/// # Errors
/// If it cannot be read, is too large, or is a damaged archive.
pub fn read_preset(path: &Path) -> io::Result<String> {
    let kind = extension(path);
    let text =
        preset_text(&read_bytes(path, if kind == "vcv" { MAX_ARCHIVE_BYTES } else { MAX_PRESET_BYTES })?)?;
    Ok(if kind == "vcvs" { edit(text, drop_nameless) } else { text })
}

/// As [`read_preset`], for the bytes of a preset or a patch.
///
/// # Errors
/// If they are too many, or a damaged archive.
pub fn preset_text(bytes: &[u8]) -> io::Result<String> {
    let limited = |bytes: &[u8], what| match bytes.len() as u64 > MAX_PRESET_BYTES {
        true => Err(too_large(what, MAX_PRESET_BYTES)),
        false => Ok(decode(bytes)),
    };
    if !archive::is_archive(bytes) {
        return limited(bytes, "it");
    }
    let Contents { patch, files, left_out } = archive::unpack(bytes)?;
    let text = limited(&patch, "its patch.json")?;
    if files.is_empty() && left_out.is_empty() {
        return Ok(text);
    }
    let files: Data =
        files.into_iter().map(|(name, bytes)| (name, BASE64_STANDARD.encode(bytes).into())).collect();
    Ok(edit(text, |patch| {
        let own = own_keys(patch)?;
        own.extend((!files.is_empty()).then(|| (FILES.to_owned(), files.into())));
        own.extend((!left_out.is_empty()).then(|| (LEFT_OUT.to_owned(), left_out.into())));
        Some(())
    }))
}

/// A text that `change` cannot or need not change stays as it is, so that an error in it keeps its place.
fn edit(text: String, change: impl FnOnce(&mut Data) -> Option<()>) -> String {
    let Ok(Value::Object(mut patch)) = json::parse(&text) else { return text };
    change(&mut patch).map_or(text, |()| Value::from(patch).to_string())
}

fn own_keys(patch: &mut Data) -> Option<&mut Data> {
    let within = |keys, key| Data::entry(keys, key).or_insert(Data::new().into()).as_object_mut();
    within(within(patch, "sounder")?, "module")
}

/// In a selection, a module with no id is skipped.
fn drop_nameless(selection: &mut Data) -> Option<()> {
    let modules = selection.get_mut("modules")?.as_array_mut()?;
    let nameless = modules.extract_if(.., |module| module.is_object() && module.get("id").is_none());
    let names: Vec<_> =
        nameless.map(|module| format!("the module {}, which has no id", module["model"])).collect();
    if names.is_empty() {
        return None;
    }
    own_keys(selection)?.insert(LEFT_OUT.to_owned(), names.into());
    Some(())
}

/// Takes the files back out of a patch's JSON.
pub fn take_apart(mut patch: Value) -> io::Result<Contents> {
    let mut contents = Contents::default();
    if let Some(own) = patch.pointer_mut("/sounder/module").and_then(Value::as_object_mut) {
        own.remove(LEFT_OUT);
        for (name, text) in own.remove(FILES).iter().filter_map(Value::as_object).flatten() {
            let bytes = text.as_str().and_then(|text| BASE64_STANDARD.decode(text).ok());
            let bytes =
                bytes.ok_or_else(|| archive::damaged(&format!("its file {name:?} is not in Base64")))?;
            contents.files.insert(name.clone(), bytes);
        }
    }
    if let Some(keys) = patch.as_object_mut()
        && let Some(sounder) = keys.get_mut("sounder").and_then(Value::as_object_mut)
    {
        sounder.retain(|key, value| key != "module" || value.as_object().is_none_or(|own| !own.is_empty()));
        if sounder.keys().all(|key| key == "format") {
            keys.remove("sounder");
        }
    }
    contents.patch = format!("{patch:#}\n").into();
    Ok(contents)
}
