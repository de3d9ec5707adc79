//! Typing, the clipboard's keys, and moving the caret.

use std::ops::Range;

use egui::{Event, ImeEvent, Key, Modifiers, Ui};

use super::{Assistant, Keys, TextArea, movement};
use crate::Step;

impl TextArea {
    pub(super) fn take_keys(&mut self, ui: &Ui, keys: Keys, assistant: &mut dyn Assistant) {
        for event in ui.input(|input| input.events.clone()) {
            let revision = self.buffer.revision();
            if !(self.composing.is_empty() && assistant.take(&event, &mut self.buffer)) {
                self.take_key(ui, event.clone(), keys);
                assistant.follow(&event, &mut self.buffer);
            }
            if self.buffer.revision() != revision {
                (self.wants_caret_shown, self.goal_x) = (true, None);
            }
        }
    }

    fn take_key(&mut self, ui: &Ui, event: Event, keys: Keys) {
        self.view.catch_up(ui, &mut self.buffer);
        match event {
            Event::Copy => self.copy(ui),
            Event::Cut if keys == Keys::Log => self.copy(ui),
            Event::Cut => self.cut(ui),
            // The keys that steer an input method are not ours.
            Event::Key { key, modifiers, pressed: true, .. } if self.composing.is_empty() => {
                self.navigate(ui, key, modifiers, keys);
                if keys != Keys::Log {
                    self.edit_by_key(key, modifiers, keys);
                }
            }
            _ if keys == Keys::Log => {}
            Event::Text(text) | Event::Paste(text) => self.type_text(&text, keys),
            Event::Ime(event) => self.compose(event, keys),
            _ => {}
        }
    }

    pub(super) fn copy(&self, ui: &Ui) {
        if !self.buffer.selected().is_empty() {
            ui.ctx().copy_text(self.buffer.selected().into());
        }
    }

    pub(super) fn cut(&mut self, ui: &Ui) {
        self.copy(ui);
        self.buffer_mut().insert("");
    }

    /// A plugin's window delivers a paste as typed text, so only its length tells them apart.
    fn type_text(&mut self, text: &str, keys: Keys) {
        let mut characters = text.chars();
        match (characters.next(), characters.next()) {
            (None, _) => {}
            (Some(only), None) if only.is_control() && !matches!(only, '\n' | '\t') => {}
            (Some(_), None) => self.keystroke(self.buffer.selection().range(), text, keys),
            _ => self.buffer_mut().insert(text),
        }
    }

    fn keystroke(&mut self, range: Range<usize>, text: &str, keys: Keys) {
        self.buffer_mut().edit(range, text, keys == Keys::Code);
    }

    fn compose(&mut self, event: ImeEvent, keys: Keys) {
        match event {
            ImeEvent::Preedit { text, .. } => self.composing = text,
            ImeEvent::Commit(text) => {
                self.composing.clear();
                self.type_text(&text, keys);
            }
            ImeEvent::DeleteSurrounding { before_chars, after_chars } => {
                let caret = self.buffer.selection().caret;
                let (before, after) = self.buffer.text().split_at(caret);
                let before: usize = before.chars().rev().take(before_chars).map(char::len_utf8).sum();
                let after: usize = after.chars().take(after_chars).map(char::len_utf8).sum();
                self.keystroke(caret - before..caret + after, "", keys);
            }
            _ => {}
        }
    }

    fn edit_by_key(&mut self, key: Key, modifiers: Modifiers, keys: Keys) {
        let (text, selected) = (self.buffer.text(), self.buffer.selection().range());
        match key {
            Key::Enter if !modifiers.command => self.keystroke(selected, "\n", keys),
            Key::Tab if keys == Keys::Code && !modifiers.command && !modifiers.alt => {
                self.buffer_mut().indent(!modifiers.shift)
            }
            Key::Backspace | Key::Delete if !selected.is_empty() => self.buffer_mut().insert(""),
            Key::Backspace => {
                self.keystroke(backward(text, selected.start, modifiers)..selected.end, "", keys)
            }
            Key::Delete => self.keystroke(selected.start..forward(text, selected.end, modifiers), "", keys),
            Key::Z if is_shortcut(modifiers) && !modifiers.shift => self.buffer_mut().step(Step::Undo),
            Key::Z | Key::Y if is_shortcut(modifiers) => self.buffer_mut().step(Step::Redo),
            _ => {}
        }
    }

    fn navigate(&mut self, ui: &Ui, key: Key, modifiers: Modifiers, keys: Keys) {
        let (text, selection) = (self.buffer.text(), self.buffer.selection());
        let (caret, selected) = (selection.caret, selection.range());
        let row = self.view.rows.row_of(caret);
        let collapses = !selected.is_empty() && !modifiers.shift;
        let whole_text = keys != Keys::Code || modifiers.command;
        let page = self.view.rows_per_page().saturating_sub(1).max(1) as isize;
        let target = match key {
            Key::A if is_shortcut(modifiers) => return self.buffer.select(0, usize::MAX),
            Key::ArrowLeft if collapses => selected.start,
            Key::ArrowRight if collapses => selected.end,
            Key::ArrowLeft => backward(text, caret, modifiers),
            Key::ArrowRight => forward(text, caret, modifiers),
            Key::Home if whole_text => 0,
            Key::End if whole_text => text.len(),
            Key::Home => {
                let range = self.view.rows.range(text, row);
                let indented = range.end - text[range.clone()].trim_start().len();
                if caret == indented { range.start } else { indented }
            }
            Key::End => self.view.row_end(text, row),
            Key::ArrowUp => return self.move_rows(ui, -1, modifiers),
            Key::ArrowDown => return self.move_rows(ui, 1, modifiers),
            Key::PageUp => return self.move_rows(ui, -page, modifiers),
            Key::PageDown => return self.move_rows(ui, page, modifiers),
            _ => return,
        };
        self.move_to(target, modifiers);
    }

    fn move_rows(&mut self, ui: &Ui, rows: isize, modifiers: Modifiers) {
        let (text, caret) = (self.buffer.text(), self.buffer.selection().caret);
        let left = self.view.origin(0).x;
        let goal_x = self.goal_x.unwrap_or_else(|| self.view.caret_rect(ui, text, caret).left() - left);
        let target = match self.view.rows.row_of(caret).checked_add_signed(rows) {
            None => 0,
            Some(row) if row >= self.view.rows.count() => text.len(),
            Some(row) => self.view.offset_in_row(ui, text, row, left + goal_x),
        };
        self.move_to(target, modifiers);
        self.goal_x = Some(goal_x);
    }

    fn move_to(&mut self, target: usize, modifiers: Modifiers) {
        let anchor = if modifiers.shift { self.buffer.selection().anchor } else { target };
        self.buffer_mut().select(anchor, target);
    }
}

/// Windows reports AltGr, which types letters, as Ctrl and Alt together.
fn is_shortcut(modifiers: Modifiers) -> bool {
    modifiers.command && !modifiers.alt
}

fn backward(text: &str, at: usize, modifiers: Modifiers) -> usize {
    if modifiers.command || modifiers.alt {
        movement::previous_word(text, at)
    } else {
        movement::previous(text, at)
    }
}

fn forward(text: &str, at: usize, modifiers: Modifiers) -> usize {
    if modifiers.command || modifiers.alt { movement::next_word(text, at) } else { movement::next(text, at) }
}
