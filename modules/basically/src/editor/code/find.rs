//! The bar for finding and replacing.

use std::ops::Range;

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Key, Response, RichText, TextEdit, Ui, vec2};
use sounder_assist::{Change, Search};
use sounder_ui::text::{Buffer, TextArea};
use sounder_ui::theme;
use sounder_ui::widgets::{Icon, entered, icon_button, text_field};

const ROW: f32 = theme::CONTROL_HEIGHT + 2.0;
const GAP: f32 = 4.0;
pub const HEIGHT: f32 = 2.0 * ROW + GAP;
/// The room that the buttons beside a field take.
const BUTTONS: f32 = 250.0;

#[derive(Default)]
pub struct Find {
    is_open: bool,
    wants_focus: bool,
    search: Search,
    replacement: String,
    matches: Vec<Range<usize>>,
    found_for: Option<(u64, Search)>,
}

impl Find {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Opens it, to look for the selection if that is within a line.
    pub fn open(&mut self, buffer: &Buffer) {
        (self.is_open, self.wants_focus) = (true, true);
        if !buffer.selected().is_empty() && !buffer.selected().contains('\n') {
            self.search.text = buffer.selected().into();
        }
    }

    pub fn close(&mut self, area: &mut TextArea) {
        self.is_open = false;
        area.focus();
    }

    pub fn toggle(&mut self, area: &mut TextArea) {
        if self.is_open { self.close(area) } else { self.open(area.buffer()) }
    }

    pub fn matches(&mut self, buffer: &Buffer) -> &[Range<usize>] {
        if !self.is_open {
            return &[];
        }
        let wanted = Some((buffer.revision(), self.search.clone()));
        if self.found_for != wanted {
            (self.matches, self.found_for) = (self.search.matches(buffer.text()), wanted);
        }
        &self.matches
    }

    pub fn show(&mut self, ui: &mut Ui, area: &mut TextArea) {
        ui.spacing_mut().item_spacing = vec2(GAP, GAP);
        let width = (ui.available_width() - BUTTONS).clamp(60.0, 320.0);
        let find = ui.horizontal(|ui| self.find_row(ui, area, width)).inner;
        let replace = ui.horizontal(|ui| self.replace_row(ui, area, width)).inner;
        if (find.lost_focus() || replace.lost_focus()) && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.close(area);
        }
    }

    fn find_row(&mut self, ui: &mut Ui, area: &mut TextArea, width: f32) -> Response {
        let before = self.search.clone();
        let field = field(ui, &mut self.search.text, "Find", width);
        if std::mem::take(&mut self.wants_focus) {
            focus_and_select(&field);
        }
        let switches = [
            (&mut self.search.match_case, "Aa", "Match case"),
            (&mut self.search.whole_words, "Word", "Whole words"),
        ];
        for (on, text, label) in switches {
            let switch = ui.add(Button::new(text).selected(*on)).accessible_name(label);
            *on ^= switch.on_hover_text(label).clicked();
        }
        let selected = area.buffer().selection().range();
        let (is_entered, shift) = (entered(&field), ui.input(|input| input.modifiers.shift));
        let mut button = |icon, label| icon_button(ui, icon, label, None).on_hover_text(label).clicked();
        let (previous, next) = (button(Icon::Up, "Previous match"), button(Icon::Down, "Next match"));
        if previous || (is_entered && shift) {
            let matches = self.matches(area.buffer());
            select(area, matches.iter().rfind(|found| found.start < selected.start).or(matches.last()));
        } else if next || is_entered {
            self.select_from(area, selected.end);
        } else if self.search != before {
            self.select_from(area, selected.start);
        }
        if is_entered {
            field.request_focus();
        }
        let count = match (self.current(area.buffer()), self.matches.len()) {
            _ if self.search.text.is_empty() => String::new(),
            (_, 0) => "No match".into(),
            (Some(current), count) => format!("{} of {count}", current + 1),
            (None, count) => format!("{count} found"),
        };
        ui.label(RichText::new(count).small().color(theme::DIM));
        field
    }

    fn replace_row(&mut self, ui: &mut Ui, area: &mut TextArea, width: f32) -> Response {
        let field = field(ui, &mut self.replacement, "Replace with", width);
        let any = !self.matches.is_empty();
        if ui.add_enabled(any, Button::new("Replace")).clicked() || entered(&field) {
            if self.current(area.buffer()).is_some() {
                area.buffer_mut().insert(&self.replacement);
            }
            self.select_from(area, area.buffer().selection().range().start);
            field.request_focus();
        }
        if ui.add_enabled(any, Button::new("Replace all")).clicked()
            && let Some(Change { range, text }) =
                self.search.replace_all(area.buffer().text(), &self.replacement)
        {
            area.buffer_mut().replace(range, &text);
            area.focus();
        }
        if icon_button(ui, Icon::Cross, "Close find", None).on_hover_text("Close (Esc)").clicked() {
            self.close(area);
        }
        field
    }

    /// The match that is selected.
    fn current(&mut self, buffer: &Buffer) -> Option<usize> {
        self.matches(buffer).iter().position(|found| *found == buffer.selection().range())
    }

    fn select_from(&mut self, area: &mut TextArea, at: usize) {
        let matches = self.matches(area.buffer());
        select(area, matches.iter().find(|found| found.start >= at).or(matches.first()));
    }
}

fn select(area: &mut TextArea, found: Option<&Range<usize>>) {
    if let Some(found) = found {
        area.buffer_mut().select(found.start, found.end);
    }
}

pub fn field(ui: &mut Ui, text: &mut String, label: &str, width: f32) -> Response {
    ui.allocate_ui(vec2(width.max(0.0), ROW), |ui| text_field(ui, text, label, label)).inner
}

/// Gives a field the keyboard, so that typing replaces what it holds.
pub fn focus_and_select(field: &Response) {
    field.request_focus();
    let mut state = TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(usize::MAX))));
    state.store(&field.ctx, field.id);
}
