//! The user's changes to the curve, the stored shapes and the settings, so that they can be undone.

use std::sync::Arc;

use sounder_ui::Step;

use crate::{Curve, DrifterControl, Settings};

const MOST_STEPS: usize = 200;

/// What something was before a change.
enum Before {
    Curve(Curve),
    Slot(usize, Option<Curve>),
    Settings(Settings),
}

pub struct History {
    control: Arc<DrifterControl>,
    undo: Vec<Before>,
    redo: Vec<Before>,
    /// How many steps were too old to keep.
    forgotten: usize,
    /// Whether the last step is a change of the heights that is still being dragged or typed.
    is_open: bool,
}

impl History {
    pub fn new(control: Arc<DrifterControl>) -> Self {
        Self { control, undo: Vec::new(), redo: Vec::new(), forgotten: 0, is_open: false }
    }

    fn note(&mut self, before: Before) {
        self.is_open = false;
        self.redo.clear();
        self.forgotten += self.undo.drain(..self.undo.len().saturating_sub(MOST_STEPS)).count();
        self.undo.push(before);
    }

    /// Begins a step of undo, to which any number of calls to [`set_curve`](Self::set_curve) belong.
    pub fn begin(&mut self, curve: Curve) {
        self.note(Before::Curve(curve));
    }

    pub fn set_curve(&self, curve: Curve) {
        self.control.set_curve(curve);
    }

    pub fn set_shape(&mut self, slot: usize, shape: Option<Curve>) {
        self.note(Before::Slot(slot, self.control.shape(slot)));
        self.control.set_shape(slot, shape);
    }

    /// Changes of the heights alone are one step, until the user [lets go](Self::let_go).
    pub fn set_settings(&mut self, settings: Settings) {
        let before = self.control.settings();
        let is_of_heights = settings == Settings { heights: settings.heights, ..before };
        if !(self.is_open && is_of_heights) {
            self.note(Before::Settings(before));
        }
        self.is_open = is_of_heights;
        self.control.set_settings(settings);
    }

    pub fn let_go(&mut self) {
        self.is_open = false;
    }

    pub fn can_step(&self, step: Step) -> bool {
        !(if step == Step::Undo { &self.undo } else { &self.redo }).is_empty()
    }

    pub fn edits_done(&self) -> usize {
        self.forgotten + self.undo.len()
    }

    pub fn step(&mut self, step: Step) {
        self.let_go();
        let (from, to) = if step == Step::Undo {
            (&mut self.undo, &mut self.redo)
        } else {
            (&mut self.redo, &mut self.undo)
        };
        match from.pop() {
            Some(Before::Curve(curve)) => {
                to.push(Before::Curve(self.control.curve().unwrap_or(curve)));
                self.control.set_curve(curve);
            }
            Some(Before::Slot(slot, shape)) => {
                to.push(Before::Slot(slot, self.control.shape(slot)));
                self.control.set_shape(slot, shape);
            }
            Some(Before::Settings(settings)) => {
                to.push(Before::Settings(self.control.settings()));
                self.control.set_settings(settings);
            }
            None => {}
        }
    }
}
