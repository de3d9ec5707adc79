//! `sounder convert`.

use std::path::Path;

use serde_json::Value;
use sounder_host::VstPreset;
use sounder_jacks::Form;
use sounder_plugins::PLUGINS;
use sounder_rack::{AtomicFile, extension, has_files, name_of};
use sounder_signal::{Engine, Problem, Saved, Setup, Store};

use crate::arguments::Convert;
use crate::document::Document;
use crate::failure::{Failure, Outcome};

pub fn run(Convert { from, to, multi }: &Convert) -> Outcome {
    let kind = extension(to);
    if !["bas", "vcvm", "vstpreset", "vcv", "vcvs"].contains(&kind.as_str()) {
        return Err(Failure::Usage(format!(
            "{} must end in .bas, .vcvm, .vstpreset, .vcv or .vcvs",
            to.display()
        )));
    }
    let mut document = Document::open(from)?;
    if kind != "vstpreset" && document.preset.is_patch() != ["vcv", "vcvs"].contains(&kind.as_str()) {
        let advice = match document.preset.is_patch() {
            true => "this is a patch, so it converts to .vcv, .vcvs or .vstpreset",
            false => "this is not a patch, so it converts to .bas, .vcvm or .vstpreset",
        };
        return Err(Failure::in_file(from, advice));
    }
    let form = if *multi { Form::Multi } else { document.form };
    // A program with an error is still someone's work, so it is converted.
    let instance = document.load_as_it_is(&Setup { engine: Engine::Interpreter })?;
    document.warn(&instance.control.problems());
    let echo = instance.control.save(Store::Preset);
    document.preset.write_numbers_as(&echo);
    if document.preset.is_patch() {
        document.warn(&instance.control.warnings());
    }
    if document.jacks.is_none() && (document.is_program || kind == "vstpreset") {
        document.preset.jacks = Some(document.first_jacks(form).to_json(document.module.spec));
    }
    let bytes = match kind.as_str() {
        "bas" => program(&document, from)?.into(),
        "vcvm" | "vcv" => document.preset.to_bytes().map_err(|error| Failure::in_file(from, error))?,
        "vcvs" => selection(&document, echo),
        _ => for_hosts(&document, form, &name_of(to))?,
    };
    AtomicFile::write(to, &bytes).map_err(|error| Failure::writing(to, &error))
}

/// A selection is only modules and cables, and each module has an id and a place.
fn selection(document: &Document, patch: Saved) -> Vec<u8> {
    if has_files(&document.preset.saved) {
        document.warn(&[Problem::anywhere("a selection has no room for the files of this patch's modules")]);
    }
    format!("{:#}\n", Value::from(patch.rack)).into()
}

fn program<'a>(document: &'a Document, path: &Path) -> Outcome<&'a str> {
    let model = document.module.spec.name;
    document.preset.program().ok_or_else(|| {
        Failure::in_file(
            path,
            format_args!("this preset is for {model}, so it has no program for a .bas file"),
        )
    })
}

fn for_hosts(document: &Document, form: Form, name: &str) -> Outcome<Vec<u8>> {
    let model = document.module.spec.name;
    let plugin = PLUGINS.iter().find(|plugin| plugin.spec.name == model && plugin.form == form);
    let plugin = plugin.ok_or_else(|| Failure::Usage(format!("--multi: {model} has no Multi form")))?;
    Ok(VstPreset { class_id: plugin.class_id, preset: document.preset.to_json().to_string() }.write(name))
}
