//! The host's events, in the form that nice-plug needs. It aborts on SysEx that has no buffer, and reads an
//! event that the host has failed to give. Each of those becomes a kind that it passes over; no module reads SysEx.

use std::ffi::c_void;

use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::Event_::EventTypes_::{kDataEvent, kScaleEvent};
use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::{Event, IEventList, IEventListVtbl};
use nice_plug::wrapper::vst3::vst3::Steinberg::{
    FUnknown, FUnknownVtbl, TUID, int32, kNoInterface, kNotImplemented, kResultOk, tresult, uint32,
};

/// It lives on the stack for one call, so it counts no references.
#[repr(C)]
pub struct Mended {
    /// First, so that a pointer to it is one to the whole.
    list: IEventList,
    host: *mut IEventList,
}

static METHODS: IEventListVtbl = IEventListVtbl {
    base: FUnknownVtbl { queryInterface: query, addRef: uncounted, release: uncounted },
    getEventCount: count,
    getEvent: get,
    addEvent: add,
};

impl Mended {
    /// # Safety
    /// `host` is a list that outlives it, or null.
    pub unsafe fn new(host: *mut IEventList) -> Self {
        Self { list: IEventList { vtbl: &raw const METHODS }, host }
    }

    /// The list to pass on; null if the host's is.
    pub fn list(&mut self) -> *mut IEventList {
        if self.host.is_null() { self.host } else { std::ptr::from_mut(self).cast() }
    }
}

extern "system" fn query(_: *mut FUnknown, _: *const TUID, _: *mut *mut c_void) -> tresult {
    kNoInterface
}

extern "system" fn uncounted(_: *mut FUnknown) -> uint32 {
    1
}

extern "system" fn add(_: *mut IEventList, _: *mut Event) -> tresult {
    kNotImplemented
}

unsafe extern "system" fn count(this: *mut IEventList) -> int32 {
    // SAFETY: only a `Mended` with a list of the host's hands out this function.
    unsafe {
        let host = (*this.cast::<Mended>()).host;
        ((*(*host).vtbl).getEventCount)(host)
    }
}

unsafe extern "system" fn get(this: *mut IEventList, index: int32, event: *mut Event) -> tresult {
    // SAFETY: as in `count`. The caller gives room for an event, which is numbers and pointers that may be zero.
    unsafe {
        let host = (*this.cast::<Mended>()).host;
        if ((*(*host).vtbl).getEvent)(host, index, event) != kResultOk || (*event).r#type == kDataEvent as u16
        {
            event.write(Event { r#type: kScaleEvent as u16, ..std::mem::zeroed() });
        }
    }
    kResultOk
}

#[cfg(test)]
mod tests {
    use nice_plug::wrapper::vst3::vst3::ComRef;
    use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::Event_::EventTypes_::kNoteOnEvent;
    use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::IEventListTrait as _;

    use super::*;

    /// A note, then SysEx with no buffer, and then no more.
    unsafe extern "system" fn careless_get(_: *mut IEventList, index: int32, event: *mut Event) -> tresult {
        let Some(&kind) = [kNoteOnEvent, kDataEvent].get(index as usize) else { return kNotImplemented };
        // SAFETY: as in `get`.
        unsafe { event.write(Event { r#type: kind as u16, ..std::mem::zeroed() }) };
        kResultOk
    }

    #[test]
    fn notes_pass_and_sysex_and_missing_events_do_not() {
        let methods = IEventListVtbl { getEvent: careless_get, ..METHODS };
        let mut host = IEventList { vtbl: &raw const methods };
        // SAFETY: the host's list outlives the mended one, and each call has room for its event.
        let kinds = unsafe {
            let mut mended = Mended::new(&raw mut host);
            let (list, mut event) = (ComRef::from_raw(mended.list()).unwrap(), std::mem::zeroed::<Event>());
            [0, 1, 0, 2].map(|index| (list.getEvent(index, &raw mut event), event.r#type))
        };
        assert_eq!(
            kinds,
            [kNoteOnEvent, kScaleEvent, kNoteOnEvent, kScaleEvent].map(|kind| (kResultOk, kind as u16))
        );
    }
}
