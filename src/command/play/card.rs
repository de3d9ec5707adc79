//! Audio through the system's own interface: ALSA, Core Audio or WASAPI.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{
    BufferSize, Error, ErrorKind, FromSample, SampleFormat, SizedSample, Stream, StreamConfig,
    SupportedBufferSize, SupportedStreamConfig,
};
use rtrb::{Consumer, Producer, RingBuffer};
use sounder_host::Performer;
use sounder_signal::{MAX_FRAMES, MidiEvent, MidiEvents};

use super::{Device, midi_ports, trouble};
use crate::arguments::Play;
use crate::failure::Outcome;
use crate::terminal;

/// The frames that the card is asked to take at a time.
const PERIOD: u32 = 512;
/// The most input that waits to be played, which bounds its delay when two cards' clocks drift apart.
const INPUT_FRAMES: usize = 8 * PERIOD as usize;

/// Calls a function that is generic over the type of a sample.
macro_rules! in_format {
    ($format:expr, $function:ident $arguments:tt) => {
        match $format {
            SampleFormat::I16 => $function::<i16> $arguments,
            SampleFormat::I32 => $function::<i32> $arguments,
            _ => $function::<f32> $arguments,
        }
    };
}

fn outputs() -> Vec<cpal::Device> {
    cpal::default_host().output_devices().into_iter().flatten().collect()
}

fn name(card: &cpal::Device) -> String {
    card.id().map_or_else(|_| card.to_string(), |id| format!("{card} ({id})"))
}

pub fn list() -> Outcome {
    let cards = outputs();
    terminal::say("For --device:")?;
    cards.iter().try_for_each(|card| terminal::say(&format!("  {}", name(card))))
}

pub fn open(arguments: &Play, mut performer: Box<dyn Performer>) -> Outcome<Device> {
    let host = cpal::default_host();
    let chosen = arguments.device.as_ref().map(|wanted| {
        let mut cards = outputs();
        let names: Vec<_> = cards.iter().map(name).collect();
        midi_ports::choose("--device", wanted, &names).map(|place| cards.swap_remove(place))
    });
    let chosen = chosen.transpose()?;
    let card = chosen.clone().or_else(|| host.default_output_device());
    let Some((Ok(format), card)) = card.map(|card| (card.default_output_config(), card)) else {
        let advice = "Connect a sound card or start a JACK server, or write a file with `sounder render`.";
        return Err(trouble(format!("there is no audio device to play on. {advice}")));
    };
    let (rate, is_lost) = (format.sample_rate(), Arc::new(AtomicBool::new(false)));
    performer.start(rate as f32, arguments.tempo);

    let (to_output, input) = RingBuffer::new(INPUT_FRAMES);
    let recording = arguments.input.then(|| {
        let card = chosen.filter(DeviceTrait::supports_input).or_else(|| host.default_input_device());
        let card = card.ok_or(Error::new(ErrorKind::DeviceNotAvailable))?;
        let format = card.default_input_config()?;
        in_format!(format.sample_format(), record(&card, config(&format, rate), to_output, &is_lost))
    });
    let recording = recording.transpose().map_err(|error| trouble(format!("--input: {error}")))?;
    let (midi_in, keyboards) = midi_ports::listen();
    let midi_out = arguments.midi_out.as_deref().map(midi_ports::speak).transpose()?;
    let feed = Feed { performer, input, midi_in, midi_out, arrivals: MidiEvents::default() };
    let playing = in_format!(format.sample_format(), play(&card, config(&format, rate), feed, &is_lost))
        .map_err(|error| trouble(format!("{card} cannot be played on: {error}")))?;
    Ok(Device { name: card.to_string(), rate, is_lost, _streams: Box::new((playing, recording, keyboards)) })
}

fn config(format: &SupportedStreamConfig, sample_rate: u32) -> StreamConfig {
    let buffer_size = match *format.buffer_size() {
        SupportedBufferSize::Range { min, max } => BufferSize::Fixed(PERIOD.min(max).max(min)),
        SupportedBufferSize::Unknown => BufferSize::Default,
    };
    StreamConfig { channels: format.channels(), sample_rate, buffer_size }
}

/// What the card's thread owns.
struct Feed {
    performer: Box<dyn Performer>,
    input: Consumer<[f32; 2]>,
    midi_in: Consumer<MidiEvent>,
    midi_out: Option<Producer<MidiEvent>>,
    arrivals: MidiEvents,
}

impl Feed {
    /// Fills up to `MAX_FRAMES` interleaved frames.
    fn fill<T: SizedSample + FromSample<f32>>(&mut self, block: &mut [T], channels: usize) {
        let frames = block.len() / channels;
        let [mut left, mut right] = [[0.0; MAX_FRAMES]; 2];
        for frame in 0..frames {
            [left[frame], right[frame]] = self.input.pop().unwrap_or_default();
        }
        self.arrivals.clear();
        while let Ok(event) = self.midi_in.pop() {
            self.arrivals.push(event);
        }
        let mut send = |event| self.midi_out.as_mut().is_none_or(|queue| queue.push(event).is_ok());
        self.performer.perform([&mut left[..frames], &mut right[..frames]], &self.arrivals, &mut send);
        block.fill(T::EQUILIBRIUM);
        for (frame, (left, right)) in block.chunks_mut(channels).zip(left.into_iter().zip(right)) {
            let sides = if channels == 1 { [left.midpoint(right); 2] } else { [left, right] };
            frame
                .iter_mut()
                .zip(sides)
                .for_each(|(sample, side)| *sample = T::from_sample(side.clamp(-1.0, 1.0)));
        }
    }
}

fn play<T: SizedSample + FromSample<f32>>(
    card: &cpal::Device,
    config: StreamConfig,
    mut feed: Feed,
    is_lost: &Arc<AtomicBool>,
) -> Result<Stream, Error> {
    let channels = usize::from(config.channels);
    let fill = move |samples: &mut [T], _: &_| {
        samples.chunks_mut(MAX_FRAMES * channels).for_each(|block| feed.fill(block, channels));
    };
    let stream = card.build_output_stream(config, fill, notice_loss(is_lost.clone()), None)?;
    stream.play().map(|()| stream)
}

fn record<T: SizedSample>(
    card: &cpal::Device,
    config: StreamConfig,
    mut queue: Producer<[f32; 2]>,
    is_lost: &Arc<AtomicBool>,
) -> Result<Stream, Error>
where
    f32: FromSample<T>,
{
    let channels = usize::from(config.channels);
    let take = move |samples: &[T], _: &_| {
        for frame in samples.chunks_exact(channels) {
            let _ = queue.push([0, 1].map(|side| frame[side % channels].to_sample()));
        }
    };
    let stream = card.build_input_stream(config, take, notice_loss(is_lost.clone()), None)?;
    stream.play().map(|()| stream)
}

/// A stream recovers from other errors, such as a late block.
fn notice_loss(is_lost: Arc<AtomicBool>) -> impl FnMut(Error) + Send + 'static {
    move |error| {
        if matches!(error.kind(), ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated) {
            is_lost.store(true, Relaxed);
        }
    }
}
