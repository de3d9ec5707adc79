//! One instance on a bench.

use serde_json::{Value, json};
use sounder_basically::{Basically, BasicallyControl, BasicallyProcessor, RUN_INPUT, RUN_PARAM, STYLE_PARAM};
use sounder_signal::{
    Block, Cable, Control, Daw, Engine, FlushDenormals, MAX_FRAMES, Midi, MidiEvent, Module, Processor,
    Saved, Setup, TextSink,
};

pub const ENGINES: [Engine; 2] = [Engine::Jit, Engine::Interpreter];

type Signal = Box<dyn Fn(usize) -> f32>;

pub struct Rig {
    pub control: BasicallyControl,
    pub processor: BasicallyProcessor,
    pub outputs: Vec<Cable>,
    pub block: usize,
    pub bypassed: bool,
    pub daw: Daw,
    /// The MIDI that is yet to arrive, with its sample.
    arriving: Vec<(usize, u8, Midi)>,
    inputs: Vec<Cable>,
    signals: Vec<Vec<Signal>>,
    params: [f32; 2],
    sample: usize,
}

/// What came out.
#[derive(Debug, Default, PartialEq)]
pub struct Take {
    /// For each sample and output, the bits of the channels present.
    pub samples: Vec<[Vec<u32>; 6]>,
    /// The sample, the output and the text.
    pub messages: Vec<(usize, usize, String)>,
    /// For each sample, the outputs that carry text.
    pub carry_text: Vec<[bool; 6]>,
    /// The sample, the channel from 1, and the message.
    pub midi: Vec<(usize, u8, Midi)>,
    /// Whether notes and whether controllers were kept from passing through.
    pub takes: [bool; 2],
}

impl Take {
    /// Channel 1 of `OUTn`.
    pub fn out(&self, n: usize) -> Vec<f32> {
        self.samples.iter().map(|outputs| f32::from_bits(outputs[n - 1][0])).collect()
    }

    /// All channels of `OUTn` in one sample.
    pub fn channels(&self, n: usize, sample: usize) -> Vec<f32> {
        self.samples[sample][n - 1].iter().map(|&bits| f32::from_bits(bits)).collect()
    }

    /// Channel 1 of every output in the last sample.
    pub fn last(&self) -> [f32; 6] {
        self.samples.last().unwrap().each_ref().map(|channels| f32::from_bits(channels[0]))
    }

    pub fn texts(&self) -> Vec<&str> {
        self.messages.iter().map(|(_, _, text)| text.as_str()).collect()
    }
}

struct Listener<'a> {
    first_sample: usize,
    take: &'a mut Take,
}

impl TextSink for Listener<'_> {
    fn carries_text(&mut self, output: usize, frame: usize, text: bool) {
        self.take.carry_text[self.first_sample + frame..]
            .iter_mut()
            .for_each(|outputs| outputs[output] = text);
    }

    fn message(&mut self, output: usize, frame: usize, text: &str) {
        nice_assert_no_alloc::permit_alloc(|| {
            self.take.messages.push((self.first_sample + frame, output, text.into()))
        });
    }
}

pub fn saved(data: Value) -> Saved {
    Saved { rack: data.as_object().unwrap().clone(), ..Saved::default() }
}

/// Runs a test on each engine, at 1000 Hz so that a millisecond is a sample.
pub fn on_both(text: &str, test: impl Fn(&mut Rig)) {
    for engine in ENGINES {
        test(&mut Rig::new(engine, 1000.0, json!({ "text": text })));
    }
}

impl Rig {
    pub fn new(engine: Engine, rate: f32, data: Value) -> Self {
        let (control, mut processor) = Basically::create(&Setup { engine });
        control.load(&saved(data)).unwrap();
        assert_eq!(control.problems(), [], "in {}", control.text());
        processor.prepare(rate);
        Self {
            control,
            processor,
            outputs: Cable::plugged(6),
            block: MAX_FRAMES,
            bypassed: false,
            daw: Daw::new(rate),
            arriving: Vec::new(),
            inputs: Cable::unplugged(10),
            signals: (0..10).map(|_| Vec::new()).collect(),
            params: [0.0; 2],
            sample: 0,
        }
    }

