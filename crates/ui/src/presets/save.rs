//! Saving the instance among the user's presets.

use std::fs;
use std::path::PathBuf;

use egui::Ui;
use sounder_rack::{AtomicFile, Preset};
use sounder_signal::Store;

use super::PresetLink;
use crate::widgets::{Dialog, Remark, caption, entered, text_field};

const SIZE: [f32; 2] = [420.0, 220.0];

pub enum Outcome {
    Open,
    Cancelled,
    Saved(PathBuf, Remark),
}

pub struct SaveForm {
    name: String,
    description: String,
    wants_focus: bool,
    /// Whether the user has been asked about replacing the preset of this name.
    asked: bool,
    remark: Option<Remark>,
}

impl SaveForm {
    pub fn new(link: &mut dyn PresetLink) -> Self {
        let description = link.capture(Store::Preset).description().to_owned();
        Self { name: link.name(), description, wants_focus: true, asked: false, remark: None }
    }

    pub fn show(&mut self, ui: &Ui, link: &mut dyn PresetLink) -> Outcome {
        let mut confirmed = false;
        let open = Dialog { title: "Save a preset", size: SIZE }.show(ui, |ui| {
            ui.label(caption("NAME"));
            let name = text_field(ui, &mut self.name, "Preset name", "");
            if name.changed() {
                (self.asked, self.remark) = (false, None);
            }
            ui.label(caption("DESCRIPTION"));
            let description = text_field(ui, &mut self.description, "Preset description", "What it does");
            let button = ui.button(if self.asked { "Replace" } else { "Save" });
            confirmed = button.clicked() || entered(&name) || entered(&description);
            if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) || confirmed {
                name.request_focus();
            }
            Remark::show(self.remark.as_ref(), ui);
        });
        match confirmed.then(|| self.save(link)) {
            Some(Ok(saved)) => return saved,
            Some(Err(remark)) => self.remark = Some(remark),
            None => {}
        }
        if open { Outcome::Open } else { Outcome::Cancelled }
    }

    fn save(&mut self, link: &mut dyn PresetLink) -> Result<Outcome, Remark> {
        let (library, name, description) = (link.library(), self.name.trim(), self.description.trim());
        let path = library.user_file(name).map_err(|reason| Remark::Failure(reason.to_owned()))?;
        if path.exists() && !std::mem::replace(&mut self.asked, true) {
            return Err(Remark::Caution(
                "You have a preset of that name. Replace it, or change the name.".into(),
            ));
        }
        let mut preset = link.capture(Store::Preset);
        preset.set_description(description);
        fs::create_dir_all(&library.user_folder)
            .and_then(|()| AtomicFile::write(&path, &preset.to_bytes()?))
            .map_err(|error| Remark::Failure(format!("{} could not be written: {error}.", path.display())))?;
        link.saved_as(name, description);
        let remark = verdict(&format!("Saved as {}.", path.display()), &preset, link);
        Ok(Outcome::Saved(path, remark))
    }
}

/// Says what was `done` with a preset, and warns if Rack could not run it.
pub fn verdict(done: &str, preset: &Preset, link: &dyn PresetLink) -> Remark {
    match link.beyond_rack(preset) {
        Ok(Some(problem)) => {
            let line = problem.place.map(|place| format!(" (line {})", place.line)).unwrap_or_default();
            Remark::Caution(format!("{done} Rack cannot run it{line}: {}", problem.message))
        }
        _ => Remark::Success(done.to_owned()),
    }
}
