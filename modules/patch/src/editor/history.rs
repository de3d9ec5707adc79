//! One history for the whole rack: its layout, its knobs and jacks, and the edits inside each module.

use std::mem;
use std::sync::Arc;

use sounder_jacks::Jacks;
use sounder_signal::{Data, Saved, Store};
use sounder_ui::{Link, Panel, Slot, Step};

use super::link::Dial;
use super::seat::Seats;
use crate::{Layout, Unit};

const MOST_STEPS: usize = 1_000;
/// Changes of the jacks that come quicker than this, as in dragging or typing, are undone together.
const ONE_EDIT_SECONDS: f64 = 0.6;

/// What something was on the other side of a step.
pub enum Edit {
    Layout(Arc<Layout>),
    Dial(Arc<Unit>, Dial, f32),
    Jacks(Box<Jacks>),
    Title(Arc<Unit>, String),
    Width(Arc<Unit>, i64),
    /// What a module stored on the other side of a change of its settings, and on this side.
    Data(Arc<Unit>, Box<[Saved; 2]>),
    /// A step of the module's own history.
    Inside(Arc<Unit>),
}

impl Edit {
    /// The module that it changes, if it is only one.
    pub fn unit(&self) -> Option<&Arc<Unit>> {
        match self {
            Self::Layout(_) | Self::Jacks(_) => None,
            Self::Dial(unit, ..)
            | Self::Title(unit, _)
            | Self::Width(unit, _)
            | Self::Data(unit, _)
            | Self::Inside(unit) => Some(unit),
        }
    }

    fn is_inside(&self, module: &Arc<Unit>) -> bool {
        matches!(self, Self::Inside(unit) if Arc::ptr_eq(unit, module))
    }

    /// Takes the step, and becomes the way back.
    fn cross(&mut self, step: Step, layout: &mut Arc<Layout>, seats: &mut Seats, outer: &mut dyn Link) {
        let mut seat = self.unit().and_then(|unit| seats.of(unit));
        // A panel that is out of sight is behind the times.
        seat.iter_mut().for_each(|seat| seat.panel.refresh());
        match (self, seat) {
            (Self::Layout(other), _) => mem::swap(layout, other),
            (Self::Dial(unit, dial, other), Some(seat)) => {
                let value = mem::replace(other, dial.get(unit, outer));
                dial.set(unit, outer, value);
                if let Dial::Slot(Slot::Own(slot)) = *dial {
                    seat.panel.turn_knob(slot, value);
                }
            }
            (Self::Jacks(other), _) => {
                let jacks = mem::replace(&mut **other, outer.jacks());
                outer.set_jacks(jacks);
            }
            (Self::Title(_, other), Some(seat)) => {
                let title = mem::replace(other, seat.panel.title().unwrap_or_default());
                seat.panel.set_title(title);
            }
            (Self::Width(_, other), Some(seat)) => {
                let width = mem::replace(other, seat.panel.rack_width().unwrap_or_default());
                seat.panel.set_rack_width(width);
            }
            (Self::Data(unit, sides), Some(seat)) => {
                let (mut saved, [other, this]) = (unit.control.save(Store::Project), &**sides);
                take_differences(&mut saved.rack, &this.rack, &other.rack);
                take_differences(&mut saved.own, &this.own, &other.own);
                let link = unit.control.file_link();
                if unit.control.load(&saved).is_ok() {
                    link.iter().for_each(|link| unit.control.restore_file_link(link));
                    seat.panel.resume();
                    seat.panel.refresh();
                }
                sides.reverse();
            }
            (Self::Inside(_), Some(seat)) => {
                seat.panel.step(step);
                (seat.edits_done, seat.is_due) = (seat.panel.edits_done(), true);
            }
            (_, None) => {}
        }
    }
}

/// Changes in `data` just the keys that differ between `from` and `to`.
fn take_differences(data: &mut Data, from: &Data, to: &Data) {
    data.retain(|key, _| to.contains_key(key) || !from.contains_key(key));
    let changed = to.iter().filter(|&(key, value)| from.get(key) != Some(value));
    data.extend(changed.map(|(key, value)| (key.clone(), value.clone())));
}

#[derive(Default)]
pub struct History {
    done: Vec<Edit>,
    undone: Vec<Edit>,
    /// When the last edit was made, if the next may join it.
    open_since: Option<f64>,
}

impl History {
    pub fn record(&mut self, edit: Edit) {
        self.undone.clear();
        self.done.drain(..self.done.len().saturating_sub(MOST_STEPS - 1));
        self.done.push(edit);
        self.open_since = None;
    }

    /// As [`record`](Self::record), unless the edit only goes on with the last one.
    pub fn record_run(&mut self, edit: Edit, now: f64) {
        let goes_on = self.open_since.is_some_and(|since| match (self.done.last(), &edit) {
            (Some(Edit::Jacks(_)), Edit::Jacks(_)) => now - since < ONE_EDIT_SECONDS,
            (Some(Edit::Title(last, _)), Edit::Title(unit, _)) => Arc::ptr_eq(last, unit),
            _ => false,
        });
        if !goes_on {
            self.record(edit);
        }
        self.open_since = Some(now);
    }

    /// Keeps up with a panel whose own count of edits has gone from `before` to `now`.
    pub fn follow(&mut self, unit: &Arc<Unit>, before: usize, now: usize, panel: &dyn Panel) {
        let take =
            |list: &mut Vec<Edit>| Some(list.remove(list.iter().rposition(|edit| edit.is_inside(unit))?));
        for _ in now..before {
            self.undone.extend(take(&mut self.done));
        }
        for _ in before..now {
            // A new edit would have left the panel nothing to redo.
            match panel.can_step(Step::Redo).then(|| take(&mut self.undone)).flatten() {
                Some(redone) => self.done.push(redone),
                None => self.record(Edit::Inside(unit.clone())),
            }
        }
    }

    pub fn can_step(&self, step: Step) -> bool {
        !(if step == Step::Undo { &self.done } else { &self.undone }).is_empty()
    }

    /// Undoes or redoes one edit, and gives it.
    pub fn step(
        &mut self,
        step: Step,
        layout: &mut Arc<Layout>,
        seats: &mut Seats,
        outer: &mut dyn Link,
    ) -> Option<&Edit> {
        let (from, to) = match step {
            Step::Undo => (&mut self.done, &mut self.undone),
            Step::Redo => (&mut self.undone, &mut self.done),
        };
        let mut edit = from.pop()?;
        edit.cross(step, layout, seats, outer);
        self.open_since = None;
        to.push(edit);
        to.last()
    }
}
