//! The program's text area, kept in step with the instance.

use std::ops::Range;

use egui::{Color32, Ui};
use sounder_ui::Step;
use sounder_ui::screen::Screen;
use sounder_ui::text::{Keys, LineMark, Marks, Options, TextArea};

use super::messages::Messages;
use super::{menus, syntax};
use crate::{BasicallyControl, Settings};

#[derive(Default)]
pub struct Code {
    area: TextArea,
    /// The revision of the instance's text that was last looked at.
    seen: Option<u64>,
    /// The revision of the buffer that the instance has.
    sent: u64,
    colors: Vec<(Range<usize>, Color32)>,
    colored_for: Option<(u64, Screen)>,
}

impl Code {
    /// Takes the instance's text if something else has changed it, as a host does in loading a state.
    pub fn follow(&mut self, control: &BasicallyControl) {
        let revision = Some(control.text_revision());
        if std::mem::replace(&mut self.seen, revision) != revision {
            let text = control.text();
            if text != self.area.buffer().text() {
                self.area.buffer_mut().load(&text);
                self.sent = self.area.buffer().revision();
            }
        }
    }

    pub fn can_step(&self, step: Step) -> bool {
        self.area.buffer().can_step(step)
    }

    pub fn step(&mut self, step: Step) {
        self.area.buffer_mut().step(step);
        self.area.focus();
    }

    pub fn go_to(&mut self, at: usize) {
        self.area.buffer_mut().select(at, at);
        self.area.focus();
    }

    /// Inserts at the caret, on lines of their own.
    pub fn insert_lines(&mut self, lines: &str) {
        let buffer = self.area.buffer_mut();
        let before = buffer.text()[..buffer.selection().range().start].trim_end_matches(' ');
        let opening = if before.is_empty() || before.ends_with('\n') { "" } else { "\n" };
        buffer.insert(&format!("{opening}{lines}\n"));
        self.area.focus();
    }

    pub fn line_and_column(&self) -> (usize, usize) {
        self.area.line_and_column()
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        control: &BasicallyControl,
        settings: &Settings,
        messages: &Messages,
    ) {
        let screen = Screen::unpack(settings.screen_colors);
        let options = Options {
            label: "Program",
            hint: "Type a program, such as OUT1 = IN1",
            font: menus::face(settings).sized(14.0),
            screen,
            keys: Keys::Code,
            wrap: false,
            gutter: true,
        };
        let shown = self.area.interact(ui, &options);

        let (text, revision) = (self.area.buffer().text(), self.area.buffer().revision());
        if std::mem::replace(&mut self.sent, revision) != revision {
            control.edit(text);
        }
        if self.colored_for.replace((revision, screen)) != Some((revision, screen)) {
            self.colors = syntax::colors(text, screen);
        }

        let (mut underlines, mut lines) = (Vec::new(), Vec::new());
        // A warning's place is in the last good text, which is not this one while there is an error.
        for message in messages.all(settings).filter(|message| message.is_error || messages.error.is_none()) {
            let Some(place) = &message.problem.place else { continue };
            let color = screen.legible(message.color);
            underlines.push((place.span.clone(), color));
            lines.push(LineMark {
                line: place.line,
                icon: message.icon,
                color,
                tint: message.is_error && settings.highlight_error,
            });
            if shown.hovered.is_some_and(|at| place.span.contains(&at)) {
                shown.response.clone().on_hover_text_at_pointer(&message.problem.message);
            }
        }
        let marks = Marks { colors: &self.colors, matches: &[], underlines: &underlines, lines: &lines };
        self.area.paint(ui, &options, &shown, &marks);
    }
}
