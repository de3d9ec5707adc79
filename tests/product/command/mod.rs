//! The `sounder` command, run as a user would.

mod convert;
mod errors;
mod files;
mod folder;
mod limits;
mod log;
mod lsp;
mod midi;
mod patches;
mod plot;
mod render;

use self::folder::{Folder, wav};
