//! A host may give an inactive bus null channels, as JUCE does with the sidechain of a mono track, or leave
//! it out. nice-plug reads through the null, or past the list's end, and crashes. It does understand a bus
//! with no list of channels at all, so each call to `process` is put into that form first. Its
//! [events](super::events) are mended on the same way.

use std::sync::OnceLock;
use std::{mem, slice};

use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::{
    AudioBusBuffers, IAudioProcessor, IAudioProcessorVtbl, ProcessData,
};
use nice_plug::wrapper::vst3::vst3::Steinberg::{int32, kInvalidArgument, tresult};
use sounder_jacks::MAX_BUSES;

use super::events::Mended;

/// A class's table of methods with `process` replaced, followed by the table that it was made from.
#[repr(C)]
pub struct Methods {
    replaced: IAudioProcessorVtbl,
    original: IAudioProcessorVtbl,
}

/// Sends an object's `process` calls through this module.
///
/// # Safety
/// `processor` is a live object that no other thread has, and `methods` serves only objects of its class.
pub unsafe fn fit(processor: *mut IAudioProcessor, methods: &'static OnceLock<Methods>) {
    // SAFETY: the caller vouches for the object. The new table differs only in `process`, and lives for ever.
    unsafe {
        let original = *(*processor).vtbl;
        let methods = methods
            .get_or_init(|| Methods { replaced: IAudioProcessorVtbl { process, ..original }, original });
        (*processor).vtbl = std::ptr::from_ref(methods).cast();
    }
}

unsafe extern "system" fn process(this: *mut IAudioProcessor, data: *mut ProcessData) -> tresult {
    // SAFETY: only `fit` hands out this function, so the object's table is a `Methods`. The host vouches for
    // `data`, and the copies of its buses and events outlive the call.
    unsafe {
        let Some(mut data) = data.as_ref().copied() else { return kInvalidArgument };
        let mut inputs = usable(data.inputs, data.numInputs);
        let mut outputs = usable(data.outputs, data.numOutputs);
        (data.inputs, data.outputs) = (inputs.as_mut_ptr(), outputs.as_mut_ptr());
        let mut events = Mended::new(data.inputEvents);
        data.inputEvents = events.list();
        if outputs[0].numChannels == 0 {
            // With nowhere to write, the call only brings parameter changes.
            data.numOutputs = 0;
        }
        ((*(*this).vtbl.cast::<Methods>()).original.process)(this, &raw mut data)
    }
}

/// A copy of the host's buses, in which any that is missing or has a null channel has no channels.
///
/// # Safety
/// `buses` is null or leads to `count` buses, as in `ProcessData`.
unsafe fn usable(buses: *const AudioBusBuffers, count: int32) -> [AudioBusBuffers; MAX_BUSES] {
    // SAFETY: a bus is numbers and a pointer, all of which may be zero. The caller vouches for the lists.
    unsafe {
        let mut copies: [AudioBusBuffers; MAX_BUSES] = mem::zeroed();
        for (copy, bus) in copies.iter_mut().zip(list(buses, count)) {
            let channels = list(bus.__field0.channelBuffers32, bus.numChannels);
            if !channels.is_empty() && channels.iter().all(|channel| !channel.is_null()) {
                *copy = *bus;
            }
        }
        copies
    }
}

/// # Safety
/// `first` is null or leads to `count` values that outlive the result.
unsafe fn list<'a, T>(first: *const T, count: int32) -> &'a [T] {
    // SAFETY: it is not null, so the caller vouches for it.
    if first.is_null() { &[] } else { unsafe { slice::from_raw_parts(first, count.max(0) as usize) } }
}
