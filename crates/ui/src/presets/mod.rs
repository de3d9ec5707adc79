//! The presets of one editor: the header's control, the browser, and the loads that can be undone.

mod bar;
mod browser;
mod history;
mod link;
mod row;
mod save;

use std::path::{Path, PathBuf};

use egui::Ui;
use sounder_rack::{AtomicFile, Origin, PATCH_MODEL, Preset, PresetError, extension, name_of, read_preset};
use sounder_signal::Store;

use self::browser::Browser;
use self::history::History;
pub use self::link::{PresetLink, clipboard};
use self::save::SaveForm;
use crate::widgets::Remark;
use crate::{FileChooser, Panel, Step};

/// What a user can ask for.
enum Wish {
    Browse,
    Load(Origin, String),
    /// The preset before (-1) or after (1) the present one.
    Neighbour(isize),
    Save,
    Open,
    Export,
    Copy,
    Paste,
}

#[derive(Default)]
enum Showing {
    #[default]
    Nothing,
    Browser,
    Save(SaveForm),
    Open(FileChooser),
    Export(FileChooser),
}

/// What an editor remembers about presets.
#[derive(Default)]
pub(crate) struct Presets {
    showing: Showing,
    browser: Browser,
    history: History,
    /// The folder of the file that was last opened.
    last_folder: Option<PathBuf>,
}

/// [`Presets`] at work for one frame.
pub(crate) struct Session<'a> {
    pub presets: &'a mut Presets,
    pub link: &'a mut dyn PresetLink,
}

