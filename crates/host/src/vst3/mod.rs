//! The VST3 factory. It stands in for nice-plug's own in order to fit each instance with [`inactive_buses`].
#![allow(unsafe_code, non_snake_case, reason = "VST3 is a C++ interface")]

mod events;
mod inactive_buses;
mod preset_file;

use std::ffi::c_void;
use std::sync::OnceLock;

use nice_plug::wrapper::vst3::vst3::Steinberg::Vst::IAudioProcessor;
use nice_plug::wrapper::vst3::vst3::Steinberg::{
    FIDString, FUnknown, IPluginFactory, IPluginFactory2, IPluginFactory2Trait, IPluginFactory3,
    IPluginFactory3Trait, IPluginFactoryTrait, PClassInfo, PClassInfo2, PClassInfoW, PFactoryInfo, int32,
    kInvalidArgument, kResultOk, tresult,
};
use nice_plug::wrapper::vst3::vst3::{Class, ComPtr, ComWrapper};
use nice_plug::wrapper::vst3::{PluginInfo, Wrapper};

use self::inactive_buses::Methods;
pub use self::preset_file::VstPreset;
use crate::{Adapter, Listing};

/// One plugin of a VST3 bundle.
pub struct Vst3Class {
    info: fn() -> PluginInfo,
    create: fn() -> Option<ComPtr<IAudioProcessor>>,
    methods: OnceLock<Methods>,
}

impl Vst3Class {
    /// The class for a listing.
    pub const fn of<L: Listing>() -> Self {
        Self {
            info: PluginInfo::for_plugin::<Adapter<L>>,
            create: || {
                nice_plug::wrapper::setup_logger::<Adapter<L>>();
                ComWrapper::new(Wrapper::<Adapter<L>>::new()).to_com_ptr()
            },
            methods: OnceLock::new(),
        }
    }

    /// What `GetPluginFactory` returns for a bundle of these classes.
    pub fn factory(classes: &'static [Self]) -> *mut c_void {
        let factory = ComWrapper::new(Factory(classes)).to_com_ptr::<IPluginFactory>();
        factory.map_or(std::ptr::null_mut(), |factory| factory.into_raw().cast())
    }
}

struct Factory(&'static [Vst3Class]);

impl Class for Factory {
    type Interfaces = (IPluginFactory, IPluginFactory2, IPluginFactory3);
}

impl Factory {
    /// # Safety
    /// `answer` is null or may be written to.
    unsafe fn describe<T>(&self, index: int32, answer: *mut T, describe: fn(&PluginInfo) -> T) -> tresult {
        let class = usize::try_from(index).ok().and_then(|index| self.0.get(index));
        let Some(class) = class.filter(|_| !answer.is_null()) else { return kInvalidArgument };
        // SAFETY: it is not null, so the caller vouches for it.
        unsafe { answer.write(describe(&(class.info)())) };
        kResultOk
    }
}

impl IPluginFactoryTrait for Factory {
    unsafe fn getFactoryInfo(&self, info: *mut PFactoryInfo) -> tresult {
        // SAFETY: the host gives a place for the answer.
        unsafe { self.describe(0, info, PluginInfo::create_factory_info) }
    }

    unsafe fn countClasses(&self) -> int32 {
        self.0.len() as int32
    }

    unsafe fn getClassInfo(&self, index: int32, info: *mut PClassInfo) -> tresult {
        // SAFETY: the host gives a place for the answer.
        unsafe { self.describe(index, info, PluginInfo::create_class_info) }
    }

    unsafe fn createInstance(
        &self,
        class_id: FIDString,
        interface: FIDString,
        object: *mut *mut c_void,
    ) -> tresult {
        if class_id.is_null() || interface.is_null() || object.is_null() {
            return kInvalidArgument;
        }
        // SAFETY: a class id is 16 bytes.
        let class_id = unsafe { &*class_id.cast::<[u8; 16]>() };
        let Some(class) = self.0.iter().find(|class| (class.info)().cid == class_id) else {
            return kInvalidArgument;
        };
        let Some(processor) = (class.create)() else { return kInvalidArgument };
        // SAFETY: nothing else has the new object yet, and all objects of a class have the same methods.
        // Every interface begins with `FUnknown`, and the host vouches for the other two pointers.
        unsafe {
            inactive_buses::fit(processor.as_ptr(), &class.methods);
            let unknown = processor.as_ptr().cast::<FUnknown>();
            ((*(*unknown).vtbl).queryInterface)(unknown, interface.cast(), object)
        }
    }
}

impl IPluginFactory2Trait for Factory {
    unsafe fn getClassInfo2(&self, index: int32, info: *mut PClassInfo2) -> tresult {
        // SAFETY: the host gives a place for the answer.
        unsafe { self.describe(index, info, PluginInfo::create_class_info_2) }
    }
}

impl IPluginFactory3Trait for Factory {
    unsafe fn getClassInfoUnicode(&self, index: int32, info: *mut PClassInfoW) -> tresult {
        // SAFETY: the host gives a place for the answer.
        unsafe { self.describe(index, info, PluginInfo::create_class_info_unicode) }
    }

    unsafe fn setHostContext(&self, _: *mut FUnknown) -> tresult {
        kResultOk
    }
}
