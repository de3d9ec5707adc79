//! Edits that can be undone and redone.

use std::collections::VecDeque;

use super::Selection;
use crate::Step;

/// The oldest edits are forgotten once the history holds this many bytes.
const MAX_BYTES: usize = 32 << 20;

/// One replacement in a text.
#[derive(Debug, Clone)]
pub struct Edit {
    pub at: usize,
    pub removed: String,
    pub inserted: String,
    /// The selection just before it.
    pub selection: Selection,
}

impl Edit {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.removed.len() + self.inserted.len()
    }

    /// Takes in `next` if that goes on typing the same word, or on deleting at the same place.
    fn absorb(&mut self, next: &Self) -> bool {
        let deleting = self.inserted.is_empty() && next.inserted.is_empty();
        let new_word =
            self.inserted.ends_with(char::is_whitespace) && !next.inserted.starts_with(char::is_whitespace);
        if next.removed.is_empty()
            && !self.inserted.is_empty()
            && next.at == self.at + self.inserted.len()
            && !new_word
        {
            self.inserted += &next.inserted;
        } else if deleting && next.at + next.removed.len() == self.at {
            self.removed.insert_str(0, &next.removed);
            self.at = next.at;
        } else if deleting && next.at == self.at {
            self.removed += &next.removed;
        } else {
            return false;
        }
        true
    }
}

#[derive(Debug, Default)]
pub struct History {
    done: VecDeque<Edit>,
    undone: Vec<Edit>,
    /// The size of both lists.
    bytes: usize,
    /// Whether the last edit was a keystroke that the next may join.
    open: bool,
}

impl History {
    pub fn record(&mut self, edit: Edit, keystroke: bool) {
        self.bytes -= self.undone.drain(..).map(|edit| edit.bytes()).sum::<usize>();
        self.bytes += edit.bytes();
        if self.open && keystroke && self.done.back_mut().is_some_and(|last| last.absorb(&edit)) {
            self.bytes -= size_of::<Edit>();
        } else {
            self.done.push_back(edit);
        }
        self.open = keystroke;
        while self.bytes > MAX_BYTES && self.done.len() > 1 {
            self.bytes -= self.done.pop_front().map_or(0, |edit| edit.bytes());
        }
    }

    /// Forgets the last edit, for the caller to record anew.
    pub fn take_last(&mut self) -> Option<Edit> {
        self.close();
        self.done.pop_back().inspect(|edit| self.bytes -= edit.bytes())
    }

    /// Makes the next edit a step of its own.
    pub fn close(&mut self) {
        self.open = false;
    }

    pub fn edits_done(&self) -> usize {
        self.done.len()
    }

    pub fn can_step(&self, step: Step) -> bool {
        match step {
            Step::Undo => !self.done.is_empty(),
            Step::Redo => !self.undone.is_empty(),
        }
    }

    /// Gives the edit that is to be taken back or made again.
    pub fn step(&mut self, step: Step) -> Option<Edit> {
        self.close();
        match step {
            Step::Undo => self.done.pop_back().inspect(|edit| self.undone.push(edit.clone())),
            Step::Redo => self.undone.pop().inspect(|edit| self.done.push_back(edit.clone())),
        }
    }
}
