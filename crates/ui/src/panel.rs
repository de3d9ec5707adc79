//! A module's own part of its editor.

use std::sync::Arc;

use sounder_signal::Module;

use crate::Link;

/// A module that has an editor.
pub trait Editable: Module {
    /// The size of a new window, in points.
    const WINDOW_SIZE: [f32; 2];

    /// The smallest useful window, in points.
    const MIN_WINDOW_SIZE: [f32; 2];

    /// The panel for one instance.
    fn panel(control: Arc<Self::Control>) -> Box<dyn Panel>;
}

/// One of the two strips of ports.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    /// The inputs, on the left.
    Inputs,
    /// The outputs, on the right.
    Outputs,
}

/// A way through the history of edits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Back.
    Undo,
    /// Forward again.
    Redo,
}

/// The middle of the window, and the module's additions to the rest of it.
pub trait Panel: Send {
    /// Draws one frame, filling `ui`.
    fn show(&mut self, ui: &mut egui::Ui, link: &mut dyn Link);

    /// Catches up with what has changed outside the editor. It comes first in every frame.
    fn refresh(&mut self) {}

    /// Says that the latest load gave the instance back what this panel last showed, so its history holds.
    fn resume(&mut self) {}

    /// The user's title for this instance, if the module has titles. The header shows and edits it.
    fn title(&self) -> Option<String> {
        None
    }

    /// Changes the title.
    fn set_title(&mut self, _title: String) {}

    /// Whether there is an edit to undo or to redo.
    fn can_step(&self, _step: Step) -> bool {
        false
    }

    /// Undoes or redoes one edit.
    fn step(&mut self, _step: Step) {}

    /// How many edits have been made and not undone. A patch follows this, to keep one history for all its modules.
    fn edits_done(&self) -> usize {
        0
    }

    /// Turns one of the module's own knobs to the position of its slot, which a patch's undo has moved.
    fn turn_knob(&mut self, _slot: usize, _position: f32) {}

    /// The width that the module stores for Rack, in HP, if it can be resized there.
    fn rack_width(&self) -> Option<i64> {
        None
    }

    /// Changes that width, as far as the module allows.
    fn set_rack_width(&mut self, _width: i64) {}

    /// Whether it shows the ports itself, and so has the window to its edges, with no strips.
    fn shows_ports(&self) -> bool {
        false
    }

    /// Something that the user must be told about the module as a whole.
    fn notice(&self) -> Option<String> {
        None
    }

    /// Adds the module's own items to the settings menu.
    fn settings_menu(&mut self, _ui: &mut egui::Ui) {}

    /// Adds a small control to a port's row. `ui` runs from right to left.
    fn port_control(&mut self, _ui: &mut egui::Ui, _side: Side, _port: usize) {}
}
