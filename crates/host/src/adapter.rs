//! The plugin, as nice-plug sees it.

use std::sync::Arc;

use nice_plug::prelude::*;
use sounder_jacks::Buses;
use sounder_signal::{Module, Setup};

use crate::editor::{Kit, PluginEditor};
use crate::events::{self, Arrivals, Clock};
use crate::player::Player;
use crate::shared::Shared;
use crate::upkeep::Upkeep;
use crate::{Listing, layouts, state};

/// The plugin for a [`Listing`].
pub struct Adapter<L: Listing> {
    /// First, so that its thread has ended before anything else is dropped.
    _upkeep: Upkeep,
    control: Arc<<L::Module as Module>::Control>,
    shared: Arc<Shared>,
    arrivals: Arrivals,
    clock: Clock,
    player: Player<<L::Module as Module>::Processor>,
}

impl<L: Listing> Default for Adapter<L> {
    fn default() -> Self {
        let (control, processor) = L::Module::create(&Setup::default());
        let control = Arc::new(control);
        let (shared, lines) = Shared::new::<L::Module>(control.clone(), L::FORM);
        let player = Player::new(processor, shared.clone(), lines);
        Self {
            _upkeep: Upkeep::start(shared.clone()),
            control,
            shared,
            arrivals: Arrivals::default(),
            clock: Clock::default(),
            player,
        }
    }
}

impl<L: Listing> Plugin for Adapter<L> {
    const NAME: &'static str = L::NAME;
    const VENDOR: &'static str = "Sounder";
    const URL: &'static str = "";
    const EMAIL: &'static str = "";
    const VERSION: &'static str = env!("CARGO_PKG_VERSION");
    const AUDIO_IO_LAYOUTS: &'static [AudioIOLayout] = layouts::of(L::FORM);
    const MIDI_INPUT: MidiConfig = MidiConfig::MidiCCs;
    const MIDI_OUTPUT: MidiConfig = MidiConfig::MidiCCs;
    const SAMPLE_ACCURATE_AUTOMATION: bool = true;

    type Editor = PluginEditor;
    type SysExMessage = ();
    type BackgroundTask = ();

    fn params(&self) -> Arc<dyn Params> {
        self.shared.clone()
    }

    fn editor(&mut self, _: AsyncExecutor<Self>) -> Option<PluginEditor> {
        Some(PluginEditor::new(self.shared.clone(), L::NAME, Kit::of::<L>(self.control.clone())))
    }

    fn filter_state(state: &mut PluginState) {
        state::complete_params(L::Module::SPEC, state);
    }

    fn activate(
        &mut self,
        _: &AudioIOLayout,
        config: &BufferConfig,
        _: &mut impl ActivateContext<Self>,
    ) -> bool {
        self.player.prepare(config.sample_rate);
        true
    }

    fn reset(&mut self) {
        self.player.reset();
    }

    fn process(
        &mut self,
        track: &mut Buffer,
        extra: &mut AuxiliaryBuffers,
        host: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        let frames = track.samples();
        let mut buses = Buses::default();
        for (pair, buffer) in buses.extra_inputs.iter_mut().zip(extra.inputs.iter()) {
            pair.iter_mut().zip(buffer.as_slice_immutable()).for_each(|(side, samples)| *side = samples);
        }
        let outputs = extra.outputs.iter_mut().map(Buffer::as_slice);
        let [track_pair, extra_pairs @ ..] = &mut buses.outputs;
        track_pair.iter_mut().zip(track.as_slice()).for_each(|(side, samples)| *side = samples);
        for (pair, channels) in extra_pairs.iter_mut().zip(outputs) {
            pair.iter_mut().zip(channels).for_each(|(side, samples)| *side = samples);
        }
        while let Some(event) = host.next_event() {
            self.arrivals.add(&event);
        }
        self.clock.follow(host.transport(), frames, self.player.transport());
        let mut send = |event| events::for_host(event).is_none_or(|event| host.try_send_event(event).is_ok());
        self.player.process(&mut buses, frames, self.arrivals.events(), &mut send);
        if self.arrivals.advance(frames) {
            self.player.end_notes();
        }
        // A program may make sound from silence, so the host must not put it to sleep.
        ProcessStatus::KeepAlive
    }
}
