//! Gliding over the jump that an edit makes in audio.
//!
//! The old and the new program share their variables, so they cannot both run. Instead the new signal starts
//! where the old one was heading, and the difference fades out.

use std::ops::Range;

use sounder_lang::Player;
use sounder_lang::ir::{OUTPUTS, Slot};
use sounder_signal::{Cable, MAX_CHANNELS, Volts, carried};

const SECONDS: f32 = 0.01;

#[derive(Clone, Copy, Default)]
struct Lane {
    /// The last samples, oldest first.
    recent: [Volts; 3],
    jump: Volts,
}

impl Lane {
    /// Where the signal is heading, if it moves. Gates and pitches hold still between steps, and must step.
    fn heading(&self) -> Option<Volts> {
        let [first, second, last] = self.recent;
        (first != second && second != last).then(|| carried(2.0 * last - second))
    }
}

#[derive(Default)]
pub(crate) struct Crossfade {
    lanes: [[Lane; MAX_CHANNELS]; OUTPUTS],
    /// How many of each output's lanes may remember something.
    used: [usize; OUTPUTS],
    length: usize,
    /// The samples of the present fade that are to come.
    left: usize,
}

impl Crossfade {
    pub fn new(sample_rate: f32) -> Self {
        Self { length: (sample_rate * SECONDS).ceil() as usize, ..Self::default() }
    }

    /// Drops the fade and what it knows of the signals.
    pub fn forget(&mut self) {
        *self = Self { length: self.length, ..Self::default() };
    }

    /// Says that an edit takes over in the next frame.
    pub fn begin(&mut self) {
        self.left = self.length;
    }

    /// Takes frames that the player has filled. `exact` has a bit for each output to leave alone.
    pub fn pass(&mut self, outputs: &mut [Cable], frames: Range<usize>, player: &Player, exact: u32) {
        for (output, (cable, lanes)) in outputs.iter_mut().zip(&mut self.lanes).enumerate() {
            if exact >> output & 1 == 1 || player.may_carry_text(output) || cable.channels_vary() {
                lanes[..std::mem::take(&mut self.used[output])].fill(Lane::default());
                continue;
            }
            let bound = player.machine().get(Slot::bound(output));
            let (present, absent) = lanes.split_at_mut(cable.channels());
            let used = std::mem::replace(&mut self.used[output], present.len());
            absent[..used.saturating_sub(present.len())].fill(Lane::default());
            for (channel, lane) in present.iter_mut().enumerate() {
                let samples = &mut cable.channel_mut(channel)[frames.clone()];
                if let Some(&recent) = samples.last_chunk().filter(|_| self.left == 0) {
                    lane.recent = recent;
                    continue;
                }
                if let Some(first) = samples.first().filter(|_| self.left == self.length) {
                    lane.jump = lane.heading().map_or(0.0, |heading| heading - first);
                }
                for (sample, left) in
                    samples.iter_mut().zip((1..=self.left).rev()).filter(|_| lane.jump != 0.0)
                {
                    let part = left as f32 / self.length as f32;
                    *sample =
                        carried(*sample + lane.jump * part * part * (3.0 - 2.0 * part)).clamp(-bound, bound);
                }
                for &sample in &samples[samples.len().saturating_sub(3)..] {
                    lane.recent = [lane.recent[1], lane.recent[2], sample];
                }
            }
        }
        self.left = self.left.saturating_sub(frames.len());
    }
}
