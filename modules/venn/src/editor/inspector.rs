//! The selected circle's card: its name, its formula and its buttons.

use egui::{Align, Button, Color32, FontId, Label, Layout, RichText, Sense, Ui, Vec2, vec2};
use sounder_lang::{TokenClass, highlight};
use sounder_signal::Problem;
use sounder_ui::screen::Screen;
use sounder_ui::text::{Keys, Marks, Options, TextArea};
use sounder_ui::widgets::{Icon, badge, caption};
use sounder_ui::{fonts, theme};

use super::desk::{Desk, Run};
use super::{keys, picture};
use crate::{Disc, formula};

const NAME_HEIGHT: f32 = 56.0;
const STATUS_HEIGHT: f32 = 44.0;

#[derive(Default)]
pub struct Inspector {
    name: TextArea,
    formula: TextArea,
    /// The formula that was checked last, and its first error.
    checked: (String, Option<Problem>),
    /// Whether a field had the keyboard in the last frame.
    pub focused: bool,
}

impl Inspector {
    /// Fills `ui`.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.focused = false;
        heading(ui, desk);
        let Some((slot, circle)) = desk.selection() else {
            ui.weak("Click a circle's number to select it, or double-click the surface to make one.");
            return;
        };
        for (area, text) in [(&mut self.name, &circle.name), (&mut self.formula, &circle.formula)] {
            if area.buffer().text() != text {
                area.buffer_mut().load(text);
                area.buffer_mut().select(text.len(), text.len());
            }
        }

        ui.label(caption("NAME"));
        ui.allocate_ui(vec2(ui.available_width(), NAME_HEIGHT), |ui| {
            let options = options("Name", "No name", FontId::proportional(13.0));
            let shown = self.name.interact(ui, &options);
            if shown.response.changed() {
                desk.edit_selected(Some(Run::Name(slot)), |circle| {
                    circle.name = self.name.buffer().text().into()
                });
            }
            self.name.paint(ui, &options, &shown, &Marks::default());
            keys::hold(ui, shown.response.id);
            self.focused |= shown.focused;
        });
        ui.label(caption("MATH1"));
        let height = (ui.available_height() - STATUS_HEIGHT - ui.spacing().item_spacing.y).max(36.0);
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| self.formula_field(ui, slot, desk));
        self.status(ui);
    }

    fn formula_field(&mut self, ui: &mut Ui, slot: usize, desk: &mut Desk) {
        let options = options("Formula", "Such as distance / 2", FontId::monospace(13.0));
        let shown = self.formula.interact(ui, &options);
        let text = self.formula.buffer().text();
        if shown.response.changed() {
            desk.type_formula(slot, text);
        }
        if self.checked.0 != text {
            self.checked = (text.into(), formula::compile(text).err());
        }
        let colors: Vec<_> =
            highlight(text).into_iter().map(|(span, class)| (span, token_color(class))).collect();
        let places = self.checked.1.iter().filter_map(|problem| problem.place.as_ref());
        let underlines: Vec<_> = places.map(|place| (place.span.clone(), theme::RED)).collect();
        self.formula.paint(
            ui,
            &options,
            &shown,
            &Marks { colors: &colors, underlines: &underlines, ..Marks::default() },
        );
        keys::hold(ui, shown.response.id);
        self.focused |= shown.focused;
    }

    fn status(&self, ui: &mut Ui) {
        ui.horizontal_top(|ui| {
            let Some(problem) = &self.checked.1 else {
                badge(ui, Icon::Check, "Good", theme::GREEN);
                return;
            };
            badge(ui, Icon::Cross, "Fix", theme::RED).on_hover_text(problem.to_string());
            let font = FontId::proportional(11.0);
            let mut job = egui::text::LayoutJob::simple(
                problem.message.clone(),
                font,
                theme::RED,
                ui.available_width(),
            );
            job.wrap.max_rows = 3;
            ui.add(Label::new(ui.painter().layout_job(job)));
        });
    }
}

fn heading(ui: &mut Ui, desk: &mut Desk) {
    let Some((slot, circle)) = desk.selection() else {
        ui.label(caption("NO CIRCLE SELECTED"));
        return;
    };
    let Disc { centre: [x, y], radius } = circle.disc;
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(24.0), Sense::hover());
        picture::number(ui.painter(), rect.center(), slot, true);
        ui.label(RichText::new(format!("Circle {}", slot + 1)).font(fonts::strong(14.0)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if ui.button("Delete").clicked() {
                desk.delete();
            }
            let solo = ui.add(Button::new("Solo").selected(desk.control.is_solo()));
            if solo.on_hover_text("Mutes every other circle").clicked() {
                desk.toggle_solo();
            }
        });
    });
    let place = RichText::new(format!("x {x:.2}   y {y:.2}   radius {radius:.2}"));
    ui.add(Label::new(place.font(FontId::monospace(11.0)).color(theme::DIM)).truncate());
}

fn options<'a>(label: &'a str, hint: &'a str, font: FontId) -> Options<'a> {
    let screen = Screen { ink: theme::TEXT, paper: theme::WELL };
    Options { label, hint, font, screen, keys: Keys::Notes, wrap: true, gutter: false }
}

fn token_color(class: TokenClass) -> Color32 {
    match class {
        TokenClass::Comment => theme::FAINT,
        TokenClass::Number | TokenClass::Note => theme::ORANGE,
        TokenClass::Keyword | TokenClass::Function => theme::BLUE,
        TokenClass::Name => theme::TEXT,
        TokenClass::Symbol => theme::DIM,
        TokenClass::Text | TokenClass::Port | TokenClass::Invalid => theme::RED,
    }
}
