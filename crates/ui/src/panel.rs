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

/// The middle of the window.
pub trait Panel: Send {
    /// Draws one frame, filling `ui`.
    fn show(&mut self, ui: &mut egui::Ui, link: &mut dyn Link);
}
