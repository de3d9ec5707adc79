//! The row above the code: the Good/Fix light, STYLE, RUN and the insert menu.

use egui::{Align, Layout, Ui};
use sounder_signal::Module;
use sounder_ui::widgets::{Icon, ParamControl, badge, caption, dropdown, light, menu_of, option};
use sounder_ui::{Link, theme};

use super::code::Code;
use super::menus;
use super::messages::{Messages, status_colors};
use crate::{Basically, BasicallyControl, Editing, RUN_PARAM, STYLE_PARAM, Settings, Takeover};

/// In a narrower toolbar there is no room for STYLE's caption.
const ROOMY: f32 = 620.0;

/// Gives the example that the user chose to insert.
pub fn show(
    ui: &mut Ui,
    link: &mut dyn Link,
    messages: &Messages,
    settings: &Settings,
    control: &BasicallyControl,
    code: &mut Code,
) -> Option<&'static str> {
    let running = control.is_running();
    let roomy = ui.available_width() >= ROOMY;
    let row = ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        status(ui, messages, settings, control);
        if roomy {
            ui.add_space(12.0);
            ui.label(caption(Basically::SPEC.params[STYLE_PARAM].name));
        }
        ui.add(ParamControl::new(Basically::SPEC, STYLE_PARAM, link));
        ui.add(ParamControl::new(Basically::SPEC, RUN_PARAM, link));
        light(ui, "RUN light", running, theme::ACCENT).on_hover_text(if running {
            "The program is running"
        } else {
            "The program is not running"
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let button =
                dropdown(ui, "Insert", "Insert", 0.0).on_hover_text("Insert an example at the caret");
            code.buttons(ui);
            menu_of(&button).show(menus::insert)?.inner
        })
    });
    row.inner.inner
}

/// The settings menu's items for when and how edits take over.
pub fn takeover_menu(ui: &mut Ui, control: &BasicallyControl) {
    let editing = control.editing();
    ui.menu_button("Edits take over", |ui| {
        let choices = [
            (Takeover::AsTyped, "As you type"),
            (Takeover::OnRequest, "On Ctrl+Enter"),
            (Takeover::NextBar, "At the next bar"),
        ];
        for (takeover, name) in choices {
            if option(ui, editing.takeover == takeover, name).clicked() {
                control.set_editing(Editing { takeover, ..editing });
            }
        }
    });
    if option(ui, editing.crossfade, "Crossfade audio at edits").clicked() {
        control.set_editing(Editing { crossfade: !editing.crossfade, ..editing });
    }
}

fn status(ui: &mut Ui, messages: &Messages, settings: &Settings, control: &BasicallyControl) {
    let (good, fix) = status_colors(settings);
    match &messages.error {
        None => match control.pending() {
            None => {
                badge(ui, Icon::Check, "Good", good).on_hover_text("This text is the program that you hear")
            }
            Some(takeover) => {
                let (word, hint) = match takeover {
                    Takeover::NextBar => (
                        "Cued",
                        "This text takes over at the next bar. Click, or press Ctrl+Enter, to play it now.",
                    ),
                    _ => ("Held", "This text is not playing yet. Click, or press Ctrl+Enter, to play it."),
                };
                let badge = badge(ui, Icon::Right, word, theme::ACCENT).interact(egui::Sense::CLICK);
                if badge.clicked() {
                    control.take_over();
                }
                badge.on_hover_text(hint)
            }
        },
        Some(problem) => badge(ui, Icon::Cross, "Fix", fix).on_hover_ui(|ui| {
            let line = problem.place.as_ref().map(|place| format!("Line {}: ", place.line));
            ui.label(line.unwrap_or_default() + &problem.message);
            ui.weak("The last good program plays on.");
        }),
    };
}
