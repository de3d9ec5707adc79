//! Outputs to audio channels.

use std::f64::consts::TAU;
use std::mem;

use sounder_signal::{MAX_FRAMES, Volts, carried};

use super::Signals;
use crate::{Audio, Buses, Destination, Jacks, MAX_BUSES, Pick, Scale, Span, scaling};

/// The corner of the filter that blocks DC. It takes a quarter of a decibel from 20 Hz.
const DC_CORNER_HERTZ: f64 = 5.0;

#[derive(Default)]
pub struct Mixer {
    /// The DC on each channel. The filter is linear, so one serves all the outputs that share a channel.
    offsets: [[f64; 2]; MAX_BUSES],
    /// How far an offset moves towards each sample.
    pace: f64,
}

impl Mixer {
    pub fn prepare(&mut self, sample_rate: f32) {
        self.pace = 1.0 - libm::exp(-TAU * DC_CORNER_HERTZ / f64::from(sample_rate));
    }

    pub fn reset(&mut self) {
        self.offsets = Default::default();
    }

    pub fn send(&mut self, jacks: &Jacks, signals: Signals<'_>, buses: &mut Buses<'_>, span: &Span) {
        let mut written = [[false; 2]; MAX_BUSES];
        mix(jacks, true, signals, buses, span, &mut written);
        for (bus, side) in (0..MAX_BUSES).flat_map(|bus| [(bus, 0), (bus, 1)]) {
            let offset = &mut self.offsets[bus][side];
            let Some(samples) = buses.output(bus, side, span).filter(|_| written[bus][side]) else {
                *offset = 0.0;
                continue;
            };
            for sample in samples {
                let rest = f64::from(*sample) - *offset;
                *offset += rest * self.pace;
                *sample = carried(rest as f32);
            }
        }
        mix(jacks, false, signals, buses, span, &mut written);
        buses.settle(span, written);
    }
}

/// Adds up the destinations that block DC, or those that do not.
fn mix(
    jacks: &Jacks,
    block_dc: bool,
    signals: Signals<'_>,
    buses: &mut Buses<'_>,
    span: &Span,
    written: &mut [[bool; 2]; MAX_BUSES],
) {
    // An output with no channels, which only a patch has, leaves its destinations alone.
    let outputs =
        jacks.destinations.iter().enumerate().filter(|&(output, _)| signals.cables[output].channels() > 0);
    for (output, destinations) in outputs {
        for audio in destinations.iter().filter_map(Destination::audio).filter(|to| to.block_dc == block_dc) {
            let bus = usize::from(audio.bus);
            for (place, &side) in audio.side.channels().iter().enumerate() {
                if let Some(samples) = buses.output(bus, side, span) {
                    let add = mem::replace(&mut written[bus][side], true);
                    if bus > 0 && !add {
                        // Whatever the host left here must not pass for the track's own sample.
                        samples.fill(0.0);
                    }
                    write(signals, output, audio, place, samples, add);
                }
            }
        }
    }
}

/// Writes the first or the second `place` of a destination.
fn write(signals: Signals<'_>, output: usize, audio: &Audio, place: usize, samples: &mut [f32], add: bool) {
    let cable = &signals.cables[output];
    let convert = if add { scaling::add_to_samples } else { scaling::to_samples };
    let picked = |channels: usize| match audio.pick {
        Pick::Sum if channels > 1 => 0..channels,
        Pick::Channel(number) => usize::from(number.max(1)) - 1..usize::from(number.max(1)),
        Pick::First if place < channels => place..place + 1,
        Pick::First | Pick::Sum => 0..1,
    };
    let channels = picked(cable.channels());
    let is_plain = !cable.channels_vary() && !signals.text[output].any();
    if is_plain && channels.len() == 1 {
        return convert(cable.channel(channels.start), audio.scale.volts(), samples);
    }
    // Adding to -0 changes no number, not even a zero's sign.
    let mut sum: [Volts; MAX_FRAMES] = [-0.0; MAX_FRAMES];
    if is_plain {
        for channel in channels {
            sum[..samples.len()]
                .iter_mut()
                .zip(cable.channel(channel))
                .for_each(|(sum, volts)| *sum += volts);
        }
    } else {
        let read = if audio.scale == Scale::Raw { Signals::volts } else { Signals::audible_volts };
        for (frame, sum) in sum[..samples.len()].iter_mut().enumerate() {
            picked(cable.channels_at(frame))
                .for_each(|channel| *sum += read(&signals, output, channel, frame));
        }
    }
    convert(&sum, audio.scale.volts(), samples);
}
