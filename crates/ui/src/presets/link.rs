//! What the preset browser needs from whatever runs its instance.

use copypasta::{ClipboardContext, ClipboardProvider};
use sounder_rack::{Library, Preset, PresetError};
use sounder_signal::{Problem, Store};

use crate::Panel;

/// The browser's view of its instance.
pub trait PresetLink {
    /// Where the module's presets are.
    fn library(&self) -> Library;

    /// The name of the preset that was last loaded or saved; empty if none was.
    fn name(&self) -> String;

    /// Notes that the instance was saved under this name, with this description.
    fn saved_as(&mut self, name: &str, description: &str);

    /// The instance as it is now, with its params and jacks.
    fn capture(&mut self, store: Store) -> Preset;

    /// Makes the instance this preset, and starts it clean. One with no jacks is taken to be from Rack.
    ///
    /// # Errors
    /// If any of it cannot be read. Nothing is changed then.
    fn load(&mut self, preset: Preset, name: &str) -> Result<(), PresetError>;

    /// As [`load`](Self::load), for a bare program, which gets a new instance's jacks.
    ///
    /// # Errors
    /// If the module runs no programs.
    fn load_program(&mut self, text: &str, name: &str) -> Result<(), PresetError>;

    /// The first thing in a preset that Rack could not run. The instance is left alone.
    ///
    /// # Errors
    /// If the preset could not be loaded.
    fn beyond_rack(&self, preset: &Preset) -> Result<Option<Problem>, PresetError>;

    /// Another panel for the instance, with no history.
    fn new_panel(&self) -> Box<dyn Panel>;

    /// The text on the clipboard. A plugin's window ignores egui's request for a paste.
    fn clipboard(&mut self) -> Option<String> {
        clipboard()
    }
}

/// The text on the system's clipboard.
pub fn clipboard() -> Option<String> {
    ClipboardContext::new().and_then(|mut clipboard| clipboard.get_contents()).ok()
}
