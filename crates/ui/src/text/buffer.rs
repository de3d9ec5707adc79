//! A text with its selection and its history. It knows nothing of the screen.

use std::ops::Range;

use super::history::{Edit, History};
use super::movement;
use crate::Step;

/// One level of indentation.
pub const INDENT: &str = "  ";

/// The selected stretch, which is empty when there is only a caret.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Selection {
    /// The end that stays put.
    pub anchor: usize,
    /// The end that moves.
    pub caret: usize,
}

impl Selection {
    /// The selected bytes.
    pub fn range(self) -> Range<usize> {
        self.anchor.min(self.caret)..self.anchor.max(self.caret)
    }
}

/// How many bytes at each end of a text have come through some edits untouched.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Untouched {
    pub head: usize,
    pub tail: usize,
}

/// An editable text. Its methods take any offsets, and move them to the nearest whole character.
#[derive(Debug, Default)]
pub struct Buffer {
    text: String,
    selection: Selection,
    history: History,
    revision: u64,
    /// What the layout has not seen yet.
    pub(super) change: Option<Untouched>,
}

impl Buffer {
    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A number that changes with the text.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The selection.
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// The selected text.
    pub fn selected(&self) -> &str {
        &self.text[self.selection.range()]
    }

    /// Selects from `anchor` to `caret`.
    pub fn select(&mut self, anchor: usize, caret: usize) {
        self.history.close();
        self.place(anchor, caret);
    }

    /// Takes another text exactly as it is, and forgets the history.
    pub fn load(&mut self, text: &str) {
        self.rewrite(0..self.text.len(), text);
        self.place(0, 0);
    }

    /// Replaces the selection, as one step of undo. Carriage returns are left out.
    pub fn insert(&mut self, text: &str) {
        self.replace(self.selection.range(), &text.replace('\r', ""));
    }

    /// Replaces `range` as one step of undo, and puts the caret after the new text.
    pub fn replace(&mut self, range: Range<usize>, text: &str) {
        self.edit(range, text, false);
    }

    /// Replaces `range` as part of the last step of undo, which is dropped if it then changes nothing. The
    /// selection stays on the text that it was on.
    pub fn amend(&mut self, range: Range<usize>, text: &str) {
        let range = self.fit(range);
        if let Some(last) = self.history.take_last() {
            let (old, made) = (&self.text, last.at..last.at + last.inserted.len());
            let (at, end) = (made.start.min(range.start), made.end.max(range.end));
            let removed = [&old[at..made.start], &last.removed, &old[made.end..end]].concat();
            let inserted = [&old[at..range.start], text, &old[range.end..end]].concat();
            if removed != inserted {
                self.history.record(Edit { at, removed, inserted, selection: last.selection }, false);
            }
            self.splice_under_selection(range, text);
        } else {
            self.replace(range, text);
        }
    }

    /// How many edits can be undone.
    pub fn edits_done(&self) -> usize {
        self.history.edits_done()
    }

    /// Whether there is an edit to undo or to redo.
    pub fn can_step(&self, step: Step) -> bool {
        self.history.can_step(step)
    }

    /// Undoes or redoes one edit.
    pub fn step(&mut self, step: Step) {
        let Some(Edit { at, removed, inserted, selection }) = self.history.step(step) else { return };
        match step {
            Step::Undo => {
                self.splice(at..at + inserted.len(), &removed);
                self.place(selection.anchor, selection.caret);
            }
            Step::Redo => self.splice_and_follow(at..at + removed.len(), &inserted),
        }
    }

    /// Adds a level of indentation to the selected lines, or takes one away.
    pub fn indent(&mut self, deeper: bool) {
        let Range { start, end } = self.selection.range();
        if deeper && start == end {
            return self.insert(INDENT);
        }
        let last = if start == end { end } else { movement::previous(&self.text, end) };
        let lines = movement::line(&self.text, start).start..movement::line(&self.text, last).end;
        let shift = |line: &str| match deeper {
            true if line.trim().is_empty() => line.to_owned(),
            true => format!("{INDENT}{line}"),
            false => line.strip_prefix(INDENT).or(line.strip_prefix([' ', '\t'])).unwrap_or(line).to_owned(),
        };
        let shifted: String = self.text[lines.clone()].split_inclusive('\n').map(shift).collect();
        self.replace(lines.clone(), &shifted);
        if start == end {
            let caret = (start + shifted.len()).saturating_sub(lines.len()).max(lines.start);
            self.place(caret, caret);
        } else {
            self.place(lines.start, lines.start + shifted.len());
        }
    }

    /// As [`replace`](Self::replace); but a `keystroke` shares a step of undo with those next to it.
    pub(super) fn edit(&mut self, range: Range<usize>, text: &str, keystroke: bool) {
        let range = self.fit(range);
        let removed = &self.text[range.clone()];
        if removed != text {
            let edit = Edit {
                at: range.start,
                removed: removed.into(),
                inserted: text.into(),
                selection: self.selection,
            };
            self.history.record(edit, keystroke);
        }
        self.splice_and_follow(range, text);
    }

    /// Replaces `range` for good. The selection stays on the text that it was on.
    pub(super) fn rewrite(&mut self, range: Range<usize>, text: &str) {
        self.history = History::default();
        self.splice_under_selection(self.fit(range), text);
    }

    fn splice_under_selection(&mut self, range: Range<usize>, text: &str) {
        let moved =
            |at: usize| if at >= range.end { at - range.len() + text.len() } else { at.min(range.start) };
        let (anchor, caret) = (moved(self.selection.anchor), moved(self.selection.caret));
        self.splice(range, text);
        self.place(anchor, caret);
    }

    fn fit(&self, range: Range<usize>) -> Range<usize> {
        let end = self.text.floor_char_boundary(range.end);
        self.text.floor_char_boundary(range.start).min(end)..end
    }

    fn place(&mut self, anchor: usize, caret: usize) {
        self.selection = Selection {
            anchor: movement::snap(&self.text, anchor),
            caret: movement::snap(&self.text, caret),
        };
    }

    fn splice_and_follow(&mut self, range: Range<usize>, text: &str) {
        let end = range.start + text.len();
        self.splice(range, text);
        // New text can fuse with what follows into one character, and then the caret goes after that.
        let fused = !text.is_empty() && movement::snap(&self.text, end) != end;
        let end = if fused { movement::next(&self.text, end) } else { end };
        self.place(end, end);
    }

    fn splice(&mut self, range: Range<usize>, text: &str) {
        if self.text[range.clone()] == *text {
            return;
        }
        let (head, tail) = (range.start, self.text.len() - range.end);
        let earlier = self.change.unwrap_or(Untouched { head, tail });
        self.change = Some(Untouched { head: head.min(earlier.head), tail: tail.min(earlier.tail) });
        self.text.replace_range(range, text);
        self.revision += 1;
    }
}
