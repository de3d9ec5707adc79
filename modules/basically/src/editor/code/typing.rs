//! What the keys and the pointer do in code, beyond what they do in any text.

use egui::{Event, Key, Modifiers, Ui, Vec2};
use sounder_assist::{Change, Source, is_word_character, toggle_comments};
use sounder_ui::text::{Assistant, Buffer, INDENT, Shown, TextArea};

use super::dragging::{self, Drag};
use super::suggestions::Suggestions;

/// The buffer's text, which is read again only when it is needed and has changed.
#[derive(Default)]
struct Reading {
    source: Source,
    revision: u64,
}

impl Reading {
    fn of(&mut self, buffer: &Buffer) -> &Source {
        if std::mem::replace(&mut self.revision, buffer.revision()) != buffer.revision() {
            self.source = Source::new(buffer.text());
        }
        &self.source
    }
}

#[derive(Default)]
pub struct Typing {
    reading: Reading,
    suggestions: Suggestions,
    drag: Option<Drag>,
    time: f64,
    /// Whether the caller has something for Escape to close, and whether that has been pressed.
    can_escape: bool,
    escaped: bool,
    /// Some windows follow a shortcut with the text of its key.
    stray_text: Option<&'static str>,
}

impl Typing {
    pub fn begin_frame(&mut self, ui: &Ui, can_escape: bool) {
        (self.time, self.can_escape, self.stray_text) = (ui.input(|input| input.time), can_escape, None);
    }

    pub fn take_escape(&mut self) -> bool {
        std::mem::take(&mut self.escaped)
    }

    pub fn source(&mut self, buffer: &Buffer) -> &Source {
        self.reading.of(buffer)
    }

    pub fn show_suggestions(&mut self, ui: &Ui, area: &mut TextArea, shown: &Shown) {
        let source = self.reading.of(area.buffer());
        self.suggestions.show(ui, area, shown, source);
    }

    fn take_key(&mut self, key: Key, modifiers: Modifiers, buffer: &mut Buffer) -> bool {
        // Windows reports AltGr, which types letters, as Ctrl and Alt together.
        let shortcut = (modifiers.command || modifiers.ctrl) && !modifiers.alt;
        if modifiers.is_none()
            && self.suggestions.is_shown()
            && self.suggestions.take_key(key, self.reading.of(buffer), buffer)
        {
            return true;
        }
        match key {
            Key::Space if shortcut => {
                self.suggestions.open(buffer);
                self.stray_text = Some(" ");
            }
            // Not Ctrl+/: egui-baseview passes on neither punctuation nor function keys.
            Key::K if shortcut => comment(buffer),
            Key::Enter if !modifiers.command => self.break_line(buffer),
            Key::Escape if self.can_escape => self.escaped = true,
            _ => return false,
        }
        true
    }

    fn break_line(&mut self, buffer: &mut Buffer) {
        let selected = buffer.selection().range();
        let Change { range, text } = self.reading.of(buffer).line_break(selected, INDENT);
        let line_end = range.start;
        buffer.replace(range, &text);
        // The new line's margin rests on the old one's, so where that moves the break is made again.
        if let Some(aligned) = self.reading.of(buffer).align_closer(line_end) {
            let line_end = line_end + aligned.text.len() - aligned.range.len();
            buffer.amend(aligned.range, &aligned.text);
            let made = line_end..buffer.selection().caret;
            let Change { range, text } = self.reading.of(buffer).line_break(made, INDENT);
            buffer.amend(range, &text);
        }
    }

    /// A line is aligned once its first word is whole, since `next` may yet become `next_note`.
    fn align_after_first_word(&mut self, buffer: &mut Buffer) {
        let caret = buffer.selection().caret;
        let head = buffer.text()[..caret].rsplit('\n').next().unwrap_or_default().trim_start();
        if head.strip_suffix(' ').is_some_and(|word| word.chars().all(is_word_character))
            && let Some(Change { range, text }) = self.reading.of(buffer).align_closer(caret)
        {
            buffer.amend(range, &text);
        }
    }
}

impl Assistant for Typing {
    fn take(&mut self, event: &Event, buffer: &mut Buffer) -> bool {
        match event {
            Event::Key { key, modifiers, pressed: true, .. } => self.take_key(*key, *modifiers, buffer),
            Event::Text(text) => self.stray_text.take() == Some(text),
            _ => false,
        }
    }

    fn follow(&mut self, event: &Event, buffer: &mut Buffer) {
        match event {
            Event::Text(text) if text.len() == 1 && text.starts_with(is_word_character) => {
                self.suggestions.follow_letter(buffer, self.time);
            }
            Event::Text(text) if text == " " => {
                self.suggestions.close();
                self.align_after_first_word(buffer);
            }
            Event::Key { key: Key::Backspace, pressed: true, .. } => self.suggestions.follow_deletion(buffer),
            _ => self.suggestions.close_if_left(buffer),
        }
    }

    fn wants_escape(&self) -> bool {
        self.can_escape || self.suggestions.is_active()
    }

    fn grab(&mut self, at: usize, modifiers: Modifiers, buffer: &Buffer) -> bool {
        let literal =
            dragging::is_asked_for(modifiers).then(|| self.reading.of(buffer).literal(at)).flatten();
        self.drag = literal.map(|literal| Drag::new(literal, buffer));
        self.drag.is_some()
    }

    fn drag(&mut self, moved: Vec2, modifiers: Modifiers, buffer: &mut Buffer) {
        if let Some(drag) = &mut self.drag {
            drag.follow(moved, modifiers, buffer);
        }
    }
}

fn comment(buffer: &mut Buffer) {
    let selected = buffer.selection().range();
    let Change { range, text } = toggle_comments(buffer.text(), selected.clone());
    buffer.replace(range.clone(), &text);
    if selected.is_empty() {
        let caret = (selected.start + text.len()).saturating_sub(range.len()).max(range.start);
        buffer.select(caret, caret);
    } else {
        buffer.select(range.start, range.start + text.len());
    }
}
