//! What the program prints.

use std::collections::VecDeque;

use egui::{Align, Button, FontId, Layout, RichText, Ui};
use sounder_signal::Module;
use sounder_ui::screen::Screen;
use sounder_ui::text::{Keys, Marks, Options, TextArea};
use sounder_ui::theme;
use sounder_ui::widgets::{Icon, caption, icon_button};

use crate::{Basically, BasicallyControl, Printed};

const BAR_HEIGHT: f32 = 28.0;

#[derive(Default)]
pub struct Console {
    area: TextArea,
    /// The messages in the area, and the bytes that each takes there.
    shown: VecDeque<(Printed, usize)>,
    folded: bool,
}

impl Console {
    /// Drops the messages that the instance has forgotten and adds the new ones.
    pub fn follow(&mut self, control: &BasicallyControl) {
        let (gone, new) = control.with_console(|printed| {
            let lives_on = |&gone: &usize| {
                let kept = self.shown.range(gone..);
                kept.len() <= printed.len() && kept.zip(printed).all(|((old, _), new)| old == new)
            };
            let gone = (0..self.shown.len()).find(lives_on).unwrap_or(self.shown.len());
            (gone, printed.range(self.shown.len() - gone..).cloned().collect::<Vec<_>>())
        });
        if gone == 0 && new.is_empty() {
            return;
        }
        let dropped = self.shown.drain(..gone).map(|(_, bytes)| bytes).sum();
        let mut added = String::new();
        for message in new {
            let line = format!("{}> {}\n", Basically::SPEC.outputs[message.output].name, message.text);
            added += &line;
            self.shown.push_back((message, line.len()));
        }
        self.area.roll(dropped, &added);
    }

    /// How much of `room` it takes.
    pub fn height(&self, room: f32) -> f32 {
        BAR_HEIGHT + if self.folded { 0.0 } else { (room * 0.17).round().clamp(70.0, 220.0) }
    }

    /// The console's bar also tells where the code's caret is.
    pub fn show(&mut self, ui: &mut Ui, control: &BasicallyControl, (line, column): (usize, usize)) {
        ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
        let folded = self.folded;
        ui.horizontal(|ui| {
            let (icon, action) =
                if folded { (Icon::Right, "Show the console") } else { (Icon::Down, "Hide the console") };
            self.folded ^= icon_button(ui, icon, action, None).on_hover_text(action).clicked();
            ui.label(caption("CONSOLE"));
            ui.add_space(6.0);
            let clear = Button::new(RichText::new("Clear").small().weak()).frame_when_inactive(false);
            if !self.shown.is_empty() && ui.add(clear).clicked() {
                control.clear_console();
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.label(RichText::new(format!("Ln {line}, Col {column}")).small().weak());
            });
        });
        if !folded {
            let options = Options {
                label: "Console",
                hint: "print(OUT6, \"hello\") shows here",
                font: FontId::monospace(12.0),
                screen: Screen { ink: theme::TEXT, paper: theme::WELL },
                keys: Keys::Log,
                wrap: true,
                gutter: false,
            };
            let shown = self.area.interact(ui, &options);
            self.area.paint(ui, &options, &shown, &Marks::default());
        }
    }
}
