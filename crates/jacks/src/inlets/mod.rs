//! Fills a module's inputs from their sources.

mod keyboard;
mod wheels;

use sounder_signal::{Cable, Daw, MAX_FRAMES, MidiEvent, Volts, carried};

use self::keyboard::{Keyboard, Part};
use self::wheels::{Wheel, Wheels};
use crate::jack::HIGH;
use crate::routing::Pickup;
use crate::{Buses, KNOB_SLOTS, Keys, Routing, Source, Span};

const TRIGGER_SECONDS: f32 = 0.001;
/// The time in which a level falls to about a third. It rises at once.
const LEVEL_FALL_SECONDS: f32 = 0.1;

/// What the sources remember from block to block.
pub struct Inlets {
    inlets: Vec<Inlet>,
    /// Whether the last block had sources that are not plain audio.
    took_more: bool,
    wheels: Wheels,
    trigger_samples: u32,
    level_fall: f32,
}

#[derive(Clone, Default)]
struct Inlet {
    /// The settings that `keyboard` was played with.
    keys: Option<Keys>,
    keyboard: Keyboard,
    level: Volts,
    trigger_left: u32,
}

/// What the host brings for one block.
pub(crate) struct Arrivals<'a, 'b> {
    pub buses: &'a Buses<'b>,
    pub span: &'a Span,
    pub daw: &'a Daw,
    pub knobs: &'a [f32; KNOB_SLOTS],
}

impl Inlets {
    /// The memory for so many inputs.
    pub fn new(inputs: usize) -> Self {
        Self {
            inlets: vec![Inlet::default(); inputs],
            took_more: false,
            wheels: Wheels::new(),
            trigger_samples: 1,
            level_fall: 0.0,
        }
    }

    /// Sets the sample rate, in hertz.
    pub fn prepare(&mut self, sample_rate: f32) {
        self.trigger_samples = ((TRIGGER_SECONDS * sample_rate).round() as u32).max(1);
        self.level_fall = libm::expf(-1.0 / (LEVEL_FALL_SECONDS * sample_rate));
    }

    /// Lets go of every key. Controllers stay where they are, as the hardware's own do.
    pub fn restart(&mut self) {
        self.inlets.fill(Inlet::default());
    }

    /// Lets go of every key, and forgets where the controllers stood.
    pub fn reset(&mut self) {
        self.restart();
        self.wheels.reset();
    }

    /// Fills cables from sources that need only the host's MIDI and clock. Any other cable is left alone.
    pub fn fill_from_daw(
        &mut self,
        sources: &[Option<Source>],
        daw: &Daw,
        frames: usize,
        cables: &mut [Cable],
    ) {
        let arrivals =
            Arrivals { buses: &Buses::default(), span: &(0..frames), daw, knobs: &[0.0; KNOB_SLOTS] };
        self.fill_more(sources, &arrivals, cables);
        self.wheels.remember(&daw.midi_in);
    }

    #[inline]
    pub(crate) fn fill(
        &mut self,
        routing: &Routing,
        ignored: u32,
        arrivals: &Arrivals<'_, '_>,
        cables: &mut [Cable],
    ) {
        cables.iter_mut().zip(&routing.widths).for_each(|(cable, &width)| cable.connect(width));
        let is_read = |pickup: &&Pickup| ignored.unbounded_shr(pickup.input as u32) & 1 == 0;
        for &Pickup { input, place, channel, full_scale } in routing.pickups.iter().filter(is_read) {
            arrivals.buses.read(channel, full_scale, arrivals.span, cables[input].channel_mut(place));
        }
        // Keyboards whose jacks have just gone are yet to be forgotten.
        if std::mem::replace(&mut self.took_more, routing.takes_more) || routing.takes_more {
            self.fill_more(&routing.jacks().sources, arrivals, cables);
        }
        self.wheels.remember(&arrivals.daw.midi_in);
    }

