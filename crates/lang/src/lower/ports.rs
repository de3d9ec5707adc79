//! Inputs, outputs and their channels.

use sounder_signal::{MAX_CHANNELS, Trigger};

use super::Builder;
use crate::ir::Binary::{And, AtMost, Clamp, Equal, Less, Subtract};
use crate::ir::{Channels, INPUTS, Inst, NO_CHANNEL, Service, Slot, Temp, Unary};
use crate::machine::CLAMP;
use crate::syntax::tree::{Place, Port, Statement, StatementKind};

/// A channel number as the program gave it.
struct Channel {
    /// Floored, counted from 1.
    number: Temp,
    /// The mask of its being from 1 to 16.
    exists: Temp,
    /// Counted from 0, or [`NO_CHANNEL`].
    index: Temp,
}

impl Builder {
    fn channel(&mut self, given: Temp) -> Channel {
        let number = self.unary(Unary::Floor, given);
        let (not_below, not_above) =
            (self.on(AtMost, 1.0, number), self.with(AtMost, number, MAX_CHANNELS as f32));
        let exists = self.binary(And, not_below, not_above);
        let (from_zero, none) = (self.with(Subtract, number, 1.0), self.constant(NO_CHANNEL as f32));
        Channel { number, exists, index: self.select(exists, from_zero, none) }
    }

    /// The channels that an index can mean.
    fn reach(&self, index: Temp) -> Channels {
        self.known(index).map_or(Channels::MAX, |index| Channels::checked_shl(1, index as u32).unwrap_or(0))
    }

    pub(super) fn read_port(&mut self, port: Port, channel: Temp) -> Temp {
        let index = self.channel(channel).index;
        let reach = self.reach(index);
        match port {
            Port::Output(output) => {
                self.usage().reads_back[output] |= reach;
                match self.known(index) {
                    Some(index) => self.load(Slot::output(output, index as usize)),
                    None => self.emit(Inst::LoadChannel(output, index)),
                }
            }
            Port::Input(input) => {
                self.usage().reads[input] |= reach;
                let carried = self.emit(Inst::Input(input, index));
                if !self.usage().assigns[input] {
                    return carried;
                }
                let (is_first, assigned) = (self.with(Equal, index, 0.0), self.load(Slot::input(input)));
                self.select(is_first, assigned, carried)
            }
        }
    }

    pub(super) fn write_port(&mut self, port: Port, channel: Temp, value: Temp) {
        let output = match port {
            Port::Input(input) => return self.store(Slot::input(input), value),
            Port::Output(output) => output,
        };
        let (Channel { number, exists, index }, value) = (self.channel(channel), self.clamped(output, value));
        self.usage().writes[output] |= self.reach(index);
        match self.known(index).map(|index| index as usize) {
            Some(NO_CHANNEL) => {}
            Some(0) => self.store(Slot::output(output, 0), value),
            Some(index) => {
                self.widen(output, number);
                self.store(Slot::output(output, index), value);
            }
            None => self.when(exists, |builder| {
                builder.widen(output, number);
                builder.emit(Inst::StoreChannel(output, index, value));
            }),
        }
    }

    fn widen(&mut self, output: usize, channels: Temp) {
        let present = self.load(Slot::output_channels(output));
        let is_wider = self.binary(Less, present, channels);
        self.when_rarely(is_wider, |builder| {
            builder.serve(Service::SetChannels(output), &[channels]);
        });
    }

    /// Within the output's bounds. NaN becomes 0 V, unless the output is not clamped.
    fn clamped(&mut self, output: usize, value: Temp) -> Temp {
        if self.known(value).is_some_and(|volts| volts.abs() <= CLAMP) {
            return value;
        }
        let bound = self.load(Slot::bound(output));
        self.binary(Clamp, value, bound)
    }

    pub(crate) fn set_channels(&mut self, output: usize, count: Temp) -> Temp {
        self.usage().writes[output] = Channels::MAX;
        let Channel { number, exists, .. } = self.channel(count);
        let (connected, present) =
            (self.load(Slot::output_connected(output)), self.load(Slot::output_channels(output)));
        let is_same = self.binary(Equal, present, number);
        let (is_allowed, differs) = (self.binary(And, exists, connected), self.unary(Unary::Not, is_same));
        let changes = self.binary(And, is_allowed, differs);
        self.when_rarely(changes, |builder| {
            builder.serve(Service::SetChannels(output), &[number]);
        });
        number
    }

    pub(crate) fn triggered(&mut self, input: usize) -> Temp {
        self.usage().triggers[input] = true;
        self.load(Slot::triggered(input))
    }

    /// Finds the inputs that are assigned to anywhere, since every read of those goes through a slot.
    pub(super) fn note_assigned_inputs(&mut self, body: &[Statement]) {
        for statement in body {
            let target = match &statement.kind {
                StatementKind::Assign(place, _) => Some(place),
                StatementKind::For(for_loop) => Some(&for_loop.counter),
                _ => None,
            };
            if let Some(&Place::Port(Port::Input(input), _)) = target {
                self.usage().assigns[input] = true;
            }
            statement.kind.bodies().for_each(|body| self.note_assigned_inputs(body));
        }
    }

    /// What comes first in every sample.
    pub(super) fn prologue(&mut self) {
        let (first_index, first_channel) = (self.constant(0.0), self.constant(1.0));
        for input in 0..INPUTS {
            if self.usage().assigns[input] {
                self.usage().reads[input] |= 1;
                let (connected, carried) =
                    (self.load(Slot::input_connected(input)), self.emit(Inst::Input(input, first_index)));
                let assigned = self.load(Slot::input(input));
                let volts = self.select(connected, carried, assigned);
                self.store(Slot::input(input), volts);
            }
            if self.usage().triggers[input] {
                let volts = self.read_port(Port::Input(input), first_channel);
                self.detect(input, volts);
            }
        }
    }

    fn detect(&mut self, input: usize, volts: Temp) {
        let (is_high, zero) = (self.load(Slot::detector(input)), self.constant(0.0));
        let (falls, rises) = (self.with(AtMost, volts, Trigger::LOW), self.on(AtMost, Trigger::HIGH, volts));
        let flips = self.select(is_high, falls, rises);
        self.store(Slot::triggered(input), zero);
        self.when_rarely(flips, |builder| {
            let now_high = builder.unary(Unary::Not, is_high);
            let fired = builder.one_if(now_high);
            builder.store(Slot::detector(input), now_high);
            builder.store(Slot::triggered(input), fired);
        });
    }
}
