//! Rack's MIDI to CV module, played by the host's MIDI and clock.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use atomic_float::AtomicF32;
use sounder_jacks::{Inlets, Keys, Source};
use sounder_signal::{
    Block, Cable, MAX_CHANNELS, Module, Param, ParamKind, Port, Processor, Pulse, Setup, Spec, Transport,
};

use super::Settings;

const PITCH: usize = 0;
const GATE: usize = 1;
const BEND: usize = 4;
const RETRIGGER: usize = 6;
/// Stop and continue follow.
const START: usize = 9;

const MODULATION_WHEEL: u8 = 1;
const TICKS_PER_BEAT: f64 = 24.0;
const BEND_VOLTS: f32 = 5.0;

const SETTINGS: &[Param] = &[
    Param {
        id: "channels",
        name: "Voices",
        about: "How many notes sound at once",
        kind: ParamKind::Count { min: 1, max: MAX_CHANNELS as i32 },
        default: 1.0,
    },
    Param {
        id: "pwRange",
        name: "Bend range",
        about: "How many semitones the pitch wheel bends",
        kind: ParamKind::Knob { min: 0.0, max: 48.0, unit: "st" },
        default: 2.0,
    },
    Param {
        id: "clockDivision",
        name: "Clock division",
        about: "The ticks from one divided clock to the next; a beat has 24",
        kind: ParamKind::Count { min: 1, max: 384 },
        default: 24.0,
    },
    Param {
        id: "midi.channel",
        name: "Channel",
        about: "The MIDI channel that is heard",
        kind: ParamKind::Count { min: -1, max: 15 },
        default: -1.0,
    },
];

/// The MIDI to CV module. Its channel is stored from 0, and as -1 for all.
pub struct MidiModule;

impl Module for MidiModule {
    const SPEC: &'static Spec = &Spec {
        name: "MIDIToCVInterface",
        about: "The host's MIDI and clock as voltages",
        inputs: &[],
        outputs: &[
            Port::new("PITCH", 0, "The note, at a volt per octave"),
            Port::new("GATE", 1, "10 V while the note is held"),
            Port::new("VELOCITY", 2, "How hard it was struck, from 0 to 10 V"),
            Port::new("PRESSURE", 3, "Aftertouch, from 0 to 10 V"),
            Port::new("BEND", 4, "The pitch wheel, from -5 to 5 V"),
            Port::new("MOD", 5, "The modulation wheel, from 0 to 10 V"),
            Port::new("RETRIG", 6, "A trigger for every note"),
            Port::new("CLOCK", 7, "24 triggers to a beat, while the host plays"),
            Port::new("DIVIDED", 8, "The clock, divided"),
            Port::new("START", 9, "A trigger when the host starts from the beginning"),
            Port::new("STOP", 10, "A trigger when the host stops"),
            Port::new("CONTINUE", 11, "A trigger when the host starts from anywhere else"),
        ],
        params: &[],
        data_keys: &["channels", "pwRange", "clockDivision", "midi"],
    };

    type Control = Settings;
    type Processor = MidiProcessor;

    fn create(_setup: &Setup) -> (Settings, MidiProcessor) {
        let settings = Settings::new(SETTINGS);
        let processor = MidiProcessor {
            settings: settings.values.clone(),
            inlets: Inlets::new(START),
            voices: [(false, Pulse::TRIGGER); MAX_CHANNELS],
            was_playing: false,
            changes: [Pulse::TRIGGER; 3],
        };
        (settings, processor)
    }
}

/// Most outputs are what the jacks' sources give.
pub struct MidiProcessor {
    settings: Arc<[AtomicF32]>,
    inlets: Inlets,
    /// Whether each voice's gate was open, and its retrigger.
    voices: [(bool, Pulse); MAX_CHANNELS],
    was_playing: bool,
    /// Start, stop and continue.
    changes: [Pulse; 3],
}

impl MidiProcessor {
    fn pulses(&mut self) -> impl Iterator<Item = &mut Pulse> {
        self.voices.iter_mut().map(|(_, pulse)| pulse).chain(&mut self.changes)
    }

    /// Turns a copy of the gates into a trigger for each rise.
    fn retrigger(&mut self, gates: &mut Cable, frames: usize) {
        for (voice, (was_open, pulse)) in self.voices[..gates.channels()].iter_mut().enumerate() {
            for volts in gates.channel_mut(voice)[..frames].chunks_mut(1) {
                if !std::mem::replace(was_open, volts[0] > 0.0) && *was_open {
                    pulse.start();
                }
                pulse.fill(volts);
            }
        }
    }

    fn follow(&mut self, clock: &Transport, outputs: &mut [Cable], frames: usize) {
        let [start, stop, go_on] = &mut self.changes;
        match (std::mem::replace(&mut self.was_playing, clock.is_playing()), clock.is_playing()) {
            (false, true) if clock.beat(0) <= 0.0 => start.start(),
            (false, true) => go_on.start(),
            (true, false) => stop.start(),
            _ => {}
        }
        for (pulse, output) in self.changes.iter_mut().zip(outputs) {
            output.set_channels(1);
            pulse.fill(&mut output.channel_mut(0)[..frames]);
        }
    }
}

impl Processor for MidiProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.inlets.prepare(sample_rate);
        self.pulses().for_each(|pulse| pulse.prepare(sample_rate));
    }

    fn reset(&mut self, _seed: u64) {
        self.restart();
        self.inlets.reset();
        self.was_playing = false;
    }

    fn restart(&mut self) {
        self.inlets.restart();
        self.pulses().for_each(Pulse::stop);
        self.voices.iter_mut().for_each(|(was_open, _)| *was_open = false);
    }

    fn process(&mut self, block: &mut Block<'_>) {
        let [voices, bend_range, division, channel] =
            std::array::from_fn(|at| self.settings[at].load(Relaxed));
        let channel = (channel >= 0.0).then_some(channel as u8 + 1);
        let (keys, frames) = (Keys { voices: voices as u8, channel }, block.frames);
        block.daw.takes_notes = block.outputs[PITCH].is_connected() || block.outputs[GATE].is_connected();
        let sources = [
            Source::Pitch(keys),
            Source::Gate(keys),
            Source::Velocity(keys),
            Source::Pressure { channel },
            Source::Bend { channel },
            Source::Controller { number: MODULATION_WHEEL, channel },
            Source::Gate(keys),
            Source::Trigger { beats: 1.0 / TICKS_PER_BEAT },
            Source::Trigger { beats: f64::from(division) / TICKS_PER_BEAT },
        ];
        self.inlets.fill_from_daw(&sources.map(Some), block.daw, frames, &mut block.outputs[..START]);
        self.retrigger(&mut block.outputs[RETRIGGER], frames);
        self.follow(&block.daw.transport, &mut block.outputs[START..], frames);

        let Ok([pitches, wheel]) = block.outputs.get_disjoint_mut([PITCH, BEND]) else { return };
        for voice in 0..pitches.channels() {
            let pitches = pitches.channel_mut(voice)[..frames].iter_mut().zip(wheel.channel(0));
            pitches.for_each(|(pitch, wheel)| *pitch += wheel / BEND_VOLTS * bend_range / 12.0);
        }
    }

    /// Releases that come meanwhile are not heard, so the keys are let go.
    fn bypass(&mut self, block: &mut Block<'_>) {
        self.restart();
        block.outputs.iter_mut().for_each(|output| output.silence(block.frames));
    }
}
