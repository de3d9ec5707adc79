//! The rack.

use std::sync::Arc;

use sounder_ui::{Editable, Link, Panel};

use crate::builtin::{AudioModule, JacksModule, MidiModule, Settings};
use crate::{Catalog, Patch, PatchControl};

struct Notices(Option<Arc<PatchControl>>);

impl Panel for Notices {
    fn show(&mut self, ui: &mut egui::Ui, _link: &mut dyn Link) {
        self.0.iter().flat_map(|control| control.notices()).for_each(|notice| _ = ui.label(notice));
    }
}

impl<C: Catalog> Editable for Patch<C> {
    const WINDOW_SIZE: [f32; 2] = [1280.0, 800.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [720.0, 480.0];

    fn panel(control: Arc<PatchControl>) -> Box<dyn Panel> {
        Box::new(Notices(Some(control)))
    }
}

impl<const CHANNELS: usize> Editable for AudioModule<CHANNELS> {
    const WINDOW_SIZE: [f32; 2] = [200.0, 400.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [200.0, 400.0];

    fn panel(_control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(Notices(None))
    }
}

impl Editable for MidiModule {
    const WINDOW_SIZE: [f32; 2] = [200.0, 400.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [200.0, 400.0];

    fn panel(_control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(Notices(None))
    }
}

impl Editable for JacksModule {
    const WINDOW_SIZE: [f32; 2] = [200.0, 400.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [200.0, 400.0];

    fn panel(_control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(Notices(None))
    }
}
