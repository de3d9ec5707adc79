//! Linking the program to a file, and the bar that says how the two stand.

use std::path::Path;

use egui::{Align, Label, Layout, RichText, Ui};
use sounder_ui::widgets::{Icon, icon_button};
use sounder_ui::{FileChooser, theme};

use crate::{BasicallyControl, FileState};

#[derive(Default)]
pub struct FileBar {
    /// With whether it asks for a file to write.
    chooser: Option<(FileChooser, bool)>,
    failure: Option<String>,
}

fn link(control: &BasicallyControl, path: &Path, writes: bool) -> Result<(), String> {
    match writes {
        true => control.write_file(path).map_err(|error| format!("It could not be written: {error}.")),
        false => control.link_file(path).map_err(|error| format!("It could not be read: {error}.")),
    }
}

impl FileBar {
    pub fn menu(&mut self, ui: &mut Ui) {
        if ui
            .button("Link to a file…")
            .on_hover_text("Play a .bas file, and follow it as it is saved")
            .clicked()
        {
            self.chooser = Some((FileChooser::open(ui.ctx(), "Link to a file", &["bas"]), false));
        }
        if ui.button("Save to a file and link…").clicked() {
            self.chooser =
                Some((FileChooser::save(ui.ctx(), "Save and link", "program.bas".to_owned()), true));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, control: &BasicallyControl) {
        self.chooser.take_if(|(chooser, writes)| !chooser.show(ui, |path| link(control, path, *writes)));
        match control.file() {
            Some((path, state)) => _ = ui.horizontal(|ui| self.bar(ui, control, &path, &state)),
            None => self.failure = None,
        }
    }

    fn bar(&mut self, ui: &mut Ui, control: &BasicallyControl, path: &Path, state: &FileState) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let (words, color) = match state {
            FileState::Same => (format!("Linked to {name}"), theme::DIM),
            FileState::Edited => (format!("{name} lacks the edits made here"), theme::TEXT),
            FileState::Conflict => (format!("{name} changed, and so did the text here"), theme::YELLOW),
            FileState::Unreadable(reason) => (format!("{name} cannot be read: {reason}"), theme::YELLOW),
        };
        self.failure.take_if(|_| *state == FileState::Same);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if icon_button(ui, Icon::Cross, "Unlink", None).on_hover_text("Unlink. The text stays.").clicked()
            {
                control.unlink_file();
            }
            let can_read = matches!(state, FileState::Edited | FileState::Conflict);
            for (label, writes, is_offered) in
                [("Use the file", false, can_read), ("Write the file", true, *state != FileState::Same)]
            {
                if is_offered && ui.button(label).clicked() {
                    self.failure = link(control, path, writes).err();
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let (icon, _) = ui.allocate_exact_size(egui::Vec2::splat(18.0), egui::Sense::hover());
                Icon::Folder.paint(ui.painter(), icon.center(), color);
                let text = RichText::new(self.failure.clone().unwrap_or(words)).color(color);
                ui.add(Label::new(text).truncate()).on_hover_text(path.to_string_lossy());
            });
        });
    }
}