impl Session<'_> {
    pub fn can_step(&self, step: Step, panel: &dyn Panel) -> bool {
        self.presets.history.is_next(step, panel)
    }

    /// Undoes or redoes a load or one of the panel's edits, whichever is next.
    pub fn step(&mut self, step: Step, panel: &mut Box<dyn Panel>) {
        self.presets.browser.refused = None;
        self.presets.history.step(step, panel, self.link);
    }

    /// Draws the control in a header that is `width` wide, from right to left, and any open dialog.
    pub fn show(&mut self, ui: &mut Ui, width: f32, panel: &mut Box<dyn Panel>) {
        let mut wish = bar::show(ui, width, &self.link.name());
        self.presets.showing = match std::mem::take(&mut self.presets.showing) {
            Showing::Nothing => Showing::Nothing,
            Showing::Browser => {
                let open = self.presets.browser.show(ui, self.link, !bar::has_arrows(width), &mut wish);
                if open { Showing::Browser } else { Showing::Nothing }
            }
            Showing::Save(mut form) => match form.show(ui, self.link) {
                save::Outcome::Open => Showing::Save(form),
                save::Outcome::Cancelled => Showing::Browser,
                save::Outcome::Saved(path, remark) => {
                    self.presets.browser.open(&self.link.library());
                    self.presets.browser.chose(Origin::User(path), Some(remark), false);
                    Showing::Browser
                }
            },
            Showing::Open(mut chooser) => {
                let open = chooser.show(ui, |path| self.open(path, panel));
                if open { Showing::Open(chooser) } else { Showing::Nothing }
            }
            Showing::Export(mut chooser) => {
                let open = chooser.show(ui, |path| self.export(path));
                if open { Showing::Export(chooser) } else { Showing::Browser }
            }
        };
        if let Some(wish) = wish {
            self.grant(wish, ui, panel);
        }
    }

    fn grant(&mut self, wish: Wish, ui: &Ui, panel: &mut Box<dyn Panel>) {
        let library = self.link.library();
        let browsing = matches!(self.presets.showing, Showing::Browser);
        if !browsing {
            self.presets.browser.open(&library);
        }
        match wish {
            Wish::Browse => self.presets.showing = Showing::Browser,
            Wish::Neighbour(by) => {
                if let Some(preset) = self.presets.browser.neighbour(&self.link.name(), by) {
                    self.load_listed(preset.origin, &preset.name, panel);
                }
            }
            Wish::Load(origin, name) => self.load_listed(origin, &name, panel),
            Wish::Save => self.presets.showing = Showing::Save(SaveForm::new(self.link)),
            Wish::Open => {
                let chooser = match library.spec.name {
                    PATCH_MODEL => FileChooser::open(ui.ctx(), "Open a patch", &["vcv", "vcvs"]),
                    _ => FileChooser::open(ui.ctx(), "Open a preset or a program", &["vcvm", "bas"]),
                };
                let chooser = chooser
                    .with_place("My presets", &library.user_folder)
                    .starting_in(self.presets.last_folder.as_deref());
                self.presets.showing = Showing::Open(chooser);
            }
            Wish::Export => {
                let name = Some(self.link.name()).filter(|name| !name.is_empty());
                let file = format!("{}.{}", name.as_deref().unwrap_or("Untitled"), library.extension());
                let chooser = FileChooser::save(ui.ctx(), "Save to a file", file)
                    .ending_in(library.extension())
                    .starting_in(self.presets.last_folder.as_deref());
                self.presets.showing = Showing::Export(chooser);
            }
            Wish::Copy => {
                let preset = self.link.capture(Store::Preset);
                ui.ctx().copy_text(preset.to_text());
                self.presets.browser.remark = Some(save::verdict("Copied as text.", &preset, self.link));
            }
            Wish::Paste => {
                let outcome = match self.link.clipboard().filter(|text| text.trim_start().starts_with('{')) {
                    Some(text) => self.load_text(&text, "Pasted", panel).map_err(|error| error.to_string()),
                    None => Err("the clipboard holds no preset".to_owned()),
                };
                self.presets.browser.remark = Some(match outcome {
                    Ok(()) => Remark::Success("Pasted.".to_owned()),
                    Err(reason) => Remark::Failure(format!("Nothing was pasted: {reason}.")),
                });
            }
        }
    }

    fn load_listed(&mut self, origin: Origin, name: &str, panel: &mut Box<dyn Panel>) {
        let text = origin.read().map_err(|error| error.to_string());
        let outcome =
            text.and_then(|text| self.load_text(&text, name, panel).map_err(|error| error.to_string()));
        let remark = outcome.err().map(|reason| Remark::Failure(refusal(name, reason)));
        let refused = remark.is_some();
        if refused {
            self.presets.showing = Showing::Browser;
        }
        self.presets.browser.chose(origin, remark, refused);
    }

    fn load_text(&mut self, text: &str, name: &str, panel: &mut Box<dyn Panel>) -> Result<(), PresetError> {
        let preset = Preset::parse(self.link.library().spec, text)?;
        self.presets.history.record(panel, self.link, |link| link.load(preset, name))
    }

    fn export(&mut self, path: &Path) -> Result<(), String> {
        let preset = self.link.capture(Store::Preset);
        let written = preset.to_bytes().and_then(|bytes| AtomicFile::write(path, &bytes));
        written.map_err(|error| format!("{} could not be written: {error}.", path.display()))?;
        self.presets.last_folder = path.parent().map(Path::to_owned);
        self.link.saved_as(&name_of(path), preset.description());
        let done = format!("Saved as {}.", path.display());
        self.presets.browser.remark = Some(save::verdict(&done, &preset, self.link));
        Ok(())
    }

    fn open(&mut self, path: &Path, panel: &mut Box<dyn Panel>) -> Result<(), String> {
        let name = name_of(path);
        let text = read_preset(path).map_err(|error| refusal(&name, error))?;
        self.presets.last_folder = path.parent().map(Path::to_owned);
        let outcome = match extension(path).as_str() {
            "bas" => self.presets.history.record(panel, self.link, |link| link.load_program(&text, &name)),
            _ => self.load_text(&text, &name, panel),
        };
        outcome.map_err(|error| refusal(&name, error))
    }
}

fn refusal(name: &str, reason: impl std::fmt::Display) -> String {
    format!("“{name}” was not loaded: {reason}. Nothing has changed.")
}
