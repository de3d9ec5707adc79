//! Outputs to audio channels.

use std::f64::consts::TAU;
use std::mem;
use std::ops::Range;

use sounder_signal::{MAX_FRAMES, Volts, carried};

use super::Signals;
use crate::routing::Feed;
use crate::{Buses, MAX_BUSES, Pick, Routing, Scale, Span, scaling};

/// The corner of the filter that blocks DC. It takes a quarter of a decibel from 20 Hz.
const DC_CORNER_HERTZ: f64 = 5.0;

#[derive(Default)]
pub struct Mixer {
    /// The DC on each channel. The filter is linear, so one serves all the outputs that share a channel.
    offsets: [f64; 2 * MAX_BUSES],
    /// A bit for each channel that went through the filter in the last span.
    filtered: u32,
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

    #[inline]
    pub fn send(&mut self, routing: &Routing, signals: Signals<'_>, buses: &mut Buses<'_>, span: &Span) {
        let filtered = mix(&routing.filtered, signals, buses, span, 0);
        if mem::replace(&mut self.filtered, filtered) | filtered != 0 {
            self.block_dc(buses, span);
        }
        let written = mix(&routing.direct, signals, buses, span, filtered);
        buses.settle(span, written);
    }

    fn block_dc(&mut self, buses: &mut Buses<'_>, span: &Span) {
        for (channel, offset) in self.offsets.iter_mut().enumerate() {
            let Some(samples) = buses.output(channel, span).filter(|_| self.filtered >> channel & 1 == 1)
            else {
                *offset = 0.0;
                continue;
            };
            for sample in samples {
                let rest = f64::from(*sample) - *offset;
                *offset += rest * self.pace;
                *sample = carried(rest as f32);
            }
        }
    }
}

/// Adds feeds to the channels that have a bit in `written`, and replaces the others. Gives the bits then.
#[inline(always)]
fn mix(feeds: &[Feed], signals: Signals<'_>, buses: &mut Buses<'_>, span: &Span, mut written: u32) -> u32 {
    for feed in feeds {
        let cable = &signals.cables[feed.output];
        // An output with no channels, which only a patch has, leaves its destinations alone.
        let Some(samples) = buses.output(feed.channel, span).filter(|_| cable.channels() > 0) else {
            continue;
        };
        let adds = written >> feed.channel & 1 == 1;
        written |= 1 << feed.channel;
        if feed.audio.bus > 0 && !adds {
            // Whatever the host left here must not pass for the track's own sample.
            samples.fill(0.0);
        }
        let channels = picked(feed, cable.channels());
        if is_plain(feed, signals) && channels.len() == 1 {
            convert(feed, cable.channel(channels.start), samples, adds);
        } else {
            convert(feed, &sum(feed, signals), samples, adds);
        }
    }
    written
}

#[inline(always)]
fn convert(feed: &Feed, volts: &[Volts], samples: &mut [f32], adds: bool) {
    let full_scale = feed.audio.scale.volts();
    if adds {
        scaling::add_to_samples(volts, full_scale, samples)
    } else {
        scaling::to_samples(volts, full_scale, samples)
    }
}

/// The channels that a feed takes of so many.
#[inline]
fn picked(feed: &Feed, channels: usize) -> Range<usize> {
    match feed.audio.pick {
        Pick::Sum if channels > 1 => 0..channels,
        Pick::Channel(number) => usize::from(number.max(1)) - 1..usize::from(number.max(1)),
        Pick::First if feed.place < channels => feed.place..feed.place + 1,
        Pick::First | Pick::Sum => 0..1,
    }
}

/// Whether it takes the same channels in every frame, and none has text.
#[inline]
fn is_plain(feed: &Feed, signals: Signals<'_>) -> bool {
    !signals.cables[feed.output].channels_vary() && !signals.text[feed.output].any()
}

#[inline(never)]
fn sum(feed: &Feed, signals: Signals<'_>) -> [Volts; MAX_FRAMES] {
    let cable = &signals.cables[feed.output];
    // Adding to -0 changes no number, not even a zero's sign.
    let mut sum = [-0.0; MAX_FRAMES];
    let frames = &mut sum[..signals.frames];
    if is_plain(feed, signals) {
        for channel in picked(feed, cable.channels()) {
            frames.iter_mut().zip(cable.channel(channel)).for_each(|(sum, volts)| *sum += volts);
        }
    } else {
        let read = if feed.audio.scale == Scale::Raw { Signals::volts } else { Signals::audible_volts };
        for (frame, sum) in frames.iter_mut().enumerate() {
            picked(feed, cable.channels_at(frame))
                .for_each(|channel| *sum += read(&signals, feed.output, channel, frame));
        }
    }
    sum
}
