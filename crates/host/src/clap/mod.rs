//! The CLAP factory. It stands in for nice-plug's own in order to put a [`front`] on each instance.
#![allow(unsafe_code, reason = "CLAP is a C interface")]

mod events;
mod front;

use std::ffi::{CStr, c_char, c_void};
use std::ptr;
use std::sync::{Arc, LazyLock};

use clap_sys::entry::clap_plugin_entry;
use clap_sys::factory::plugin_factory::{CLAP_PLUGIN_FACTORY_ID, clap_plugin_factory};
use clap_sys::host::clap_host;
use clap_sys::plugin::{clap_plugin, clap_plugin_descriptor};
use clap_sys::version::CLAP_VERSION;
use nice_plug::wrapper::clap::{PluginDescriptor, Wrapper};

use crate::{Adapter, Listing};

/// The type of a bundle's symbol `clap_entry`.
pub type ClapEntry = clap_plugin_entry;

/// One plugin of a CLAP bundle.
pub struct ClapClass {
    descriptor: LazyLock<PluginDescriptor>,
    create: unsafe fn(*const clap_host) -> *const clap_plugin,
}

impl ClapClass {
    /// The class for a listing.
    pub const fn of<L: Listing>() -> Self {
        /// # Safety
        /// `host` is a CLAP host that outlives the plugin.
        unsafe fn create<L: Listing>(host: *const clap_host) -> *const clap_plugin {
            nice_plug::wrapper::setup_logger::<Adapter<L>>();
            // SAFETY: the caller vouches for the host. The plugin's `destroy` takes the `Arc` back.
            unsafe { (*Arc::into_raw(Wrapper::<Adapter<L>>::new(host))).clap_plugin.as_ptr() }
        }
        Self { descriptor: LazyLock::new(PluginDescriptor::for_plugin::<Adapter<L>>), create: create::<L> }
    }
}

/// The plugins of a CLAP bundle.
#[repr(C)]
pub struct ClapFactory {
    /// First, so that a pointer to it is one to the whole.
    methods: clap_plugin_factory,
    classes: &'static [ClapClass],
}

impl ClapFactory {
    /// The factory for these classes.
    pub const fn new(classes: &'static [ClapClass]) -> Self {
        let methods = clap_plugin_factory {
            get_plugin_count: Some(count),
            get_plugin_descriptor: Some(describe),
            create_plugin: Some(create),
        };
        Self { methods, classes }
    }

    /// The entry of a bundle, whose `get_factory` calls [`offer`](Self::offer).
    pub const fn entry(get_factory: unsafe extern "C" fn(*const c_char) -> *const c_void) -> ClapEntry {
        extern "C" fn init(_path: *const c_char) -> bool {
            true
        }
        extern "C" fn deinit() {}
        ClapEntry {
            clap_version: CLAP_VERSION,
            init: Some(init),
            deinit: Some(deinit),
            get_factory: Some(get_factory),
        }
    }

    /// Itself, if it is the kind of factory that the host asks for.
    ///
    /// # Safety
    /// `id` is null or a C string.
    pub unsafe fn offer(&'static self, id: *const c_char) -> *const c_void {
        // SAFETY: by the contract.
        if unsafe { is(id, CLAP_PLUGIN_FACTORY_ID) } { ptr::from_ref(self).cast() } else { ptr::null() }
    }
}

/// # Safety
/// `given` is null or a C string.
unsafe fn is(given: *const c_char, wanted: &CStr) -> bool {
    // SAFETY: it is not null, so the caller vouches for it.
    !given.is_null() && unsafe { CStr::from_ptr(given) } == wanted
}

/// # Safety
/// `factory` came from [`ClapFactory::offer`].
unsafe fn classes(factory: *const clap_plugin_factory) -> &'static [ClapClass] {
    // SAFETY: by the contract.
    unsafe { (*factory.cast::<ClapFactory>()).classes }
}

unsafe extern "C" fn count(factory: *const clap_plugin_factory) -> u32 {
    // SAFETY: the host passes back the factory that it was given.
    unsafe { classes(factory) }.len() as u32
}

unsafe extern "C" fn describe(
    factory: *const clap_plugin_factory,
    index: u32,
) -> *const clap_plugin_descriptor {
    // SAFETY: the host passes back the factory that it was given.
    let class = unsafe { classes(factory) }.get(index as usize);
    class.map_or(ptr::null(), |class| class.descriptor.clap_plugin_descriptor())
}

unsafe extern "C" fn create(
    factory: *const clap_plugin_factory,
    host: *const clap_host,
    id: *const c_char,
) -> *const clap_plugin {
    // SAFETY: the host vouches for all three, and nothing else has the new plugin yet.
    unsafe {
        let class =
            classes(factory).iter().find(|class| !host.is_null() && is(id, class.descriptor.clap_id()));
        class.map_or(ptr::null(), |class| front::fit((class.create)(host), host))
    }
}
