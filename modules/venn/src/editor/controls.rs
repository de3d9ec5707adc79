//! The row of circles, the knobs and switches, and the menu.

use egui::{Align, Button, Grid, Layout, RichText, Role, Sense, Ui, WidgetInfo, vec2};
use sounder_ui::widgets::{ParamControl, caption, card, option};
use sounder_ui::{Link, theme};

use super::desk::Desk;
use super::picture;
use crate::diagram::SLOTS;
use crate::formula::NAMES;
use crate::spec::{SPEC, param};

/// The height of [`params`].
pub const PARAMS_HEIGHT: f32 = 190.0;

/// One number for each slot, which reaches even a circle that has left the surface.
pub fn slots(ui: &mut Ui, desk: &mut Desk, point: [f32; 2]) {
    let size = vec2((ui.available_width() / SLOTS as f32).floor(), theme::CONTROL_HEIGHT + 4.0);
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for slot in 0..SLOTS {
            let (rect, response) = ui.allocate_exact_size(size, Sense::click());
            let (at, selected) = (rect.center() - vec2(0.0, 2.0), desk.stored.selected == Some(slot));
            let Some(circle) = desk.stored.diagram.get(slot) else {
                ui.painter().circle_stroke(at, 4.0, (1.0, theme::HOVERED));
                continue;
            };
            response.widget_info(|| {
                WidgetInfo::selected(Role::Button, true, selected, format!("Select circle {}", slot + 1))
            });
            picture::number(ui.painter(), at, slot, selected);
            if circle.disc.holds(point) && (selected || !desk.control.is_solo()) {
                ui.painter().hline(at.x - 7.0..=at.x + 7.0, rect.bottom() - 1.0, (2.0, picture::color(slot)));
            }
            if response.clicked() {
                desk.select(Some(slot));
            }
        }
    });
}

pub fn actions(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal(|ui| {
        let has_room = desk.stored.diagram.circles().count() < SLOTS;
        if ui.add_enabled(has_room, Button::new("New circle")).clicked() {
            desk.add(None);
        }
        if ui.button("Randomise").on_hover_text("New circles, knobs and switches, by chance").clicked() {
            desk.randomise();
        }
        if ui.button("Initialise").on_hover_text("No circles, and every knob and switch as new").clicked() {
            desk.initialise();
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let hint = RichText::new("Drag a number to move, the rim to resize").small().color(theme::FAINT);
            ui.add(egui::Label::new(hint).truncate());
        });
    });
}

pub fn params(ui: &mut Ui, link: &mut dyn Link) {
    card(ui, |ui| {
        ui.horizontal(|ui| {
            for knob in [param::SHAPE, param::X_AMOUNT, param::Y_AMOUNT] {
                ui.add(ParamControl::new(&SPEC, knob, link));
            }
        });
        Grid::new("switches").min_col_width(118.0).spacing([8.0, 2.0]).show(ui, |ui| {
            for row in
                [&[param::INV_X, param::OFST_X][..], &[param::INV_Y, param::OFST_Y], &[param::INV_WITHIN]]
            {
                for &switch in row {
                    ui.add(ParamControl::new(&SPEC, switch, link));
                }
                ui.end_row();
            }
        });
    });
}

/// Tells of a diagram that could not be read, and offers its text.
pub fn unread(ui: &mut Ui, desk: &mut Desk) {
    let Some((text, problem)) = desk.stored.unread.clone() else { return };
    card(ui, |ui| {
        ui.colored_label(theme::YELLOW, format!("Circles are missing, because {problem}. Its text is kept."));
        ui.horizontal(|ui| {
            if ui.button("Copy its text").clicked() {
                ui.ctx().copy_text(text);
            }
            if ui.button("Discard it").clicked() {
                desk.change(|stored| stored.unread = None);
            }
        });
    });
}

pub fn menu(ui: &mut Ui, desk: &mut Desk) {
    let mut switches = desk.stored.switches;
    let [x, y] = &mut switches.offset_point;
    for (on, name) in [
        (&mut switches.show_keyboard, "Show the key guide"),
        (&mut switches.math_only_within, "MATH1 only inside its circle"),
        (x, "The Point's x is 0 to 10 V"),
        (y, "The Point's y is 0 to 10 V"),
    ] {
        *on ^= option(ui, *on, name).clicked();
    }
    if switches != desk.stored.switches {
        desk.change(|stored| stored.switches = switches);
    }
    ui.separator();
    ui.menu_button("MATH1 summary", |ui| {
        for (heading, words) in [
            ("NAMES", NAMES.chunks(5).map(|names| names.join("  ")).collect::<Vec<_>>().join("\n").as_str()),
            ("VALUES", "12  1.5  .5  c4  f#3  bb2"),
            ("OPERATORS, TIGHTEST FIRST", "not -\n* /\n+ -\n< <= > >= == !=\nand\nor\nc ? a : b"),
            (
                "FUNCTIONS",
                "abs  ceiling  floor  sign  sin\nlog2  loge  log10\nmin  max  mod  pow\nlimit(a, low, high)\n\
                 scale(a, from, to, new_from, new_to)",
            ),
            ("COMMENTS", "' to the end of the line"),
        ] {
            ui.label(caption(heading));
            ui.monospace(words);
            ui.add_space(8.0);
        }
    });
}
