//! The knobs, choices and buttons under the curve.

use egui::{DragValue, Response, Ui};
use sounder_signal::Module;
use sounder_ui::Link;
use sounder_ui::widgets::{ParamControl, card, dropdown, event_buttons, labelled, menu_of, option};

use crate::curve::{SIDE, origin};
use crate::processor::EVENTS;
use crate::spec::param;
use crate::{Drifter, Heights, Settings, Shape};

pub const HEIGHT: f32 = 161.0;

fn control(index: usize, link: &mut dyn Link) -> ParamControl<'_> {
    ParamControl::new(Drifter::SPEC, index, link)
}

pub fn show(ui: &mut Ui, link: &mut dyn Link, settings: &mut Settings, lights: [bool; 3]) {
    card(ui, |ui| {
        ui.horizontal(|ui| {
            event_buttons(ui, Drifter::SPEC, link, EVENTS.map(|(_, button)| button), lights);
            for knob in [param::TOTAL_DRIFT, param::X_DRIFT, param::COUNT, param::ATTN, param::BIAS] {
                ui.add(control(knob, link));
            }
        });
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            labelled(ui, "RESET SHAPE", |ui: &mut Ui| reset_shape(ui, settings));
            labelled(ui, "STYLE", control(param::STYLE, link));
            labelled(ui, "ENDS", control(param::ENDS, link));
            labelled(ui, "HEIGHTS", |ui: &mut Ui| {
                heights(ui, &mut settings.heights, origin(link.param(param::OFST)))
            });
            labelled(ui, "", control(param::OFST, link));
        });
    });
}

fn reset_shape(ui: &mut Ui, settings: &mut Settings) -> Response {
    let name = |shape: Shape, variant: u8| match Shape::ALL[shape as usize] {
        (Shape::Flat, name) => name.to_owned(),
        (_, name) => format!("{name} {}", char::from(b'A' + variant)),
    };
    let response = dropdown(ui, "Reset shape", &name(settings.shape, settings.variant), 122.0);
    menu_of(&response).show(|ui| {
        let mut offer = |ui: &mut Ui, shape, variant| {
            let is_chosen = name(shape, variant) == name(settings.shape, settings.variant);
            if option(ui, is_chosen, name(shape, variant)).clicked() {
                (settings.shape, settings.variant) = (shape, variant);
            }
        };
        offer(ui, Shape::Flat, 0);
        for &(shape, family) in &Shape::ALL[1..] {
            ui.menu_button(family, |ui| (0..4).for_each(|variant| offer(ui, shape, variant)));
        }
    });
    response
}

fn heights(ui: &mut Ui, heights: &mut Heights, origin: f32) -> Response {
    let row = ui.horizontal(|ui| {
        let (mut low, mut high) = (heights.low - origin, heights.high - origin);
        let mut field = |volts, range, about| {
            let field = DragValue::new(volts).range(range).speed(0.02).fixed_decimals(1).suffix(" V");
            let response = ui.add(field).on_hover_text(about);
            ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(about));
            response.changed()
        };
        let (floor, ceiling) = (low, high);
        if field(&mut low, -origin..=ceiling, "The lowest height")
            | field(&mut high, floor..=SIDE - origin, "The highest height")
        {
            *heights = Heights::between(low + origin, high + origin);
        }
    });
    row.response
}
