//! All of an instance's jacks, and their saved form.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::Error;
use serde_json::{Value, json};
use sounder_signal::{Module, Spec};

use crate::{Channel, Destination, KNOB_SLOTS, Knob, MAX_BUSES, Notes, Source, check};

/// The buses that a plugin offers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The track and a sidechain in, and the track out. It works in any host.
    Plain,
    /// Five stereo buses each way.
    Multi,
}

impl Form {
    /// How many buses come in, the track included.
    pub fn input_buses(self) -> usize {
        if self == Self::Plain { 2 } else { MAX_BUSES }
    }

    /// How many go out.
    pub fn output_buses(self) -> usize {
        if self == Self::Plain { 1 } else { MAX_BUSES }
    }
}

/// A module that says how a new instance is connected.
pub trait Wired: Module {
    /// The jacks of a new instance, which must be useful at once and not change the sound by surprise.
    fn jacks(form: Form) -> Jacks;

    /// The jacks for a preset from Rack, given its data and params. Its outputs are often gates, so its
    /// audio destinations block DC.
    fn rack_jacks(form: Form, _saved: &sounder_signal::Saved, _params: &[f32]) -> Jacks {
        let mut jacks = Self::jacks(form);
        for destination in jacks.destinations.iter_mut().flatten() {
            if let Destination::Audio(audio) = destination {
                audio.block_dc = true;
            }
        }
        jacks
    }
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

    /// Each destination that makes notes, with the output that gives their pitch.
    pub fn notes(&self) -> impl Iterator<Item = (usize, &Notes)> {
        let outputs = self.destinations.iter().enumerate();
        outputs.flat_map(|(output, all)| all.iter().filter_map(move |to| Some((output, to.notes()?))))
    }

    /// The knobs among the sources.
    pub fn knobs(&self) -> impl Iterator<Item = &Knob> {
        self.sources.iter().flatten().filter_map(Source::knob)
    }

    /// Where each slot stands for its first knob to have its stored value; 0 if it has none.
    pub fn knob_positions(&self) -> [f32; KNOB_SLOTS] {
        std::array::from_fn(|index| {
            self.knobs().find(|knob| knob.index() == index).map_or(0.0, |knob| knob.position_of(knob.value))
        })
    }

    /// Gives one of the knobs a value. Any others in its slot turn with it.
    pub fn turn_knob(&mut self, turned: &Knob, value: f32) {
        for source in self.sources.iter_mut().flatten() {
            if let Source::Knob(knob) = source
                && knob.index() == turned.index()
            {
                knob.value = if knob == turned { value } else { knob.value_at(turned.position_of(value)) };
            }
        }
    }

    /// Stores in each knob its value at these positions.
    pub fn set_knob_positions(&mut self, positions: &[f32; KNOB_SLOTS]) {
        for source in self.sources.iter_mut().flatten() {
            if let Source::Knob(knob) = source {
                knob.value = knob.value_at(positions[knob.index()]);
            }
        }
    }

    /// Reads the saved form. Ports that the module lacks are skipped.
    ///
    /// # Errors
    /// If a jack is of an unknown kind, or ill-formed.
    pub fn from_json(spec: &Spec, json: &Value) -> Result<Self, serde_json::Error> {
        let Stored { mut inputs, mut outputs } = Stored::deserialize(json)?;
        let sources = inputs.iter().map(|(port, source)| (port, check::source(source)));
        let destinations = outputs
            .iter()
            .flat_map(|(port, all)| all.iter().map(move |to| (port, check::destination(to, spec))));
        for (port, checked) in sources.chain(destinations) {
            checked.map_err(|reason| serde_json::Error::custom(format_args!("at {port}, {reason}")))?;
        }
        Ok(Self {
            sources: spec.inputs.iter().map(|port| inputs.remove(port.name)).collect(),
            destinations: spec
                .outputs
                .iter()
                .map(|port| outputs.remove(port.name).unwrap_or_default())
                .collect(),
        })
    }

    /// Brings a saved form up to date. Ports whose jacks are as before keep their text, unknown keys and all.
    pub fn update_json(&self, spec: &Spec, json: &mut Value) {
        let fresh = self.to_json(spec);
        let before = Self::from_json(spec, json).ok().filter(|_| json.is_object());
        let Some(before) = before.map(|jacks| jacks.to_json(spec)) else { return *json = fresh };
        for (side, ports) in [("inputs", spec.inputs), ("outputs", spec.outputs)] {
            for name in
                ports.iter().map(|port| port.name).filter(|&name| before[side][name] != fresh[side][name])
            {
                match (fresh[side].get(name), json[side].as_object_mut()) {
                    (None, Some(stored)) => drop(stored.remove(name)),
                    (jack, _) => json[side][name] = jack.cloned().unwrap_or_default(),
                }
            }
        }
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
