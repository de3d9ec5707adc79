//! Each module's own panel, kept for as long as the module could come back.

use std::collections::HashMap;
use std::sync::Arc;

use egui::Ui;
use sounder_signal::Store;
use sounder_ui::Panel;

use super::history::{Edit, History};
use super::link::Grip;
use crate::{Layout, Unit};

pub struct Seat {
    pub unit: Arc<Unit>,
    pub panel: Box<dyn Panel>,
    pub grip: Grip,
    /// The panel's count of its edits, as far as the rack's history has them.
    pub edits_done: usize,
    /// Whether the panel has just made or undone an edit. It must then be shown once more, even out of sight,
    /// to finish that; and the params that it sets meanwhile are no new edits.
    pub is_due: bool,
}

impl Seat {
    /// Enters in the rack's history what the panel has done to its own.
    pub fn report(&mut self, history: &mut History) {
        let done = self.panel.edits_done();
        let before = std::mem::replace(&mut self.edits_done, done);
        history.follow(&self.unit, before, done, self.panel.as_ref());
        self.is_due |= before != done;
    }

    /// Shows controls whose changes the panel does not undo itself, and makes each change a step of undo.
    pub fn adjust(&mut self, ui: &mut Ui, history: &mut History, show: impl FnOnce(&mut Ui, &mut dyn Panel)) {
        let control = &self.unit.control;
        let may_change = ui.input(|input| input.pointer.any_released() || !input.keys_down.is_empty());
        let before = may_change.then(|| (control.revision(), control.save(Store::Project)));
        show(ui, self.panel.as_mut());
        if let Some((revision, before)) = before
            && revision != control.revision()
            && self.panel.edits_done() == self.edits_done
            && let after = control.save(Store::Project)
            && after != before
        {
            history.record(Edit::Data(self.unit.clone(), Box::new([before, after])));
        }
        self.report(history);
    }
}

/// They are found by the address of their module.
#[derive(Default)]
pub struct Seats(HashMap<usize, Seat>);

impl Seats {
    /// Makes the panels that a layout lacks, and drops those whose module nothing else holds.
    pub fn furnish(&mut self, layout: &Layout) {
        self.0.retain(|_, seat| Arc::strong_count(&seat.unit) > 1);
        for (_, unit) in layout.units() {
            if !self.0.contains_key(&Arc::as_ptr(unit).addr())
                && let Some(mut panel) = unit.panel()
            {
                panel.refresh();
                let seat = Seat { unit: unit.clone(), panel, grip: None, edits_done: 0, is_due: false };
                self.0.insert(Arc::as_ptr(unit).addr(), seat);
            }
        }
    }

    pub fn of(&mut self, unit: &Arc<Unit>) -> Option<&mut Seat> {
        self.0.get_mut(&Arc::as_ptr(unit).addr())
    }

    pub fn rack_width(&self, unit: &Arc<Unit>) -> Option<i64> {
        self.0.get(&Arc::as_ptr(unit).addr())?.panel.rack_width()
    }

    /// The title that the user has given to a module.
    pub fn title(&self, unit: &Arc<Unit>) -> Option<String> {
        self.0.get(&Arc::as_ptr(unit).addr())?.panel.title().filter(|title| !title.trim().is_empty())
    }
}
