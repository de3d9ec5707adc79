//! An instance with no host: the caller brings the audio and MIDI, and the editor is a window of its own.

use std::error::Error;
use std::sync::Arc;

use nice_plug::context::PluginApi;
use nice_plug::context::gui::{GuiContext, GuiContextInner};
use nice_plug::editor::{Editor, EditorHandle, SpawnedEditor};
use nice_plug::plugin::PluginState;
use nice_plug::prelude::ParamPtr;
use sounder_jacks::Buses;
use sounder_rack::{Preset, PresetError};
use sounder_signal::{Control, MidiEvent, Module, Processor, Setup};
use sounder_ui::PresetLink;

use crate::Listing;
use crate::editor::{Kit, PluginEditor, PluginPresets};
use crate::player::Player;
use crate::shared::Shared;
use crate::upkeep::Upkeep;

/// The half of a [`Standalone`] that goes to the audio thread.
pub trait Performer: Send {
    /// Sets the sample rate, and starts the song at this tempo. It may allocate.
    fn start(&mut self, sample_rate: f32, tempo: f64);

    /// Turns the track's input into its output. `send` tells whether it had room for an event.
    fn perform(
        &mut self,
        track: [&mut [f32]; 2],
        midi: &[MidiEvent],
        send: &mut dyn FnMut(MidiEvent) -> bool,
    );
}

impl<P: Processor> Performer for Player<P> {
    fn start(&mut self, sample_rate: f32, tempo: f64) {
        self.prepare(sample_rate);
        self.transport().follow(Some(tempo), true, Some(0.0));
    }

    fn perform(
        &mut self,
        track: [&mut [f32]; 2],
        midi: &[MidiEvent],
        send: &mut dyn FnMut(MidiEvent) -> bool,
    ) {
        let frames = track[0].len();
        let mut buses = Buses::default();
        buses.outputs[0] = track;
        self.process(&mut buses, frames, midi, send);
    }
}

/// A plugin's instance, for every thread but the audio thread.
pub struct Standalone {
    _upkeep: Upkeep,
    shared: Arc<Shared>,
    kit: Kit,
    editor: PluginEditor,
    host: GuiContext,
}

impl Standalone {
    /// A new instance of `L`.
    pub fn of<L: Listing>() -> (Self, Box<dyn Performer>) {
        let (control, processor) = L::Module::create(&Setup::default());
        let control = Arc::new(control);
        let (shared, lines) = Shared::new::<L::Module>(control.clone(), L::FORM);
        let standalone = Self {
            _upkeep: Upkeep::start(shared.clone()),
            shared: shared.clone(),
            kit: Kit::of::<L>(control.clone()),
            editor: PluginEditor::new(shared.clone(), L::NAME, Kit::of::<L>(control)),
            host: GuiContext::new(Arc::new(NoHost)),
        };
        (standalone, Box::new(Player::new(processor, shared, lines)))
    }

    /// The module's own half.
    pub fn control(&self) -> &dyn Control {
        &*self.shared.control
    }

    /// Loads a preset as the browser does.
    ///
    /// # Errors
    /// If any of it cannot be read. Nothing is changed then.
    pub fn load(&self, preset: Preset, name: &str) -> Result<(), PresetError> {
        PluginPresets { shared: &self.shared, kit: &self.kit, host: self.host.param_setter() }
            .load(preset, name)
    }

    /// Silences it with the next block, which also ends its notes.
    pub fn mute(&self) {
        self.shared.params.set_muted(&self.host.param_setter(), true);
    }

    /// Shows the editor until the user closes it. Some systems allow this only on the main thread.
    ///
    /// # Errors
    /// If the system gives no window.
    pub fn show_editor(&self) -> Result<(), Box<dyn Error>> {
        let SpawnedEditor { handle: _open, window } =
            self.editor.spawn(None, false, None, self.host.clone(), None)?;
        Ok(<PluginEditor as Editor>::Handle::run_until_closed(window)?)
    }
}

/// With no automation to record, a gesture sets its parameter at once.
struct NoHost;

#[allow(unsafe_code, reason = "nice-plug names a parameter by a pointer")]
impl GuiContextInner for NoHost {
    fn plugin_api(&self) -> PluginApi {
        PluginApi::Standalone
    }

    unsafe fn raw_set_parameter_normalized(&self, param: ParamPtr, normalized: f32) {
        // SAFETY: the caller promises that the parameter is alive. Its value is atomic.
        unsafe { param._internal_set_normalized_value(normalized) };
    }

    unsafe fn raw_begin_set_parameter(&self, _: ParamPtr) {}

    unsafe fn raw_end_set_parameter(&self, _: ParamPtr) {}

    // The editor uses none of these: it loads and saves through `State`.
    fn get_state(&self) -> PluginState {
        PluginState { version: String::new(), params: Default::default(), fields: Default::default() }
    }

    fn set_state(&self, _: PluginState) {}

    fn request_restart(&self) {}
}
