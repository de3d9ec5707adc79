//! The widget itself: its state, and the order of a frame.

use egui::{CursorIcon, EventFilter, Pos2, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::pointer::Press;
use super::view::View;
use super::{Assistant, Buffer, Keys, Options};

/// A text that is shown, selected and edited. Only the rows in view are laid out.
#[derive(Debug, Default)]
pub struct TextArea {
    pub(super) buffer: Buffer,
    pub(super) view: View,
    pub(super) press: Option<Press>,
    /// Where the pointer last was with something that an assistant grabbed.
    pub(super) grabbed: Option<Pos2>,
    /// The distance from the left that Up and Down try to keep.
    pub(super) goal_x: Option<f32>,
    /// What an input method is composing.
    pub(super) composing: String,
    /// When the caret last moved. It blinks from then on.
    pub(super) moved_at: f64,
    pub(super) wants_caret_shown: bool,
    pub(super) wants_focus: bool,
}

/// What became of a text area in one frame.
pub struct Shown {
    /// The widget's response. It has `changed` if the user edited the text.
    pub response: Response,
    /// Whether it has the keyboard.
    pub focused: bool,
    /// The start of the character under the pointer.
    pub hovered: Option<usize>,
    /// The caret's place on the screen, which may be out of view.
    pub caret: Rect,
}

impl TextArea {
    /// The text and its selection.
    pub fn buffer(&self) -> &Buffer {
        &self.buffer
    }

    /// The same, to be changed on the user's behalf: the view then moves to the caret.
    pub fn buffer_mut(&mut self) -> &mut Buffer {
        self.wants_caret_shown = true;
        self.goal_x = None;
        &mut self.buffer
    }

    /// Takes the keyboard in the next frame.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Drops `dropped` bytes from the start of a log and adds `added` to its end. What the user is reading
    /// or has selected stays where it is.
    pub fn roll(&mut self, dropped: usize, added: &str) {
        let following = self.is_at_end();
        self.view.scroll.y -= self.view.rows.row_of(dropped) as f32 * self.view.row_height;
        self.buffer.rewrite(0..dropped, "");
        let end = self.buffer.text().len();
        self.buffer.rewrite(end..end, added);
        if following {
            self.view.scroll.y = f32::MAX;
        }
    }

    /// The caret's line and column, from 1, as of the last [`interact`](Self::interact).
    pub fn line_and_column(&self) -> (usize, usize) {
        let (text, caret) = (self.buffer.text(), self.buffer.selection().caret);
        let line_start = super::movement::line(text, caret).start;
        (self.view.rows.line(self.view.rows.row_of(caret)), text[line_start..caret].chars().count() + 1)
    }

    /// Fills `ui` and takes the user's input. [`paint`](Self::paint) must follow.
    pub fn interact(&mut self, ui: &mut Ui, options: &Options<'_>) -> Shown {
        self.interact_with(ui, options, &mut ())
    }

    /// As [`interact`](Self::interact), with an assistant that has the first say.
    pub fn interact_with(
        &mut self,
        ui: &mut Ui,
        options: &Options<'_>,
        assistant: &mut dyn Assistant,
    ) -> Shown {
        let (_, rect) = ui.allocate_space(ui.available_size_before_wrap().max(Vec2::ZERO));
        let id = ui.make_persistent_id(options.label);
        let mut response = ui.interact(rect, id, Sense::click_and_drag()).on_hover_cursor(CursorIcon::Text);
        let before = (self.buffer.revision(), self.buffer.selection());

        let following = options.keys == Keys::Log && self.is_at_end();
        self.view.arrange(ui, rect, options, &mut self.buffer);
        self.view.scroll_to(if following { vec2(self.view.scroll.x, f32::MAX) } else { self.view.scroll });
        if ui.rect_contains_pointer(rect) {
            self.view.take_wheel(ui);
        }
        let scrolled = self.view.drag_bars(ui, &response);
        let pointed = self.take_pointer(ui, &response, assistant);
        self.context_menu(&response, options.keys);
        if std::mem::take(&mut self.wants_focus) || scrolled || pointed {
            response.request_focus();
            self.moved_at = ui.input(|input| input.time);
        }

        // `Response::has_focus` also asks whether the window has the focus, which some hosts never report.
        let focused = ui.memory(|memory| memory.has_focus(id));
        if focused {
            self.take_keys(ui, options.keys, assistant);
            let filter = EventFilter {
                tab: options.keys == Keys::Code,
                horizontal_arrows: true,
                vertical_arrows: true,
                escape: assistant.wants_escape(),
            };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(id, filter));
        } else {
            self.composing.clear();
        }
        self.view.arrange(ui, rect, options, &mut self.buffer);
        let (text, caret) = (self.buffer.text(), self.buffer.selection().caret);
        if std::mem::take(&mut self.wants_caret_shown) {
            self.view.reveal(ui, text, caret);
        }
        if before != (self.buffer.revision(), self.buffer.selection()) {
            self.moved_at = ui.input(|input| input.time);
        }
        if before.0 != self.buffer.revision() {
            response.mark_changed();
        }

        let caret = self.view.caret_rect(ui, text, caret);
        if focused && options.keys != Keys::Log {
            ask_for_input_method(ui, rect, caret);
        }
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(self.visible_text().into()),
            ..WidgetInfo::labeled(Role::MultilineTextInput, ui.is_enabled(), options.label)
        });
        let hovered = response.hover_pos().and_then(|point| self.view.character_at(ui, text, point));
        Shown { response, focused, hovered, caret }
    }

    /// Where a caret at `at` would be on the screen, as of the last [`interact`](Self::interact).
    pub fn place_of(&self, ui: &Ui, at: usize) -> Option<Rect> {
        let text = self.buffer.text();
        self.buffer.change.is_none().then(|| self.view.caret_rect(ui, text, text.floor_char_boundary(at)))
    }

    fn is_at_end(&self) -> bool {
        self.view.scroll.y >= self.view.max_scroll().y - 1.0
    }

    fn visible_text(&self) -> &str {
        let (text, rows) = (self.buffer.text(), self.view.visible_rows());
        &text[self.view.rows.range(text, rows.start).start..self.view.rows.range(text, rows.end - 1).end]
    }
}

fn ask_for_input_method(ui: &Ui, area: Rect, caret: Rect) {
    let to_window = crate::widgets::to_window(ui);
    let ime = egui::output::IMEOutput {
        purpose: egui::IMEPurpose::Normal,
        rect: to_window * area,
        cursor_rect: to_window * caret,
        should_interrupt_composition: false,
    };
    ui.ctx().output_mut(|output| output.ime = Some(ime));
}
