//! What the list of modules expands to.

use nice_plug::prelude::Vst3Plugin;
use sounder_host::{Adapter, Listing, Performer, Standalone};
use sounder_jacks::{Form, Jacks, Wired};
use sounder_signal::{Instance, Module, Saved, Setup, Spec};

/// A module, for a caller that chooses one at run time.
pub struct Entry {
    /// Its ports and params.
    pub spec: &'static Spec,
    /// Makes an instance.
    pub create: fn(&Setup) -> Instance,
    /// The jacks of a new instance.
    pub jacks: fn(Form) -> Jacks,
    /// The jacks for a preset from Rack, given its data and params.
    pub rack_jacks: fn(Form, &Saved, &[f32]) -> Jacks,
}

impl Entry {
    /// The entry for `M`.
    pub const fn of<M: Wired>() -> Self {
        Self { spec: M::SPEC, create: Instance::of::<M>, jacks: M::jacks, rack_jacks: M::rack_jacks }
    }
}

/// One form of a module, as hosts know it.
pub struct Plugin {
    /// Its module.
    pub spec: &'static Spec,
    /// Its buses.
    pub form: Form,
    /// What a `.vstpreset` calls it.
    pub class_id: [u8; 16],
    /// Makes an instance that runs with no host.
    pub standalone: fn() -> (Standalone, Box<dyn Performer>),
}

impl Plugin {
    /// The plugin for `L`.
    pub const fn of<L: Listing>() -> Self {
        Self {
            spec: L::Module::SPEC,
            form: L::FORM,
            class_id: Adapter::<L>::VST3_CLASS_ID,
            standalone: Standalone::of::<L>,
        }
    }
}

/// Each line is `Module => Form(Type, "Name in the host", "id"), …;`. The id never changes, and is the name
/// in lower case with hyphens for spaces.
macro_rules! modules {
    ($($module:ty => $($form:ident($listing:ident, $name:literal, $id:literal)),+;)+) => {
        /// Every module.
        pub const MODULES: &[Entry] = &[$(Entry::of::<$module>()),+];

        /// What a patch can be built of.
        pub struct Catalog;

        impl sounder_patch::Catalog for Catalog {
            const FACTORY: &[Factory] = FACTORY;

            fn kinds() -> &'static [sounder_patch::Kind] {
                const { &[$(sounder_patch::Kind::of::<$module>()),+] }
            }
        }

        /// Every plugin.
        pub const PLUGINS: &[Plugin] = &[$($(Plugin::of::<$listing>()),+),+];

        $($(
            #[doc = concat!("The plugin ", $name, ".")]
            pub struct $listing;

            impl sounder_host::Listing for $listing {
                type Module = $module;
                const NAME: &str = $name;
                const ID: &str = concat!("sounder.", $id);
                const FORM: sounder_jacks::Form = sounder_jacks::Form::$form;
                const FACTORY: &[Factory] = FACTORY;
            }
        )+)+

        #[cfg(not(feature = "only"))]
        catalog::export!($($($listing),+),+);

        #[cfg(feature = "only")]
        mod only {
            use super::*;

            const fn place(id: &str) -> usize {
                let (ids, mut place) = ([$($($id),+),+], 0);
                while place < ids.len() {
                    if ids[place].eq_ignore_ascii_case(id) {
                        return place;
                    }
                    place += 1;
                }
                panic!(concat!("there is no such plugin; choose from:", $($(" ", $id),+),+))
            }

            struct At<const PLACE: usize>;

            trait Listed {
                type Listing;
            }

            $($(impl Listed for At<{ place($id) }> { type Listing = $listing; })+)+

            const CHOSEN: usize = place(match option_env!("SOUNDER_ONLY") {
                Some(id) => id,
                None => [$($($id),+),+][0],
            });

            catalog::export!(<At<CHOSEN> as Listed>::Listing);
        }
    };
}

macro_rules! export {
    ($($listing:ty),+) => {
        #[allow(unsafe_code, missing_docs, reason = "the entry points that hosts look for")]
        mod exports {
            use super::*;

            static CLAP_CLASSES: [sounder_host::ClapClass; [$(stringify!($listing)),+].len()] =
                [$(sounder_host::ClapClass::of::<$listing>()),+];
            static CLAP_FACTORY: sounder_host::ClapFactory = sounder_host::ClapFactory::new(&CLAP_CLASSES);

            unsafe extern "C" fn get_factory(id: *const std::ffi::c_char) -> *const std::ffi::c_void {
                // SAFETY: the host gives a C string.
                unsafe { CLAP_FACTORY.offer(id) }
            }

            #[unsafe(no_mangle)]
            #[used]
            static clap_entry: sounder_host::ClapEntry = sounder_host::ClapFactory::entry(get_factory);

            static VST3_CLASSES: [sounder_host::Vst3Class; [$(stringify!($listing)),+].len()] =
                [$(sounder_host::Vst3Class::of::<$listing>()),+];

            #[unsafe(no_mangle)]
            extern "system" fn GetPluginFactory() -> *mut std::ffi::c_void {
                sounder_host::Vst3Class::factory(&VST3_CLASSES)
            }

            #[cfg(all(unix, not(target_os = "macos")))]
            catalog::succeed!(ModuleEntry, ModuleExit);
            #[cfg(target_os = "macos")]
            catalog::succeed!(bundleEntry, bundleExit);
            #[cfg(windows)]
            catalog::succeed!(InitDll, ExitDll);
        }
    };
}

/// VST3's calls on loading and unloading a library, for which there is nothing to do.
macro_rules! succeed {
    ($($name:ident),+) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> bool {
            true
        }
    )+};
}

pub(crate) use {export, modules, succeed};
