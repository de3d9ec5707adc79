//! The searchable list, of modules to add or of one module's presets.

use egui::{Align2, FontId, Key, Modifiers, ScrollArea, Ui, vec2};
use sounder_rack::{Library, Listed, Origin, Preset};
use sounder_ui::widgets::{
    Dialog, Remark, caption, entered, list_note, list_row, list_well, paint_line, text_field,
};
use sounder_ui::{fonts, theme};

use super::desk::Desk;
use crate::{Kind, ModuleId, PatchControl, Unit};

const SIZE: [f32; 2] = [560.0, 600.0];
const BLOCKS: &str = "Building blocks";

struct Entry {
    section: String,
    name: String,
    about: String,
    kind: &'static Kind,
    /// Without one, the module is as its own plugin starts.
    preset: Option<Origin>,
}

impl Entry {
    fn of_preset(kind: &'static Kind, listed: Listed) -> Self {
        let section = match listed.origin {
            Origin::Factory(_) if listed.category == BLOCKS => listed.category,
            Origin::Factory(_) => format!("{} · {}", kind.title, listed.category),
            Origin::User(_) => format!("{} · My presets", kind.title),
            Origin::Rack(_) => format!("{} · Saved in Rack", kind.title),
        };
        Self { section, name: listed.name, about: listed.description, kind, preset: Some(listed.origin) }
    }

    /// How well it answers a search in lower case, if at all. Less is better.
    fn rank(&self, search: &str) -> Option<u8> {
        let name = self.name.to_lowercase();
        let words = format!("{name} {} {}", self.section, self.about).to_lowercase();
        let rank = u8::from(!name.starts_with(search)) + u8::from(!name.contains(search));
        search.split_whitespace().all(|word| words.contains(word)).then_some(rank)
    }

    fn make(&self, control: &PatchControl) -> Result<Unit, Box<dyn std::error::Error>> {
        let Some(origin) = &self.preset else { return Ok(control.new_unit(self.kind)?) };
        Ok(control.unit_with(self.kind, Preset::parse(self.kind.spec, &origin.read()?)?)?)
    }

    fn show(&self, ui: &mut Ui, is_current: bool, shows_section: bool) -> egui::Response {
        let row = list_row(ui, &self.name, 44.0, is_current);
        let (inside, small) = (row.rect.shrink2(vec2(12.0, 14.0)), FontId::proportional(12.0));
        if ui.is_rect_visible(row.rect) {
            paint_line(
                ui,
                inside.left_top(),
                inside.width() * 0.6,
                &self.name,
                fonts::strong(13.0),
                theme::TEXT,
            );
            paint_line(ui, inside.left_bottom(), inside.width(), &self.about, small.clone(), theme::DIM);
            if shows_section {
                ui.painter().text(
                    inside.right_top(),
                    Align2::RIGHT_CENTER,
                    &self.section,
                    small,
                    theme::FAINT,
                );
            }
        }
        row
    }
}

enum Purpose {
    Add([i32; 2]),
    Replace(ModuleId),
}

pub struct Picker {
    purpose: Purpose,
    entries: Vec<Entry>,
    search: String,
    /// Which of the entries that are found Enter would take.
    current: usize,
    remark: Option<Remark>,
}

fn presets(control: &PatchControl, kind: &'static Kind) -> impl Iterator<Item = Entry> + use<> {
    Library::usual(kind.spec, control.factory())
        .list()
        .into_iter()
        .map(move |listed| Entry::of_preset(kind, listed))
}

impl Picker {
    pub fn of_modules(control: &PatchControl, corner: [i32; 2]) -> Self {
        let bare = control.kinds().iter().map(|&kind| Entry {
            section: "Modules".to_owned(),
            name: kind.title.to_owned(),
            about: kind.spec.about.to_owned(),
            kind,
            preset: None,
        });
        let mut entries: Vec<_> =
            bare.chain(control.kinds().iter().flat_map(|kind| presets(control, kind))).collect();
        entries.sort_by_key(|entry| (entry.section != BLOCKS, entry.preset.is_some()));
        Self::new(Purpose::Add(corner), entries)
    }

    pub fn of_presets(control: &PatchControl, kind: &'static Kind, id: ModuleId) -> Self {
        Self::new(Purpose::Replace(id), presets(control, kind).collect())
    }

    fn new(purpose: Purpose, entries: Vec<Entry>) -> Self {
        Self { purpose, entries, search: String::new(), current: 0, remark: None }
    }

    /// Draws one frame, and tells whether the list is still open.
    pub fn show(&mut self, ui: &Ui, desk: &mut Desk) -> bool {
        let title = if matches!(self.purpose, Purpose::Add(_)) { "Add a module" } else { "Load a preset" };
        let mut chosen = None;
        let is_open = Dialog { title, size: SIZE }.show(ui, |ui| chosen = self.list(ui));
        let Some(entry) = chosen.map(|at| &self.entries[at]) else { return is_open };
        let outcome = entry.make(&desk.control).map_err(|error| error.to_string()).and_then(|unit| {
            match self.purpose {
                Purpose::Add(corner) => return desk.add_unit(unit, corner),
                Purpose::Replace(id) => desk.replace(id, unit),
            }
            Ok(())
        });
        self.remark = outcome
            .err()
            .map(|reason| Remark::Failure(format!("“{}” was not loaded: {reason}.", entry.name)));
        self.remark.is_some()
    }

    /// Gives the place of the entry that the user has chosen.
    fn list(&mut self, ui: &mut Ui) -> Option<usize> {
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        let (down, up) = (presses(Key::ArrowDown), presses(Key::ArrowUp));
        let field = text_field(ui, &mut self.search, "Search", "Search");
        let is_entered = entered(&field);
        if !field.has_focus() && !ui.is_sizing_pass() {
            field.request_focus();
        }
        Remark::show(self.remark.as_ref(), ui);

        let search = self.search.trim().to_lowercase();
        let mut found: Vec<_> = self
            .entries
            .iter()
            .enumerate()
            .filter_map(|(at, entry)| Some((entry.rank(&search)?, at)))
            .collect();
        found.sort_unstable();
        let wanted = if field.changed() { 0 } else { (self.current + down).saturating_sub(up) };
        self.current = wanted.min(found.len().saturating_sub(1));
        let mut chosen = found.get(self.current).filter(|_| is_entered).map(|&(_, at)| at);
        list_well(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
                let mut section = "";
                for (place, &(_, at)) in found.iter().enumerate() {
                    let entry = &self.entries[at];
                    if search.is_empty() && std::mem::replace(&mut section, &entry.section) != entry.section {
                        list_note(ui, caption(&section.to_uppercase()).color(theme::ACCENT));
                    }
                    let row = entry.show(ui, place == self.current, !search.is_empty());
                    if place == self.current && (down + up > 0 || field.changed()) {
                        row.scroll_to_me(None);
                    }
                    chosen = chosen.or(row.clicked().then_some(at));
                }
                if found.is_empty() {
                    list_note(ui, "Nothing found.".into());
                }
            });
        });
        chosen
    }
}
