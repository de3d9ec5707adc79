//! The presets that a user can choose from: ours, their own, and those that they saved in Rack.

use std::path::{Path, PathBuf};
use std::{fs, io};

use sounder_signal::Spec;

use crate::preset::PLUGIN;
use crate::{PATCH_MODEL, Preset, read_preset};

/// How far below a preset folder presets are found. It also ends a loop of links.
const MAX_DEPTH: usize = 3;

/// A preset that is built in.
#[derive(Debug, PartialEq, Eq)]
pub struct Factory {
    /// The name of its module.
    pub model: &'static str,
    /// Its own name.
    pub name: &'static str,
    /// Its `.vcvm`, or its `.vcv` as plain JSON.
    pub text: &'static str,
}

/// Where one module's presets are.
#[derive(Debug, Clone)]
pub struct Library {
    /// The module.
    pub spec: &'static Spec,
    /// The built-in presets, of any module.
    pub factory: &'static [Factory],
    /// Where the user's presets are saved. It is made by the first save.
    pub user_folder: PathBuf,
    /// Where Rack may keep its presets for this module. They are only ever read.
    pub rack_folders: Vec<PathBuf>,
}

/// Where a listed preset comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    /// It is built in.
    Factory(&'static Factory),
    /// It is in the user's folder.
    User(PathBuf),
    /// It is in Rack's folder.
    Rack(PathBuf),
}

/// One preset of a [`Library`].
#[derive(Debug, Clone)]
pub struct Listed {
    /// Where it comes from.
    pub origin: Origin,
    /// Its file's name, without the extension.
    pub name: String,
    /// What kind of thing it is; may be empty.
    pub category: String,
    /// What it does; may be empty.
    pub description: String,
}

impl Origin {
    /// The preset's text.
    ///
    /// # Errors
    /// If its file cannot be read.
    pub fn read(&self) -> io::Result<String> {
        match self {
            Self::Factory(factory) => Ok(factory.text.to_owned()),
            Self::User(path) | Self::Rack(path) => read_preset(path),
        }
    }
}

impl Listed {
    /// A preset that cannot be read is listed too, so that choosing it can say what is wrong.
    fn new(spec: &'static Spec, name: String, origin: Origin) -> Self {
        let preset = origin.read().ok().and_then(|text| Preset::parse(spec, &text).ok());
        let words = |of: fn(&Preset) -> &str| preset.as_ref().map(of).unwrap_or_default().to_owned();
        Self { name, category: words(Preset::category), description: words(Preset::description), origin }
    }

    /// Whether every word of `search` is in its name, category or description, in either case.
    pub fn matches(&self, search: &str) -> bool {
        let words = format!("{} {} {}", self.name, self.category, self.description).to_lowercase();
        search.to_lowercase().split_whitespace().all(|word| words.contains(word))
    }
}

impl Library {
    /// The library in this platform's usual folders.
    pub fn usual(spec: &'static Spec, factory: &'static [Factory]) -> Self {
        let (home, documents) = (dirs::home_dir(), dirs::document_dir());
        let (base, ours) = if cfg!(target_os = "macos") {
            (home.clone(), "Library/Audio/Presets/Sounder")
        } else if cfg!(windows) {
            (documents.clone(), r"Sounder\Presets")
        } else {
            (dirs::data_dir(), "sounder/presets")
        };
        // Rack's folder has moved, and an older installation may still use the earlier place.
        let racks = [(dirs::data_local_dir(), "Rack2"), (documents, "Rack2"), (home, ".Rack2")];
        let within_rack: PathBuf = if spec.name == PATCH_MODEL {
            "patches".into()
        } else {
            ["presets", PLUGIN, spec.name].iter().collect()
        };
        let rack_folders =
            racks.into_iter().filter_map(|(base, rack)| Some(base?.join(rack).join(&within_rack)));
        let user_folder = base.unwrap_or_default().join(ours).join(spec.name);
        Self { spec, factory, user_folder, rack_folders: rack_folders.collect() }
    }

    /// The built-in presets, by category and name.
    pub fn built_in(spec: &'static Spec, factory: &'static [Factory]) -> Vec<Listed> {
        let ours = factory.iter().filter(|preset| preset.model == spec.name);
        let mut listed: Vec<_> =
            ours.map(|preset| Listed::new(spec, preset.name.to_owned(), Origin::Factory(preset))).collect();
        listed.sort_by_cached_key(|preset| (preset.category.clone(), preset.name.to_lowercase()));
        listed
    }

    /// Every preset there is now: the user's, then the built-in ones, then Rack's.
    pub fn list(&self) -> Vec<Listed> {
        let racks = self.rack_folders.iter().flat_map(|folder| self.list_folder(folder, Origin::Rack));
        let mut listed = self.list_folder(&self.user_folder, Origin::User);
        listed.extend(Self::built_in(self.spec, self.factory).into_iter().chain(racks));
        listed
    }

    fn list_folder(&self, folder: &Path, origin: fn(PathBuf) -> Origin) -> Vec<Listed> {
        let files = preset_files(folder, self.extension(), MAX_DEPTH).into_iter();
        let mut listed: Vec<_> =
            files.map(|file| Listed::new(self.spec, name_of(&file), origin(file))).collect();
        listed.sort_by_cached_key(|preset| preset.name.to_lowercase());
        listed
    }

    /// The extension of its files.
    pub fn extension(&self) -> &'static str {
        if self.spec.name == PATCH_MODEL { "vcv" } else { "vcvm" }
    }

    /// The file for a user's preset of this name.
    ///
    /// # Errors
    /// If the name could not be a file's on every platform, since presets are for sharing.
    pub fn user_file(&self, name: &str) -> Result<PathBuf, &'static str> {
        if name.is_empty() {
            Err("Give the preset a name.")
        } else if name.starts_with('.')
            || name.contains(|c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c))
        {
            Err(r#"A name cannot start with a dot, or hold any of / \ : * ? " < > |"#)
        } else {
            Ok(self.user_folder.join(format!("{name}.{}", self.extension())))
        }
    }
}

/// The name of the preset in a file.
pub fn name_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A path's extension in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn preset_files(folder: &Path, kind: &str, depth: usize) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let within = |path: PathBuf| match depth {
        _ if name_of(&path).starts_with('.') => Vec::new(),
        _ if path.is_file() && extension(&path) == kind => vec![path],
        0 => Vec::new(),
        _ => preset_files(&path, kind, depth - 1),
    };
    paths.flat_map(within).collect()
}
