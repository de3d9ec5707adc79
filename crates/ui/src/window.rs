//! The whole editor: header, jack strips and the module's panel.

use sounder_signal::Spec;

use crate::{Link, Panel};

/// One instance's editor. It outlives the native window, so undo history survives closing that.
pub struct Window {
    spec: &'static Spec,
    panel: Box<dyn Panel>,
}

impl Window {
    /// The editor around a panel.
    pub fn new(spec: &'static Spec, panel: Box<dyn Panel>) -> Self {
        Self { spec, panel }
    }

    /// Installs the theme and the fonts. Call it once for each new context, before its first frame.
    pub fn prepare(context: &egui::Context) {
        context.set_visuals(egui::Visuals::dark());
    }

    /// Draws one frame, filling `ui`.
    pub fn show(&mut self, ui: &mut egui::Ui, link: &mut dyn Link) {
        ui.heading(self.spec.name);
        self.panel.show(ui, link);
    }
}
