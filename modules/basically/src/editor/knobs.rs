//! The knobs of the program's PARAMs.

use egui::{ScrollArea, Ui};
use sounder_jacks::Knob;
use sounder_ui::widgets::{NAMED_KNOB_SIZE, named_knob};
use sounder_ui::{Gesture, Link, Slot};

use crate::knobs::slot_of;
use crate::{BasicallyControl, Takeover};

/// More rows than this scroll. The half shows that they do.
const MOST_ROWS: f32 = 2.5;

#[derive(Default)]
pub struct KnobRow {
    /// The load and the knobs for which the host's slots were last set.
    told: Option<(u64, Vec<Knob>)>,
}

impl KnobRow {
    pub fn show(&mut self, ui: &mut Ui, control: &BasicallyControl, link: &mut dyn Link) {
        let knobs = control.knobs();
        // The program that plays until the bar still follows the slots.
        if control.pending() != Some(Takeover::NextBar) {
            self.tell_host(control.loads(), &knobs, link);
        }
        if knobs.is_empty() {
            return;
        }
        let per_row = ((ui.available_width() / NAMED_KNOB_SIZE.x) as usize).max(1);
        ScrollArea::vertical().max_height(MOST_ROWS * NAMED_KNOB_SIZE.y).auto_shrink([false, true]).show(
            ui,
            |ui| {
                ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
                for row in knobs.chunks(per_row) {
                    ui.horizontal(|ui| {
                        row.iter().for_each(|(knob, value)| turn(ui, knob, *value, control, link))
                    });
                }
            },
        );
    }

    /// Sets each slot that does not stand where its knob does, so that the host shows the true value.
    fn tell_host(&mut self, loads: u64, knobs: &[(Knob, f32)], link: &mut dyn Link) {
        let now = Some((loads, knobs.iter().map(|(knob, _)| knob.clone()).collect()));
        if self.told != now {
            self.told = now;
            for (knob, value) in knobs {
                let (slot, position) = (Slot::Own(slot_of(knob)), knob.position_of(*value));
                if link.slot(slot) != position && knob.value_at(link.slot(slot)) != *value {
                    link.set_slot(slot, position);
                }
            }
        }
    }
}

fn turn(ui: &mut Ui, knob: &Knob, value: f32, control: &BasicallyControl, link: &mut dyn Link) {
    let slot = slot_of(knob);
    let hint = if link.is_in_patch() { knob.title() } else { format!("Param {} in the host", slot + 1) };
    for gesture in ui.push_id(slot, |ui| named_knob(ui, knob, value, &hint)).inner {
        let for_host = match gesture {
            Gesture::Set(value) => {
                control.turn_knob(slot, value);
                Gesture::Set(knob.position_of(value))
            }
            other => other,
        };
        link.change_slot(Slot::Own(slot), for_host);
    }
}
