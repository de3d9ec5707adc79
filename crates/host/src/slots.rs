//! Automation slots: parameters from 0 to 1 that stand for whichever knob the user has put there.
//!
//! A parameter cannot be renamed, so the knob's own name and unit are in the text of its value.

use std::sync::Arc;

use nice_plug::prelude::{FloatParam, FloatRange, Param as _, ParamPtr};
use parking_lot::Mutex;
use sounder_jacks::{Jacks, KNOB_SLOTS, Knob};
use sounder_signal::{Control, OWN_KNOBS};
use sounder_ui::Slot;

use crate::changes::Changes;
use crate::fault::Fault;

pub struct Slots {
    pub jacks: [FloatParam; KNOB_SLOTS],
    /// Empty unless the module defines knobs of its own.
    pub own: Vec<FloatParam>,
    /// The knobs of the jacks. They have a lock of their own, since a host may ask for a text at any time.
    knobs: Arc<Mutex<Vec<Knob>>>,
}

/// The id under which hosts store a slot's automation.
pub fn id(slot: Slot) -> String {
    match slot {
        Slot::Jack(index) => format!("sounder.knob.{}", index + 1),
        Slot::Own(index) => format!("sounder.param.{}", index + 1),
    }
}

impl Slots {
    /// `control` is that of a module with knobs of its own.
    pub fn new(jacks: &Jacks, control: Option<Arc<dyn Control>>, changes: &Changes) -> Self {
        let knobs = Arc::new(Mutex::new(jacks.knobs().cloned().collect::<Vec<_>>()));
        let positions = jacks.knob_positions();
        let of_jack = |index: usize| {
            let knobs = knobs.clone();
            let knob = move || knobs.lock().iter().find(|knob| knob.index() == index).cloned();
            let same_knob = knob.clone();
            slot(
                Knob::slot_name(index),
                positions[index],
                move |position| knob().map(|knob| format!("{}: {}", knob.title(), knob.display(position))),
                move |text| same_knob().and_then(|knob| Some(knob.position_of(knob.parse(text)?))),
            )
        };
        let of_module = |index: usize| {
            let (shows, reads) = (control.clone()?, control.clone()?);
            let show = move |position| or_nothing(|| shows.knob_text(index, position));
            Some(slot(format!("Param {}", index + 1), 0.0, show, move |text| {
                or_nothing(|| reads.knob_position(index, text))
            }))
        };
        let watched = |slot: FloatParam| slot.with_callback(changes.callback());
        Self {
            jacks: std::array::from_fn(of_jack).map(watched),
            own: (0..OWN_KNOBS).filter_map(of_module).map(watched).collect(),
            knobs,
        }
    }

    /// Takes the names, ranges and units from these jacks.
    pub fn describe(&self, jacks: &Jacks) {
        *self.knobs.lock() = jacks.knobs().cloned().collect();
    }

    pub fn get(&self, slot: Slot) -> Option<&FloatParam> {
        match slot {
            Slot::Jack(index) => self.jacks.get(index),
            Slot::Own(index) => self.own.get(index),
        }
    }

    /// The positions to save for the knobs of jacks, without the host's modulation.
    pub fn settings(&self) -> [f32; KNOB_SLOTS] {
        self.jacks.each_ref().map(|slot| position(slot.unmodulated_plain_value()))
    }

    pub fn pointers(&self) -> impl Iterator<Item = (String, ParamPtr)> {
        let jacks = self.jacks.iter().enumerate().map(|(index, param)| (Slot::Jack(index), param));
        let own = self.own.iter().enumerate().map(|(index, param)| (Slot::Own(index), param));
        jacks.chain(own).map(|(slot, param)| (id(slot), param.as_ptr()))
    }
}

/// Fills in the positions to process with.
pub fn read(slots: &[FloatParam], positions: &mut [f32]) {
    positions.iter_mut().zip(slots).for_each(|(place, slot)| *place = position(slot.value()));
}

/// The nearest position to whatever a host has set.
pub fn position(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

/// The host calls for these texts directly, so a panic must end here.
fn or_nothing<T>(ask: impl FnOnce() -> Option<T>) -> Option<T> {
    Fault::default().guard(ask).flatten()
}

/// A slot with no knob in it reads as a percentage.
fn slot(
    name: String,
    default: f32,
    show: impl Fn(f32) -> Option<String> + Send + Sync + 'static,
    read: impl Fn(&str) -> Option<f32> + Send + Sync + 'static,
) -> FloatParam {
    let percentage = || Knob { max: 100.0, unit: "%".to_owned(), ..Knob::default() };
    let show = Arc::new(show);
    let is_used = show.clone();
    FloatParam::new(name, default, FloatRange::Linear { min: 0.0, max: 1.0 })
        .with_value_to_string(Arc::new(move |value| {
            show(position(value)).unwrap_or_else(|| percentage().display(position(value)))
        }))
        .with_string_to_value(Arc::new(move |text| match is_used(0.0) {
            Some(_) => read(text),
            None => percentage().parse(text).map(|value| value / 100.0),
        }))
}
