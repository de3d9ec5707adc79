//! The user's changes to the curve and to the stored shapes, so that they can be undone.

use std::sync::Arc;

use sounder_ui::Step;

use crate::{Curve, DrifterControl};

const MOST_STEPS: usize = 200;

/// What something was before a change.
enum Before {
    Curve(Curve),
    Slot(usize, Option<Curve>),
}

pub struct History {
    control: Arc<DrifterControl>,
    undo: Vec<Before>,
    redo: Vec<Before>,
    /// How many steps were too old to keep.
    forgotten: usize,
}

impl History {
    pub fn new(control: Arc<DrifterControl>) -> Self {
        Self { control, undo: Vec::new(), redo: Vec::new(), forgotten: 0 }
    }

    fn note(&mut self, before: Before) {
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

    pub fn can_step(&self, step: Step) -> bool {
        !(if step == Step::Undo { &self.undo } else { &self.redo }).is_empty()
    }

    pub fn edits_done(&self) -> usize {
        self.forgotten + self.undo.len()
    }

    pub fn step(&mut self, step: Step) {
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
            None => {}
        }
    }
}