    /// Adds a channel to `INn`.
    pub fn plug(&mut self, n: usize, signal: impl Fn(usize) -> f32 + 'static) {
        self.signals[n - 1].push(Box::new(signal));
    }

    pub fn unplug(&mut self, n: usize) {
        self.signals[n - 1].clear();
    }

    pub fn plug_run(&mut self, signal: impl Fn(usize) -> f32 + 'static) {
        self.plug(RUN_INPUT + 1, signal);
    }

    pub fn set_style(&mut self, style: u8) {
        self.params[STYLE_PARAM] = style.into();
    }

    pub fn press_run(&mut self, pressed: bool) {
        self.params[RUN_PARAM] = f32::from(pressed);
    }

    /// Has a message arrive so many samples from now, on a channel from 1.
    pub fn midi(&mut self, delay: usize, channel: u8, message: Midi) {
        self.arriving.push((self.sample + delay, channel - 1, message));
    }

    pub fn play(&mut self, tempo: f64) {
        self.daw.transport.follow(Some(tempo), true, None);
    }

    pub fn edit(&mut self, text: &str) {
        self.control.edit(text);
        self.control.upkeep();
    }

    /// Each warning's line and message.
    pub fn warnings(&self) -> Vec<(usize, String)> {
        self.control
            .warnings()
            .into_iter()
            .map(|warning| (warning.place.unwrap().line, warning.message))
            .collect()
    }

    pub fn run(&mut self, samples: usize) -> Take {
        let mut take = Take::default();
        while take.samples.len() < samples {
            let frames = self.block.min(samples - take.samples.len());
            self.feed(frames);
            take.carry_text.resize(take.samples.len() + frames, [false; 6]);
            let text = &mut Listener { first_sample: take.samples.len(), take: &mut take };
            let mut block = Block {
                frames,
                inputs: &self.inputs,
                outputs: &mut self.outputs,
                params: &self.params,
                text,
                daw: &mut self.daw,
            };
            nice_assert_no_alloc::assert_no_alloc(|| {
                let _flush = FlushDenormals::begin();
                if self.bypassed {
                    self.processor.bypass(&mut block)
                } else {
                    self.processor.process(&mut block)
                }
            });
            self.control.upkeep();
            take.midi.extend(
                self.daw
                    .midi_out
                    .iter()
                    .map(|event| (take.samples.len() + event.frame, event.channel + 1, event.message)),
            );
            take.takes = [self.daw.takes_notes, self.daw.takes_controllers];
            self.daw.advance(frames);
            take.samples.extend(
                (0..frames).map(|frame| std::array::from_fn(|output| channels(&self.outputs[output], frame))),
            );
        }
        take
    }

    fn feed(&mut self, frames: usize) {
        for (cable, signals) in self.inputs.iter_mut().zip(&self.signals) {
            cable.connect(signals.len());
            for (channel, signal) in signals.iter().enumerate() {
                cable.channel_mut(channel)[..frames]
                    .iter_mut()
                    .zip(self.sample..)
                    .for_each(|(volts, at)| *volts = signal(at));
            }
        }
        // A processor must write every sample, so none of these may come out.
        for cable in &mut self.outputs {
            (0..16).for_each(|channel| cable.channel_mut(channel)[..frames].fill(f32::NAN));
        }
        for (sample, channel, message) in self.arriving.extract_if(.., |event| event.0 < self.sample + frames)
        {
            self.daw.midi_in.push(MidiEvent { frame: sample - self.sample, channel, message });
        }
        self.sample += frames;
    }
}

fn channels(cable: &Cable, frame: usize) -> Vec<u32> {
    let mut all: Vec<f32> = (0..cable.channels()).map(|channel| cable.channel(channel)[frame]).collect();
    assert!(all.iter().all(|volts| volts.is_finite()), "{all:?} came out");
    assert!(
        all.drain(cable.channels_at(frame)..).all(|volts| volts == 0.0),
        "a missing channel is not silent"
    );
    all.into_iter().map(f32::to_bits).collect()
}
