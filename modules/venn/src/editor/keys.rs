//! Editing from the keyboard, and the guide to it.

use egui::{
    Align2, Event, EventFilter, FocusDirection, FontId, Id, Key, Modifiers, Painter, Pos2, Rect, StrokeKind,
    Ui, vec2,
};
use sounder_ui::{Step, fonts, theme};

use super::desk::Desk;
use crate::Disc;

const STEP: f32 = 0.1;
const GUIDE: [(&str, &str); 6] =
    [("F", "New"), ("WASD", "Move"), ("QE", "Resize"), ("ZC", "Select"), ("X", "Delete"), ("R", "Solo")];

/// Which part of the panel has the keyboard.
#[derive(Clone, Copy, PartialEq)]
pub enum Focus {
    Surface,
    Field,
}

/// Keeps Tab and the arrows from moving the keyboard away from a widget.
pub fn hold(ui: &Ui, id: Id) {
    let filter = EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: false };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(id, filter));
}

/// Acts on the keys that edit circles, and hides them from the widgets. `pointer` is on the surface.
pub fn take(ui: &Ui, focus: Focus, pointer: Option<[f32; 2]>, desk: &mut Desk) {
    let mut events = ui.input_mut(|input| std::mem::take(&mut input.events));
    events.retain(|event| {
        let &Event::Key { key, modifiers, pressed: true, .. } = event else { return true };
        let taken = anywhere(key, modifiers, desk)
            || (focus == Focus::Surface
                && !modifiers.ctrl
                && !modifiers.command
                && on_surface(key, pointer, desk));
        if taken {
            ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        }
        !taken
    });
    ui.input_mut(|input| input.events = events);
}

fn anywhere(key: Key, modifiers: Modifiers, desk: &mut Desk) -> bool {
    let (diagram, selected, shortcut) =
        (&desk.stored.diagram, desk.stored.selected, modifiers.command && !modifiers.alt);
    match key {
        Key::Tab if modifiers.shift => desk.select(diagram.before(selected)),
        Key::Tab => desk.select(diagram.after(selected)),
        Key::Z if shortcut && !modifiers.shift => desk.step(Step::Undo),
        Key::Z | Key::Y if shortcut => desk.step(Step::Redo),
        _ => return false,
    }
    true
}

fn on_surface(key: Key, pointer: Option<[f32; 2]>, desk: &mut Desk) -> bool {
    let (diagram, selected) = (&desk.stored.diagram, desk.stored.selected);
    match key {
        Key::F => desk.add(pointer),
        Key::W | Key::ArrowUp => nudge(desk, 0.0, STEP, 0.0),
        Key::S | Key::ArrowDown => nudge(desk, 0.0, -STEP, 0.0),
        Key::A | Key::ArrowLeft => nudge(desk, -STEP, 0.0, 0.0),
        Key::D | Key::ArrowRight => nudge(desk, STEP, 0.0, 0.0),
        Key::Q => nudge(desk, 0.0, 0.0, -STEP),
        Key::E => nudge(desk, 0.0, 0.0, STEP),
        Key::C => desk.select(diagram.after(selected)),
        Key::Z => desk.select(diagram.before(selected)),
        Key::X | Key::Delete => desk.delete(),
        Key::R => desk.toggle_solo(),
        _ => return false,
    }
    true
}

fn nudge(desk: &mut Desk, right: f32, up: f32, wider: f32) {
    desk.edit_selected(None, |circle| {
        let Disc { centre: [x, y], radius } = circle.disc;
        circle.disc = Disc::edited([x + right, y + up], radius + wider);
    });
}

/// Shows that the surface has the keyboard: by what each key does, or by one small key.
pub fn paint_guide(painter: &Painter, corner: Pos2, in_full: bool) {
    let key = |at: Pos2, letter: char| {
        let cap = Rect::from_min_size(at, vec2(17.0, 17.0));
        painter.rect(cap, 3, theme::RAISED, (1.0, theme::HOVERED), StrokeKind::Inside);
        painter.text(cap.center(), Align2::CENTER_CENTER, letter, fonts::strong(9.5), theme::TEXT);
    };
    if !in_full {
        return key(corner, '⌨');
    }
    let ground = Rect::from_min_size(corner, vec2(134.0, 129.0));
    painter.rect_filled(ground, theme::RADIUS, theme::SURFACE.gamma_multiply(0.85));
    for (row, (letters, action)) in GUIDE.into_iter().enumerate() {
        let start = corner + vec2(6.0, 6.0 + 20.0 * row as f32);
        letters
            .chars()
            .enumerate()
            .for_each(|(place, letter)| key(start + vec2(19.0 * place as f32, 0.0), letter));
        painter.text(
            start + vec2(83.0, 8.5),
            Align2::LEFT_CENTER,
            action,
            FontId::proportional(11.0),
            theme::DIM,
        );
    }
}
