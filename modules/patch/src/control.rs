//! The half of a patch that is for every thread but the audio thread.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use parking_lot::Mutex;
use sounder_rack::{Factory, Preset, PresetError, left_out};
use sounder_signal::{Control, Data, DataError, Heard, LogEntry, Problem, Saved, Sender, Setup, Spec, Store};

use crate::engine::{Plan, Probes};
use crate::spec::AUDIO_CHANNELS;
use crate::{Kind, Layout, ModuleId, Role, Unit, builtin, saved};

/// Holds the layout, and gives the audio thread a new plan whenever the wiring changes.
pub struct PatchControl {
    kinds: Vec<&'static Kind>,
    factory: &'static [Factory],
    setup: Setup,
    state: Mutex<State>,
}

struct State {
    layout: Arc<Layout>,
    plans: Sender<Plan>,
    edits: u64,
    loads: u64,
    /// What the file held that could not be kept.
    left_out: Vec<String>,
}

impl PatchControl {
    /// A patch with one Audio module. Until that has a cable, the track passes through.
    pub(crate) fn new(
        kinds: Vec<&'static Kind>,
        factory: &'static [Factory],
        setup: Setup,
        plans: Sender<Plan>,
    ) -> Self {
        let state = State { layout: Arc::default(), plans, edits: 0, loads: 0, left_out: Vec::new() };
        let control = Self { kinds, factory, setup, state: Mutex::new(state) };
        let mut layout = Layout::default();
        if let Ok(audio) = control.new_unit(builtin::STEREO_AUDIO) {
            layout.add(audio, [0, 0]);
        }
        control.set_layout(Arc::new(layout));
        control
    }

    /// The kinds of module that can be added.
    pub fn kinds(&self) -> &[&'static Kind] {
        &self.kinds
    }

    /// The built-in presets of every module.
    pub fn factory(&self) -> &'static [Factory] {
        self.factory
    }

    /// The patch as it is now.
    pub fn layout(&self) -> Arc<Layout> {
        self.state.lock().layout.clone()
    }

    /// Changes the patch while it plays. The modules that stay do not notice.
    pub fn set_layout(&self, layout: Arc<Layout>) {
        let mut state = self.state.lock();
        if !layout.is_wired_as(&state.layout) {
            state.plans.send(Plan::new(&layout, None));
        }
        state.layout = layout;
        state.edits += 1;
    }

    /// How many patches have been loaded.
    pub fn loads(&self) -> u64 {
        self.state.lock().loads
    }

    /// A module as its own plugin starts, to be [added](Layout::add).
    ///
    /// # Errors
    /// Never, for a kind whose module accepts its own defaults.
    pub fn new_unit(&self, kind: &'static Kind) -> Result<Unit, PresetError> {
        Ok(Unit::new(kind, &self.setup, saved::preset(kind, kind.bare_object())?, true)?)
    }

    /// A module with a preset loaded. Cables take the place of its jacks.
    ///
    /// # Errors
    /// If a key has the wrong type.
    pub fn unit_with(&self, kind: &'static Kind, mut preset: Preset) -> Result<Unit, DataError> {
        preset.jacks = None;
        Unit::new(kind, &self.setup, preset, false)
    }

    /// New modules and cables, from the keys of a patch or a selection. The patch that is playing stays as it is.
    ///
    /// # Errors
    /// If a key has the wrong type, or there are too many.
    pub fn read(&self, keys: &Data) -> Result<Layout, DataError> {
        saved::read(keys, &self.kinds, &self.setup)
    }

    /// Makes the ports of every module ports of the patch too, named like `7:OUT1`, until the wiring next
    /// changes. An input that is connected takes the place of the cables into it. An output carries its signal
    /// if its name is `wanted`, and does not count as a cable.
    ///
    /// The description is never freed, so this is for a command that does it once.
    pub fn expose_ports(&self, wanted: &dyn Fn(&str) -> bool) -> &'static Spec {
        let mut state = self.state.lock();
        let probes = Probes::new(&state.layout, wanted);
        let plan = Plan::new(&state.layout, Some(&probes));
        state.plans.send(plan);
        probes.spec
    }

    /// Whether anything in the patch reaches each of its own outputs.
    pub fn used_outputs(&self) -> Vec<bool> {
        Plan::used_outputs(&self.layout())
    }

    /// What concerns the patch as a whole: placeholders, loose cables, and what its file held in vain.
    pub fn notices(&self) -> Vec<String> {
        let (layout, mut notices) = (self.layout(), Vec::new());
        let count = |(title, count)| if count > 1 { format!("{title} ({count})") } else { title };
        let missing: Vec<_> = layout.missing().into_iter().map(count).collect();
        if !missing.is_empty() {
            let names = missing.join(", ");
            notices.push(format!(
                "Sounder lacks these modules, so they are silent, and saved unchanged: {names}"
            ));
        }
        let loose = layout.cables.len() - layout.whole_cables().count();
        if loose > 0 {
            notices.push(format!("Cables that lead to no port carry nothing, and this patch has {loose}"));
        }
        notices.extend(self.state.lock().left_out.iter().map(|what| format!("This was left out: {what}")));
        notices
    }

    /// What `ask` finds in each module, saying which.
    fn gather(&self, ask: impl Fn(&dyn Control) -> Vec<Problem>) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (id, unit) in self.layout().units() {
            problems.extend(ask(&*unit.control).into_iter().map(|Problem { message, place }| {
                let place = place.map(|place| format!(", line {}, column {}", place.line, place.column));
                Problem::anywhere(format!("{} {id}{}: {message}", unit.kind.title, place.unwrap_or_default()))
            }));
        }
        problems
    }
}

