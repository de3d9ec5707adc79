//! The host's events, in the form that nice-plug needs.
//!
//! | Event | nice-plug would | Here it is |
//! |---|---|---|
//! | A position within the block, as at a loop's end | Add the event's own time to it | Set back by as much |
//! | A parameter or a position past the block's end | Write past the buffers | Left out |
//! | SysEx, which no module reads | Abort on one that has no buffer | Left out |

use std::cell::Cell;
use std::ptr;

use clap_sys::events::{
    CLAP_CORE_EVENT_SPACE_ID, CLAP_EVENT_MIDI_SYSEX, CLAP_EVENT_PARAM_MOD, CLAP_EVENT_PARAM_VALUE,
    CLAP_EVENT_TRANSPORT, CLAP_TRANSPORT_HAS_TEMPO, clap_event_header, clap_event_transport,
    clap_input_events,
};
use clap_sys::fixedpoint::CLAP_BEATTIME_FACTOR;

#[repr(C)]
pub struct Mended<'a> {
    /// First, so that a pointer to it is one to the whole.
    list: clap_input_events,
    host: &'a clap_input_events,
    frames: u32,
    sample_rate: f64,
    /// nice-plug holds on to one position while it looks at the next, so two copies take turns.
    positions: [Cell<clap_event_transport>; 2],
    /// The index of the position that was last asked for, and which copy it has.
    latest: Cell<(u32, usize)>,
}

impl<'a> Mended<'a> {
    pub fn new(host: &'a clap_input_events, frames: u32, sample_rate: f64) -> Self {
        let list = clap_input_events { ctx: ptr::null_mut(), size: Some(size), get: Some(get) };
        // SAFETY: a position is all numbers.
        let positions = unsafe { std::mem::zeroed() };
        Self { list, host, frames, sample_rate, positions, latest: Cell::new((u32::MAX, 0)) }
    }

    fn set_back(&self, index: u32, mut position: clap_event_transport) -> *const clap_event_header {
        if position.flags & CLAP_TRANSPORT_HAS_TEMPO != 0 {
            let beats = f64::from(position.header.time) / self.sample_rate / 60.0 * position.tempo;
            position.song_pos_beats =
                position.song_pos_beats.saturating_sub((beats * CLAP_BEATTIME_FACTOR as f64) as i64);
        }
        let (latest, copy) = self.latest.get();
        let copy = if latest == index { copy } else { 1 - copy };
        self.latest.set((index, copy));
        self.positions[copy].set(position);
        self.positions[copy].as_ptr().cast()
    }
}

unsafe extern "C" fn size(list: *const clap_input_events) -> u32 {
    // SAFETY: only a `Mended` hands out this function, and the host vouches for its own list.
    unsafe {
        let host = (*list.cast::<Mended<'_>>()).host;
        host.size.map_or(0, |size| size(host))
    }
}

/// nice-plug passes over an event that is null.
unsafe extern "C" fn get(list: *const clap_input_events, index: u32) -> *const clap_event_header {
    // SAFETY: as in `size`. An event's header says what kind of event it starts.
    unsafe {
        let mended = &*list.cast::<Mended<'_>>();
        let event = mended.host.get.map_or(ptr::null(), |get| get(mended.host, index));
        let Some(header) = event.as_ref().filter(|header| header.space_id == CLAP_CORE_EVENT_SPACE_ID) else {
            return ptr::null();
        };
        match header.type_ {
            CLAP_EVENT_PARAM_VALUE | CLAP_EVENT_PARAM_MOD | CLAP_EVENT_TRANSPORT
                if header.time > mended.frames =>
            {
                ptr::null()
            }
            CLAP_EVENT_TRANSPORT => mended.set_back(index, *event.cast()),
            CLAP_EVENT_MIDI_SYSEX => ptr::null(),
            _ => event,
        }
    }
}
