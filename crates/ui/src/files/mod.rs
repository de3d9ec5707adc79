//! The one dialog for choosing a file. It is drawn in the editor, so it needs nothing from the system.

mod listing;

use std::path::{Path, PathBuf};

use egui::{Align, Context, Id, Label, Layout, RichText, Ui};
use sounder_rack::extension;

use self::listing::Listing;
use crate::theme;
use crate::widgets::{Dialog, Icon, Remark, entered, icon_button, text_field};

const SIZE: [f32; 2] = [560.0, 440.0];

/// An open dialog that asks for a file to read or to write.
pub struct FileChooser {
    title: &'static str,
    saving: bool,
    /// In lower case. Empty shows every file.
    extensions: &'static [&'static str],
    /// What is added to a name that is typed without it.
    ending: Option<&'static str>,
    places: Vec<(&'static str, PathBuf)>,
    home: PathBuf,
    listing: Listing,
    /// A name in the listed folder, or a whole path.
    typed: String,
    wants_focus: bool,
    /// Whether the user has been asked about replacing what is typed.
    asked: bool,
    remark: Option<Remark>,
}

fn home_key() -> Id {
    Id::unique("the file chooser's home")
}

impl FileChooser {
    /// Asks for an existing file. Only those with one of `extensions` are listed.
    pub fn open(context: &Context, title: &'static str, extensions: &'static [&'static str]) -> Self {
        let (home, usual) = match context.data(|data| data.get_temp::<PathBuf>(home_key())) {
            Some(home) => (home, Vec::new()),
            None => (
                dirs::home_dir().unwrap_or_default(),
                vec![("Documents", dirs::document_dir()), ("Downloads", dirs::download_dir())],
            ),
        };
        let mut places: Vec<_> = usual.into_iter().filter_map(|(name, path)| Some((name, path?))).collect();
        places.retain(|(_, path)| path.is_dir() && *path != home);
        places.push(("Home", home.clone()));
        let listing = Listing::of(&places[0].1, extensions);
        let (typed, remark) = (String::new(), None);
        Self {
            title,
            saving: false,
            extensions,
            ending: None,
            places,
            home,
            listing,
            typed,
            wants_focus: true,
            asked: false,
            remark,
        }
    }

    /// Asks where to write a file, suggesting `name`. It asks again before it gives a file that exists.
    pub fn save(context: &Context, title: &'static str, name: String) -> Self {
        Self { saving: true, typed: name, ..Self::open(context, title, &[]) }
    }

    /// Adds `extension` to a name that is typed without it.
    pub fn ending_in(self, extension: &'static str) -> Self {
        Self { ending: Some(extension), ..self }
    }

    /// Adds a button that leads to `folder`, if that exists.
    pub fn with_place(mut self, name: &'static str, folder: &Path) -> Self {
        self.places.extend(folder.is_dir().then(|| (name, folder.to_owned())));
        self
    }

    /// Starts in `folder`, if there is one.
    pub fn starting_in(mut self, folder: Option<&Path>) -> Self {
        if let Some(folder) = folder {
            self.listing = Listing::of(folder, self.extensions);
        }
        self
    }

    /// Makes `home` stand in for all of the user's folders in this context, as a test must.
    pub fn set_home(context: &Context, home: &Path) {
        context.data_mut(|data| data.insert_temp(home_key(), home.to_owned()));
    }

    /// Draws one frame, and tells whether the dialog is still open. `act` is given the chosen file. If it
    /// fails, the dialog shows its words and stays open.
    pub fn show(&mut self, ui: &Ui, act: impl FnOnce(&Path) -> Result<(), String>) -> bool {
        let mut chosen = false;
        let open = Dialog { title: self.title, size: SIZE }.show(ui, |ui| {
            self.whereabouts(ui);
            ui.with_layout(Layout::bottom_up(Align::Min), |ui| {
                chosen = self.name_and_button(ui);
                Remark::show(self.remark.as_ref(), ui);
                ui.with_layout(Layout::top_down(Align::Min), |ui| chosen |= self.files(ui));
            });
        });
        let Some(path) = chosen.then(|| self.choice()).flatten() else { return open };
        self.remark = act(&path).err().map(Remark::Failure);
        self.remark.is_some()
    }

    fn whereabouts(&mut self, ui: &mut Ui) {
        let mut target = None;
        ui.horizontal_wrapped(|ui| {
            for (name, folder) in &self.places {
                if ui.selectable_label(*folder == self.listing.folder, *name).clicked() {
                    target = Some(folder.clone());
                }
            }
        });
        ui.horizontal(|ui| {
            if icon_button(ui, Icon::Up, "Up", None).on_hover_text("The folder above").clicked() {
                target = self.listing.folder.parent().map(Path::to_owned);
            }
            let folder = RichText::new(self.listing.folder.display().to_string()).color(theme::DIM);
            ui.add(Label::new(folder).truncate());
        });
        if let Some(folder) = target {
            self.go_to(&folder);
        }
    }

    /// Tells whether a file was double-clicked.
    fn files(&mut self, ui: &mut Ui) -> bool {
        let Some((item, twice)) = self.listing.show(ui, &self.typed) else { return false };
        if item.is_folder {
            self.go_to(&self.listing.folder.join(item.name));
            return false;
        }
        (self.typed, self.asked, self.remark) = (item.name, false, None);
        twice
    }

    fn name_and_button(&mut self, ui: &mut Ui) -> bool {
        let verb = match (self.saving, self.asked) {
            (false, _) => "Open",
            (true, false) => "Save",
            (true, true) => "Replace",
        };
        let size = [ui.available_width(), theme::CONTROL_HEIGHT].into();
        let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            let clicked = ui.button(verb).clicked();
            let field = text_field(ui, &mut self.typed, "File", "A name, or a whole path");
            if field.changed() {
                (self.asked, self.remark) = (false, None);
            }
            let entered = entered(&field);
            if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) || entered {
                field.request_focus();
            }
            clicked || entered
        });
        row.inner
    }

    fn go_to(&mut self, folder: &Path) {
        (self.listing, self.asked, self.remark) = (Listing::of(folder, self.extensions), false, None);
    }

    /// The file that is typed, unless there is more to ask first.
    fn choice(&mut self) -> Option<PathBuf> {
        let typed = self.typed.trim();
        let mut path = typed
            .strip_prefix("~/")
            .map_or_else(|| self.listing.folder.join(typed), |rest| self.home.join(rest));
        if let Some(ending) = self.ending.filter(|&ending| !path.is_dir() && extension(&path) != ending) {
            path.add_extension(ending);
        }
        if typed.is_empty() {
            self.remark = Some(Remark::Caution("Choose a file, or type its name.".to_owned()));
        } else if path.is_dir() {
            self.go_to(&path);
            self.typed.clear();
        } else if self.saving && path.exists() && !std::mem::replace(&mut self.asked, true) {
            self.remark =
                Some(Remark::Caution("That file exists. Replace it, or change the name.".to_owned()));
        } else {
            return Some(path);
        }
        None
    }
}
