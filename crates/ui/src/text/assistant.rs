//! How a caller that knows the text's language takes part in editing it.

use egui::{Event, Modifiers, Vec2};

use super::Buffer;

/// Sees each event in its turn, so that keys which arrive in one frame act as they would one by one.
pub trait Assistant {
    /// Deals with an event in the text area's stead, or declines to.
    fn take(&mut self, _event: &Event, _buffer: &mut Buffer) -> bool {
        false
    }

    /// Follows up an event that it declined.
    fn follow(&mut self, _event: &Event, _buffer: &mut Buffer) {}

    /// Whether it has a use for Escape, which otherwise gives up the keyboard.
    fn wants_escape(&self) -> bool {
        false
    }

    /// Takes hold of the character on which the main button went down, or leaves that to select.
    fn grab(&mut self, _at: usize, _modifiers: Modifiers, _buffer: &Buffer) -> bool {
        false
    }

    /// The pointer has moved so much further with what was grabbed.
    fn drag(&mut self, _moved: Vec2, _modifiers: Modifiers, _buffer: &mut Buffer) {}
}

/// Plain text needs no help.
impl Assistant for () {}
