//! All of an instance's jacks, and their saved form.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};
use sounder_signal::{Module, Spec};

use crate::{Channel, Destination, MAX_BUSES, Source};

/// The buses that a plugin offers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The track and a sidechain in, and the track out. It works in any host.
    Plain,
    /// Five stereo buses each way.
    Multi,
}

/// A module that says how a new instance is connected.
pub trait Wired: Module {
    /// The jacks of a new instance, which must be useful at once and not change the sound by surprise.
    fn jacks(form: Form) -> Jacks;
}

/// The source of each input and the destinations of each output, in the order of the module's `Spec`.
#[derive(Debug, Clone, PartialEq)]
pub struct Jacks {
    /// An input is connected exactly if it has a source.
    pub sources: Vec<Option<Source>>,
    /// Outputs that share a destination are added.
    pub destinations: Vec<Vec<Destination>>,
}

/// Ports are stored by name, and left out if they have no jack.
#[derive(Deserialize, Default)]
#[serde(default, expecting = "an object with \"inputs\" and \"outputs\"")]
struct Stored {
    inputs: BTreeMap<String, Source>,
    outputs: BTreeMap<String, Vec<Destination>>,
}

impl Jacks {
    /// No jack on any port.
    pub fn none(spec: &Spec) -> Self {
        Self { sources: vec![None; spec.inputs.len()], destinations: vec![Vec::new(); spec.outputs.len()] }
    }

    /// How many output buses it takes to reach every destination; at least the track.
    pub fn output_buses(&self) -> usize {
        let buses = self
            .destinations
            .iter()
            .flatten()
            .filter_map(Destination::audio)
            .map(|audio| usize::from(audio.bus));
        buses.filter(|&bus| bus < MAX_BUSES).max().unwrap_or(0) + 1
    }

    /// The text channels that an output prints to.
    pub fn channels_of(&self, output: usize) -> impl Iterator<Item = &Channel> {
        self.destinations[output].iter().filter_map(Destination::channel)
    }

    /// Reads the saved form. Ports that the module lacks are skipped.
    ///
    /// # Errors
    /// If a jack is of an unknown kind, or ill-formed.
    pub fn from_json(spec: &Spec, json: &Value) -> Result<Self, serde_json::Error> {
        let Stored { mut inputs, mut outputs } = Stored::deserialize(json)?;
        Ok(Self {
            sources: spec.inputs.iter().map(|port| inputs.remove(port.name)).collect(),
            destinations: spec
                .outputs
                .iter()
                .map(|port| outputs.remove(port.name).unwrap_or_default())
                .collect(),
        })
    }

    /// The saved form.
    pub fn to_json(&self, spec: &Spec) -> Value {
        let inputs = spec.inputs.iter().map(|port| port.name).zip(&self.sources);
        let outputs = spec.outputs.iter().map(|port| port.name).zip(&self.destinations);
        json!({
            "inputs": inputs.filter(|(_, source)| source.is_some()).collect::<BTreeMap<_, _>>(),
            "outputs": outputs.filter(|(_, destinations)| !destinations.is_empty()).collect::<BTreeMap<_, _>>(),
        })
    }
}
