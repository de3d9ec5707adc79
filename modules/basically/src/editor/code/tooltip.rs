//! What shows where the pointer rests: problems, the live value, and help.

use egui::{Area, Color32, CursorIcon, Frame, Label, Order, RichText, Ui, vec2};
use sounder_assist::{Help, Source};
use sounder_ui::text::{Shown, TextArea};
use sounder_ui::theme;

use super::dragging;

const REST_SECONDS: f64 = 0.4;
const WIDTH: f32 = 380.0;
const DRAG_HINT: &str = "Ctrl+drag or Alt+drag to change it";

#[derive(Default)]
pub struct Tooltip {
    /// The start of the word under the pointer, and since when. A key puts it off until the next word.
    resting: Option<(usize, f64)>,
    live_name: Option<String>,
    live_value: Option<String>,
}

impl Tooltip {
    pub fn set_live_value(&mut self, value_of: impl FnOnce(&str) -> Option<String>) {
        self.live_value = self.live_name.as_deref().and_then(value_of);
    }

    pub fn show(
        &mut self,
        ui: &Ui,
        area: &TextArea,
        shown: &Shown,
        source: &Source,
        problems: &[(&str, Color32)],
    ) {
        self.live_name = None;
        let Some(at) = shown.hovered else {
            self.resting = None;
            return;
        };
        let (hover, literal) = (source.hover(at), source.literal(at));
        if literal.is_some() && dragging::is_asked_for(ui.input(|input| input.modifiers)) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        }
        let span = hover.as_ref().map(|hover| &hover.span).or(literal.as_ref().map(|literal| &literal.span));
        let start = span.map_or(at, |span| span.start);
        let (time, is_moving) = ui.input(|input| (input.time, input.pointer.delta() != egui::Vec2::ZERO));
        if self.resting.is_none_or(|(word, _)| word != start) {
            self.resting =
                Some((start, if is_moving || self.resting.is_none() { time } else { f64::INFINITY }));
        }
        if shown.response.changed()
            || ui.input(|input| input.pointer.any_down() || !input.keys_down.is_empty())
        {
            self.resting = Some((start, f64::INFINITY));
        }
        self.live_name = hover.as_ref().and_then(|hover| hover.live_name.clone());
        let has_rested = self.resting.is_some_and(|(_, since)| time - since >= REST_SECONDS);
        let has_words = span.is_some() || !problems.is_empty();
        let Some(word) = area.place_of(ui, start).filter(|_| has_rested && has_words) else { return };

        let word = sounder_ui::widgets::to_window(ui) * word;
        let popup =
            Area::new(shown.response.id.with(("help", start))).order(Order::Tooltip).interactable(false);
        popup.default_width(WIDTH).fixed_pos(word.left_bottom() + vec2(-8.0, 3.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(8).show(ui, |ui| {
                ui.set_max_width(WIDTH);
                ui.spacing_mut().item_spacing.y = 4.0;
                for (message, color) in problems {
                    ui.add(Label::new(RichText::new(*message).color(*color)).wrap());
                }
                match (&hover, &self.live_value) {
                    (Some(hover), Some(value)) => {
                        let line = format!("{} = {value}", &source.text()[hover.span.clone()]);
                        ui.add(Label::new(RichText::new(line).monospace().color(theme::ACCENT)).wrap());
                        ui.add(Label::new(&hover.help.about).wrap());
                    }
                    (Some(hover), None) => help(ui, &hover.help),
                    (None, _) => {}
                }
                if literal.is_some() {
                    ui.label(RichText::new(DRAG_HINT).color(theme::DIM));
                }
            });
        });
    }
}

/// How a thing is written, what it does, and its example.
pub fn help(ui: &mut Ui, help: &Help) {
    ui.add(Label::new(RichText::new(&help.signature).monospace().color(theme::ACCENT)).wrap());
    ui.add(Label::new(RichText::new(&help.about).color(theme::TEXT)).wrap());
    if let Some(example) = help.example {
        Frame::new().fill(theme::WELL).corner_radius(theme::RADIUS).inner_margin(6).show(ui, |ui| {
            ui.add(Label::new(RichText::new(example).monospace().size(11.5).color(theme::DIM)).wrap());
        });
    }
}
