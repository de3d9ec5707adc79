//! The program's text area, kept in step with the instance.

mod dragging;
mod find;
mod reference;
mod suggestions;
mod tooltip;
mod typing;

use std::ops::Range;

use egui::{Align, Color32, Key, Layout, Modifiers, Rect, Ui, UiBuilder, Vec2};
use sounder_ui::Step;
use sounder_ui::screen::Screen;
use sounder_ui::text::{Keys, LineMark, Marks, Options, Playhead, TextArea};
use sounder_ui::widgets::{Icon, icon_button};

use self::find::Find;
use self::reference::Reference;
use self::tooltip::Tooltip;
pub use self::tooltip::help;
use self::typing::Typing;
use super::messages::Messages;
use super::{menus, syntax};
use crate::{BasicallyControl, Settings};

const GAP: f32 = 6.0;

#[derive(Default)]
pub struct Code {
    area: TextArea,
    typing: Typing,
    tooltip: Tooltip,
    find: Find,
    reference: Reference,
    playheads: Vec<Playhead>,
    /// The revision of the instance's text that was last looked at.
    seen: Option<u64>,
    /// How many loads the instance had had by then.
    loads: Option<u64>,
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
            let is_load = self.loads.replace(control.loads()) != Some(control.loads());
            let buffer = self.area.buffer_mut();
            if text != buffer.text() {
                if is_load {
                    buffer.load(&text);
                } else {
                    // A linked file has replaced it, which can be undone.
                    let caret = text.floor_char_boundary(buffer.selection().range().start);
                    buffer.replace(0..buffer.text().len(), &text);
                    buffer.select(caret, caret);
                }
                self.sent = self.area.buffer().revision();
            }
        }
    }

    pub fn can_step(&self, step: Step) -> bool {
        self.area.buffer().can_step(step)
    }

    pub fn edits_done(&self) -> usize {
        self.area.buffer().edits_done()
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
        let selected = buffer.selection().range();
        let before = buffer.text()[..selected.start].rsplit('\n').next().unwrap_or_default();
        let margin = &before[..before.len() - before.trim_start().len()];
        let opening = if before.trim().is_empty() { "" } else { "\n" };
        let text = format!("{opening}{lines}\n").replace('\n', &format!("\n{margin}"));
        buffer.insert(&text);
        self.area.focus();
    }

    pub fn line_and_column(&self) -> (usize, usize) {
        self.area.line_and_column()
    }

    /// Says where the program's blocks are.
    pub fn set_playheads(&mut self, playheads: Vec<Playhead>) {
        self.playheads = playheads;
    }

    /// Asks for the value of the name under the pointer, if there is one: `x`, `x[]`, `x$`, `x$[]` or `in1`.
    pub fn set_live_value(&mut self, value_of: impl FnOnce(&str) -> Option<String>) {
        self.tooltip.set_live_value(value_of);
    }

    /// The buttons for a toolbar.
    pub fn buttons(&mut self, ui: &mut Ui) {
        let reference = icon_button(ui, Icon::Book, "Reference", Some(self.reference.is_open()));
        if reference.on_hover_text("Reference (Ctrl+R)").clicked() {
            self.reference.toggle(&mut self.area);
        }
        let find = icon_button(ui, Icon::Search, "Find and replace", Some(self.find.is_open()));
        if find.on_hover_text("Find and replace (Ctrl+F)").clicked() {
            self.find.toggle(&mut self.area);
        }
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
        let rest = self.show_panes(ui);
        let ui = &mut part(ui, "text", rest);
        self.typing.begin_frame(ui, self.find.is_open());
        let shown = self.area.interact_with(ui, &options, &mut self.typing);
        if self.typing.take_escape() {
            self.find.close(&mut self.area);
        }
        self.typing.show_suggestions(ui, &mut self.area, &shown);

        let buffer = self.area.buffer();
        let revision = buffer.revision();
        if std::mem::replace(&mut self.sent, revision) != revision {
            control.edit(buffer.text());
        }
        let source = self.typing.source(buffer);
        if self.colored_for.replace((revision, screen)) != Some((revision, screen)) {
            self.colors = syntax::colors(source.tokens(), screen);
        }

        let (mut underlines, mut lines, mut pointed_at) = (Vec::new(), Vec::new(), Vec::new());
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
                pointed_at.push((message.problem.message.as_str(), message.color));
            }
        }
        self.tooltip.show(ui, &self.area, &shown, source, &pointed_at);
        let has_caret = shown.focused && buffer.selected().is_empty();
        let marks = Marks {
            colors: &self.colors,
            matches: self.find.matches(buffer),
            underlines: &underlines,
            lines: &lines,
            partners: if has_caret { source.partners(buffer.selection().caret) } else { &[] },
            playheads: &self.playheads,
        };
        self.area.paint(ui, &options, &shown, &marks);
    }

    /// Shows the reference and the find bar, if they are open, and gives the room that is left.
    fn show_panes(&mut self, ui: &mut Ui) -> Rect {
        let pressed = |modifiers, key| ui.ctx().input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::COMMAND, Key::F) || pressed(Modifiers::COMMAND, Key::H) {
            self.find.open(self.area.buffer());
        }
        if pressed(Modifiers::COMMAND, Key::R) {
            let buffer = self.area.buffer();
            let source = self.typing.source(buffer);
            self.reference.open(&buffer.text()[source.complete(buffer.selection().caret).word]);
        }
        let mut rest = ui.available_rect_before_wrap();
        if self.find.is_open() {
            let bar = rest.with_max_y(rest.top() + find::HEIGHT);
            rest.min.y = bar.bottom() + GAP;
            self.find.show(&mut part(ui, "find", bar), &mut self.area);
        }
        if self.reference.is_open() {
            let pane = rest.with_min_x(rest.right() - (rest.width() * 0.46).round().min(reference::WIDTH));
            rest.max.x = pane.left() - GAP;
            if let Some(example) = self.reference.show(&mut part(ui, "reference", pane), &mut self.area) {
                self.insert_lines(example);
            }
        }
        rest
    }
}

fn part(ui: &mut Ui, name: &str, rect: Rect) -> Ui {
    let rect = Rect::from_min_size(rect.min, rect.size().max(Vec2::ZERO));
    let id = ui.scope_id().with(name);
    ui.new_child(UiBuilder::new().scope_id(id).max_rect(rect).layout(Layout::top_down(Align::Min)))
}
