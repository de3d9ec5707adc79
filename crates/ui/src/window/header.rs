//! The bar across the top of every editor.

use egui::{Align, Frame, Layout, RichText, Sense, TextEdit, Ui, UiBuilder, vec2};
use sounder_signal::Spec;

use crate::presets::Session;
use crate::widgets::{Icon, icon_button, menu_of, option};
use crate::{Link, Panel, Step, theme};

pub const HEIGHT: f32 = 46.0;
/// The title takes no more, which leaves the middle of the bar free.
const TITLE_WIDTH: f32 = 300.0;
/// A narrower bar keeps only the logo, the presets, undo and the settings.
const FULL_WIDTH: f32 = 420.0;
const ZOOMS: [f32; 6] = [0.75, 1.0, 1.25, 1.5, 1.75, 2.0];

pub fn show(
    ui: &mut Ui,
    spec: &Spec,
    panel: &mut Box<dyn Panel>,
    link: &mut dyn Link,
    mut presets: Option<Session<'_>>,
) {
    let rect = ui.max_rect();
    ui.painter().rect_filled(rect, 0, theme::SURFACE);
    ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, theme::LINE));
    let inside = UiBuilder::new().max_rect(rect.shrink2(vec2(12.0, 0.0)));
    ui.scope_builder(inside.layout(Layout::right_to_left(Align::Center)), |ui| {
        let full = rect.width() >= FULL_WIDTH;
        buttons(ui, panel.as_mut(), link, full);
        step_buttons(ui, panel, presets.as_mut());
        if let Some(presets) = &mut presets {
            if full {
                divider(ui);
            }
            presets.show(ui, rect.width(), panel);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| names(ui, spec, panel.as_mut(), full));
    });
}

fn names(ui: &mut Ui, spec: &Spec, panel: &mut dyn Panel, full: bool) {
    ui.spacing_mut().item_spacing.x = 10.0;
    let (logo, _) = ui.allocate_exact_size(vec2(28.0, 28.0), Sense::hover());
    ui.painter().rect_filled(logo, 7, theme::ACCENT);
    Icon::Sounder.paint(ui.painter(), logo.center(), theme::WELL);
    if !full {
        return;
    }
    ui.heading(spec.name).on_hover_text(spec.about);
    if let Some(mut title) = panel.title() {
        divider(ui);
        let field = TextEdit::singleline(&mut title)
            .id_salt("title")
            .frame(Frame::NONE)
            .align(egui::Align2::LEFT_CENTER)
            .font(egui::FontId::proportional(14.0))
            .hint_text(RichText::new("Add a title").size(14.0).color(theme::FAINT))
            .desired_width(TITLE_WIDTH);
        if ui.add(field).accessible_name("Title").changed() {
            panel.set_title(title);
        }
    }
}

fn buttons(ui: &mut Ui, panel: &mut dyn Panel, link: &mut dyn Link, full: bool) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let settings = icon_button(ui, Icon::Settings, "Settings", None).on_hover_text("Settings");
    menu_of(&settings).align(egui::RectAlign::BOTTOM_END).show(|ui| {
        ui.menu_button("Zoom", |ui| {
            for zoom in ZOOMS {
                if option(ui, zoom == link.zoom(), format!("{} %", zoom * 100.0)).clicked() {
                    link.set_zoom(zoom);
                }
            }
        });
        panel.settings_menu(ui);
    });
    divider(ui);
    if full {
        sound_buttons(ui, link);
    }
}

fn step_buttons(ui: &mut Ui, panel: &mut Box<dyn Panel>, mut presets: Option<&mut Session<'_>>) {
    for (step, icon, name) in [(Step::Redo, Icon::Redo, "Redo"), (Step::Undo, Icon::Undo, "Undo")] {
        let is_load = presets.as_ref().is_some_and(|presets| presets.can_step(step, panel.as_ref()));
        let button =
            ui.add_enabled_ui(is_load || panel.can_step(step), |ui| icon_button(ui, icon, name, None));
        if button
            .inner
            .on_hover_text(if is_load { format!("{name} the loading of a preset") } else { name.into() })
            .clicked()
        {
            match &mut presets {
                Some(presets) => presets.step(step, panel),
                None => panel.step(step),
            }
        }
    }
}

fn sound_buttons(ui: &mut Ui, link: &mut dyn Link) {
    let muted = link.is_muted();
    let (icon, about) =
        if muted { (Icon::Muted, "Muted: click to hear it again") } else { (Icon::Speaker, "Mute") };
    if icon_button(ui, icon, "Mute", Some(muted)).on_hover_text(about).clicked() {
        link.set_muted(!muted);
    }
    if icon_button(ui, Icon::Restart, "Restart", None).on_hover_text("Restart: begin again, clean").clicked()
    {
        link.restart();
    }
    divider(ui);
}

fn divider(ui: &mut Ui) {
    let (rect, _) = ui.allocate_exact_size(vec2(7.0, 18.0), Sense::hover());
    ui.painter().vline(rect.center().x, rect.y_range(), (1.0, theme::HOVERED));
}
