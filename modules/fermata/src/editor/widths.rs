//! Changes of width, as steps of undo among the text's own.

use sounder_ui::Step;
use sounder_ui::text::Buffer;

/// The width to go back to, and how many edits of the text came before the change.
type Change = (i64, usize);

#[derive(Default)]
pub struct WidthHistory {
    done: Vec<Change>,
    undone: Vec<Change>,
}

impl WidthHistory {
    pub fn set(&mut self, width: &mut i64, new: i64, text: &Buffer) {
        if *width != new {
            self.done.push((std::mem::replace(width, new), text.edits_done()));
            self.forget_undone();
        }
    }

    pub fn edits_done(&self) -> usize {
        self.done.len()
    }

    pub fn forget_undone(&mut self) {
        self.undone.clear();
    }

    /// Whether the next step that way is one of width.
    pub fn is_next(&self, step: Step, text: &Buffer) -> bool {
        match step {
            Step::Undo => self.done.last().is_some_and(|&(_, edits)| edits >= text.edits_done()),
            Step::Redo => self.undone.last().is_some_and(|&(_, edits)| edits <= text.edits_done()),
        }
    }

    pub fn step(&mut self, step: Step, width: &mut i64) {
        let (from, to) = match step {
            Step::Undo => (&mut self.done, &mut self.undone),
            Step::Redo => (&mut self.undone, &mut self.done),
        };
        to.extend(from.pop().map(|(other, edits)| (std::mem::replace(width, other), edits)));
    }
}
