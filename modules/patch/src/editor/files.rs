//! Selections and single presets, as files and as text.

use std::path::{Path, PathBuf};

use egui::Ui;
use serde_json::Value;
use sounder_rack::{AtomicFile, ModuleObject, Preset, extension, has_files, left_out, read_preset};
use sounder_signal::{Data, Store};
use sounder_ui::FileChooser;
use sounder_ui::widgets::Remark;

use super::desk::Desk;
use crate::spec::SPEC;
use crate::{Kind, ModuleId};

/// What a file is asked for.
pub enum Errand {
    Import([i32; 2]),
    Export(Vec<ModuleId>),
    LoadPreset(ModuleId),
    SavePreset(ModuleId),
}

#[derive(Default)]
pub struct Files {
    open: Option<(Errand, FileChooser)>,
    last_folder: Option<PathBuf>,
}

impl Files {
    pub fn ask(&mut self, ui: &Ui, desk: &Desk, errand: Errand) {
        let context = ui.ctx();
        let chooser = match &errand {
            Errand::Import(_) => FileChooser::open(context, "Import modules", &["vcvs", "vcv", "vcvm"]),
            Errand::Export(_) => {
                FileChooser::save(context, "Export the selection", "Selection.vcvs".into()).ending_in("vcvs")
            }
            Errand::LoadPreset(_) => {
                FileChooser::open(context, "Open a preset or a program", &["vcvm", "bas"])
            }
            Errand::SavePreset(id) => {
                let name = desk.layout.module(*id).map(|placed| desk.name(placed)).unwrap_or_default();
                let file = format!("{}.vcvm", name.replace(['/', '\\'], " "));
                FileChooser::save(context, "Save the preset", file).ending_in("vcvm")
            }
        };
        self.open = Some((errand, chooser.starting_in(self.last_folder.as_deref())));
    }

    pub fn show(&mut self, ui: &Ui, desk: &mut Desk) {
        let Some((errand, chooser)) = &mut self.open else { return };
        let is_open = chooser.show(ui, |path| {
            self.last_folder = path.parent().map(Path::to_owned);
            run(errand, path, desk)
        });
        self.open.take_if(|_| !is_open);
    }
}

fn run(errand: &Errand, path: &Path, desk: &mut Desk) -> Result<(), String> {
    let read = || read_preset(path).map_err(|error| error.to_string());
    let refusal = |reason| format!("{} was not loaded: {reason}. Nothing has changed.", path.display());
    let text = match errand {
        Errand::Import(corner) => return read().and_then(|text| add(desk, &text, *corner)).map_err(refusal),
        Errand::LoadPreset(id) => {
            return read().and_then(|text| load(desk, *id, &text, extension(path) == "bas")).map_err(refusal);
        }
        Errand::Export(ids) => selection_text(desk, ids),
        Errand::SavePreset(id) => {
            desk.unit(*id).ok_or("The module is gone.")?.capture(Store::Preset).to_text()
        }
    };
    AtomicFile::write(path, text.as_bytes())
        .map_err(|error| format!("{} could not be written: {error}.", path.display()))?;
    desk.remark = Some(Remark::Success(format!("Saved as {}.", path.display())));
    Ok(())
}

/// The text of a `.vcvs`, which is also Rack's clipboard form.
pub fn selection_text(desk: &Desk, ids: &[ModuleId]) -> String {
    format!("{:#}\n", Value::from(desk.layout.selection(ids).write(Store::Preset)))
}

/// Adds the modules of a selection or a patch, or the one of a preset.
pub fn add(desk: &mut Desk, text: &str, corner: [i32; 2]) -> Result<(), String> {
    if !text.trim_start().starts_with('{') {
        return Err("it is neither a selection nor a preset".to_owned());
    }
    let object = ModuleObject::parse(text).map_err(|error| error.to_string())?;
    let (keys, lost) = if object.is_for(&SPEC) {
        let saved = Preset::read(&SPEC, object).map_err(|error| error.to_string())?.saved;
        let files = has_files(&saved).then(|| "the files in its archive".to_owned());
        let lost: Vec<_> = left_out(&saved).into_iter().chain(files).collect();
        (saved.rack, lost)
    } else {
        let module: Value = serde_json::from_str(text).map_err(|error| error.to_string())?;
        (Data::from_iter([("modules".to_owned(), vec![module].into())]), Vec::new())
    };
    desk.add(desk.control.read(&keys).map_err(|error| error.to_string())?, corner)?;
    desk.remark = (!lost.is_empty()).then(|| Remark::Caution(format!("Left out: {}.", lost.join("; "))));
    Ok(())
}

/// Gives a module a preset, or a bare program.
pub fn load(desk: &mut Desk, id: ModuleId, text: &str, is_program: bool) -> Result<(), String> {
    let kind = desk.unit(id).ok_or("the module is gone")?.kind;
    let preset = if is_program { Preset::of_program(kind.spec, text) } else { parse(kind, text) };
    let preset = preset.map_err(|error| error.to_string())?;
    desk.replace(id, desk.control.unit_with(kind, preset).map_err(|error| error.to_string())?);
    Ok(())
}

/// As [`Preset::parse`], for the modules of any maker.
fn parse(kind: &Kind, text: &str) -> Result<Preset, sounder_rack::PresetError> {
    let object = ModuleObject::parse(text)?;
    let keys: Value = serde_json::from_str(text).unwrap_or_default();
    if keys["plugin"] == kind.plugin && keys["model"] == kind.spec.name {
        Preset::read_as(kind.spec, object)
    } else {
        Err(object.is_not_for(kind.title))
    }
}
