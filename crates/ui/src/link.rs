//! What an editor needs from whatever runs its instance: a plugin, a patch or a test.

use sounder_jacks::{Form, Jacks};
pub use sounder_signal::Reading;

/// The stages of changing a param, which hosts need in order to record automation.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Gesture {
    /// The user has taken hold of the control.
    Begin,
    /// It has a new value, in the param's own units.
    Set(f32),
    /// The user has let go.
    End,
}

/// One of the host's automation slots, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    /// For a knob that is an input's source.
    Jack(usize),
    /// For a knob that the module defines.
    Own(usize),
}

/// An editor's view of its instance. Ports and params are numbered as in the module's `Spec`.
pub trait Link {
    /// A param's value, in its own units.
    fn param(&self, param: usize) -> f32;

    /// Changes a param.
    fn change_param(&mut self, param: usize, gesture: Gesture);

    /// Changes it in one whole gesture.
    fn set_param(&mut self, param: usize, value: f32) {
        for gesture in [Gesture::Begin, Gesture::Set(value), Gesture::End] {
            self.change_param(param, gesture);
        }
    }

    /// What an input carried lately.
    fn input(&self, input: usize) -> Reading;

    /// What an output carried lately.
    fn output(&self, output: usize) -> Reading;

    /// Whether it is one module of a patch, where cables take the place of jacks.
    fn is_in_patch(&self) -> bool {
        false
    }

    /// The position of an automation slot, from 0 to 1.
    fn slot(&self, slot: Slot) -> f32;

    /// Changes that position.
    fn change_slot(&mut self, slot: Slot, gesture: Gesture);

    /// Changes it in one whole gesture.
    fn set_slot(&mut self, slot: Slot, position: f32) {
        for gesture in [Gesture::Begin, Gesture::Set(position), Gesture::End] {
            self.change_slot(slot, gesture);
        }
    }

    /// The buses that there are.
    fn form(&self) -> Form;

    /// Where each input comes from, and where each output goes.
    fn jacks(&self) -> Jacks;

    /// Changes the jacks, while the instance plays on.
    fn set_jacks(&mut self, jacks: Jacks);

    /// Whether the instance is muted.
    fn is_muted(&self) -> bool;

    /// Mutes or unmutes the instance.
    fn set_muted(&mut self, muted: bool);

    /// Makes the instance start clean.
    fn restart(&mut self);

    /// Something that the user must be told, such as a stored state that could not be read.
    fn notice(&self) -> Option<String>;

    /// How much the window is magnified; 1 at first. It is remembered.
    fn zoom(&self) -> f32;

    /// Changes the magnification.
    fn set_zoom(&mut self, zoom: f32);
}
