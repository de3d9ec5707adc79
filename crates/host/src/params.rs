//! The parameters that the host sees: the module's own, the automation slots, and three that every plugin has.
//!
//! Hosts know a parameter by a hash of its id, not by its place, so adding one disturbs no project.

use std::sync::Arc;

use nice_plug::plugin::ParamValue;
use nice_plug::prelude::{
    BoolParam, FloatParam, FloatRange, IntParam, IntRange, Param as _, ParamPtr, ParamSetter,
};
use sounder_jacks::Jacks;
use sounder_signal::{Param, ParamKind, Spec};
use sounder_ui::{Gesture, Slot};

use crate::changes::Changes;
use crate::slots::{self, Slots};

/// The dot keeps these ids apart from those of any module.
pub const MUTE_ID: &str = "sounder.mute";
pub const BYPASS_ID: &str = "sounder.bypass";
const EDITS_ID: &str = "sounder.edits";

const EDITS_WRAP: i32 = 1000;

pub struct HostParams {
    pub module: Vec<ModuleParam>,
    pub slots: Slots,
    /// Of those two kinds.
    pub changes: Changes,
    pub mute: BoolParam,
    pub bypass: BoolParam,
    /// Hidden. A plugin cannot tell the host that its project has changed, except by changing a parameter.
    edits: IntParam,
}

impl HostParams {
    pub fn new(spec: &'static Spec, slots: Slots, changes: Changes) -> Self {
        Self {
            slots,
            module: spec.params.iter().map(|param| ModuleParam::new(param, &changes)).collect(),
            changes,
            mute: BoolParam::new("Mute", false),
            bypass: BoolParam::new("Bypass", false).make_bypass(),
            edits: IntParam::new("Edits", 0, IntRange::Linear { min: 0, max: EDITS_WRAP - 1 })
                .non_automatable()
                .hide(),
        }
    }

    /// Every parameter with its id.
    pub fn pointers(&self) -> impl Iterator<Item = (String, ParamPtr)> {
        let own = [
            (MUTE_ID, self.mute.as_ptr()),
            (BYPASS_ID, self.bypass.as_ptr()),
            (EDITS_ID, self.edits.as_ptr()),
        ];
        let fixed = self.module.iter().map(|param| (param.spec.id, param.pointer())).chain(own);
        fixed.map(|(id, pointer)| (id.to_owned(), pointer)).chain(self.slots.pointers())
    }

    pub fn change_slot(&self, setter: &ParamSetter<'_>, slot: Slot, gesture: Gesture) {
        if let Some(param) = self.slots.get(slot) {
            tell(setter, param, gesture, slots::position);
        }
    }

    /// Turns the knobs of these jacks to their stored values.
    pub fn set_knobs(&self, setter: &ParamSetter<'_>, jacks: &Jacks) {
        let positions = jacks.knob_positions();
        for knob in jacks.knobs() {
            set_at_once(setter, &self.slots.jacks[knob.index()], positions[knob.index()]);
        }
    }

    pub fn set_muted(&self, setter: &ParamSetter<'_>, muted: bool) {
        set_at_once(setter, &self.mute, muted);
    }

    /// Makes the host mark its project as changed.
    pub fn mark_edited(&self, setter: &ParamSetter<'_>) {
        set_at_once(setter, &self.edits, (self.edits.value().rem_euclid(EDITS_WRAP) + 1) % EDITS_WRAP);
    }
}

/// One of the module's params.
pub struct ModuleParam {
    spec: &'static Param,
    host: Kind,
}

enum Kind {
    Smooth(FloatParam),
    Stepped(IntParam),
}

impl ModuleParam {
    fn new(spec: &'static Param, changes: &Changes) -> Self {
        let (min, max) = spec.range();
        let host = if is_smooth(spec) {
            Kind::Smooth(
                FloatParam::new(spec.name, spec.default, FloatRange::Linear { min, max })
                    .with_callback(changes.callback())
                    .with_value_to_string(Arc::new(|value| spec.display(value)))
                    .with_string_to_value(Arc::new(|text| spec.parse(text))),
            )
        } else {
            Kind::Stepped(
                IntParam::new(
                    spec.name,
                    spec.default as i32,
                    IntRange::Linear { min: min as i32, max: max as i32 },
                )
                .with_callback(changes.callback())
                .with_value_to_string(Arc::new(|value| spec.display(value as f32)))
                .with_string_to_value(Arc::new(|text| spec.parse(text).map(|value| value as i32))),
            )
        };
        Self { spec, host }
    }

    fn pointer(&self) -> ParamPtr {
        match &self.host {
            Kind::Smooth(param) => param.as_ptr(),
            Kind::Stepped(param) => param.as_ptr(),
        }
    }

    /// The value to process with, which includes the host's modulation.
    pub fn value(&self) -> f32 {
        self.spec.limit(match &self.host {
            Kind::Smooth(param) => param.value(),
            Kind::Stepped(param) => param.value() as f32,
        })
    }

    /// The value to save and to show, which does not.
    pub fn setting(&self) -> f32 {
        self.spec.limit(match &self.host {
            Kind::Smooth(param) => param.unmodulated_plain_value(),
            Kind::Stepped(param) => param.unmodulated_plain_value() as f32,
        })
    }

    pub fn change(&self, setter: &ParamSetter<'_>, gesture: Gesture) {
        match &self.host {
            Kind::Smooth(param) => tell(setter, param, gesture, |value| self.spec.limit(value)),
            Kind::Stepped(param) => tell(setter, param, gesture, |value| self.spec.limit(value) as i32),
        }
    }
}

/// A param's value as nice-plug's state holds it.
pub fn stored_value(spec: &Param, value: f32) -> ParamValue {
    if is_smooth(spec) { ParamValue::F32(value) } else { ParamValue::I32(value as i32) }
}

fn is_smooth(spec: &Param) -> bool {
    matches!(spec.kind, ParamKind::Knob { .. })
}

fn tell<P: nice_plug::prelude::Param>(
    setter: &ParamSetter<'_>,
    param: &P,
    gesture: Gesture,
    plain: impl Fn(f32) -> P::Plain,
) {
    match gesture {
        Gesture::Begin => setter.begin_set_parameter(param),
        Gesture::Set(value) => setter.set_parameter(param, plain(value)),
        Gesture::End => setter.end_set_parameter(param),
    }
}

fn set_at_once<P: nice_plug::prelude::Param>(setter: &ParamSetter<'_>, param: &P, value: P::Plain) {
    setter.begin_set_parameter(param);
    setter.set_parameter(param, value);
    setter.end_set_parameter(param);
}
