//! Loads as steps of undo, among the panel's own.
//!
//! Each load puts the panel aside, with its history, and starts a new one. Undo goes back through the
//! panel's edits, then over the load to the panel before it, and on through that one's edits.

use std::mem;

use sounder_rack::{Preset, PresetError};
use sounder_signal::Store;

use super::PresetLink;
use crate::{Panel, Step};

/// Beyond this many, presets that were only looked at are forgotten.
const MOST_LOADS: usize = 64;

/// The instance and its editor on the other side of a load.
struct Chapter {
    preset: Preset,
    name: String,
    panel: Box<dyn Panel>,
}

#[derive(Default)]
pub struct History {
    before: Vec<Chapter>,
    after: Vec<Chapter>,
    /// Whether the last step undid a load. Redo then makes that again, whatever the panel could redo.
    load_undone: bool,
}

impl History {
    /// Carries out `load` as one step.
    pub fn record(
        &mut self,
        panel: &mut Box<dyn Panel>,
        link: &mut dyn PresetLink,
        load: impl FnOnce(&mut dyn PresetLink) -> Result<(), PresetError>,
    ) -> Result<(), PresetError> {
        let (preset, name) = (link.capture(Store::Project), link.name());
        load(link)?;
        self.before.push(Chapter { preset, name, panel: mem::replace(panel, link.new_panel()) });
        panel.refresh();
        (self.after, self.load_undone) = (Vec::new(), false);
        // The first chapter is what the project held, which may be saved nowhere else.
        if self.before.len() > MOST_LOADS
            && let Some(unedited) = (1..MOST_LOADS).find(|&at| !self.before[at].panel.can_step(Step::Undo))
        {
            self.before.remove(unedited);
        }
        Ok(())
    }

    /// Whether the next step that way is a load, and not one of the panel's.
    pub fn is_next(&self, step: Step, panel: &dyn Panel) -> bool {
        match step {
            Step::Undo => !self.before.is_empty() && !panel.can_step(step),
            Step::Redo => !self.after.is_empty() && (self.load_undone || !panel.can_step(step)),
        }
    }

    pub fn step(&mut self, step: Step, panel: &mut Box<dyn Panel>, link: &mut dyn PresetLink) {
        let is_load = self.is_next(step, panel.as_ref());
        self.load_undone = is_load && step == Step::Undo;
        let (from, to) = match step {
            Step::Undo => (&mut self.before, &mut self.after),
            Step::Redo => (&mut self.after, &mut self.before),
        };
        let Some(chapter) = from.pop_if(|_| is_load) else { return panel.step(step) };
        let (preset, name) = (link.capture(Store::Project), link.name());
        if link.load(chapter.preset.clone(), &chapter.name).is_err() {
            return from.push(chapter);
        }
        to.push(Chapter { preset, name, panel: mem::replace(panel, chapter.panel) });
        panel.resume();
        panel.refresh();
    }
}
