//! A layout made ready for the audio thread, with all the room that running it takes.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Probes;
use super::line::{Inlet, Line, Origin};
use super::order::{Group, order, reaching};
use super::stage::Stage;
use crate::spec::{AUDIO_CHANNELS, OUTPUTS};
use crate::{Layout, Placed, Role, Unit};

#[derive(Default)]
pub struct Plan {
    /// In the order of their origins.
    pub lines: Vec<Line>,
    /// Each of the patch's own inputs that is heard, with its line.
    pub entries: Vec<(usize, usize)>,
    /// In the order in which they run.
    pub stages: Vec<Stage>,
    pub groups: Vec<Group>,
    /// What feeds each of the patch's own outputs.
    pub exits: Vec<Inlet>,
}

/// Who hears whom, before the lines are numbered.
struct Wiring {
    /// For each module, the origins of each input.
    inputs: Vec<Vec<Vec<Origin>>>,
    /// For each module, a bit for each output that has a cable, and for each that has one to a Jacks module.
    cabled: Vec<[u32; 2]>,
    /// The same as `inputs`, for the patch's own outputs.
    exits: Vec<Vec<Origin>>,
    /// Which module's processor feeds which.
    feeds: Vec<[usize; 2]>,
}

/// The signal that a module's processor puts out.
fn processed(unit: &Arc<Unit>, output: usize) -> Origin {
    Origin::Output(Arc::as_ptr(unit).addr(), output)
}

/// The signal at a module's output socket.
fn offered(placed: &Placed, unit: &Arc<Unit>, output: usize) -> Origin {
    match unit.kind.role {
        Role::Plain => processed(unit, output),
        Role::Audio if !placed.bypassed && output < AUDIO_CHANNELS => Origin::Host(output),
        Role::Jacks if !placed.bypassed => Origin::Host(AUDIO_CHANNELS + output),
        Role::Audio | Role::Jacks => Origin::Silence,
    }
}

impl Wiring {
    fn new(layout: &Layout) -> Self {
        let inputs =
            |placed: &Placed| vec![Vec::new(); placed.unit().map_or(0, |unit| unit.kind.spec.inputs.len())];
        let mut wiring = Self {
            inputs: layout.modules.iter().map(inputs).collect(),
            cabled: vec![[0; 2]; layout.modules.len()],
            exits: vec![Vec::new(); OUTPUTS.len()],
            feeds: Vec::new(),
        };
        for (wire, [from, to]) in layout.whole_cables() {
            let [source, target] = [from, to].map(|end| layout.modules[end].unit());
            let mut origin = Origin::Silence;
            if let Some(unit) = source
                && let Some(output) = wire.from.place_in(unit.kind.spec.outputs)
            {
                origin = offered(&layout.modules[from], unit, output);
                let is_exact = target.is_some_and(|target| target.kind.role == Role::Jacks);
                wiring.cabled[from][0] |= 1 << output;
                wiring.cabled[from][1] |= u32::from(is_exact) << output;
            }
            if let Some(input) = target.and_then(|unit| wire.to.place_in(unit.kind.spec.inputs)) {
                wiring.inputs[to][input].push(origin);
                wiring.feeds.extend(matches!(origin, Origin::Output(..)).then_some([from, to]));
            }
        }
        for (placed, inputs) in layout.modules.iter().zip(&wiring.inputs) {
            match placed.unit().map(|unit| (unit, unit.kind.role)) {
                Some((unit, Role::Audio)) if inputs.iter().any(|origins| !origins.is_empty()) => {
                    let exits = wiring.exits[..AUDIO_CHANNELS.min(inputs.len())].iter_mut().enumerate();
                    exits.for_each(|(channel, exit)| exit.push(processed(unit, channel)));
                }
                Some((_, Role::Jacks)) if !placed.bypassed => {
                    let exits = wiring.exits[AUDIO_CHANNELS..].iter_mut();
                    exits.zip(inputs).for_each(|(exit, origins)| exit.extend(origins));
                }
                _ => {}
            }
        }
        wiring
    }

