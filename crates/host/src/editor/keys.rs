//! Keys that a host keeps from the window and offers through VST3 instead, as REAPER does with the space
//! bar. Unless the plugin claims them, they start the song in the middle of a word.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use egui::{Event, Key};
use nice_plug::editor::{Modifiers, VirtualKeyCode};
use parking_lot::Mutex;

#[derive(Default)]
pub struct ForwardedKeys {
    /// Whether a text field has the focus.
    wanted: AtomicBool,
    waiting: Mutex<Vec<Event>>,
}

impl ForwardedKeys {
    pub fn set_wanted(&self, wanted: bool) {
        self.wanted.store(wanted, Relaxed);
    }

    /// Takes a key if the editor has a use for it, and says whether it did.
    pub fn offer(&self, code: VirtualKeyCode, pressed: bool, held: Modifiers) -> bool {
        let Some((key, text)) = meaning(code).filter(|_| self.wanted.load(Relaxed)) else { return false };
        // VST3's "command" is Ctrl everywhere but on a Mac.
        let (mac, command) = (cfg!(target_os = "macos"), held.contains(Modifiers::COMMAND));
        let modifiers = egui::Modifiers {
            alt: held.contains(Modifiers::ALT),
            ctrl: if mac { held.contains(Modifiers::CONTROL) } else { command },
            shift: held.contains(Modifiers::SHIFT),
            mac_cmd: mac && command,
            command,
        };
        let mut waiting = self.waiting.lock();
        waiting.push(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers });
        if pressed && !command && !text.is_empty() {
            waiting.push(Event::Text(text.to_owned()));
        }
        true
    }

    /// Adds the keys that were taken to this frame's input.
    pub fn deliver(&self, context: &egui::Context) {
        context.input_mut(|input| input.events.append(&mut self.waiting.lock()));
    }
}

/// The key, and what it types.
fn meaning(code: VirtualKeyCode) -> Option<(Key, &'static str)> {
    use VirtualKeyCode as Code;
    Some(match code {
        Code::Space => (Key::Space, " "),
        Code::Backspace => (Key::Backspace, ""),
        Code::Delete => (Key::Delete, ""),
        Code::Tab => (Key::Tab, ""),
        Code::Return | Code::NumpadEnter => (Key::Enter, ""),
        Code::Escape => (Key::Escape, ""),
        Code::Home => (Key::Home, ""),
        Code::End => (Key::End, ""),
        Code::PageUp => (Key::PageUp, ""),
        Code::PageDown | Code::Next => (Key::PageDown, ""),
        Code::ArrowLeft => (Key::ArrowLeft, ""),
        Code::ArrowRight => (Key::ArrowRight, ""),
        Code::ArrowUp => (Key::ArrowUp, ""),
        Code::ArrowDown => (Key::ArrowDown, ""),
        Code::Equals => (Key::Equals, "="),
        Code::NumpadAdd => (Key::Plus, "+"),
        Code::NumpadSubtract => (Key::Minus, "-"),
        // egui has no key for the asterisk; this is where most keyboards have it.
        Code::NumpadMultiply => (Key::Num8, "*"),
        Code::NumpadDivide => (Key::Slash, "/"),
        Code::NumpadDecimal => (Key::Period, "."),
        Code::Numpad0 => (Key::Num0, "0"),
        Code::Numpad1 => (Key::Num1, "1"),
        Code::Numpad2 => (Key::Num2, "2"),
        Code::Numpad3 => (Key::Num3, "3"),
        Code::Numpad4 => (Key::Num4, "4"),
        Code::Numpad5 => (Key::Num5, "5"),
        Code::Numpad6 => (Key::Num6, "6"),
        Code::Numpad7 => (Key::Num7, "7"),
        Code::Numpad8 => (Key::Num8, "8"),
        Code::Numpad9 => (Key::Num9, "9"),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_space_bar_is_the_hosts_unless_a_text_field_has_the_focus() {
        let (keys, context) = (ForwardedKeys::default(), egui::Context::default());
        assert!(!keys.offer(VirtualKeyCode::Space, true, Modifiers::empty()));
        keys.set_wanted(true);
        assert!(keys.offer(VirtualKeyCode::Space, true, Modifiers::empty()));
        assert!(keys.offer(VirtualKeyCode::Space, false, Modifiers::empty()));
        assert!(!keys.offer(VirtualKeyCode::MediaPlay, true, Modifiers::empty()));
        keys.deliver(&context);
        let events = context.input(|input| input.events.clone());
        assert_eq!(events.iter().filter(|event| **event == Event::Text(" ".to_owned())).count(), 1);
    }
}
