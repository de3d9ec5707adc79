//! Help with writing BASICally, shared by the plugin's editor and the language server.
//!
//! It works on text alone, which is mostly broken while it is being typed, and knows nothing of hosts or
//! windows. Positions are byte offsets, and any number will do for one.

mod comments;
mod completion;
mod hover;
mod indentation;
mod manual;
mod names;
mod nesting;
mod note;
mod numbers;
mod problems;
mod search;
mod source;

pub use comments::toggle_comments;
pub use completion::{Completions, Kind, Suggestion};
pub use hover::{Help, Hover};
pub use manual::look_up;
pub use numbers::Literal;
pub use problems::{Severity, problems};
pub use search::Search;
pub use source::{Change, Source, is_word_character};
