//! The one text area, for code, notes and logs.
//!
//! A frame has two halves: [`TextArea::interact`] takes the user's input, and [`TextArea::paint`] draws the
//! result. Between them the caller works out its [`Marks`], which therefore never lag behind the text.
//! All positions are byte offsets.

mod area;
mod assistant;
mod buffer;
mod context_menu;
mod history;
mod keyboard;
mod movement;
mod options;
mod paint;
mod pointer;
mod rows;
mod scroll;
mod view;

pub use area::{Shown, TextArea};
pub use assistant::Assistant;
pub use buffer::{Buffer, INDENT, Selection};
pub use options::{Keys, LineMark, Marks, Options, Playhead};
pub(crate) use view::largest_font;
