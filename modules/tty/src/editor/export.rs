//! Saving the log to a file.

use std::path::PathBuf;

use chrono::Local;
use egui::{Key, Label, Margin, PopupCloseBehavior, RectAlign, RichText, TextEdit, Ui};
use sounder_rack::AtomicFile;
use sounder_ui::theme;
use sounder_ui::widgets::{caption, menu_of};

use crate::TtyControl;

const WIDTH: f32 = 380.0;

#[derive(Default)]
pub struct Export {
    path: String,
    /// What came of the latest try with this path.
    outcome: Option<Outcome>,
}

enum Outcome {
    Saved,
    Exists,
    Failed(String),
}

/// Where a bare file name goes.
fn folder() -> PathBuf {
    dirs::document_dir().filter(|folder| folder.is_dir()).or_else(dirs::home_dir).unwrap_or_default()
}

impl Export {
    pub fn show(&mut self, ui: &mut Ui, control: &TtyControl) {
        let button = ui.button("Save…").on_hover_text("Save the log to a file");
        if button.clicked() {
            let name = Local::now().format("TTY %Y-%m-%d %H.%M.%S.txt").to_string();
            *self = Self { path: folder().join(name).display().to_string(), outcome: None };
        }
        let popup = menu_of(&button).align(RectAlign::BOTTOM_END);
        popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| self.form(ui, control));
    }

    fn form(&mut self, ui: &mut Ui, control: &TtyControl) {
        ui.set_width(WIDTH);
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.label(caption("SAVE THE LOG AS"));
        let field = TextEdit::singleline(&mut self.path).margin(Margin::symmetric(8, 5)).desired_width(WIDTH);
        let field = ui.add(field).accessible_name("File");
        if field.changed() {
            self.outcome = None;
        }
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        let replacing = matches!(self.outcome, Some(Outcome::Exists));
        let button = egui::Button::new(if replacing { "Replace" } else { "Save" }).fill(theme::HOVERED);
        if ui.horizontal(|ui| ui.add(button)).inner.clicked() || entered {
            self.outcome = Some(self.save(&control.text(), replacing));
        }
        let (words, color) = match &self.outcome {
            None => return,
            Some(Outcome::Saved) => ("Saved.", theme::GREEN),
            Some(Outcome::Exists) => ("That file exists. Replace it, or change the name.", theme::YELLOW),
            Some(Outcome::Failed(reason)) => (reason.as_str(), theme::RED),
        };
        ui.add(Label::new(RichText::new(words).color(color)).wrap());
    }

    fn save(&self, text: &str, replacing: bool) -> Outcome {
        let path = match self.path.trim().strip_prefix("~/").zip(dirs::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => folder().join(self.path.trim()),
        };
        if path.is_dir() {
            return Outcome::Failed("That is a folder. Add a name for the file.".to_owned());
        }
        if path.exists() && !replacing {
            return Outcome::Exists;
        }
        match AtomicFile::write(&path, text.as_bytes()) {
            Ok(()) => Outcome::Saved,
            Err(error) => Outcome::Failed(format!("The log could not be saved there: {error}.")),
        }
    }
}
