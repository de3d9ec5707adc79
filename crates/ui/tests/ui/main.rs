//! The shared widgets, driven as a user drives them.

mod buffer;
mod presets;
mod text_area;
mod window;

use egui::{Event, Modifiers, PointerButton, Pos2};

fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE }
}
