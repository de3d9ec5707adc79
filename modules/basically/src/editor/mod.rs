//! BASICally's panel: a toolbar, the knobs, the code, what is wrong with it, and the program at work.

mod advice;
mod code;
mod console;
mod drawer;
mod file;
mod knobs;
mod menus;
mod messages;
mod readout;
mod scope;
mod syntax;
mod toolbar;
mod watch;

use std::sync::Arc;

use egui::{Align, Key, Layout, Modifiers, Ui, UiBuilder};
use sounder_signal::{Control, Module};
use sounder_ui::widgets::chip;
use sounder_ui::{Editable, Link, Panel, Side, Step};

use self::advice::Advice;
use self::code::Code;
use self::drawer::Drawer;
use self::file::FileBar;
use self::knobs::KnobRow;
use self::messages::Messages;
use crate::knobs::slot_of;
use crate::settings::WIDTHS;
use crate::{Basically, BasicallyControl, Settings, Status};

impl Editable for Basically {
    const WINDOW_SIZE: [f32; 2] = [1120.0, 740.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [760.0, 520.0];

    fn panel(control: Arc<BasicallyControl>) -> Box<dyn Panel> {
        Box::new(CodePanel {
            settings: control.settings(),
            control,
            code: Code::default(),
            drawer: Drawer::default(),
            knobs: KnobRow::default(),
            file_bar: FileBar::default(),
            file_link: None,
            advice: Advice::default(),
            messages: Messages::default(),
        })
    }
}

struct CodePanel {
    control: Arc<BasicallyControl>,
    settings: Settings,
    code: Code,
    drawer: Drawer,
    knobs: KnobRow,
    file_bar: FileBar,
    /// For an undo of the load that ends it.
    file_link: Option<String>,
    advice: Advice,
    messages: Messages,
}

impl CodePanel {
    fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        let before = self.settings.clone();
        change(&mut self.settings);
        if self.settings != before {
            self.control.set_settings(self.settings.clone());
        }
    }
}

impl Panel for CodePanel {
    fn refresh(&mut self) {
        self.settings = self.control.settings();
        self.code.follow(&self.control);
        self.drawer.follow(&self.control);
        self.file_link = self.control.file_link();
        match self.control.status() {
            Status::Good => self.messages.error = None,
            Status::Fix(problem) => self.messages.error = Some(problem),
            // The last verdict stands meanwhile, or the light would flicker at every key.
            Status::Compiling => {}
        }
    }

    fn resume(&mut self) {
        self.file_link.iter().for_each(|link| self.control.restore_file_link(link));
    }

    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let takes_over = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
        self.messages.warnings = self.advice.warnings(&self.control, link);
        if let Some(example) =
            toolbar::show(ui, link, &self.messages, &self.settings, &self.control, &mut self.code)
        {
            self.code.insert_lines(example);
        }
        ui.push_id("knobs", |ui| {
            self.knobs.show(ui, &self.control, link);
            self.file_bar.show(ui, &self.control);
        });

        let mut rest = ui.available_rect_before_wrap();
        let mut part = |name: &str, rect| {
            ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min)))
        };
        let drawer = rest.with_min_y(rest.bottom() - self.drawer.height(rest.height()));
        rest.max.y = drawer.top() - 4.0;
        let mut drawer = part("drawer", drawer);
        let messages = rest.with_min_y(rest.bottom() - self.messages.height(&drawer, rest.width()));
        rest.max.y = (messages.top() - 2.0).max(rest.top());

        if let Some(place) = self.messages.show(&mut part("messages", messages), &self.settings) {
            self.code.go_to(place.span.start);
        }
        let watch = &mut self.drawer.watch;
        self.code.set_playheads(watch.playheads(&self.control.text()));
        self.code.set_live_value(|name| readout::port(name, link).or_else(|| watch.hover(name)));
        self.code.show(&mut part("code", rest), &self.control, &self.settings, &self.messages);
        self.drawer.show(&mut drawer, &self.control, self.code.line_and_column());
        // This comes last, so that it includes what was typed in this frame.
        if takes_over {
            self.control.take_over();
        }
    }

    fn title(&self) -> Option<String> {
        Some(self.settings.title.clone())
    }

    fn set_title(&mut self, title: String) {
        self.change_settings(|settings| settings.title = title);
    }

    fn can_step(&self, step: Step) -> bool {
        self.code.can_step(step)
    }

    fn step(&mut self, step: Step) {
        self.code.step(step);
    }

    fn edits_done(&self) -> usize {
        self.code.edits_done()
    }

    fn turn_knob(&mut self, slot: usize, position: f32) {
        if let Some((knob, _)) = self.control.knobs().iter().find(|(knob, _)| slot_of(knob) == slot) {
            self.control.turn_knob(slot, knob.value_at(position));
        }
    }

    fn rack_width(&self) -> Option<i64> {
        Some(self.settings.width)
    }

    fn set_rack_width(&mut self, width: i64) {
        self.change_settings(|settings| settings.width = width.clamp(*WIDTHS.start(), *WIDTHS.end()));
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        toolbar::takeover_menu(ui, &self.control);
        self.file_bar.menu(ui);
        ui.separator();
        self.change_settings(|settings| menus::settings(ui, settings));
    }

    fn port_control(&mut self, ui: &mut Ui, side: Side, port: usize) {
        if side == Side::Outputs {
            self.change_settings(|settings| {
                let clamped = &mut settings.clamped[port];
                let response =
                    chip(ui, clamped, "±10", &format!("Clamp {}", Basically::SPEC.outputs[port].name));
                response.on_hover_text(if *clamped {
                    "Clamped to ±10 V. Click to lift the limit."
                } else {
                    "Not clamped. Click to limit it to ±10 V."
                });
            });
        }
    }
}
