//! What the program prints.

use std::collections::VecDeque;

use egui::{FontId, Ui};
use sounder_signal::Module;
use sounder_ui::screen::Screen;
use sounder_ui::text::{Keys, Marks, Options, TextArea};
use sounder_ui::theme;

use crate::{Basically, BasicallyControl, Printed};

#[derive(Default)]
pub struct Console {
    area: TextArea,
    /// The messages in the area, and the bytes that each takes there.
    shown: VecDeque<(Printed, usize)>,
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

    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let options = Options {
            label: "Console",
            hint: "print() shows here",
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
