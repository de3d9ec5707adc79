//! What the threads of one instance share.

use std::collections::BTreeMap;
use std::sync::Arc;

use nice_plug::prelude::{ParamPtr, Params};
use parking_lot::Mutex;
use sounder_jacks::{Form, Operator, Wired};
use sounder_signal::{Control, Flag, Meters, Spec};
use sounder_ui::Editable;

use crate::changes::Changes;
use crate::fault::{self, Fault};
use crate::params::HostParams;
use crate::player::Lines;
use crate::slots::Slots;
use crate::state::{Geometry, State};

pub struct Shared {
    pub spec: &'static Spec,
    pub form: Form,
    pub control: Arc<dyn Control>,
    pub params: HostParams,
    pub meters: Meters,
    pub fault: Fault,
    /// Set by the Restart button, and taken by the audio thread.
    pub restart_wanted: Flag,
    /// The audio thread never touches this. It gets a [`Wiring`](crate::state::Wiring) in its place.
    pub state: Mutex<State>,
    /// Not for the audio thread either. Locked after `state`, where both are.
    pub operator: Mutex<Operator>,
    /// The smallest window, in points.
    pub min_window_size: [f32; 2],
}

impl Shared {
    /// A new instance's shared half, and the audio thread's lines to it.
    pub fn new<M: Editable + Wired>(control: Arc<M::Control>, form: Form) -> (Arc<Self>, Lines) {
        let geometry = Geometry { size: M::WINDOW_SIZE, zoom: 1.0 };
        let (state, wiring) = State::new(M::SPEC, M::jacks(form), geometry, control.revision());
        let (operator, outbox) = Operator::new(state.wiring.routing.jacks());
        let changes = Changes::new();
        let slots =
            Slots::new(state.wiring.routing.jacks(), M::HAS_KNOBS.then(|| control.clone() as _), &changes);
        let shared = Self {
            spec: M::SPEC,
            form,
            control,
            params: HostParams::new(M::SPEC, slots, changes),
            meters: Meters::new(M::SPEC),
            fault: Fault::default(),
            restart_wanted: Flag::default(),
            state: Mutex::new(state),
            operator: Mutex::new(operator),
            min_window_size: M::MIN_WINDOW_SIZE,
        };
        (Arc::new(shared), Lines { wiring, outbox })
    }

    /// One round of the instance's background work.
    pub fn upkeep(&self) {
        self.control.upkeep();
        let mut operator = self.operator.lock();
        operator.send();
        operator.receive(&*self.control);
    }

    /// The Restart button, which also wakes an instance that a fault has silenced.
    pub fn restart(&self) {
        self.restart_wanted.raise();
        self.fault.clear();
    }

    /// What the user must be told.
    pub fn notice(&self) -> Option<String> {
        if self.fault.happened() { Some(fault::NOTICE.to_owned()) } else { self.state.lock().notice(self) }
    }
}

#[allow(unsafe_code, reason = "the derive macro cannot take its parameters from data")]
// SAFETY: the pointers lead into `self.params`, which is never changed or moved once it is in its `Arc`,
// and nice-plug keeps that `Arc` for as long as it uses them.
unsafe impl Params for Shared {
    fn param_map(&self) -> Vec<(String, ParamPtr, String)> {
        self.params.pointers().map(|(id, pointer)| (id, pointer, String::new())).collect()
    }

    fn serialize_fields(&self) -> BTreeMap<String, String> {
        self.state.lock().save(self)
    }

    /// Hosts call neither `activate` nor `reset` after this, so the program is compiled here.
    fn deserialize_fields(&self, fields: &BTreeMap<String, String>) {
        self.state.lock().load(self, fields);
    }
}
