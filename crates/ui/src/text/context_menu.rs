//! The menu of a right click.

use copypasta::{ClipboardContext, ClipboardProvider};
use egui::{Button, Key, KeyboardShortcut, Modifiers, Response, Ui};

use super::{Keys, TextArea};

impl TextArea {
    pub(super) fn context_menu(&mut self, response: &Response, keys: Keys) {
        let (editable, selected) = (keys != Keys::Log, !self.buffer.selected().is_empty());
        crate::widgets::context_menu_of(response).show(|ui| {
            ui.set_min_width(170.0);
            if editable && self.item(ui, "Cut", Key::X, selected) {
                self.cut(ui);
            }
            if self.item(ui, "Copy", Key::C, selected) {
                self.copy(ui);
            }
            // A plugin's window ignores egui's request for a paste, so the clipboard is read here.
            if editable
                && self.item(ui, "Paste", Key::V, true)
                && let Ok(text) = ClipboardContext::new().and_then(|mut clipboard| clipboard.get_contents())
                && !text.is_empty()
            {
                self.buffer_mut().insert(&text);
            }
            if self.item(ui, "Select all", Key::A, true) {
                self.buffer.select(0, usize::MAX);
            }
        });
    }

    /// Tells whether the item was clicked, which hands the keyboard back to the text.
    fn item(&mut self, ui: &mut Ui, name: &str, key: Key, enabled: bool) -> bool {
        let shortcut = ui.ctx().format_shortcut(&KeyboardShortcut::new(Modifiers::COMMAND, key));
        let clicked = ui
            .add_enabled(enabled, Button::new(name).shortcut_text(shortcut))
            .accessible_name(name)
            .clicked();
        self.wants_focus |= clicked;
        clicked
    }
}
