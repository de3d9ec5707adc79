//! What is under the code: the watch pane, the scope and the console, side by side, below their bar.

use egui::{Align, Button, Layout, Rect, RichText, Role, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2};
use sounder_ui::theme;
use sounder_ui::widgets::{Icon, caption, icon_button};

use super::console::Console;
use super::scope::Scope;
use super::watch::Watch;
use crate::BasicallyControl;

const BAR_HEIGHT: f32 = 30.0;
const GAP: f32 = 6.0;
/// A narrower bar has no room to spell things out.
const ROOMY: f32 = 520.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pane {
    Watch,
    Scope,
    Console,
}

const PANES: [(Pane, &str); 3] = [(Pane::Watch, "WATCH"), (Pane::Scope, "SCOPE"), (Pane::Console, "CONSOLE")];

pub struct Drawer {
    pub watch: Watch,
    scope: Scope,
    console: Console,
    shown: [bool; PANES.len()],
    folded: bool,
}

impl Default for Drawer {
    fn default() -> Self {
        let (watch, scope, console) = Default::default();
        Self { watch, scope, console, shown: [true; _], folded: false }
    }
}

impl Drawer {
    fn shows(&self, pane: Pane) -> bool {
        self.shown[pane as usize] && !self.folded
    }

    pub fn follow(&mut self, control: &BasicallyControl) {
        self.console.follow(control);
        let is_scope_shown = self.shows(Pane::Scope);
        self.watch.follow(control, &mut self.scope, is_scope_shown);
    }

    /// How much of `room` it takes.
    pub fn height(&self, room: f32) -> f32 {
        let is_open = PANES.iter().any(|&(pane, _)| self.shows(pane));
        BAR_HEIGHT + if is_open { (room * 0.21).round().clamp(70.0, 260.0) } else { 0.0 }
    }

    pub fn show(&mut self, ui: &mut Ui, control: &BasicallyControl, caret: (usize, usize)) {
        let rest = ui.max_rect().with_min_y(ui.max_rect().top() + BAR_HEIGHT);
        ui.horizontal(|ui| self.bar(ui, control, caret));
        let panes: Vec<_> =
            PANES.into_iter().filter(|&(pane, _)| self.shows(pane) && rest.height() > 12.0).collect();
        let pitch = (rest.width() + GAP) / panes.len().max(1) as f32;
        for (place, (pane, name)) in panes.into_iter().enumerate() {
            let size = vec2((pitch - GAP).max(12.0), rest.height());
            let mut rect =
                Rect::from_min_size(rest.min + vec2((pitch * place as f32).round(), 0.0), size.round());
            if pane != Pane::Console {
                ui.painter().rect(rect, theme::RADIUS, theme::WELL, (1.0, theme::LINE), StrokeKind::Inside);
                rect = rect.shrink(5.0);
            }
            let ui = &mut ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
            match pane {
                Pane::Watch => {
                    let scoped = self.shows(Pane::Scope).then_some(self.scope.subject.as_str());
                    if let Some(variable) = self.watch.show(ui, scoped) {
                        (self.scope.subject, self.shown[Pane::Scope as usize]) = (variable, true);
                    }
                }
                Pane::Scope => self.scope.show(ui, self.watch.playing.names()),
                Pane::Console => self.console.show(ui),
            }
        }
    }

    fn bar(&mut self, ui: &mut Ui, control: &BasicallyControl, (line, column): (usize, usize)) {
        let is_roomy = ui.available_width() >= ROOMY;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = 5.0;
        let (icon, action) =
            if self.folded { (Icon::Right, "Show the panes") } else { (Icon::Down, "Hide the panes") };
        self.folded ^= icon_button(ui, icon, action, None).on_hover_text(action).clicked();
        for (pane, name) in PANES {
            let is_shown = self.shows(pane);
            let text = caption(name).color(if is_shown { theme::TEXT } else { theme::FAINT });
            let tab = ui.add(Button::new(text).frame_when_inactive(false));
            tab.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, is_shown, name));
            if tab.on_hover_text(if is_shown { "Click to hide" } else { "Click to show" }).clicked() {
                (self.shown[pane as usize], self.folded) = (!is_shown, false);
            }
        }
        let clear = Button::new(RichText::new("Clear").small().weak()).frame_when_inactive(false);
        if !self.console.is_empty() && ui.add(clear).on_hover_text("Empty the console").clicked() {
            control.clear_console();
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(format!("Ln {line}, Col {column}")).small().weak());
            ui.add_space(10.0);
            let Some(share) = self.watch.share() else { return };
            let mut text = format!("{:.*} %", if share < 0.1 { 2 } else { 0 }, share * 100.0);
            if is_roomy {
                text +=
                    if self.scope.slows_the_program() { " of a core, with the scope" } else { " of a core" };
            }
            ui.add(egui::Label::new(RichText::new(text).small().weak()).truncate()).on_hover_text(
                "The program's share of one processor core. It is higher while the scope shows a variable.",
            );
        });
    }
}
