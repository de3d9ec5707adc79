//! Every edit that the user can make, and the history of them.

use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use sounder_signal::Random;
use sounder_ui::{Link, Step};

use crate::spec::SPEC;
use crate::{Circle, Diagram, Disc, Stored, VennControl, randomise};

const UNDO_DEPTH: usize = 500;

/// Edits that undo takes back together, while they follow one another.
#[derive(Clone, Copy, PartialEq)]
pub enum Run {
    Drag,
    Name(usize),
    Formula(usize),
}

struct Snapshot {
    diagram: Diagram,
    selected: Option<usize>,
    /// Only for the edits that change params.
    params: Option<Vec<f32>>,
}

pub struct Desk {
    pub control: Arc<VennControl>,
    /// What is stored, as of this frame's start or the last edit.
    pub stored: Stored,
    undo: VecDeque<Snapshot>,
    redo: VecDeque<Snapshot>,
    /// How many steps were too old to keep.
    forgotten: usize,
    run: Option<Run>,
    loads: u64,
    random: Random,
    params: Vec<f32>,
    /// Whether the host has yet to be told of `params`.
    params_changed: bool,
}

impl Desk {
    pub fn new(control: Arc<VennControl>) -> Self {
        Self {
            stored: control.stored(),
            loads: control.loads(),
            control,
            undo: VecDeque::new(),
            redo: VecDeque::new(),
            forgotten: 0,
            run: None,
            random: Random::new(RandomState::new().hash_one(())),
            params: SPEC.defaults(),
            params_changed: false,
        }
    }

    /// Keeps the history over the latest load.
    pub fn resume(&mut self) {
        self.loads = self.control.loads();
    }

    pub fn refresh(&mut self) {
        if self.loads != self.control.loads() {
            *self = Self::new(self.control.clone());
        }
        self.stored = self.control.stored();
    }

    pub fn exchange_params(&mut self, link: &mut dyn Link) {
        let changed = std::mem::take(&mut self.params_changed);
        for (index, value) in self.params.iter_mut().enumerate() {
            if !changed {
                *value = link.param(index);
            } else if *value != link.param(index) {
                link.set_param(index, *value);
            }
        }
    }

    pub fn selection(&self) -> Option<(usize, &Circle)> {
        self.stored.selected.and_then(|slot| Some((slot, self.stored.diagram.get(slot)?)))
    }

    /// A change that undo passes over.
    pub fn change(&mut self, change: impl FnOnce(&mut Stored)) {
        self.control.change(change);
        self.stored = self.control.stored();
    }

    pub fn select(&mut self, slot: Option<usize>) {
        self.run = None;
        self.change(|stored| stored.selected = slot);
    }

    pub fn toggle_solo(&self) {
        self.control.set_solo(!self.control.is_solo());
    }

    /// Makes a circle, near the middle unless told where.
    pub fn add(&mut self, centre: Option<[f32; 2]>) {
        let centre = centre.unwrap_or_else(|| [(); 2].map(|()| self.random.between(-1.0, 1.0)));
        let circle =
            Circle { disc: Disc::edited(centre, self.random.between(1.0, 2.0)), ..Circle::default() };
        self.edit(None, |stored| stored.selected = stored.diagram.add(circle).or(stored.selected));
    }

    pub fn delete(&mut self) {
        self.edit(None, |stored| {
            if let Some(slot) = stored.selected {
                stored.diagram.slots[slot] = None;
                stored.selected = stored.diagram.after(Some(slot));
            }
        });
    }

    pub fn edit_selected(&mut self, run: Option<Run>, edit: impl FnOnce(&mut Circle)) {
        self.edit(run, |stored| {
            if let Some(circle) = stored.selected.and_then(|slot| stored.diagram.slots[slot].as_mut()) {
                edit(circle);
            }
        });
    }

    pub fn type_formula(&mut self, slot: usize, text: &str) {
        self.remember(Some(Run::Formula(slot)), self.snapshot(false));
        self.control.type_formula(slot, text);
        self.stored = self.control.stored();
    }

    pub fn initialise(&mut self) {
        self.start_afresh(Diagram::default(), [0.0; 2], SPEC.defaults());
    }

    pub fn randomise(&mut self) {
        let random = &mut self.random;
        let (diagram, point, params) =
            (randomise::diagram(random), randomise::point(random), randomise::params(random));
        self.start_afresh(diagram, point, params);
    }

    pub fn can_step(&self, step: Step) -> bool {
        !(if step == Step::Undo { &self.undo } else { &self.redo }).is_empty()
    }

    pub fn edits_done(&self) -> usize {
        self.forgotten + self.undo.len()
    }

    pub fn step(&mut self, step: Step) {
        let from = if step == Step::Undo { &mut self.undo } else { &mut self.redo };
        let Some(Snapshot { diagram, selected, params }) = from.pop_back() else { return };
        let present = self.snapshot(params.is_some());
        (if step == Step::Undo { &mut self.redo } else { &mut self.undo }).push_back(present);
        self.run = None;
        self.change(|stored| (stored.diagram, stored.selected) = (diagram, selected));
        if let Some(params) = params {
            (self.params, self.params_changed) = (params, true);
        }
    }

    fn start_afresh(&mut self, diagram: Diagram, point: [f32; 2], params: Vec<f32>) {
        self.remember(None, self.snapshot(true));
        self.control.set_solo(false);
        self.change(|stored| {
            (stored.selected, stored.diagram, stored.point) = (diagram.after(None), diagram, point)
        });
        (self.params, self.params_changed) = (params, true);
    }

    fn edit(&mut self, run: Option<Run>, edit: impl FnOnce(&mut Stored)) {
        let before = self.snapshot(false);
        self.change(edit);
        if before.diagram != self.stored.diagram {
            self.remember(run, before);
        }
    }

    fn snapshot(&self, with_params: bool) -> Snapshot {
        let params = with_params.then(|| self.params.clone());
        Snapshot { diagram: self.stored.diagram.clone(), selected: self.stored.selected, params }
    }

    fn remember(&mut self, run: Option<Run>, before: Snapshot) {
        if run.is_none() || run != self.run {
            if self.undo.len() == UNDO_DEPTH {
                self.undo.pop_front();
                self.forgotten += 1;
            }
            self.undo.push_back(before);
        }
        self.run = run;
        self.redo.clear();
    }
}
