//! TTY's panel: its controls, a search bar and the log.

mod export;
mod roll;
mod search;

use std::sync::Arc;
use std::time::Duration;

use egui::{Align, Layout, RichText, Ui, UiBuilder, vec2};
use sounder_signal::Module;
use sounder_ui::text::{Keys, Marks, Options};
use sounder_ui::widgets::{ParamControl, light, option};
use sounder_ui::{Editable, Link, Panel, fonts, screen, theme};

use self::export::Export;
use self::roll::Roll;
use self::search::Search;
use crate::settings::WIDTHS;
use crate::settings::{PAPER, Settings, Timestamp};
use crate::{CLEAR_PARAM, PAUSE_PARAM, RATE_PARAM, Tty, TtyControl};

/// How long CLEAR's light stays on after a clear message.
const CLEAR_FLASH: Duration = Duration::from_millis(100);
const CONTROLS_WIDTH: f32 = 88.0;

impl Editable for Tty {
    const WINDOW_SIZE: [f32; 2] = [880.0, 626.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [680.0, 380.0];

    fn panel(control: Arc<TtyControl>) -> Box<dyn Panel> {
        Box::new(LogPanel {
            control,
            settings: Settings::default(),
            roll: Roll::default(),
            search: Search::default(),
            export: Export::default(),
            loads: 0,
            dropped: 0,
            flashing: false,
            paused: false,
        })
    }
}

struct LogPanel {
    control: Arc<TtyControl>,
    settings: Settings,
    roll: Roll,
    search: Search,
    export: Export,
    loads: u64,
    dropped: u64,
    flashing: bool,
    paused: bool,
}

impl LogPanel {
    fn controls(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        ui.spacing_mut().item_spacing.y = 14.0;
        ui.add_space(4.0);
        ui.add(ParamControl::new(Tty::SPEC, RATE_PARAM, link).reversed());
        ui.add(ParamControl::new(Tty::SPEC, PAUSE_PARAM, link));
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            // The host may not be running the audio thread, which would otherwise see the button.
            if ui.add(ParamControl::new(Tty::SPEC, CLEAR_PARAM, link)).clicked() {
                self.control.clear();
            }
            light(ui, "Clearing", self.flashing || link.param(CLEAR_PARAM) > 0.0, theme::ACCENT);
        });
        let paused = link.param(PAUSE_PARAM) > 0.0;
        if std::mem::replace(&mut self.paused, paused) && !paused {
            self.roll.go_to_end();
        }
        ui.with_layout(Layout::bottom_up(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            let lines = self.roll.lines();
            ui.label(
                RichText::new(format!("{lines} line{}", if lines == 1 { "" } else { "s" })).small().weak(),
            );
            if self.dropped > 0 {
                ui.label(RichText::new(format!("{} dropped", self.dropped)).small().color(theme::YELLOW))
                    .on_hover_text("These came faster than they could be logged");
            }
        });
    }

    fn toolbar(&mut self, ui: &mut Ui) {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            self.export.show(ui, &self.control);
            if ui.button("Copy").on_hover_text("Copy the selection, or else the whole log").clicked() {
                let selected = self.roll.area.buffer().selected();
                ui.ctx().copy_text(if selected.is_empty() { self.control.text() } else { selected.into() });
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                self.search.show(ui, &mut self.roll.area)
            });
        });
    }

    fn log(&mut self, ui: &mut Ui) {
        let options = Options {
            label: "Log",
            hint: if self.paused { "Paused" } else { "What a BASICally prints shows here, from any track" },
            font: self.settings.looks.font(ui),
            screen: self.settings.looks.screen,
            keys: Keys::Log,
            wrap: true,
            gutter: false,
        };
        let shown = self.roll.area.interact(ui, &options);
        self.roll.area.paint(
            ui,
            &options,
            &shown,
            &Marks { matches: self.search.matches(), ..Marks::default() },
        );
    }
}

impl Panel for LogPanel {
    fn refresh(&mut self) {
        let paper = self.control.paper();
        (self.settings, self.dropped) = (paper.settings, paper.log.dropped);
        self.flashing = paper.cleared_at.is_some_and(|then| then.elapsed() < CLEAR_FLASH);
        self.roll.follow(&paper.log);
        if std::mem::replace(&mut self.loads, paper.loads) != paper.loads {
            self.roll.go_to_end();
        }
    }

    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let whole = ui.available_rect_before_wrap();
        let (controls, rest) = whole.split_left_right_at_x(whole.left() + CONTROLS_WIDTH);
        let rest = rest.with_min_x(rest.left() + 12.0);
        let (toolbar, log) = rest.split_top_bottom_at_y(rest.top() + theme::CONTROL_HEIGHT + 2.0);
        let mut part = |name: &str, rect: egui::Rect| {
            let rect = egui::Rect::from_min_size(rect.min, rect.size().max(vec2(0.0, 0.0)));
            ui.new_child(
                UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Center)),
            )
        };
        self.controls(&mut part("controls", controls), link);
        self.toolbar(&mut part("toolbar", toolbar));
        self.log(&mut part("log", log.with_min_y(log.top() + 8.0)));
    }

    fn rack_width(&self) -> Option<i64> {
        Some(self.settings.width)
    }

    fn set_rack_width(&mut self, width: i64) {
        self.settings.width = width.clamp(*WIDTHS.start(), *WIDTHS.end());
        self.control.set_settings(self.settings);
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        let mut settings = self.settings;
        let schemes = [&[("Black on paper yellow", PAPER)], &screen::SCHEMES[..]].concat();
        settings.looks.menu(ui, &schemes, &[&fonts::FACES[..], &[fonts::TYPEWRITER]].concat());
        ui.separator();
        ui.menu_button("Timestamps", |ui| {
            for (timestamp, name) in [
                (Timestamp::None, "None"),
                (Timestamp::Elapsed, "Time since the start"),
                (Timestamp::TimeOfDay, "Time of day"),
            ] {
                if option(ui, settings.timestamp == timestamp, name).clicked() {
                    settings.timestamp = timestamp;
                }
            }
        });
        settings.names_ports ^= option(ui, settings.names_ports, "Name each line's port").clicked();
        settings.stores_log ^= option(ui, settings.stores_log, "Store the log when saving").clicked();
        if settings != self.settings {
            self.control.set_settings(settings);
        }
    }
}
