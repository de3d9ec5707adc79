//! The knobs that PARAM lines define, and their automation slots in the host.
//!
//! A plugin can move a host's parameter only from an open editor, but a knob can appear at any time. So the
//! true value is kept here, and a slot takes over whenever the host moves it.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use atomic_float::AtomicF32;
use serde_json::{Value, json};
use sounder_jacks::Knob;
use sounder_lang::Player;
use sounder_lang::ir::{self, Slot};
use sounder_signal::{Data, DataError, Fields, OWN_KNOBS, Store};

const KEY: &str = "knobs";

/// A slot this near to a knob's position is only showing it.
const SAME_POSITION: f32 = 1e-6;

/// What both halves of an instance know of one slot.
#[derive(Default)]
struct Dial {
    value: AtomicF32,
    /// The host's position when last seen.
    seen: AtomicF32,
}

/// Each load makes new dials, so that the program before it cannot disturb them.
type Dials = Arc<[Dial; OWN_KNOBS]>;

/// The half that assigns slots. A name keeps its slot through edits that drop it, until another needs it.
#[derive(Default, Clone)]
pub(crate) struct Knobs {
    /// By name in lower case.
    slots: BTreeMap<String, usize>,
    /// Those of the latest program, in its order.
    defined: Vec<Knob>,
    dials: Dials,
}

/// The audio thread's half, for one program.
#[derive(Default)]
pub(crate) struct Turning {
    defined: Vec<Knob>,
    dials: Dials,
}

/// A knob's slot, counted from 0. [`Knob::index`] is for the fewer slots of jacks.
pub(crate) fn slot_of(knob: &Knob) -> usize {
    usize::from(knob.slot) - 1
}

impl Knobs {
    /// Leaves the present dials to the program that plays, so that a program still to come cannot disturb it.
    pub fn part_from_program(&mut self) {
        let copy = |dial: &Dial| Dial {
            value: dial.value.load(Relaxed).into(),
            seen: dial.seen.load(Relaxed).into(),
        };
        self.dials = Arc::new(self.dials.each_ref().map(copy));
    }

    /// Reads the stored slots and values. `before` knows where the host's slots stand.
    pub fn read(own: &Data, before: &Self) -> Result<Self, DataError> {
        let mut knobs = Self::default();
        knobs
            .dials
            .iter()
            .zip(&*before.dials)
            .for_each(|(new, old)| new.seen.store(old.seen.load(Relaxed), Relaxed));
        for (name, entry) in Fields(own).object(KEY)?.into_iter().flatten() {
            let fields = Fields(entry.as_object().ok_or_else(|| DataError::new(name, "an object", entry))?);
            let (slot, value, seen) =
                (fields.integer("slot")?.unwrap_or(0), fields.real("value")?, fields.real("host")?);
            let is_free = |slot: &usize| !knobs.slots.values().any(|taken| taken == slot);
            let wanted = usize::try_from(slot.saturating_sub(1)).ok().filter(|&slot| slot < OWN_KNOBS);
            let Some(slot) = wanted.into_iter().chain(0..OWN_KNOBS).find(is_free) else { break };
            knobs.dials[slot].value.store(value.map_or(f32::NAN, |value| value as f32), Relaxed);
            seen.into_iter().for_each(|seen| knobs.dials[slot].seen.store(seen as f32, Relaxed));
            knobs.slots.insert(name.to_ascii_lowercase(), slot);
        }
        Ok(knobs)
    }

    pub fn write(&self, own: &mut Data, store: Store) {
        let is_kept =
            |slot: usize| store == Store::Project || self.defined.iter().any(|knob| slot_of(knob) == slot);
        let entry = |(name, &slot): (&String, &usize)| {
            let Dial { value, seen } = &self.dials[slot];
            let mut entry = json!({"slot": slot + 1});
            let numbers = [
                ("value", value.load(Relaxed)),
                ("host", if store == Store::Project { seen.load(Relaxed) } else { f32::NAN }),
            ];
            numbers
                .into_iter()
                .filter(|(_, number)| number.is_finite())
                .for_each(|(key, number)| entry[key] = json!(number));
            (name.clone(), entry)
        };
        let entries: Data = self.slots.iter().filter(|&(_, &slot)| is_kept(slot)).map(entry).collect();
        own.extend((!entries.is_empty()).then(|| (KEY.to_owned(), Value::Object(entries))));
    }

    /// Takes a new program's PARAMs. A knob that is still at its default follows a change of that default.
    pub fn define(&mut self, params: &[ir::Knob]) -> Turning {
        let earlier = std::mem::take(&mut self.defined);
        for param in params {
            let ir::Knob { name, min, max, default, step, log, unit } = param.clone();
            let slot = self.slot_for(&name.to_ascii_lowercase(), params);
            let value = self.dials[slot].value.load(Relaxed);
            let is_untouched =
                value.is_nan() || earlier.iter().any(|knob| slot_of(knob) == slot && knob.value == value);
            self.dials[slot].value.store(if is_untouched { default } else { value.clamp(min, max) }, Relaxed);
            self.defined.push(Knob { slot: slot as u8 + 1, name, min, max, value: default, unit, step, log });
        }
        Turning { defined: self.defined.clone(), dials: self.dials.clone() }
    }

    fn slot_for(&mut self, name: &str, params: &[ir::Knob]) -> usize {
        if let Some(&slot) = self.slots.get(name) {
            return slot;
        }
        if self.slots.len() == OWN_KNOBS {
            let unused = self
                .slots
                .keys()
                .find(|name| !params.iter().any(|param| param.name.eq_ignore_ascii_case(name)));
            self.slots.remove(&unused.cloned().unwrap_or_default());
        }
        let slot = (0..OWN_KNOBS).find(|slot| !self.slots.values().any(|taken| taken == slot)).unwrap_or(0);
        self.slots.insert(name.to_owned(), slot);
        self.dials[slot].value.store(f32::NAN, Relaxed);
        slot
    }

    /// Each knob, whose own `value` is its default, with its present value.
    pub fn all(&self) -> impl Iterator<Item = (&Knob, f32)> {
        self.defined.iter().map(|knob| (knob, self.dials[slot_of(knob)].value.load(Relaxed)))
    }

    pub fn in_slot(&self, slot: usize) -> Option<&Knob> {
        self.defined.iter().find(|knob| slot_of(knob) == slot)
    }

    /// Sets a knob to the nearest value that it can take.
    pub fn turn(&self, slot: usize, value: f32) {
        if let Some(knob) = self.in_slot(slot).filter(|_| !value.is_nan()) {
            let stepped = if knob.step > 0.0 { knob.value_at(knob.position_of(value)) } else { value };
            self.dials[slot].value.store(sounder_signal::carried(stepped.clamp(knob.min, knob.max)), Relaxed);
        }
    }
}

impl Turning {
    /// Follows the slots that the host has moved, and gives the program its values.
    pub fn follow(&self, positions: &[f32; OWN_KNOBS], player: &mut Player) {
        for (place, knob) in self.defined.iter().enumerate() {
            let (Dial { value, seen }, position) = (&self.dials[slot_of(knob)], positions[slot_of(knob)]);
            if seen.load(Relaxed) != position {
                seen.store(position, Relaxed);
                if (position - knob.position_of(value.load(Relaxed))).abs() > SAME_POSITION {
                    value.store(knob.value_at(position), Relaxed);
                }
            }
            player.machine_mut().set(Slot::knob(place), sounder_signal::carried(value.load(Relaxed)));
        }
    }
}
