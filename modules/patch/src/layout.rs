//! Which modules a patch has, where they stand and how they are cabled.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use sounder_signal::{Data, Port};

use crate::Unit;

/// A module's number in its patch.
pub type ModuleId = i64;

/// A patch at one moment. Copies share their modules, so a history of layouts is cheap.
#[derive(Clone, Default)]
pub struct Layout {
    /// The modules. No two have the same id.
    pub modules: Vec<Placed>,
    /// The cables. One that lacks a port at either end is kept, and carries nothing.
    pub cables: Vec<Wire>,
}

/// A module in its place.
#[derive(Clone)]
pub struct Placed {
    /// Its number.
    pub id: ModuleId,
    /// Its column in HP, and its row.
    pub position: [i32; 2],
    /// Rack's `bypass` key.
    pub bypassed: bool,
    /// The module itself.
    pub body: Body,
}

/// A module that runs, or one that cannot.
#[derive(Clone)]
pub enum Body {
    /// It runs.
    Unit(Arc<Unit>),
    /// It is a placeholder, with silent outputs.
    Missing(Arc<Missing>),
}

/// A module that Sounder does not have.
pub struct Missing {
    /// Its maker.
    pub plugin: String,
    /// Its name.
    pub model: String,
    /// Its module object, to be saved again as it is.
    pub(crate) keys: Data,
}

/// One end of a cable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Plug {
    /// The module.
    pub module: ModuleId,
    /// The port's [number in Rack](Port::rack_id).
    pub port: i64,
}

/// A cable.
#[derive(Debug, Clone, PartialEq)]
pub struct Wire {
    /// The output.
    pub from: Plug,
    /// The input.
    pub to: Plug,
    /// What else its file said of it, such as `color`.
    pub keys: Arc<Data>,
}

impl Wire {
    /// A cable from an output to an input.
    pub fn new(from: Plug, to: Plug) -> Self {
        Self { from, to, keys: Arc::default() }
    }
}

impl Plug {
    /// The place of its port among a module's inputs or outputs.
    pub fn place_in(self, ports: &[Port]) -> Option<usize> {
        ports.iter().position(|port| i64::from(port.rack_id) == self.port)
    }
}

impl Placed {
    /// The module, unless it is a placeholder.
    pub fn unit(&self) -> Option<&Arc<Unit>> {
        if let Body::Unit(unit) = &self.body { Some(unit) } else { None }
    }

    /// What the user calls it.
    pub fn title(&self) -> String {
        match &self.body {
            Body::Unit(unit) => unit.kind.title.to_owned(),
            Body::Missing(missing) => format!("{} {}", missing.plugin, missing.model),
        }
    }
}

impl Layout {
    /// The most modules in a patch.
    pub const MAX_MODULES: usize = 1_000;

    /// The most cables.
    pub const MAX_CABLES: usize = 10_000;

    /// The module with this number.
    pub fn module(&self, id: ModuleId) -> Option<&Placed> {
        self.modules.iter().find(|placed| placed.id == id)
    }

    /// The modules that run.
    pub fn units(&self) -> impl Iterator<Item = (ModuleId, &Arc<Unit>)> {
        self.modules.iter().filter_map(|placed| Some((placed.id, placed.unit()?)))
    }

    /// Each cable that has a port at both ends, with the places in `modules` of its source and its destination.
    /// A placeholder has whatever ports its cables name.
    pub fn whole_cables(&self) -> impl Iterator<Item = (&Wire, [usize; 2])> {
        let places: HashMap<_, _> =
            self.modules.iter().enumerate().map(|(at, placed)| (placed.id, at)).collect();
        self.cables.iter().filter_map(move |wire| {
            let [from, to] = [*places.get(&wire.from.module)?, *places.get(&wire.to.module)?];
            let spec = |at: usize| self.modules[at].unit().map(|unit| unit.kind.spec);
            let is_whole = spec(from).is_none_or(|spec| wire.from.place_in(spec.outputs).is_some())
                && spec(to).is_none_or(|spec| wire.to.place_in(spec.inputs).is_some());
            is_whole.then_some((wire, [from, to]))
        })
    }

    /// The titles of the placeholders, each with how many there are.
    pub fn missing(&self) -> BTreeMap<String, usize> {
        let mut counts = BTreeMap::new();
        for placed in self.modules.iter().filter(|placed| placed.unit().is_none()) {
            *counts.entry(placed.title()).or_default() += 1;
        }
        counts
    }

