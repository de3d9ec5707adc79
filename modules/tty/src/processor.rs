//! The half of TTY that runs on the audio thread: it takes readings and decodes Tipsy.

use sounder_signal::tipsy::{Decoder, Received};
use sounder_signal::{Block, Processor, Volts};

use crate::events::{Event, Moment, Reporter};
use crate::log::CLEAR_MESSAGE;
use crate::spec::TEXT_INPUTS;
use crate::{CLEAR_PARAM, PAUSE_PARAM, RATE_PARAM};

/// The share by which a voltage must change to be logged again.
const LEAST_CHANGE: Volts = 0.00001;

/// TTY's [`Processor`].
pub struct TtyProcessor {
    reporter: Reporter,
    clock: Clock,
    /// The samples since the latest reading was due.
    waited: f64,
    logged: [Option<Volts>; TEXT_INPUTS.start],
    decoders: [Decoder; TEXT_INPUTS.end - TEXT_INPUTS.start],
}

/// Counts time in samples, through changes of the sample rate.
struct Clock {
    sample: u64,
    rate: f64,
    /// The sample and the seconds at which this rate began.
    since: (u64, f64),
}

impl Clock {
    fn seconds(&self) -> f64 {
        self.since.1 + (self.sample - self.since.0) as f64 / self.rate
    }

    fn now(&self) -> Moment {
        Moment { sample: self.sample, seconds: self.seconds() as u32 }
    }
}

impl TtyProcessor {
    pub(crate) fn new(reporter: Reporter) -> Self {
        let clock = Clock { sample: 0, rate: 48_000.0, since: (0, 0.0) };
        Self { reporter, clock, waited: 0.0, logged: Default::default(), decoders: Default::default() }
    }

    /// Moves the timer on by a sample, and says whether a reading is due.
    fn tick(&mut self, period: f64) -> bool {
        let late = self.waited - period;
        if late >= 0.0 {
            // A fraction is carried over, so that the period is exact on average.
            self.waited = if late < 1.0 { late } else { 0.0 };
        }
        self.waited += 1.0;
        late >= 0.0
    }

    fn read_volts(&mut self, block: &Block<'_>, frame: usize) {
        for (input, (logged, cable)) in (0..).zip(self.logged.iter_mut().zip(block.inputs)) {
            let volts = cable.channel(0)[frame];
            let differs =
                |old: Volts| (volts - old).abs() > LEAST_CHANGE * volts.abs().max(old.abs()).max(1.0);
            if cable.is_connected() && logged.is_none_or(differs) {
                *logged = Some(volts);
                self.reporter.report(self.clock.now(), Event::Reading { input, volts }, &[]);
            }
        }
    }

    fn read_text(&mut self, block: &Block<'_>, frame: usize, paused: bool) {
        for (input, decoder) in TEXT_INPUTS.zip(&mut self.decoders) {
            match decoder.feed(block.inputs[input].channel(0)[frame]).and_then(Received::text) {
                Some(text) if !paused => {
                    self.reporter.report(self.clock.now(), Event::Message { input: input as u8 }, text);
                    // The message itself may have found no room.
                    if text == CLEAR_MESSAGE.as_bytes() {
                        self.reporter.clear();
                    }
                }
                _ => {}
            }
        }
    }
}

impl Processor for TtyProcessor {
    fn prepare(&mut self, sample_rate: f32) {
        self.clock.since = (self.clock.sample, self.clock.seconds());
        self.clock.rate = sample_rate.into();
    }

    fn reset(&mut self, _: u64) {
        self.restart();
        (self.clock.sample, self.clock.since) = (0, (0, 0.0));
    }

    fn restart(&mut self) {
        (self.waited, self.logged) = Default::default();
        self.decoders.iter_mut().for_each(Decoder::reset);
    }

    fn process(&mut self, block: &mut Block<'_>) {
        let (clearing, paused) = (block.params[CLEAR_PARAM] > 0.0, block.params[PAUSE_PARAM] > 0.0);
        let period = f64::from(block.params[RATE_PARAM]) * self.clock.rate / 1000.0;
        self.reporter.begin_block(clearing);
        for frame in 0..block.frames {
            if !paused && self.tick(period) {
                self.read_volts(block, frame);
            }
            self.read_text(block, frame, paused);
            self.clock.sample += 1;
        }
        self.reporter.end_block(self.clock.now(), paused || clearing);
    }

    fn bypass(&mut self, block: &mut Block<'_>) {
        self.clock.sample += block.frames as u64;
        self.reporter.end_block(self.clock.now(), true);
    }
}
