//! The half of Venn that edits, compiles, loads and saves.

use parking_lot::Mutex;
use sounder_signal::{Control, DataError, Engine, Problem, Saved, Sender, Store, mailbox};

use crate::diagram::SLOTS;
use crate::formula::{self, Formula};
use crate::processor::{NewFormulas, Parcel};
use crate::scene::Scene;
use crate::{Diagram, Stored, VennProcessor};

struct State {
    stored: Stored,
    solo: bool,
    /// The slots whose formula has been typed in since it was last compiled.
    typed: [bool; SLOTS],
    sender: Sender<Parcel>,
    revision: u64,
    loads: u64,
}

impl State {
    fn send(&mut self, mut formulas: NewFormulas) {
        if let Some(unopened) = self.sender.recall() {
            for (new, earlier) in formulas.iter_mut().zip(unopened.formulas) {
                *new = new.take().or(earlier);
            }
        }
        self.sender.send(Parcel { scene: Scene::of(&self.stored, self.solo), formulas });
    }

    /// Takes the place of what is stored. A formula that `is_new` never leaves an older one running.
    fn replace(&mut self, mut stored: Stored, engine: Engine, is_new: impl Fn(&str, &str) -> bool) {
        let formulas = std::array::from_fn(|slot| {
            let (old, new) = (formula_text(&self.stored, slot), formula_text(&stored, slot));
            is_new(old, new).then(|| Formula::build(new, engine).ok().flatten())
        });
        stored.selected.take_if(|slot| stored.diagram.get(*slot).is_none());
        self.solo &= stored.selected.is_some();
        self.revision += u64::from(stored != self.stored);
        self.stored = stored;
        self.send(formulas);
    }
}

fn formula_text(stored: &Stored, slot: usize) -> &str {
    stored.diagram.get(slot).map_or("", |circle| &circle.formula)
}

/// Venn's [`Control`].
pub struct VennControl {
    state: Mutex<State>,
    engine: Engine,
}

pub(crate) fn create(engine: Engine) -> (VennControl, VennProcessor) {
    let (sender, parcels) = mailbox();
    let state = State {
        stored: Stored::default(),
        solo: false,
        typed: [false; SLOTS],
        sender,
        revision: 0,
        loads: 0,
    };
    let control = VennControl { state: Mutex::new(state), engine };
    control.change(|stored| (stored.diagram, stored.selected) = (Diagram::three_sets(), Some(0)));
    control.state.lock().revision = 0;
    (control, VennProcessor::new(parcels))
}

impl VennControl {
    /// A copy of what is stored.
    pub fn stored(&self) -> Stored {
        self.state.lock().stored.clone()
    }

    /// Changes what is stored, from the next block on.
    pub fn change(&self, change: impl FnOnce(&mut Stored)) {
        let mut state = self.state.lock();
        let mut stored = state.stored.clone();
        change(&mut stored);
        if stored != state.stored {
            state.replace(stored, self.engine, |old, new| old != new);
        }
    }

    /// Takes a formula as it is being typed. The next upkeep compiles it, and while it is faulty the last
    /// good one runs on.
    pub fn type_formula(&self, slot: usize, text: &str) {
        let mut state = self.state.lock();
        if let Some(Some(circle)) = state.stored.diagram.slots.get_mut(slot) {
            text.clone_into(&mut circle.formula);
            state.typed[slot] = true;
            state.revision += 1;
        }
    }

    /// Whether every circle but the selected one is muted.
    pub fn is_solo(&self) -> bool {
        self.state.lock().solo
    }

    /// Turns solo off, or on if a circle is selected.
    pub fn set_solo(&self, solo: bool) {
        let mut state = self.state.lock();
        state.solo = solo && state.stored.selected.is_some();
        state.send(NewFormulas::default());
    }

    /// How often a state has been loaded.
    pub(crate) fn loads(&self) -> u64 {
        self.state.lock().loads
    }

    /// Whatever `find` finds in the formulas, by circle.
    fn survey(&self, find: impl Fn(&str) -> Option<Problem>) -> Vec<Problem> {
        let diagram = self.stored().diagram;
        diagram
            .circles()
            .filter_map(|(slot, circle)| Some(formula::attribute(slot, &find(&circle.formula)?)))
            .collect()
    }
}

impl Control for VennControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let (stored, mut state) = (Stored::read(saved)?, self.state.lock());
        (state.solo, state.typed) = (false, [false; SLOTS]);
        state.loads += 1;
        state.replace(stored, self.engine, |_, _| true);
        Ok(())
    }

    fn save(&self, _store: Store) -> Saved {
        self.state.lock().stored.write()
    }

    fn revision(&self) -> u64 {
        self.state.lock().revision
    }

    fn upkeep(&self) {
        let mut state = self.state.lock();
        state.sender.tidy();
        for slot in 0..SLOTS {
            if std::mem::take(&mut state.typed[slot]) {
                let text = formula_text(&state.stored, slot).to_owned();
                // The editor must not wait for the compiler, so the text may have changed by the end.
                let built =
                    parking_lot::MutexGuard::unlocked(&mut state, || Formula::build(&text, self.engine));
                if let (Ok(formula), true) = (built, text == formula_text(&state.stored, slot)) {
                    let mut formulas = NewFormulas::default();
                    formulas[slot] = Some(formula);
                    state.send(formulas);
                }
            }
        }
    }

    fn compiled_size(&self) -> usize {
        const SIZE_OF_FORMULA: usize = 200;
        const SIZE_OF_BYTE: usize = 8;
        let diagram = self.stored().diagram;
        let lengths = diagram.circles().map(|(_, circle)| circle.formula.len()).filter(|&length| length > 0);
        lengths.map(|length| SIZE_OF_FORMULA + SIZE_OF_BYTE * length).sum()
    }

    fn problems(&self) -> Vec<Problem> {
        let Stored { diagram, unread, .. } = self.stored();
        unread.into_iter().filter(|_| diagram.highest() == 0).map(|(_, problem)| problem).collect()
    }

    /// A faulty formula stops nothing but itself, so the module still runs.
    fn faults(&self) -> Vec<Problem> {
        self.survey(|text| formula::compile(text).err())
    }

    fn beyond_rack(&self) -> Option<Problem> {
        self.survey(|text| formula::compile(text).map_or_else(Some, |program| program.beyond_rack))
            .into_iter()
            .next()
    }
}
