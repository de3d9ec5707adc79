//! A [`Link`] to no instance, for the tests of editors.

use std::collections::HashMap;

use sounder_jacks::{Form, Jacks};
use sounder_signal::Spec;

use crate::{Gesture, Link, Reading, Slot};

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
    /// The automation slots that have been set.
    pub slots: HashMap<Slot, f32>,
    /// The buses that there are.
    pub form: Form,
    /// The sources and destinations.
    pub jacks: Jacks,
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
            slots: HashMap::new(),
            form: Form::Plain,
            jacks: Jacks::none(spec),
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

    fn slot(&self, slot: Slot) -> f32 {
        self.slots.get(&slot).copied().unwrap_or_default()
    }

    fn change_slot(&mut self, slot: Slot, gesture: Gesture) {
        if let Gesture::Set(position) = gesture {
            self.slots.insert(slot, position);
        }
    }

    fn form(&self) -> Form {
        self.form
    }

    fn jacks(&self) -> Jacks {
        self.jacks.clone()
    }

    fn set_jacks(&mut self, jacks: Jacks) {
        self.jacks = jacks;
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
