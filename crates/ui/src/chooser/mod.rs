//! The chooser that opens on a port: where an input comes from, or where an output goes.

mod destinations;
mod fields;
mod sources;

use egui::{Align, Frame, Layout, Popup, PopupCloseBehavior, RectAlign, Response, ScrollArea, Ui};
use sounder_jacks::Jacks;
use sounder_signal::Spec;

use crate::widgets::{Icon, icon_button};
use crate::{Link, Side, Slot, fonts};

/// Each has room for its longest line of choices.
const SOURCE_WIDTH: f32 = 400.0;
const DESTINATION_WIDTH: f32 = 466.0;
const MARGIN: i8 = 14;
const MOST_UNDONE: usize = 100;
/// Changes that come quicker than this, as in dragging or typing, are undone together.
const ONE_EDIT_SECONDS: f64 = 0.6;

/// The history of one instance's jacks.
#[derive(Default)]
pub struct Chooser {
    earlier: Vec<Jacks>,
    /// The jacks as last set here. Any others have come with a preset, which ends the history.
    latest: Option<Jacks>,
    changed_at: f64,
}

impl Chooser {
    /// Shows the chooser for a port while its `row` has it open.
    pub fn show(&mut self, row: &Response, spec: &Spec, side: Side, port: usize, link: &mut dyn Link) {
        let (align, name, verb) = match side {
            Side::Inputs => (RectAlign::RIGHT_START, spec.inputs[port].name, "comes from"),
            Side::Outputs => (RectAlign::LEFT_START, spec.outputs[port].name, "goes to"),
        };
        let popup = Popup::from_toggle_button_response(row)
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
            .frame(Frame::popup(&row.ctx.global_style()).inner_margin(MARGIN))
            .align(align)
            .align_alternatives(&[])
            .gap(12.0);
        popup.show(|ui| {
            ui.set_width(if side == Side::Inputs { SOURCE_WIDTH } else { DESTINATION_WIDTH });
            self.heading(ui, &format!("{name} {verb}"), link);
            let (before, room) = (link.jacks(), (ui.ctx().content_rect().height() - 90.0).max(0.0));
            let mut jacks = before.clone();
            ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| match side {
                Side::Inputs => sources::show(ui, &mut jacks, port, link),
                Side::Outputs => destinations::show(ui, spec, &mut jacks, port, link.form()),
            });
            if jacks != before {
                self.remember(before, ui.input(|input| input.time));
                self.set(jacks, link);
            }
        });
    }

    fn heading(&mut self, ui: &mut Ui, title: &str, link: &mut dyn Link) {
        if self.latest.take_if(|latest| *latest != link.jacks()).is_some() {
            self.earlier.clear();
        }
        ui.horizontal(|ui| {
            ui.label(egui::RichText::new(title).font(fonts::strong(14.0)));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if icon_button(ui, Icon::Cross, "Close", None).clicked() {
                    ui.close();
                }
                let label = "Undo the last change of a jack";
                let undo = ui
                    .add_enabled_ui(!self.earlier.is_empty(), |ui| icon_button(ui, Icon::Undo, label, None));
                if undo.inner.on_hover_text(label).clicked()
                    && let Some(jacks) = self.earlier.pop()
                {
                    self.set(jacks, link);
                }
            });
        });
    }

    fn remember(&mut self, jacks: Jacks, now: f64) {
        if self.earlier.is_empty() || now - self.changed_at > ONE_EDIT_SECONDS {
            self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDONE - 1));
            self.earlier.push(jacks);
        }
        self.changed_at = now;
    }

    /// A knob that has changed is turned to its value.
    fn set(&mut self, jacks: Jacks, link: &mut dyn Link) {
        let before = link.jacks();
        for knob in jacks.knobs().filter(|&knob| before.knobs().all(|old| old != knob)) {
            link.set_slot(Slot::Jack(knob.index()), knob.position_of(knob.value));
        }
        self.latest = Some(jacks.clone());
        link.set_jacks(jacks);
    }
}
