//! Saving the log to a file.

use std::path::{Path, PathBuf};

use chrono::Local;
use egui::Ui;
use sounder_rack::AtomicFile;
use sounder_ui::FileChooser;

use crate::TtyControl;

#[derive(Default)]
pub struct Export {
    chooser: Option<FileChooser>,
    /// Where the log was saved last.
    saved: Option<PathBuf>,
}

impl Export {
    pub fn show(&mut self, ui: &mut Ui, control: &TtyControl) {
        if ui.button("Save…").on_hover_text("Save the log to a file").clicked() {
            let name = Local::now().format("TTY %Y-%m-%d %H.%M.%S.txt").to_string();
            let folder = self.saved.as_deref().and_then(Path::parent);
            self.chooser = Some(FileChooser::save(ui.ctx(), "Save the log", name).starting_in(folder));
        }
        let write = |path: &Path| {
            AtomicFile::write(path, control.text().as_bytes())
                .map(|()| self.saved = Some(path.to_owned()))
                .map_err(|error| format!("The log could not be saved there: {error}."))
        };
        self.chooser.take_if(|chooser| !chooser.show(ui, write));
    }
}
