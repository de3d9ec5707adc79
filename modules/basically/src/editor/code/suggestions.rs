//! The list of completions. It waits for a pause, and takes Enter only from someone who has steered it, so
//! that typing straight on always gives what was typed.

use egui::{Align2, Area, FontId, Frame, Key, Label, Order, RichText, Ui, vec2};
use sounder_assist::{Completions, Kind, Source, is_word_character};
use sounder_ui::text::{Buffer, Selection, Shown, TextArea};
use sounder_ui::theme;
use sounder_ui::widgets::list_row;

const PAUSE_SECONDS: f64 = 0.2;
const FEWEST_LETTERS: usize = 2;
const ROWS: usize = 7;
const ROW_HEIGHT: f32 = 22.0;
const WIDTH: f32 = 290.0;
/// The most that the list and its help take, for choosing the side of the line to show them on.
const HEIGHT: f32 = ROWS as f32 * ROW_HEIGHT + 100.0;

#[derive(Default)]
pub struct Suggestions {
    /// The revision and the selection that it is for. Any other closes it.
    place: Option<(u64, Selection)>,
    /// When it is to appear.
    due: f64,
    is_shown: bool,
    /// Whether the user has asked for it or moved in it.
    is_steered: bool,
    chosen: usize,
    list: Option<Completions>,
}

fn place(buffer: &Buffer) -> Option<(u64, Selection)> {
    Some((buffer.revision(), buffer.selection()))
}

impl Suggestions {
    pub fn is_active(&self) -> bool {
        self.place.is_some()
    }

    pub fn is_shown(&self) -> bool {
        self.is_shown
    }

    pub fn open(&mut self, buffer: &Buffer) {
        *self = Self { place: place(buffer), is_shown: true, is_steered: true, ..Self::default() };
    }

    pub fn close(&mut self) {
        *self = Self::default();
    }

    pub fn close_if_left(&mut self, buffer: &Buffer) {
        if self.place != place(buffer) {
            self.close();
        }
    }

    pub fn follow_letter(&mut self, buffer: &Buffer, time: f64) {
        let due = time + PAUSE_SECONDS;
        *self = Self { place: place(buffer), due, is_shown: self.is_shown, ..Self::default() };
    }

    pub fn follow_deletion(&mut self, buffer: &Buffer) {
        if self.is_shown { self.follow_letter(buffer, 0.0) } else { self.close() }
    }

    /// Tells whether the key was the list's.
    pub fn take_key(&mut self, key: Key, source: &Source, buffer: &mut Buffer) -> bool {
        let count = self.update(source, buffer).map_or(0, |list| list.suggestions.len());
        match key {
            _ if count == 0 => return false,
            Key::ArrowDown => (self.chosen, self.is_steered) = ((self.chosen + 1) % count, true),
            Key::ArrowUp => (self.chosen, self.is_steered) = ((self.chosen + count - 1) % count, true),
            Key::Enter if self.is_steered => self.accept(buffer),
            Key::Tab => self.accept(buffer),
            Key::Escape => self.close(),
            _ => return false,
        }
        true
    }

    pub fn show(&mut self, ui: &Ui, area: &mut TextArea, shown: &Shown, source: &Source) {
        // A press on the list takes the keyboard from the text before it is a click.
        let is_pressed = ui.input(|input| input.pointer.any_down() || input.pointer.any_released());
        if !(shown.focused || is_pressed) {
            self.close();
        }
        if !self.is_shown && ui.input(|input| input.time) < self.due {
            return self.close_if_left(area.buffer());
        }
        let Some(start) = self.update(source, area.buffer()).map(|list| list.word.start) else { return };
        let Some(word) = area.place_of(ui, start).filter(|word| shown.response.rect.intersects(*word)) else {
            return self.close();
        };
        self.is_shown = true;
        let (word, room) = (sounder_ui::widgets::to_window(ui) * word, ui.ctx().content_rect());
        let (pivot, corner) = if word.bottom() + HEIGHT > room.bottom() && word.top() - HEIGHT > room.top() {
            (Align2::LEFT_BOTTOM, word.left_top())
        } else {
            (Align2::LEFT_TOP, word.left_bottom())
        };
        let popup = Area::new(shown.response.id.with("suggestions")).order(Order::Foreground).fade_in(false);
        let clicked = popup.pivot(pivot).fixed_pos(corner - vec2(15.0, 0.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(4).show(ui, |ui| self.show_list(ui)).inner
        });
        if let Some(clicked) = clicked.inner {
            self.chosen = clicked;
            self.accept(area.buffer_mut());
            area.focus();
        }
    }

    /// Gives the row that was clicked.
    fn show_list(&self, ui: &mut Ui) -> Option<usize> {
        let suggestions = &self.list.as_ref()?.suggestions;
        ui.set_width(WIDTH);
        ui.spacing_mut().item_spacing.y = 0.0;
        let first = self.chosen.saturating_sub(ROWS / 2).min(suggestions.len().saturating_sub(ROWS));
        let mut clicked = None;
        for (index, suggestion) in suggestions.iter().enumerate().skip(first).take(ROWS) {
            let row = list_row(ui, &suggestion.label, ROW_HEIGHT, index == self.chosen);
            let (rect, painter) = (row.rect.shrink2(vec2(10.0, 0.0)), ui.painter_at(row.rect));
            let note = if index == self.chosen { "Tab" } else { title(suggestion.kind) };
            let (code, small) = (FontId::monospace(13.0), FontId::proportional(11.0));
            painter.text(rect.left_center(), Align2::LEFT_CENTER, &suggestion.label, code, theme::TEXT);
            painter.text(rect.right_center(), Align2::RIGHT_CENTER, note, small, theme::DIM);
            clicked = clicked.or(row.clicked().then_some(index));
        }
        let help = &suggestions[self.chosen].help;
        ui.separator();
        Frame::new().inner_margin(vec2(10.0, 4.0)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            let signature = RichText::new(&help.signature).monospace().size(12.0).color(theme::ACCENT);
            ui.add(Label::new(signature).wrap());
            ui.add(Label::new(RichText::new(&help.about).size(12.0).color(theme::DIM)).wrap());
        });
        clicked
    }

    /// The list, unless there is nothing worth showing, which closes it.
    fn update(&mut self, source: &Source, buffer: &Buffer) -> Option<&Completions> {
        self.close_if_left(buffer);
        self.place?;
        let caret = buffer.selection().caret;
        let list = self.list.get_or_insert_with(|| source.complete(caret));
        let is_within_word = buffer.text()[caret..].starts_with(is_word_character);
        let is_unwanted = list.is_whole || is_within_word || caret - list.word.start < FEWEST_LETTERS;
        if list.suggestions.is_empty() || (is_unwanted && !self.is_steered) {
            self.close();
        }
        self.list.as_ref()
    }

    fn accept(&mut self, buffer: &mut Buffer) {
        if let Some(list) = &self.list {
            buffer.replace(list.word.clone(), &list.suggestions[self.chosen].text);
        }
        self.close();
    }
}

fn title(kind: Kind) -> &'static str {
    match kind {
        Kind::Variable => "variable",
        Kind::Param => "knob",
        Kind::Port => "port",
        Kind::Keyword => "keyword",
        Kind::Function => "function",
    }
}
