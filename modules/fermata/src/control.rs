//! The note, as it is loaded and saved.

use parking_lot::{Mutex, MutexGuard};
use sounder_signal::{Control, DataError, Fields, Saved, Store};

use crate::settings::Settings;

/// Fermata's [`Control`].
#[derive(Default)]
pub struct FermataControl(Mutex<Note>);

#[derive(Default)]
pub(crate) struct Note {
    pub text: String,
    pub settings: Settings,
    /// How many presets have been loaded.
    pub loads: u64,
    revision: u64,
}

impl FermataControl {
    pub(crate) fn note(&self) -> MutexGuard<'_, Note> {
        self.0.lock()
    }

    /// Makes a change, unless a preset has been loaded since the editor saw `loads` of them.
    pub(crate) fn change(&self, loads: u64, change: impl FnOnce(&mut Note)) {
        let mut note = self.note();
        if note.loads == loads {
            change(&mut note);
            note.revision += 1;
        }
    }
}

impl Control for FermataControl {
    fn load(&self, saved: &Saved) -> Result<(), DataError> {
        let settings = Settings::read(saved)?;
        let text = Fields(&saved.rack).text("text")?.unwrap_or_default().to_owned();
        let mut note = self.note();
        *note = Note { text, settings, loads: note.loads + 1, revision: note.revision + 1 };
        Ok(())
    }

    fn save(&self, _: Store) -> Saved {
        let note = self.note();
        let mut saved = note.settings.write();
        saved.rack.insert("text".to_owned(), note.text.as_str().into());
        saved
    }

    fn revision(&self) -> u64 {
        self.note().revision
    }
}