    fn add_probes(&mut self, layout: &Layout, probes: &Probes) {
        for (placed, unit) in layout.modules.iter().filter_map(|placed| Some((placed, placed.unit()?))) {
            for output in 0..unit.kind.spec.outputs.len() {
                let origin = probes.wanted[self.exits.len()].then(|| offered(placed, unit, output));
                self.exits.push(origin.into_iter().collect());
            }
        }
    }

    /// A number for each signal that is heard, in their order.
    fn lines(&self) -> BTreeMap<Origin, usize> {
        let heard = self.inputs.iter().flatten().chain(&self.exits).flatten();
        let mut lines: BTreeMap<_, _> = heard.map(|&origin| (origin, 0)).collect();
        lines.values_mut().enumerate().for_each(|(number, line)| *line = number);
        lines
    }
}

impl Plan {
    pub fn new(layout: &Layout, probes: Option<&Probes>) -> Self {
        let mut wiring = Wiring::new(layout);
        probes.into_iter().for_each(|probes| wiring.add_probes(layout, probes));
        let lines = wiring.lines();
        let inlet = |origins: &[Origin]| Inlet {
            lines: origins.iter().map(|origin| lines[origin]).collect(),
            ..Inlet::default()
        };
        let is_jacks =
            |&module: &usize| layout.modules[module].unit().is_some_and(|unit| unit.kind.role == Role::Jacks);
        let count = layout.modules.len();
        let reaches_jacks = reaching(count, &wiring.feeds, (0..count).filter(is_jacks));

        let stage = |module: usize| {
            let (placed, first) = (&layout.modules[module], probes.map(|probes| probes.first[module]));
            let unit = placed.unit().filter(|unit| unit.kind.role != Role::Jacks)?;
            let inlets = wiring.inputs[module].iter().enumerate();
            let inlets = inlets.map(|(input, origins)| Inlet {
                probe: first.map(|[first, _]| first + input),
                ..inlet(origins)
            });
            let outlets =
                (0..unit.kind.spec.outputs.len()).map(|output| lines.get(&processed(unit, output)).copied());
            let [connected, exact] = wiring.cabled[module];
            Some(Stage {
                id: placed.id,
                unit: unit.clone(),
                node: None,
                bypassed: placed.bypassed,
                inlets: inlets.collect(),
                outlets: outlets.collect(),
                connected,
                exact,
                reaches_jacks: reaches_jacks[module],
                first_probe: first.map(|[_, first]| first),
            })
        };
        let (modules, mut groups) = order(count, &wiring.feeds);
        let mut stages = Vec::new();
        for group in &mut groups {
            let first = stages.len();
            stages.extend(modules[group.stages.clone()].iter().filter_map(|&module| stage(module)));
            group.stages = first..stages.len();
        }

        let is_cabled = |exit: usize| (AUDIO_CHANNELS..OUTPUTS.len()).contains(&exit);
        let exit =
            |(exit, origins): (usize, &Vec<_>)| Inlet { is_instant: !is_cabled(exit), ..inlet(origins) };
        let entry = |(origin, &line): (&Origin, _)| {
            if let Origin::Host(input) = *origin { Some((input, line)) } else { None }
        };
        Self {
            lines: lines.keys().copied().map(Line::new).collect(),
            entries: lines.iter().filter_map(entry).collect(),
            stages,
            groups,
            exits: wiring.exits.iter().enumerate().map(exit).collect(),
        }
    }

    /// Whether a plan for `layout` feeds each of the patch's own outputs.
    pub fn used_outputs(layout: &Layout) -> Vec<bool> {
        Wiring::new(layout).exits.iter().map(|origins| !origins.is_empty()).collect()
    }

    /// Takes the modules and the samples that `old` shares with it, just as they are.
    pub fn take_over(&mut self, old: &mut Self) {
        old.stages.iter_mut().for_each(|stage| stage.unit.berth.store(stage.node.take()));
        self.stages.iter_mut().for_each(|stage| stage.node = stage.unit.berth.take());
        for line in &mut self.lines {
            if let Ok(place) = old.lines.binary_search_by_key(&line.origin, |old| old.origin) {
                line.go_on_from(&old.lines[place]);
            }
        }
    }
}
