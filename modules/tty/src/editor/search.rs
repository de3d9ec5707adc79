//! Finding text in the log.

use std::ops::Range;

use egui::{Button, Key, Margin, Modifiers, RichText, TextEdit, Ui};
use sounder_ui::text::TextArea;

#[derive(Default)]
pub struct Search {
    query: String,
    matches: Vec<Range<usize>>,
    /// The revision of the text that `matches` are in.
    revision: u64,
}

impl Search {
    pub fn matches(&self) -> &[Range<usize>] {
        &self.matches
    }

    pub fn show(&mut self, ui: &mut Ui, area: &mut TextArea) {
        ui.spacing_mut().item_spacing.x = 4.0;
        let field = TextEdit::singleline(&mut self.query)
            .id_salt("search")
            .hint_text("Search")
            .margin(Margin::symmetric(8, 5))
            .return_key(None)
            .desired_width((ui.available_width() - 150.0).clamp(60.0, 220.0));
        let field = ui.add(field).accessible_name("Search");
        if ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::F)) {
            field.request_focus();
        }
        if field.changed() || self.revision != area.buffer().revision() {
            (self.matches, self.revision) =
                (find(area.buffer().text(), &self.query), area.buffer().revision());
        }
        if self.query.is_empty() {
            return;
        }
        let entered =
            ui.memory(|memory| memory.has_focus(field.id)) && ui.input(|input| input.key_pressed(Key::Enter));
        let shift = ui.input(|input| input.modifiers.shift);
        let mut step = |arrow: &str, name: &str| {
            let button = ui.add_enabled(!self.matches.is_empty(), Button::new(arrow));
            button.accessible_name(name).on_hover_text(name).clicked()
        };
        let back = step("↑", "Previous match") || entered && shift || field.changed();
        let onward = step("↓", "Next match") || entered && !shift;

        let selected = area.buffer().selection().range();
        // While the query grows, the match that is selected stays so.
        let limit = selected.start + usize::from(field.changed());
        let target = if back {
            self.matches.iter().rfind(|found| found.start < limit).or(self.matches.last())
        } else {
            self.matches.iter().find(|found| found.start >= selected.end).or(self.matches.first())
        };
        if let Some(found) = target.filter(|_| back || onward) {
            area.buffer_mut().select(found.start, found.end);
        }
        let (count, selected) = (self.matches.len(), area.buffer().selection().range());
        let tally = match self.matches.iter().position(|found| *found == selected) {
            Some(place) => format!("{} of {count}", place + 1),
            None => format!("{count} found"),
        };
        ui.add_space(4.0);
        ui.label(RichText::new(tally).small().weak());
    }
}

/// Every place where `query` stands, in any letter case.
fn find(text: &str, query: &str) -> Vec<Range<usize>> {
    // Only letters that keep their length are folded, so that offsets hold for the original.
    let fold = |text: &str| -> String {
        let lower =
            |letter: char| letter.to_lowercase().next().filter(|it| it.len_utf8() == letter.len_utf8());
        text.chars().map(|letter| lower(letter).unwrap_or(letter)).collect()
    };
    if query.is_empty() {
        return Vec::new();
    }
    fold(text).match_indices(&fold(query)).map(|(at, found)| at..at + found.len()).collect()
}
