//! The editor's view of a plugin instance.

use nice_plug::prelude::ParamSetter;
use sounder_jacks::Destination;
use sounder_ui::{Gesture, Link, Reading};

use crate::shared::Shared;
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

    fn source_label(&self, input: usize) -> Option<String> {
        self.shared.state.lock().wiring.jacks.sources[input].as_ref().map(ToString::to_string)
    }

    fn destination_label(&self, output: usize) -> Option<String> {
        match self.shared.state.lock().wiring.jacks.destinations[output].as_slice() {
            [] => None,
            [only] => Some(only.to_string()),
            [audio, Destination::Text(_)] => Some(format!("{audio}, text")),
            [first, others @ ..] => Some(format!("{first} +{}", others.len())),
        }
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