    /// Fills the cables whose sources are not plain audio.
    #[inline(never)]
    fn fill_more(&mut self, sources: &[Option<Source>], arrivals: &Arrivals<'_, '_>, cables: &mut [Cable]) {
        self.match_keyboards(sources);
        for (input, (cable, source)) in cables.iter_mut().zip(sources).enumerate() {
            if let Some(source) = source.as_ref().filter(|source| !matches!(source, Source::Audio(_))) {
                self.fill_one(input, source, arrivals, cable);
            }
        }
    }

    /// Pitch, gate and velocity agree on voices only if they have heard the same notes. So an input that
    /// joins others takes over what they have heard.
    fn match_keyboards(&mut self, sources: &[Option<Source>]) {
        for (input, source) in sources.iter().enumerate().take(self.inlets.len()) {
            let keys = source.as_ref().and_then(Source::keys);
            if self.inlets[input].keys != keys {
                let twin = self.inlets.iter().find(|inlet| keys.is_some() && inlet.keys == keys);
                self.inlets[input] = Inlet { keys, ..twin.cloned().unwrap_or_default() };
            }
        }
    }

    fn fill_one(&mut self, input: usize, source: &Source, arrivals: &Arrivals<'_, '_>, cable: &mut Cable) {
        let (inlet, frames) = (&mut self.inlets[input], arrivals.span.len());
        let Daw { transport, midi_in, .. } = arrivals.daw;
        cable.connect(1);
        let volts = &mut cable.channel_mut(0)[..frames];
        match *source {
            Source::Level(audio) => {
                let mut sides = [[0.0; MAX_FRAMES]; 2];
                for (channel, side) in audio.bus_channels().zip(&mut sides) {
                    arrivals.buses.read(channel, audio.scale.volts(), arrivals.span, side);
                }
                for ((volts, left), right) in volts.iter_mut().zip(sides[0]).zip(sides[1]) {
                    inlet.level = carried(inlet.level * self.level_fall).max(left.abs()).max(right.abs());
                    *volts = inlet.level;
                }
            }
            Source::Knob(ref knob) => volts.fill(carried(knob.value_at(arrivals.knobs[knob.index()]))),
            Source::Pitch(keys) => inlet.keyboard.play(keys, Part::Pitch, midi_in, cable, frames),
            Source::Gate(keys) => inlet.keyboard.play(keys, Part::Gate, midi_in, cable, frames),
            Source::Velocity(keys) => inlet.keyboard.play(keys, Part::Velocity, midi_in, cable, frames),
            Source::Controller { number, channel } => {
                self.wheels.trace(Wheel::Controller(number), channel, midi_in, volts);
            }
            Source::Bend { channel } => self.wheels.trace(Wheel::Bend, channel, midi_in, volts),
            Source::Pressure { channel } => self.wheels.trace(Wheel::Pressure, channel, midi_in, volts),
            Source::Trigger { beats } => {
                for (frame, volts) in volts.iter_mut().enumerate() {
                    if transport.every(frame, beats) {
                        inlet.trigger_left = self.trigger_samples;
                    }
                    *volts = gate(inlet.trigger_left > 0);
                    inlet.trigger_left = inlet.trigger_left.saturating_sub(1);
                }
            }
            Source::Ramp { beats } => {
                volts
                    .iter_mut()
                    .enumerate()
                    .for_each(|(frame, volts)| *volts = HIGH * transport.phase(frame, beats));
            }
            Source::Playing => volts.fill(gate(transport.is_playing())),
            Source::Audio(_) | Source::Text(_) => volts.fill(0.0),
        }
    }
}

fn gate(is_open: bool) -> Volts {
    if is_open { HIGH } else { 0.0 }
}

/// A MIDI value from 0 to 127.
fn level(value: u8) -> Volts {
    f32::from(value) * HIGH / 127.0
}

/// The events for a source that listens to `channel`.
fn heard_on(channel: Option<u8>, events: &[MidiEvent]) -> impl Iterator<Item = &MidiEvent> {
    events.iter().filter(move |event| channel.is_none_or(|channel| channel == event.channel + 1))
}
