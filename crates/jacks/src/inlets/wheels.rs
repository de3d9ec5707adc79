//! Where each MIDI controller stands, so that an input that is given one has its value at once.

use sounder_signal::{Midi, MidiEvent, Volts};

use super::{heard_on, level};

const BEND_CENTRE: f32 = 8192.0;
const BEND_VOLTS: Volts = 5.0;
const WHEELS: usize = 130;
/// The row for whichever channel spoke last. Rows 1 to 16 are the channels.
const ANY_CHANNEL: usize = 0;

/// Anything on a MIDI channel that holds a value.
#[derive(Clone, Copy, PartialEq)]
pub enum Wheel {
    Controller(u8),
    Bend,
    Pressure,
}

impl Wheel {
    fn moved_by(message: Midi) -> Option<(Self, Volts)> {
        match message {
            Midi::Controller(number, value) => Some((Self::Controller(number), level(value))),
            Midi::Bend(value) => {
                // There is one step fewer above the centre than below.
                let offset = f32::from(value) - BEND_CENTRE;
                Some((
                    Self::Bend,
                    BEND_VOLTS * offset / if offset > 0.0 { BEND_CENTRE - 1.0 } else { BEND_CENTRE },
                ))
            }
            Midi::Pressure(value) | Midi::NotePressure(_, value) => Some((Self::Pressure, level(value))),
            Midi::Note(..) | Midi::Program(_) => None,
        }
    }

    fn column(self) -> usize {
        match self {
            Self::Controller(number) => number.min(127).into(),
            Self::Bend => WHEELS - 2,
            Self::Pressure => WHEELS - 1,
        }
    }
}

pub struct Wheels(Vec<[Volts; WHEELS]>);

impl Wheels {
    pub fn new() -> Self {
        Self(vec![[0.0; WHEELS]; 17])
    }

    pub fn reset(&mut self) {
        self.0.fill([0.0; WHEELS]);
    }

    /// Writes a wheel's course through a block that has not been [remembered](Self::remember) yet.
    pub fn trace(&self, wheel: Wheel, channel: Option<u8>, events: &[MidiEvent], volts: &mut [Volts]) {
        let row = self.0.get(channel.map_or(ANY_CHANNEL, usize::from));
        volts.fill(row.map_or(0.0, |row| row[wheel.column()]));
        for event in heard_on(channel, events) {
            if let Some((_, value)) = Wheel::moved_by(event.message).filter(|(moved, _)| *moved == wheel) {
                volts[event.frame..].fill(value);
            }
        }
    }

    pub fn remember(&mut self, events: &[MidiEvent]) {
        for event in events {
            if let Some((wheel, value)) = Wheel::moved_by(event.message) {
                self.0[ANY_CHANNEL][wheel.column()] = value;
                self.0[usize::from(event.channel) + 1][wheel.column()] = value;
            }
        }
    }
}