impl Control for PatchControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        self.set_layout(Arc::new(self.read(&saved.rack)?));
        let mut state = self.state.lock();
        state.loads += 1;
        state.left_out = left_out(saved);
        Ok(())
    }

    fn save(&self, store: Store) -> Saved {
        Saved { rack: self.layout().write(store), own: Data::new() }
    }

    fn revision(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.state.lock().edits.hash(&mut hasher);
        self.layout().units().for_each(|(_, unit)| unit.revision().hash(&mut hasher));
        hasher.finish()
    }

    fn upkeep(&self) {
        self.state.lock().plans.tidy();
        self.layout().units().for_each(|(_, unit)| unit.upkeep());
    }

    /// A program with an error silences only its own module.
    fn faults(&self) -> Vec<Problem> {
        self.gather(|control| [control.problems(), control.faults()].concat())
    }

    fn warnings(&self) -> Vec<Problem> {
        let notices = self.notices().into_iter().map(Problem::anywhere);
        notices.chain(self.gather(|control| [control.problems(), control.warnings()].concat())).collect()
    }

    fn file_link(&self) -> Option<String> {
        let layout = self.layout();
        let links: BTreeMap<_, _> =
            layout.units().filter_map(|(id, unit)| Some((id, unit.control.file_link()?))).collect();
        serde_json::to_string(&links).ok().filter(|_| !links.is_empty())
    }

    fn restore_file_link(&self, stored: &str) {
        let links: BTreeMap<ModuleId, String> = serde_json::from_str(stored).unwrap_or_default();
        for (id, unit) in self.layout().units() {
            links.get(&id).into_iter().for_each(|link| unit.control.restore_file_link(link));
        }
    }

    fn beyond_rack(&self) -> Option<Problem> {
        let jacks = self.layout().units().find(|(_, unit)| unit.kind.role == Role::Jacks).map(|(id, _)| id);
        let jacks = jacks.map(|id| Problem::anywhere(format!("Jacks {id}: Rack has no such module")));
        self.gather(|control| control.beyond_rack().into_iter().collect()).into_iter().next().or(jacks)
    }

    /// The name is like `7:cutoff`, and may be a param's too.
    fn set_knob(&self, name: &str, text: &str) -> Option<Result<(), String>> {
        let ((id, name), layout) = (name.split_once(':')?, self.layout());
        let unit = layout.module(id.parse().ok()?)?.unit()?;
        unit.control.set_knob(name, text).or_else(|| {
            let place = unit.kind.spec.param(name)?;
            Some(unit.kind.spec.params[place].read(text).map(|value| unit.set_param(place, value)))
        })
    }

    /// Text goes down the cables from a Jacks module as far as the next module.
    fn hear(&self, input: usize, heard: Heard<'_>) {
        let layout = self.layout();
        for (wire, ends) in layout.whole_cables() {
            if let [Some(from), Some(to)] = ends.map(|end| layout.modules[end].unit())
                && from.kind.role == Role::Jacks
                && ends.iter().all(|&end| !layout.modules[end].bypassed)
                && wire.from.place_in(from.kind.spec.outputs) == input.checked_sub(AUDIO_CHANNELS)
                && let Some(input) = wire.to.place_in(to.kind.spec.inputs)
            {
                to.control.hear(input, heard);
            }
        }
    }

    fn log(&self) -> Vec<LogEntry> {
        let layout = self.layout();
        let logs = layout.units().map(|(id, unit)| (id, unit.control.log()));
        let mut entries: Vec<_> = logs
            .flat_map(|(id, log)| log.into_iter().map(move |entry| LogEntry { module: Some(id), ..entry }))
            .collect();
        entries.sort_by_key(|entry| entry.sample);
        entries
    }
}
