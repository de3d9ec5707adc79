//! BASICally's panel: a toolbar, the code, what is wrong with it, and the console.

mod code;
mod console;
mod menus;
mod messages;
mod syntax;
mod toolbar;

use std::sync::Arc;

use egui::{Align, Layout, Ui, UiBuilder};
use sounder_signal::{Control, Module};
use sounder_ui::widgets::chip;
use sounder_ui::{Editable, Link, Panel, Side, Step};

use self::code::Code;
use self::console::Console;
use self::messages::Messages;
use crate::{Basically, BasicallyControl, Settings, Status};

impl Editable for Basically {
    const WINDOW_SIZE: [f32; 2] = [1040.0, 660.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [760.0, 520.0];

    fn panel(control: Arc<BasicallyControl>) -> Box<dyn Panel> {
        Box::new(CodePanel {
            settings: control.settings(),
            control,
            code: Code::default(),
            console: Console::default(),
            messages: Messages::default(),
        })
    }
}

struct CodePanel {
    control: Arc<BasicallyControl>,
    settings: Settings,
    code: Code,
    console: Console,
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
        self.console.follow(&self.control);
        self.messages.warnings = self.control.warnings();
        match self.control.status() {
            Status::Good => self.messages.error = None,
            Status::Fix(problem) => self.messages.error = Some(problem),
            // The last verdict stands meanwhile, or the light would flicker at every key.
            Status::Compiling => {}
        }
    }

    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        if let Some(example) =
            toolbar::show(ui, link, &self.messages, &self.settings, self.control.is_running())
        {
            self.code.insert_lines(example);
        }
        ui.add_space(4.0);

        let mut rest = ui.available_rect_before_wrap();
        let mut part = |name: &str, rect| {
            ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min)))
        };
        let console = rest.with_min_y(rest.bottom() - self.console.height(rest.height()));
        rest.max.y = console.top() - 4.0;
        let mut console = part("console", console);
        let messages = rest.with_min_y(rest.bottom() - self.messages.height(&console, rest.width()));
        rest.max.y = (messages.top() - 2.0).max(rest.top());

        if let Some(place) = self.messages.show(&mut part("messages", messages), &self.settings) {
            self.code.go_to(place.span.start);
        }
        self.code.show(&mut part("code", rest), &self.control, &self.settings, &self.messages);
        self.console.show(&mut console, &self.control, self.code.line_and_column());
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

    fn settings_menu(&mut self, ui: &mut Ui) {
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
