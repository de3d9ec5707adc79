//! The rack's shortcuts, which work while no module has the keyboard.

use egui::{Event, EventFilter, Id, Key, Modifiers, Popup, Ui, Vec2};
use sounder_ui::Step;

use super::Rack;
use super::wish::Wish;

/// How far an arrow key pans.
const STRIDE: f32 = 120.0;

/// The floor has the keyboard only while something is selected, so that Space otherwise starts the host.
pub fn floor_id(ui: &Ui) -> Id {
    ui.make_persistent_id("floor")
}

impl Rack {
    pub fn take_keys(&mut self, ui: &Ui) {
        let floor = floor_id(ui);
        let (focused, has_dialog) =
            ui.memory(|memory| (memory.focused(), memory.top_modal_layer().is_some()));
        if has_dialog || Popup::is_any_open(ui.ctx()) {
            return;
        }
        if focused.is_some_and(|focused| focused != floor) {
            return self.desk.selected.clear();
        }
        ui.memory_mut(|memory| {
            if self.desk.selected.is_empty() {
                return memory.surrender_focus(floor);
            }
            if focused.is_none() {
                memory.request_focus(floor);
            }
            let filter =
                EventFilter { tab: false, horizontal_arrows: true, vertical_arrows: true, escape: true };
            memory.set_focus_lock_filter(floor, filter);
        });
        for event in ui.input(|input| input.events.clone()) {
            let selected = Some(self.desk.selected.clone()).filter(|ids| !ids.is_empty());
            match event {
                Event::Copy => self.wishes.extend(selected.map(Wish::Copy)),
                Event::Cut => {
                    self.wishes.extend(
                        selected.into_iter().flat_map(|ids| [Wish::Copy(ids.clone()), Wish::Remove(ids)]),
                    );
                }
                // A plugin's window delivers a paste as typed text.
                Event::Text(text) | Event::Paste(text) if text.chars().nth(1).is_some() => {
                    self.wishes.push(Wish::Paste(Some(text), self.middle()));
                }
                Event::Key { key, modifiers, pressed: true, .. } => self.take_key(key, modifiers),
                _ => {}
            }
        }
    }

    fn take_key(&mut self, key: Key, modifiers: Modifiers) {
        let selected = Some(self.desk.selected.clone()).filter(|ids| !ids.is_empty());
        let wish = match (modifiers.command, key) {
            (true, Key::Z) if !modifiers.shift => Some(Wish::Step(Step::Undo)),
            (true, Key::Z | Key::Y) => Some(Wish::Step(Step::Redo)),
            (true, Key::A) => Some(Wish::SelectAll),
            (true, Key::D) => selected.map(Wish::Duplicate),
            (true, Key::E) => selected.map(Wish::Bypass),
            (false, Key::Delete | Key::Backspace) => selected.map(Wish::Remove),
            (false, Key::Enter) => Some(Wish::Add(self.middle())),
            (false, Key::Home) => Some(Wish::Fit),
            (false, Key::Z) => selected.map(|ids| Wish::Visit(ids[0])),
            (false, _) => return self.steer(key),
            _ => None,
        };
        self.wishes.extend(wish);
    }

    fn steer(&mut self, key: Key) {
        match key {
            Key::Escape => self.desk.selected.clear(),
            Key::PageUp => self.camera.zoom_by(super::toolbar::ZOOM_STEP),
            Key::PageDown => self.camera.zoom_by(super::toolbar::ZOOM_STEP.recip()),
            Key::ArrowLeft => self.camera.pan(Vec2::RIGHT * STRIDE),
            Key::ArrowRight => self.camera.pan(Vec2::LEFT * STRIDE),
            Key::ArrowUp => self.camera.pan(Vec2::DOWN * STRIDE),
            Key::ArrowDown => self.camera.pan(Vec2::UP * STRIDE),
            _ => {}
        }
    }
}

/// Shows a module that the user is not working in, so that it takes no shortcut meant for another.
pub fn withhold_shortcuts(ui: &mut Ui, show: impl FnOnce(&mut Ui)) {
    let is_shortcut = |event: &mut Event| matches!(event, Event::Key { modifiers, .. } if modifiers.command);
    let withheld: Vec<_> = ui.input_mut(|input| input.events.extract_if(.., is_shortcut).collect());
    show(ui);
    ui.input_mut(|input| input.events.extend(withheld));
}
