//! Drifter's panel: the curve, the stored shapes and the controls.

mod controls;
mod history;
mod plot;
mod slots;

use std::sync::Arc;

use egui::{Ui, vec2};
use sounder_ui::widgets::option;
use sounder_ui::{Editable, Link, Panel, Step};

use self::history::History;
use self::plot::Plot;
use crate::curve::{Join, origin};
use crate::spec::{input, param};
use crate::{Drifter, DrifterControl, Settings};

impl Editable for Drifter {
    const WINDOW_SIZE: [f32; 2] = [1000.0, 660.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [960.0, 520.0];

    fn panel(control: Arc<DrifterControl>) -> Box<dyn Panel> {
        Box::new(CurvePanel { history: History::new(control.clone()), control, dragged: None })
    }
}

struct CurvePanel {
    control: Arc<DrifterControl>,
    history: History,
    /// The point that the pointer has hold of.
    dragged: Option<usize>,
}

impl CurvePanel {
    fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        let before = self.control.settings();
        let mut settings = before;
        change(&mut settings);
        if settings != before {
            self.history.set_settings(settings);
        }
    }
}

impl Panel for CurvePanel {
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let (settings, offset, signal) =
            (self.control.settings(), link.param(param::OFST), link.input(input::IN));
        let curve = self
            .control
            .curve()
            .unwrap_or_else(|| settings.reset_curve((link.param(param::COUNT) as usize).max(1), offset));
        let channels = if settings.polyphonic { signal.channels } else { signal.channels.min(1) };
        let plot = Plot {
            curve,
            join: Join::from_param(link.param(param::STYLE)),
            origin: origin(offset),
            settings,
            positions: &signal.volts[..channels],
        };

        let height =
            ui.available_height() - slots::HEIGHT - controls::HEIGHT - 2.0 * ui.spacing().item_spacing.y;
        plot.show(ui, vec2(ui.available_width(), height.max(120.0)), &mut self.dragged, &mut self.history);
        slots::show(ui, &plot, &self.control, &mut self.history);
        let lights = self.control.lights();
        self.change_settings(|settings| controls::show(ui, link, settings, lights));
        if !ui.input(|input| input.pointer.any_down()) && !ui.ctx().egui_wants_keyboard_input() {
            self.history.let_go();
        }
    }

    fn can_step(&self, step: Step) -> bool {
        self.history.can_step(step)
    }

    fn step(&mut self, step: Step) {
        self.history.step(step);
    }

    fn edits_done(&self) -> usize {
        self.history.edits_done()
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        self.change_settings(|settings| {
            for (on, name) in [
                (&mut settings.save_curve, "Save the curve"),
                (&mut settings.draggable, "Drag points with the mouse"),
                (&mut settings.wait_for_wrap, "Hold steps until IN wraps round"),
                (&mut settings.polyphonic, "Every channel of IN"),
            ] {
                *on ^= option(ui, *on, name).clicked();
            }
        });
    }
}
