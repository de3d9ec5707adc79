//! What the host calls in place of nice-plug's plugin. It passes everything on, but for what nice-plug would
//! get wrong: some [events](super::events), and an editor in a host with no `gui` extension, where it aborts.

use std::ffi::{c_char, c_void};
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use atomic_float::AtomicF64;
use clap_sys::ext::gui::CLAP_EXT_GUI;
use clap_sys::host::clap_host;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::{CLAP_PROCESS_ERROR, clap_process, clap_process_status};

use super::events::Mended;
use super::is;

#[repr(C)]
struct Front {
    /// First, so that a pointer to it is one to the whole. nice-plug reads only its `plugin_data`.
    plugin: clap_plugin,
    original: clap_plugin,
    host: *const clap_host,
    sample_rate: AtomicF64,
}

/// # Safety
/// `plugin` is a new plugin of nice-plug's for `host`, and is used only through the result from now on.
pub unsafe fn fit(plugin: *const clap_plugin, host: *const clap_host) -> *const clap_plugin {
    // SAFETY: by the contract.
    let original = unsafe { *plugin };
    let plugin = clap_plugin {
        destroy: Some(destroy),
        activate: Some(activate),
        process: Some(process),
        get_extension: Some(get_extension),
        ..original
    };
    Box::into_raw(Box::new(Front { plugin, original, host, sample_rate: AtomicF64::new(0.0) })).cast()
}

unsafe extern "C" fn destroy(plugin: *const clap_plugin) {
    // SAFETY: `fit` boxed it, and this is the host's last call.
    unsafe {
        let front = Box::from_raw(plugin.cast::<Front>().cast_mut());
        front.original.destroy.into_iter().for_each(|destroy| destroy(&raw const front.original));
    }
}

unsafe extern "C" fn activate(plugin: *const clap_plugin, sample_rate: f64, fewest: u32, most: u32) -> bool {
    // SAFETY: only `fit` hands out this function.
    unsafe {
        let front = &*plugin.cast::<Front>();
        front.sample_rate.store(sample_rate, Relaxed);
        front.original.activate.is_some_and(|activate| activate(plugin, sample_rate, fewest, most))
    }
}

unsafe extern "C" fn process(plugin: *const clap_plugin, call: *const clap_process) -> clap_process_status {
    // SAFETY: only `fit` hands out this function. The host vouches for the call, and `events` outlives it.
    unsafe {
        let front = &*plugin.cast::<Front>();
        let (Some(mut call), Some(process)) = (call.as_ref().copied(), front.original.process) else {
            return CLAP_PROCESS_ERROR;
        };
        let events = call
            .in_events
            .as_ref()
            .map(|host| Mended::new(host, call.frames_count, front.sample_rate.load(Relaxed)));
        call.in_events = events.as_ref().map_or(ptr::null(), |events| ptr::from_ref(events).cast());
        process(plugin, &raw const call)
    }
}

unsafe extern "C" fn get_extension(plugin: *const clap_plugin, id: *const c_char) -> *const c_void {
    // SAFETY: only `fit` hands out this function. The host vouches for itself and for the id.
    unsafe {
        let front = &*plugin.cast::<Front>();
        if is(id, CLAP_EXT_GUI) && (*front.host).get_extension.is_none_or(|get| get(front.host, id).is_null())
        {
            return ptr::null();
        }
        front.original.get_extension.map_or(ptr::null(), |get| get(plugin, id))
    }
}
