//! Dragging a number, as one step of undo.

use egui::{Modifiers, Vec2};
use sounder_assist::Literal;
use sounder_ui::text::Buffer;

/// How far the pointer goes for one step.
const POINTS_PER_DIGIT: f32 = 4.0;
const POINTS_PER_SEMITONE: f32 = 10.0;
/// How much faster Shift makes it.
const COARSE: f32 = 10.0;

/// Either key will do, since many Linux desktops keep Alt and a drag for moving windows.
pub fn is_asked_for(modifiers: Modifiers) -> bool {
    modifiers.command || modifiers.alt
}

pub struct Drag {
    literal: Literal,
    steps: f32,
    /// What stands in the text now, and the buffer's revision with it.
    written: String,
    revision: u64,
}

impl Drag {
    pub fn new(literal: Literal, buffer: &Buffer) -> Self {
        Self { written: literal.stepped(0), literal, steps: 0.0, revision: buffer.revision() }
    }

    /// Right and up raise the number. If anything else has changed the text, the drag is over.
    pub fn follow(&mut self, moved: Vec2, modifiers: Modifiers, buffer: &mut Buffer) {
        let points = if self.literal.is_note() { POINTS_PER_SEMITONE } else { POINTS_PER_DIGIT };
        self.steps += (moved.x - moved.y) / points * if modifiers.shift { COARSE } else { 1.0 };
        let text = self.literal.stepped(self.steps.round() as i64);
        if text == self.written || buffer.revision() != self.revision {
            return;
        }
        let range = self.literal.span.start..self.literal.span.start + self.written.len();
        if self.written == self.literal.stepped(0) {
            buffer.replace(range, &text);
        } else {
            buffer.amend(range, &text);
        }
        (self.written, self.revision) = (text, buffer.revision());
    }
}
