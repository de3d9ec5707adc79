//! Ports of a patch that reach those of its modules, for the command line.

use sounder_signal::{Port, Spec};

use crate::spec::SPEC;
use crate::{Layout, Role};

/// A patch's own ports, followed by those of each module.
pub struct Probes {
    pub spec: &'static Spec,
    /// For each module of the layout, the places in `spec` of its first input and its first output.
    pub first: Vec<[usize; 2]>,
    /// For each output in `spec`, whether it is to carry its signal.
    pub wanted: Vec<bool>,
}

impl Probes {
    pub fn new(layout: &Layout, wanted: &dyn Fn(&str) -> bool) -> Self {
        let (mut inputs, mut outputs, mut first) = (SPEC.inputs.to_vec(), SPEC.outputs.to_vec(), Vec::new());
        for placed in &layout.modules {
            first.push([inputs.len(), outputs.len()]);
            if let Some(unit) = placed.unit() {
                let probe =
                    |port: &Port| Port { name: format!("{}:{}", placed.id, port.name).leak(), ..*port };
                // Nothing runs a Jacks module, so nothing would hear a probe at its inputs.
                if unit.kind.role != Role::Jacks {
                    inputs.extend(unit.kind.spec.inputs.iter().map(probe));
                }
                outputs.extend(unit.kind.spec.outputs.iter().map(probe));
            }
        }
        let wanted = outputs.iter().map(|port| wanted(port.name)).collect();
        Self {
            spec: Box::leak(Box::new(Spec { inputs: inputs.leak(), outputs: outputs.leak(), ..SPEC })),
            first,
            wanted,
        }
    }
}
