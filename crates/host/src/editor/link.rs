//! The editor's view of a plugin instance.

use nice_plug::prelude::{Param as _, ParamSetter};
use sounder_jacks::{Form, Jacks};
use sounder_ui::{Gesture, Link, Reading, Slot};

use crate::shared::Shared;
use crate::slots;
use crate::state::Geometry;

pub struct PluginLink<'a> {
    pub shared: &'a Shared,
    pub host: ParamSetter<'a>,
    pub context: egui::Context,
}

impl Link for PluginLink<'_> {
    fn param(&self, param: usize) -> f32 {
        self.shared.params.module[param].setting()
    }

    fn change_param(&mut self, param: usize, gesture: Gesture) {
        self.shared.params.module[param].change(&self.host, gesture);
    }

    fn input(&self, input: usize) -> Reading {
        self.shared.meters.inputs[input].reading()
    }

    fn output(&self, output: usize) -> Reading {
        self.shared.meters.outputs[output].reading()
    }

    fn slot(&self, slot: Slot) -> f32 {
        self.shared
            .params
            .slots
            .get(slot)
            .map_or(0.0, |param| slots::position(param.unmodulated_plain_value()))
    }

    fn change_slot(&mut self, slot: Slot, gesture: Gesture) {
        self.shared.params.change_slot(&self.host, slot, gesture);
    }

    fn form(&self) -> Form {
        self.shared.form
    }

    fn jacks(&self) -> Jacks {
        self.shared.state.lock().wiring.routing.jacks().clone()
    }

    fn set_jacks(&mut self, jacks: Jacks) {
        self.shared.state.lock().set_jacks(self.shared, jacks);
        self.shared.params.mark_edited(&self.host);
    }

    fn is_muted(&self) -> bool {
        self.shared.params.mute.value()
    }

    fn set_muted(&mut self, muted: bool) {
        self.shared.params.set_muted(&self.host, muted);
    }

    fn restart(&mut self) {
        self.shared.restart();
    }

    fn notice(&self) -> Option<String> {
        self.shared.notice()
    }

    fn zoom(&self) -> f32 {
        self.context.zoom_factor()
    }

    fn set_zoom(&mut self, zoom: f32) {
        self.context.set_zoom_factor(zoom.clamp(Geometry::MIN_ZOOM, Geometry::MAX_ZOOM));
    }
}
