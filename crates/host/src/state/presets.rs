//! The state's side of the preset browser.

use sounder_jacks::Jacks;
use sounder_rack::{Preset, PresetError};
use sounder_signal::Store;

use super::{NAME, PRESET, State, UNREADABLE};
use crate::shared::Shared;

impl State {
    /// The name of the preset that was last loaded or saved.
    pub fn preset_name(&self) -> String {
        self.loaded.get(NAME).cloned().unwrap_or_default()
    }

    pub fn saved_as(&mut self, name: &str, description: &str) {
        self.loaded.insert(NAME.to_owned(), name.to_owned());
        self.preset.set_description(description);
    }

    /// The instance as it is now.
    pub fn capture(&mut self, shared: &Shared, store: Store) -> Preset {
        self.update_preset(shared, store);
        self.preset.clone()
    }

    /// Takes all of a preset but its params, which are the host's to set. The seed stays.
    pub fn load_preset(
        &mut self,
        shared: &Shared,
        preset: Preset,
        jacks: Jacks,
        name: &str,
    ) -> Result<(), PresetError> {
        self.install(shared, preset, jacks, self.wiring.seed)?;
        if self.unread.take().is_some() {
            let unreadable = self.loaded.remove(PRESET);
            self.loaded.extend(unreadable.map(|preset| (UNREADABLE.to_owned(), preset)));
        }
        self.loaded.insert(NAME.to_owned(), name.to_owned());
        Ok(())
    }
}
