//! The patch as the editor holds it, and every change of its layout.

use std::sync::Arc;

use sounder_signal::Store;
use sounder_ui::widgets::Remark;
use sounder_ui::{Link, Step};

use super::floor::Floor;
use super::history::{Edit, History};
use super::seat::Seats;
use crate::{Body, Layout, ModuleId, PatchControl, Placed, Unit};

pub struct Desk {
    pub control: Arc<PatchControl>,
    pub layout: Arc<Layout>,
    pub seats: Seats,
    pub history: History,
    pub selected: Vec<ModuleId>,
    /// The module that the user last worked in. Only it gets shortcuts and the wheel.
    pub active: Option<ModuleId>,
    /// The modules that are to be brought into view.
    pub sought: Vec<ModuleId>,
    /// What came of the user's last action.
    pub remark: Option<Remark>,
    pub notice: Option<String>,
    loads: u64,
}

impl Desk {
    pub fn new(control: Arc<PatchControl>) -> Self {
        let mut desk = Self {
            loads: control.loads(),
            layout: control.layout(),
            control,
            seats: Seats::default(),
            history: History::default(),
            selected: Vec::new(),
            active: None,
            sought: Vec::new(),
            remark: None,
            notice: None,
        };
        desk.catch_up();
        desk
    }

    /// Whether the patch has been replaced behind the editor's back.
    pub fn is_outdated(&self) -> bool {
        self.loads != self.control.loads() || !Arc::ptr_eq(&self.layout, &self.control.layout())
    }

    /// The latest load made copies of these modules. The history is about the originals, so they play again.
    pub fn resume(&mut self) {
        self.loads = self.control.loads();
        self.control.set_layout(self.layout.clone());
    }

    fn catch_up(&mut self) {
        self.seats.furnish(&self.layout);
        self.selected.retain(|&id| self.layout.module(id).is_some());
        self.active.take_if(|id| self.layout.module(*id).is_none());
        let notices = self.control.notices();
        self.notice = (!notices.is_empty()).then(|| notices.join(".\n") + ".");
        self.remark = None;
    }

    pub fn floor(&self) -> Floor {
        Floor::new(&self.layout, &self.seats)
    }

    pub fn unit(&self, id: ModuleId) -> Option<Arc<Unit>> {
        self.layout.module(id)?.unit().cloned()
    }

    /// The user's title for a module, or else its kind's.
    pub fn name(&self, placed: &Placed) -> String {
        match &placed.body {
            Body::Unit(unit) => self.seats.title(unit).unwrap_or_else(|| placed.title()),
            Body::Missing(missing) => missing.model.clone(),
        }
    }

    /// Makes one step of undo.
    pub fn change(&mut self, change: impl FnOnce(&mut Layout)) {
        self.history.record(Edit::Layout(self.layout.clone()));
        change(Arc::make_mut(&mut self.layout));
        self.control.set_layout(self.layout.clone());
        self.catch_up();
    }

    pub fn step(&mut self, step: Step, outer: &mut dyn Link) {
        let before = self.layout.clone();
        let edit = self.history.step(step, &mut self.layout, &mut self.seats, outer);
        if let Some(changed) = edit.and_then(Edit::unit) {
            self.sought.extend(before.units().find(|(_, unit)| Arc::ptr_eq(unit, changed)).map(|(id, _)| id));
        }
        if !Arc::ptr_eq(&before, &self.layout) {
            self.control.set_layout(self.layout.clone());
        }
        self.catch_up();
    }

    /// Stores where the modules are shown, unless that is where they were.
    pub fn put_down(&mut self, floor: &Floor) {
        if floor.positions() != self.floor().positions() {
            self.change(|layout| place(layout, floor.positions()));
        }
    }

    /// Adds new modules in the first gap from `corner` on, and selects them.
    pub fn add(&mut self, modules: Layout, corner: [i32; 2]) -> Result<(), String> {
        let mut layout = (*self.layout).clone();
        let ids = layout.import(modules, corner).ok_or_else(|| {
            format!("a patch holds at most {} modules and {} cables", Layout::MAX_MODULES, Layout::MAX_CABLES)
        })?;
        if ids.is_empty() {
            return Err("it holds no modules".to_owned());
        }
        self.seats.furnish(&layout);
        let (old, new) = (self.floor(), Floor::new(&layout.selection(&ids), &self.seats));
        let shift = old.clearance(&new);
        let added = || new.positions().into_iter().map(|[column, row]| [column + shift, row]);
        place(&mut layout, self.layout.modules.iter().map(|placed| placed.position).chain(added()));
        // The others keep their stored positions, unless they would then be shown elsewhere.
        let wanted: Vec<_> = old.positions().into_iter().chain(added()).collect();
        if Floor::new(&layout, &self.seats).positions() != wanted {
            place(&mut layout, wanted);
        }
        self.change(|present| *present = layout);
        (self.sought, self.selected) = (ids.clone(), ids);
        Ok(())
    }

    pub fn add_unit(&mut self, unit: Unit, corner: [i32; 2]) -> Result<(), String> {
        let mut alone = Layout::default();
        alone.add(unit, corner);
        self.add(alone, corner)
    }

    pub fn duplicate(&mut self, ids: &[ModuleId]) -> Result<(), String> {
        let keys = self.layout.selection(ids).write(Store::Project);
        let copies = self.control.read(&keys).map_err(|error| error.to_string())?;
        let floor = self.floor();
        let corner = [0, 1].map(|axis| {
            ids.iter().filter_map(|&id| Some(floor.stand(id)?.position[axis])).min().unwrap_or_default()
        });
        self.add(copies, corner)
    }

    /// Puts another module of the same kind in the place of one, with its cables.
    pub fn replace(&mut self, id: ModuleId, unit: Unit) {
        self.change(|layout| {
            if let Some(placed) = layout.modules.iter_mut().find(|placed| placed.id == id) {
                placed.body = Body::Unit(Arc::new(unit));
            }
        });
    }

    /// Bypasses the modules, or brings them back if all of them are bypassed.
    pub fn toggle_bypass(&mut self, ids: &[ModuleId]) {
        let is_meant = |placed: &Placed| ids.contains(&placed.id) && placed.unit().is_some();
        let meant = self.layout.modules.iter().filter(|placed| is_meant(placed));
        if let Some(all_were) = meant.map(|placed| placed.bypassed).min() {
            self.change(|layout| {
                let meant = layout.modules.iter_mut().filter(|placed| is_meant(placed));
                meant.for_each(|placed| placed.bypassed = !all_were);
            });
        }
    }

    /// Tells the user if `outcome` is a failure, after the words for what did not happen.
    pub fn report(&mut self, nothing: &str, outcome: Result<(), String>) {
        if let Err(reason) = outcome {
            self.remark = Some(Remark::Failure(format!("{nothing}: {reason}.")));
        }
    }
}

fn place(layout: &mut Layout, positions: impl IntoIterator<Item = [i32; 2]>) {
    layout.modules.iter_mut().zip(positions).for_each(|(placed, position)| placed.position = position);
}
