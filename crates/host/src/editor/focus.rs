//! Keeping the keyboard that a click has given to the window.
//!
//! On X11 the window manager tells the host of the same click, and hosts made with JUCE answer by taking the
//! keyboard. If that answer comes after the plugin's, the caret blinks while the keys go to the host.

use egui::InputState;

/// How long a host may take to answer.
const ANSWER_SECONDS: f64 = 1.0;

/// What a click entitles the window to.
#[derive(Default)]
pub struct KeyboardClaim {
    ends_at: f64,
}

impl KeyboardClaim {
    /// Whether the window should have the keyboard in this frame, whoever has taken it.
    pub fn holds(&mut self, input: &InputState) -> bool {
        if input.pointer.any_pressed() {
            self.ends_at = input.time + ANSWER_SECONDS;
        }
        // The user is on the way to another window, by the mouse or by Alt+Tab.
        if !input.pointer.has_pointer() || input.modifiers.alt {
            self.ends_at = 0.0;
        }
        input.time < self.ends_at
    }
}

#[cfg(test)]
mod tests {
    use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput};

    use super::*;

    /// Whether the claim holds in a frame that has these events, so long after a press.
    fn holds_after(seconds: f64, events: Vec<Event>) -> bool {
        let (context, mut claim, mut holds) = (Context::default(), KeyboardClaim::default(), false);
        let (pos, button, modifiers) = (Pos2::new(9.0, 9.0), PointerButton::Primary, Modifiers::NONE);
        let press =
            vec![Event::PointerMoved(pos), Event::PointerButton { pos, button, pressed: true, modifiers }];
        for (time, events) in [(5.0, press), (5.0 + seconds, events)] {
            let input = RawInput { time: Some(time), events, ..RawInput::default() };
            context
                .run_ui(input, |ui| holds = ui.input(|input| claim.holds(input)))
                .drop_without_applying_deltas();
        }
        holds
    }

    #[test]
    fn a_click_claims_the_keyboard_for_a_moment() {
        assert!(holds_after(0.5, Vec::new()));
        assert!(!holds_after(2.0, Vec::new()));
    }

    #[test]
    fn leaving_for_another_window_ends_the_claim() {
        assert!(!holds_after(0.1, vec![Event::PointerGone]));
        assert!(!holds_after(0.1, vec![Event::ModifiersChanged(Modifiers::ALT)]));
    }
}
