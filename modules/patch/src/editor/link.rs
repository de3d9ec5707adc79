//! What a module's panel sees of its module, inside a patch.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use sounder_jacks::{Form, Jacks};
use sounder_signal::ParamKind;
use sounder_ui::{Gesture, Link, Reading, Side, Slot};

use super::history::{Edit, History};
use crate::builtin::Settings;
use crate::spec::AUDIO_CHANNELS;
use crate::{Role, Unit};

/// A number that a panel can turn.
#[derive(Clone, Copy, PartialEq)]
pub enum Dial {
    /// The settings of a module that stands for the host are numbered on from its params.
    Param(usize),
    Slot(Slot),
}

/// The dial that the user has hold of, and where it stood.
pub type Grip = Option<(Dial, f32)>;

/// The setting that a number beyond the module's params stands for.
fn setting(unit: &Unit, param: usize) -> Option<(&Settings, usize)> {
    Some(((&*unit.control as &dyn Any).downcast_ref()?, param.checked_sub(unit.kind.spec.params.len())?))
}

impl Dial {
    pub fn get(self, unit: &Unit, outer: &dyn Link) -> f32 {
        match self {
            Self::Param(param) => {
                setting(unit, param).map_or_else(|| unit.param(param), |(settings, at)| settings.get(at))
            }
            Self::Slot(Slot::Own(slot)) => unit.slots[slot].load(Relaxed).max(0.0),
            Self::Slot(slot) => outer.slot(slot),
        }
    }

    pub fn set(self, unit: &Unit, outer: &mut dyn Link, value: f32) {
        match self {
            Self::Param(param) => match setting(unit, param) {
                Some((settings, at)) => settings.set(at, value),
                None => unit.set_param(param, value),
            },
            Self::Slot(Slot::Own(slot)) => unit.slots[slot].store(value, Relaxed),
            Self::Slot(slot) => outer.set_slot(slot, value),
        }
    }
}

/// What a port of a module carried lately. The ports that stand for the host are the patch's own.
pub fn reading(unit: &Unit, side: Side, port: usize, outer: &dyn Link) -> Reading {
    match (unit.kind.role, side) {
        (Role::Audio, Side::Outputs) if port < AUDIO_CHANNELS => outer.input(port),
        (Role::Audio, Side::Outputs) => Reading::default(),
        (Role::Jacks, Side::Outputs) => outer.input(AUDIO_CHANNELS + port),
        (Role::Jacks, Side::Inputs) => outer.output(AUDIO_CHANNELS + port),
        (_, Side::Outputs) => unit.meters.outputs[port].reading(),
        (_, Side::Inputs) => unit.meters.inputs[port].reading(),
    }
}

pub struct UnitLink<'a> {
    pub unit: &'a Arc<Unit>,
    /// The patch's own link.
    pub outer: &'a mut dyn Link,
    pub grip: &'a mut Grip,
    /// Where gestures are entered, if they are the user's.
    pub history: Option<&'a mut History>,
    pub now: f64,
}

impl UnitLink<'_> {
    fn turn(&mut self, dial: Dial, gesture: Gesture) {
        if gesture == Gesture::Begin {
            *self.grip = Some((dial, dial.get(self.unit, self.outer)));
        }
        // A host may be slow to take a position, so one of its knobs counts as turned in any case.
        let is_hosts = matches!(dial, Dial::Slot(Slot::Jack(_)));
        match (dial, gesture) {
            (Dial::Slot(slot), _) if is_hosts => self.outer.change_slot(slot, gesture),
            (_, Gesture::Set(value)) => dial.set(self.unit, self.outer, value),
            _ => {}
        }
        if let Some((_, before)) = self.grip.take_if(|(held, _)| gesture == Gesture::End && *held == dial)
            && (is_hosts || before != dial.get(self.unit, self.outer))
            && let Some(history) = &mut self.history
        {
            history.record(Edit::Dial(self.unit.clone(), dial, before));
        }
    }
}

impl Link for UnitLink<'_> {
    fn param(&self, param: usize) -> f32 {
        Dial::Param(param).get(self.unit, self.outer)
    }

    fn change_param(&mut self, param: usize, gesture: Gesture) {
        let is_momentary = self
            .unit
            .kind
            .spec
            .params
            .get(param)
            .is_some_and(|param| matches!(param.kind, ParamKind::Button));
        match gesture {
            Gesture::Set(value) if is_momentary => self.unit.set_param(param, value),
            _ if is_momentary => {}
            _ => self.turn(Dial::Param(param), gesture),
        }
    }

    fn input(&self, input: usize) -> Reading {
        reading(self.unit, Side::Inputs, input, self.outer)
    }

    fn output(&self, output: usize) -> Reading {
        reading(self.unit, Side::Outputs, output, self.outer)
    }

    fn is_in_patch(&self) -> bool {
        true
    }

    fn slot(&self, slot: Slot) -> f32 {
        Dial::Slot(slot).get(self.unit, self.outer)
    }

    fn change_slot(&mut self, slot: Slot, gesture: Gesture) {
        self.turn(Dial::Slot(slot), gesture);
    }

    /// This is a panel putting a slot in step with its knob, which is no edit.
    fn set_slot(&mut self, slot: Slot, position: f32) {
        Dial::Slot(slot).set(self.unit, self.outer, position);
    }

    fn form(&self) -> Form {
        self.outer.form()
    }

    /// Only the Jacks module has any, and those are the patch's.
    fn jacks(&self) -> Jacks {
        if self.unit.kind.role == Role::Jacks { self.outer.jacks() } else { Jacks::none(self.unit.kind.spec) }
    }

    fn set_jacks(&mut self, jacks: Jacks) {
        if self.unit.kind.role == Role::Jacks {
            if let Some(history) = &mut self.history {
                history.record_run(Edit::Jacks(Box::new(self.outer.jacks())), self.now);
            }
            self.outer.set_jacks(jacks);
        }
    }

    fn is_muted(&self) -> bool {
        self.outer.is_muted()
    }

    fn set_muted(&mut self, muted: bool) {
        self.outer.set_muted(muted);
    }

    fn restart(&mut self) {
        self.outer.restart();
    }

    fn notice(&self) -> Option<String> {
        None
    }

    fn zoom(&self) -> f32 {
        self.outer.zoom()
    }

    fn set_zoom(&mut self, zoom: f32) {
        self.outer.set_zoom(zoom);
    }
}
