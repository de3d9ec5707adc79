//! The list of presets, with its search and its buttons.

use egui::{Align, Key, Layout, Modifiers, ScrollArea, Ui};
use sounder_rack::{Library, Listed, Origin};

use super::row::Row;
use super::{PresetLink, Wish, bar};
use crate::widgets::{Dialog, Remark, caption, entered, list_note, list_well, text_field};

const SIZE: [f32; 2] = [620.0, 520.0];
const JUDGED_EACH_FRAME: u8 = 2;

#[derive(Default)]
pub struct Browser {
    pub remark: Option<Remark>,
    /// The preset that was chosen last, if it could not be loaded. The arrows go on from it.
    pub refused: Option<Origin>,
    rows: Vec<Row>,
    search: String,
    /// The preset that was loaded last, which tells apart two of one name.
    loaded: Option<Origin>,
    wants_focus: bool,
    wants_scroll: bool,
}

impl Browser {
    /// Looks at the folders afresh.
    pub fn open(&mut self, library: &Library) {
        self.rows = library.list().into_iter().map(Row::new).collect();
        (self.search, self.remark, self.wants_focus, self.wants_scroll) = (String::new(), None, true, true);
    }

    pub fn chose(&mut self, origin: Origin, remark: Option<Remark>, refused: bool) {
        (self.remark, self.refused, self.wants_scroll) = (remark, None, true);
        *(if refused { &mut self.refused } else { &mut self.loaded }) = Some(origin);
    }

    fn found(&self) -> impl Iterator<Item = &Listed> {
        self.rows.iter().map(|row| &row.preset).filter(|preset| preset.matches(&self.search))
    }

    fn current(&self, name: &str) -> Option<&Origin> {
        let named = || self.rows.iter().filter(|row| row.preset.name == name).map(|row| &row.preset.origin);
        named().find(|&origin| Some(origin) == self.loaded.as_ref()).or_else(|| named().next())
    }

    /// The preset `by` places from the one called `name`, among those that the search finds, round the ends.
    pub fn neighbour(&self, name: &str, by: isize) -> Option<Listed> {
        let (found, from): (Vec<_>, _) =
            (self.found().collect(), self.refused.as_ref().or(self.current(name)));
        let place = found.iter().position(|preset| Some(&preset.origin) == from);
        let place = place.map_or(by.min(0), |place| place as isize + by);
        Some(found[place.checked_rem_euclid(found.len() as isize)? as usize].clone())
    }

    /// Draws one frame, and tells whether it is still open.
    pub fn show(&mut self, ui: &Ui, link: &dyn PresetLink, arrows: bool, wish: &mut Option<Wish>) -> bool {
        let mut done = false;
        let title = format!("{} presets", link.library().spec.name);
        let open = Dialog { title: &title, size: SIZE }.show(ui, |ui| {
            for (key, by) in [(Key::ArrowUp, -1), (Key::ArrowDown, 1)] {
                if ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)) {
                    *wish = Some(Wish::Neighbour(by));
                }
            }
            done = self.search_bar(ui, &link.name(), arrows, wish);
            buttons(ui, wish);
            ui.with_layout(Layout::bottom_up(Align::Min), |ui| {
                Remark::show(self.remark.as_ref(), ui);
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    list_well(ui, |ui| done |= self.list(ui, link, wish));
                });
            });
        });
        open && !done
    }

    /// Tells whether Enter was pressed, which loads the first preset found unless one of them is loaded.
    fn search_bar(&mut self, ui: &mut Ui, name: &str, arrows: bool, wish: &mut Option<Wish>) -> bool {
        let row = ui.horizontal(|ui| {
            for by in [-1, 1].into_iter().filter(|_| arrows) {
                *wish = bar::arrow(ui, by).or(wish.take());
            }
            text_field(ui, &mut self.search, "Search presets", "Search")
        });
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            row.inner.request_focus();
        }
        let entered = entered(&row.inner);
        if entered && !self.search.is_empty() && !self.found().any(|preset| preset.name == name) {
            *wish = self.found().next().map(|first| Wish::Load(first.origin.clone(), first.name.clone()));
        }
        entered
    }

    /// Tells whether a preset was double-clicked.
    fn list(&mut self, ui: &mut Ui, link: &dyn PresetLink, wish: &mut Option<Wish>) -> bool {
        let current = self.current(&link.name()).cloned();
        let scroll = !ui.is_sizing_pass() && std::mem::take(&mut self.wants_scroll);
        let (mut section, mut patience, mut done) = (String::new(), JUDGED_EACH_FRAME, false);
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            for row in self.rows.iter_mut().filter(|row| row.preset.matches(&self.search)) {
                if section != row.section() {
                    section = row.section();
                    list_note(ui, caption(&section).color(crate::theme::ACCENT));
                }
                let selected = current.as_ref() == Some(&row.preset.origin);
                let response = row.show(ui, link, selected, &mut patience);
                if selected && scroll {
                    response.scroll_to_me(None);
                }
                if selected && response.double_clicked() {
                    done = true;
                } else if response.clicked() {
                    *wish = Some(Wish::Load(row.preset.origin.clone(), row.preset.name.clone()));
                }
            }
            if section.is_empty() {
                list_note(ui, "No preset found.".into());
            }
        });
        done
    }
}

fn buttons(ui: &mut Ui, wish: &mut Option<Wish>) {
    ui.horizontal_wrapped(|ui| {
        for (label, about, asked) in [
            ("Save as…", "Save this instance among your presets", Wish::Save),
            ("Open…", "Load a file from anywhere", Wish::Open),
            ("Export…", "Save this instance as a file anywhere", Wish::Export),
            (
                "Copy preset",
                "Copy this instance as text, for Rack, another instance or a message",
                Wish::Copy,
            ),
            ("Paste preset", "Load a preset that was copied as text, here or in Rack", Wish::Paste),
        ] {
            if ui.button(label).on_hover_text(about).clicked() {
                *wish = Some(asked);
            }
        }
    });
}
