//! The link to a file that another editor saves.
//!
//! The file is read by its path each time, so it does not matter whether a save rewrites it or renames
//! another over it. It replaces the text only if that has not been edited here since the two last agreed.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use sounder_lang::limits::MAX_TEXT_BYTES;
use sounder_rack::AtomicFile;

use super::{BasicallyControl, Document};

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// How the text stands to its file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FileState {
    /// They agree.
    Same,
    /// The text has edits that the file lacks.
    Edited,
    /// Both have changed, and the user has to choose.
    Conflict,
    /// The file cannot be read, for this reason.
    Unreadable(String),
}

#[derive(Clone)]
pub(crate) struct FileLink {
    path: PathBuf,
    /// The fingerprint of the text when it and the file last agreed.
    agreed: u64,
    /// What the last look found, and when that was.
    found: Result<u64, String>,
    looked: Instant,
    has_conflict: bool,
}

/// FNV-1a. Projects store it, so it must not change with the compiler as the standard hashers may.
fn fingerprint(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn read(path: &Path) -> io::Result<String> {
    // Opening a pipe could wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    sounder_rack::read_text(path, MAX_TEXT_BYTES as u64)
}

impl FileLink {
    fn new(path: PathBuf, agreed: u64) -> Self {
        Self { path, agreed, found: Ok(agreed), looked: Instant::now(), has_conflict: false }
    }

    pub(super) fn parse(stored: &str) -> Option<Self> {
        let stored: Value = serde_json::from_str(stored).ok()?;
        Some(Self::new(stored["path"].as_str()?.into(), stored["agreed"].as_u64()?))
    }

    pub(super) fn stored(&self) -> String {
        json!({"path": self.path.to_string_lossy(), "agreed": self.agreed}).to_string()
    }
}

impl Document {
    /// Saving a file is as deliberate as Ctrl+Enter, so it does not wait for that.
    fn take_from_file(&mut self, path: &Path, text: &str) {
        self.is_requested |= self.edit(text) && self.editing.takeover == crate::Takeover::OnRequest;
        self.link(path, text);
    }

    fn link(&mut self, path: &Path, agreed: &str) {
        self.file = Some(FileLink::new(path.to_owned(), fingerprint(agreed)));
        self.revision += 1;
    }
}

impl BasicallyControl {
    /// The linked file, and how the text stands to it.
    pub fn file(&self) -> Option<(PathBuf, FileState)> {
        let document = self.document.lock();
        let file = document.file.as_ref()?;
        let state = match &file.found {
            Err(reason) => FileState::Unreadable(reason.clone()),
            Ok(_) if file.has_conflict => FileState::Conflict,
            Ok(_) if fingerprint(&document.text) != file.agreed => FileState::Edited,
            Ok(_) => FileState::Same,
        };
        Some((file.path.clone(), state))
    }

    /// Takes a file's text, and follows the file from here on.
    ///
    /// # Errors
    /// If it cannot be read. Nothing is changed then.
    pub fn link_file(&self, path: &Path) -> io::Result<()> {
        let text = read(path)?;
        self.document.lock().take_from_file(path, &text);
        Ok(())
    }

    /// Writes the text to a file, and follows the file from here on.
    ///
    /// # Errors
    /// If it cannot be written. Nothing is changed then.
    pub fn write_file(&self, path: &Path) -> io::Result<()> {
        let text = self.text();
        AtomicFile::write(path, text.as_bytes())?;
        self.document.lock().link(path, &text);
        Ok(())
    }

    /// Stops following the file. The text stays.
    pub fn unlink_file(&self) {
        let mut document = self.document.lock();
        document.revision += u64::from(document.file.take().is_some());
    }

    pub(super) fn follow_file(&self) {
        let due = self.document.lock().file.clone().filter(|file| file.looked.elapsed() >= BETWEEN_LOOKS);
        let Some(FileLink { path, looked, .. }) = due else { return };
        let text = read(&path);
        let found = text.as_deref().map(fingerprint).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => "it is gone".to_owned(),
            _ => error.to_string(),
        });

        let document = &mut *self.document.lock();
        let Some(file) = document.file.as_mut().filter(|file| file.looked == looked) else { return };
        file.looked = Instant::now();
        // A file that is caught half written reads differently the next time.
        let is_steady = std::mem::replace(&mut file.found, found.clone()) == found;
        let (Ok(text), Ok(found), true) = (text, found, is_steady) else { return };
        file.has_conflict = found != file.agreed;
        if file.has_conflict && [file.agreed, found].contains(&fingerprint(&document.text)) {
            document.take_from_file(&path, &text);
        }
    }
}
