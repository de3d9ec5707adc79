//! A [`Link`] to no instance, for the tests of editors.

use sounder_signal::Spec;

use crate::{Gesture, Link, Reading};

/// Shows an editor whatever a test puts in its fields, and records what the editor does.
#[derive(Debug, Clone)]
pub struct FakeLink {
    /// The value of each param.
    pub params: Vec<f32>,
    /// Every gesture so far, with its param.
    pub gestures: Vec<(usize, Gesture)>,
    /// What each input carries.
    pub inputs: Vec<Reading>,
    /// What each output carries.
    pub outputs: Vec<Reading>,
    /// Where each input comes from.
    pub sources: Vec<Option<String>>,
    /// Where each output goes.
    pub destinations: Vec<Option<String>>,
    /// Whether the instance is muted.
    pub muted: bool,
    /// How often it was restarted.
    pub restarts: usize,
    /// What the user must be told.
    pub notice: Option<String>,
    /// The magnification.
    pub zoom: f32,
}

impl FakeLink {
    /// An instance with default params and nothing connected.
    pub fn new(spec: &Spec) -> Self {
        Self {
            params: spec.defaults(),
            gestures: Vec::new(),
            inputs: vec![Reading::default(); spec.inputs.len()],
            outputs: vec![Reading::default(); spec.outputs.len()],
            sources: vec![None; spec.inputs.len()],
            destinations: vec![None; spec.outputs.len()],
            muted: false,
            restarts: 0,
            notice: None,
            zoom: 1.0,
        }
    }
}

impl Link for FakeLink {
    fn param(&self, param: usize) -> f32 {
        self.params[param]
    }

    fn change_param(&mut self, param: usize, gesture: Gesture) {
        if let Gesture::Set(value) = gesture {
            self.params[param] = value;
        }
        self.gestures.push((param, gesture));
    }

    fn input(&self, input: usize) -> Reading {
        self.inputs[input]
    }

    fn output(&self, output: usize) -> Reading {
        self.outputs[output]
    }

    fn source_label(&self, input: usize) -> Option<String> {
        self.sources[input].clone()
    }

    fn destination_label(&self, output: usize) -> Option<String> {
        self.destinations[output].clone()
    }

    fn is_muted(&self) -> bool {
        self.muted
    }

    fn set_muted(&mut self, muted: bool) {
        self.muted = muted;
    }

    fn restart(&mut self) {
        self.restarts += 1;
    }

    fn notice(&self) -> Option<String> {
        self.notice.clone()
    }

    fn zoom(&self) -> f32 {
        self.zoom
    }

    fn set_zoom(&mut self, zoom: f32) {
        self.zoom = zoom;
    }
}
