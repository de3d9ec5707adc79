//! The searchable reference beside the code.

use egui::{Align2, FontId, Frame, Key, RichText, ScrollArea, Ui, vec2};
use sounder_assist::look_up;
use sounder_lang::reference::Entry;
use sounder_ui::text::TextArea;
use sounder_ui::theme;
use sounder_ui::widgets::{Icon, caption, entered, icon_button, list_row};

use super::{find, help};

pub const WIDTH: f32 = 330.0;
const MARGIN: f32 = 6.0;

#[derive(Default)]
pub struct Reference {
    is_open: bool,
    wants_focus: bool,
    words: String,
    /// The entry that is unfolded, by its place in the list.
    chosen: Option<usize>,
}

impl Reference {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Opens it at a word, if it has anything on that.
    pub fn open(&mut self, word: &str) {
        let words = if look_up(word).is_empty() { "" } else { word };
        let chosen = (!words.is_empty()).then_some(0);
        *self = Self { is_open: true, wants_focus: true, words: words.into(), chosen };
    }

    pub fn toggle(&mut self, area: &mut TextArea) {
        if std::mem::take(&mut self.is_open) { area.focus() } else { self.open("") }
    }

    /// Gives the example that the user chose to insert.
    pub fn show(&mut self, ui: &mut Ui, area: &mut TextArea) -> Option<&'static str> {
        let whole = ui.max_rect();
        ui.painter().rect_filled(whole, theme::RADIUS, theme::SURFACE);
        let ui = &mut super::part(ui, "inside", whole.shrink(MARGIN));
        ui.shrink_clip_rect(whole);
        ui.spacing_mut().item_spacing = vec2(2.0, 4.0);
        let (field, closed) = ui
            .horizontal(|ui| {
                let width = ui.available_width() - theme::CONTROL_HEIGHT - 4.0;
                let field = find::field(ui, &mut self.words, "Search the reference", width);
                (field, icon_button(ui, Icon::Cross, "Close the reference", None).clicked())
            })
            .inner;
        let pressed = |key| ui.input(|input| input.key_pressed(key));
        if closed || (field.lost_focus() && pressed(Key::Escape)) {
            self.toggle(area);
        }
        let (entries, before) = (look_up(&self.words), self.chosen);
        if field.changed() {
            self.chosen = (!self.words.trim().is_empty()).then_some(0);
        } else if field.has_focus() && pressed(Key::ArrowDown) {
            self.chosen = Some(before.map_or(0, |at| at + 1).min(entries.len().saturating_sub(1)));
        } else if field.has_focus() && pressed(Key::ArrowUp) {
            self.chosen = before.map(|at| at.saturating_sub(1));
        }
        let is_new = std::mem::take(&mut self.wants_focus);
        if is_new {
            find::focus_and_select(&field);
        }
        if entered(&field) {
            return Some(entries.get(self.chosen?)?.example);
        }
        if entries.is_empty() {
            ui.label(RichText::new("Nothing has all of these words.").color(theme::DIM));
        }
        let reveal = is_new || field.changed() || self.chosen != before;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.show_list(ui, &entries, reveal)).inner
    }

    fn show_list(&mut self, ui: &mut Ui, entries: &[&'static Entry], reveal: bool) -> Option<&'static str> {
        ui.spacing_mut().item_spacing.y = 0.0;
        let (mut inserted, mut group) = (None, None);
        for (index, &entry) in entries.iter().enumerate() {
            if self.words.trim().is_empty() && group.replace(entry.group) != Some(entry.group) {
                let heading = caption(&entry.group.title().to_uppercase());
                Frame::new().inner_margin(vec2(10.0, 6.0)).show(ui, |ui| ui.label(heading));
            }
            let is_chosen = self.chosen == Some(index);
            let row = list_row(ui, entry.name, 22.0, is_chosen);
            let (place, font) = (row.rect.left_center() + vec2(10.0, 0.0), FontId::monospace(12.5));
            ui.painter().text(place, Align2::LEFT_CENTER, entry.name, font, theme::TEXT);
            if row.clicked() {
                self.chosen = (!is_chosen).then_some(index);
            }
            if is_chosen {
                Frame::new().inner_margin(vec2(10.0, 6.0)).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 6.0;
                    help(ui, &entry.into());
                    inserted = ui.button("Insert the example").clicked().then_some(entry.example);
                });
                if reveal {
                    row.scroll_to_me(Some(egui::Align::Min));
                }
            }
        }
        inserted
    }
}
