//! What is in one folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use egui::{Align2, FontId, ScrollArea, Ui, vec2};
use sounder_rack::extension;

use crate::theme;
use crate::widgets::{Icon, list_row, list_well};

const ROW_HEIGHT: f32 = 26.0;

#[derive(Clone)]
pub struct Item {
    pub name: String,
    pub is_folder: bool,
}

pub struct Listing {
    pub folder: PathBuf,
    items: io::Result<Vec<Item>>,
}

impl Listing {
    /// Folders come first, and hidden files are left out.
    pub fn of(folder: &Path, extensions: &[&str]) -> Self {
        let item = |entry: fs::DirEntry| {
            let (name, path) = (entry.file_name().into_string().ok()?, entry.path());
            let is_folder = path.is_dir();
            let fits = is_folder || extensions.is_empty() || extensions.contains(&extension(&path).as_str());
            (fits && !name.starts_with('.')).then_some(Item { name, is_folder })
        };
        let items = fs::read_dir(folder).map(|entries| {
            let mut items: Vec<_> = entries.flatten().filter_map(item).collect();
            items.sort_by_cached_key(|item| (!item.is_folder, item.name.to_lowercase()));
            items
        });
        Self { folder: folder.to_owned(), items }
    }

    /// Gives the item that was clicked, and whether twice.
    pub fn show(&self, ui: &mut Ui, selected: &str) -> Option<(Item, bool)> {
        let mut clicked = None;
        list_well(ui, |ui| match &self.items {
            Err(error) => _ = ui.weak(format!("This folder cannot be read: {error}.")),
            Ok(items) if items.is_empty() => _ = ui.weak("Nothing here to choose."),
            Ok(items) => {
                let area =
                    ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false).min_scrolled_height(0.0);
                area.show_rows(ui, ROW_HEIGHT, items.len(), |ui, rows| {
                    for item in &items[rows] {
                        let row = list_row(ui, &item.name, ROW_HEIGHT, item.name == selected);
                        let at = |x| row.rect.left_center() + vec2(x, 0.0);
                        if item.is_folder {
                            Icon::Folder.paint(ui.painter(), at(16.0), theme::ACCENT);
                        }
                        let font = FontId::proportional(13.0);
                        ui.painter().text(at(32.0), Align2::LEFT_CENTER, &item.name, font, theme::TEXT);
                        // The second click of two on a folder would land in the folder that the first opened.
                        if row.clicked() && !(row.double_clicked() && item.name != selected) {
                            clicked = Some((item.clone(), row.double_clicked()));
                        }
                    }
                });
            }
        });
        clicked
    }
}
