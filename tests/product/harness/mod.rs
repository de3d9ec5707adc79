//! A small DAW, made of clack-host, that loads the built CLAP. In a debug build, any allocation on the audio
//! thread aborts the test.
//!
//! ```ignore
//! let mut plugin = Plugin::new("basically");
//! plugin.load_preset(&program("OUT1 = -IN1"));
//! let outputs = plugin.process(&[vec![0.5; 64]]);
//! ```
#![allow(unsafe_code, reason = "loading a plugin runs foreign code")]

mod audio;
mod events;
mod params;
mod state;
mod transport;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::CString;
use std::path::PathBuf;
use std::sync::LazyLock;

use clack_host::prelude::*;

pub use self::audio::{RATE, signals};
pub use self::state::program;

/// The plugin library that cargo built beside this test.
pub fn library() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}sounder_plugins{DLL_SUFFIX}"))
}

// SAFETY: the library is this project's own CLAP.
pub static ENTRY: LazyLock<PluginEntry> = LazyLock::new(|| unsafe { PluginEntry::load(library()) }.unwrap());

/// One instance. It is activated by the first call that processes.
pub struct Plugin {
    /// The frames in each call to the plugin.
    pub block: usize,
    processor: Option<StartedPluginAudioProcessor<()>>,
    instance: PluginInstance<()>,
    /// The MIDI that the plugin has sent, each message with its frame since the first block.
    pub sent: Vec<(usize, [u8; 3])>,
    /// The events still to come, each with its distance in frames.
    coming: Vec<(usize, events::Coming)>,
    song: events::Song,
}

impl Plugin {
    /// A new instance of a plugin in the built library, such as `basically-multi`.
    pub fn new(id: &str) -> Self {
        Self::from_entry(&ENTRY, &format!("sounder.{id}"))
    }

    pub fn from_entry(entry: &PluginEntry, id: &str) -> Self {
        let host = HostInfo::new("Sounder's tests", "Sounder", "", "1").unwrap();
        let instance = PluginInstance::new(|_| (), |_| (), entry, &CString::new(id).unwrap(), &host).unwrap();
        Self {
            block: 256,
            processor: None,
            instance,
            sent: Vec::new(),
            coming: Vec::new(),
            song: events::Song::default(),
        }
    }

    /// A new BASICally with this program.
    pub fn running(text: &str) -> Self {
        let mut plugin = Self::new("basically");
        plugin.load_preset(&program(text));
        plugin
    }

    pub fn offers_an_editor(&mut self) -> bool {
        self.instance.plugin_handle().get_extension::<clack_extensions::gui::PluginGui>().is_some()
    }

    /// The host's reset.
    pub fn reset(&mut self) {
        self.processor.as_mut().expect("the plugin is not active").reset();
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        if let Some(processor) = self.processor.take() {
            self.instance.deactivate(processor.stop_processing());
        }
    }
}