    /// Adds a module and gives its number, unless the patch is full.
    pub fn add(&mut self, unit: Unit, position: [i32; 2]) -> Option<ModuleId> {
        let id = self.free_ids().next().filter(|_| self.modules.len() < Self::MAX_MODULES)?;
        self.modules.push(Placed { id, position, bypassed: false, body: Body::Unit(Arc::new(unit)) });
        Some(id)
    }

    /// Removes modules, and their cables.
    pub fn remove(&mut self, ids: &[ModuleId]) {
        self.modules.retain(|placed| !ids.contains(&placed.id));
        self.cables.retain(|wire| !ids.contains(&wire.from.module) && !ids.contains(&wire.to.module));
    }

    /// Adds a cable, and tells whether it did: the patch may be full, or have that very cable.
    pub fn connect(&mut self, wire: Wire) -> bool {
        let is_welcome = self.cables.len() < Self::MAX_CABLES
            && !self.cables.iter().any(|old| (old.from, old.to) == (wire.from, wire.to));
        self.cables.extend(is_welcome.then_some(wire));
        is_welcome
    }

    /// Some of the modules, with the cables among them.
    pub fn selection(&self, ids: &[ModuleId]) -> Self {
        let is_inside = |wire: &&Wire| ids.contains(&wire.from.module) && ids.contains(&wire.to.module);
        Self {
            modules: self.modules.iter().filter(|placed| ids.contains(&placed.id)).cloned().collect(),
            cables: self.cables.iter().filter(is_inside).cloned().collect(),
        }
    }

    /// Adds a selection that was [read](crate::PatchControl::read) for the purpose, with its top left at
    /// `corner`. Gives its modules' new numbers, unless there is no room for all of it.
    pub fn import(&mut self, selection: Self, corner: [i32; 2]) -> Option<Vec<ModuleId>> {
        if self.modules.len() + selection.modules.len() > Self::MAX_MODULES
            || self.cables.len() + selection.cables.len() > Self::MAX_CABLES
        {
            return None;
        }
        let renamed: HashMap<_, _> =
            selection.modules.iter().map(|placed| placed.id).zip(self.free_ids()).collect();
        let least = [0, 1]
            .map(|axis| selection.modules.iter().map(|placed| placed.position[axis]).min().unwrap_or(0));
        let first = self.modules.len();
        self.modules.extend(selection.modules.into_iter().map(|placed| Placed {
            id: renamed[&placed.id],
            position:
                [0, 1].map(|axis| {
                    corner[axis].saturating_add(placed.position[axis].saturating_sub(least[axis]))
                }),
            ..placed
        }));
        let rename = |plug: Plug| Some(Plug { module: *renamed.get(&plug.module)?, ..plug });
        self.cables.extend(selection.cables.into_iter().filter_map(|wire| {
            // Rack refuses two cables with one id, and numbers those that have none.
            let keys = wire
                .keys
                .iter()
                .filter(|(key, _)| *key != "id")
                .map(|(key, value)| (key.clone(), value.clone()));
            Some(Wire { from: rename(wire.from)?, to: rename(wire.to)?, keys: Arc::new(keys.collect()) })
        }));
        Some(self.modules[first..].iter().map(|placed| placed.id).collect())
    }

    /// Whether it sounds as `other` does, wherever the modules stand.
    pub(crate) fn is_wired_as(&self, other: &Self) -> bool {
        let module = |placed: &Placed| (placed.id, placed.bypassed, placed.unit().map(Arc::as_ptr));
        let ends = |wire: &Wire| (wire.from, wire.to);
        self.modules.iter().map(module).eq(other.modules.iter().map(module))
            && self.cables.iter().map(ends).eq(other.cables.iter().map(ends))
    }

    /// Small numbers, which are easy to type, that neither a module nor a loose cable has.
    fn free_ids(&self) -> impl Iterator<Item = ModuleId> + use<> {
        let cabled = self.cables.iter().flat_map(|wire| [wire.from.module, wire.to.module]);
        let taken: BTreeSet<_> = self.modules.iter().map(|placed| placed.id).chain(cabled).collect();
        (1..).filter(move |id| !taken.contains(id))
    }
}
