//! Writing a file so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file that is written under a temporary name, and takes its real one on [`finish`](Self::finish).
/// Dropped before that, it leaves nothing behind.
pub struct AtomicFile {
    file: File,
    /// The temporary name and the real one. A device or a pipe cannot be replaced, and has none.
    names: Option<(TempPath, PathBuf)>,
}

impl AtomicFile {
    /// Starts a file that is to replace `path`.
    ///
    /// # Errors
    /// If it is read-only, or its folder cannot be written to.
    pub fn create(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(Self { file: File::options().write(true).open(path)?, names: None });
        }
        // Renaming would get round the protection that its owner gave it.
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        // Replace what a link points to, and leave the link.
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".sounder-")
            .make_in(folder, |name| File::create_new(name))?
            .into_parts();
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file, names: Some((temporary, path)) })
    }

    /// Replaces the file at `path` with `contents`.
    ///
    /// # Errors
    /// If it cannot be written. The old file is then untouched.
    pub fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
        let mut atomic = Self::create(path)?;
        atomic.file.write_all(contents)?;
        atomic.finish()
    }

    /// A handle to write through. Flush it before finishing.
    ///
    /// # Errors
    /// If the system has no handle to spare.
    pub fn handle(&self) -> io::Result<File> {
        self.file.try_clone()
    }

    /// Gives the file its real name.
    ///
    /// # Errors
    /// If it cannot be stored or renamed. The old file is then untouched.
    pub fn finish(self) -> io::Result<()> {
        if let Some((temporary, path)) = self.names {
            self.file.sync_data()?;
            drop(self.file);
            temporary.persist(path)?;
        }
        Ok(())
    }
}
