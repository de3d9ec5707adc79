//! The host's clock.

/// The position and tempo during one block, counted in quarter notes.
///
/// The position is worked out from the last jump or change of tempo and the whole samples since, never by
/// adding up. So it does not drift, and does not depend on where blocks are cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Transport {
    tempo: f64,
    playing: bool,
    sample_rate: f64,
    beats_per_bar: f64,
    /// The beat at the last jump or change, and that of the sample before it.
    anchor: f64,
    before_anchor: f64,
    /// The samples from there to frame 0.
    elapsed: u64,
}

impl Transport {
    /// Rounding can put a sample this far before the beat that it belongs on.
    const MARGIN: f64 = 1e-9;

    /// A clock that stands at beat 0, at 120 beats a minute.
    pub fn new(sample_rate: f32) -> Self {
        Self {
            tempo: 120.0,
            playing: false,
            sample_rate: sample_rate.into(),
            beats_per_bar: 4.0,
            anchor: 0.0,
            before_anchor: 0.0,
            elapsed: 0,
        }
    }

    /// Takes what the host says of frame 0. A position within a sample of the expected one is no jump.
    /// Values that make no sense are ignored.
    pub fn follow(&mut self, tempo: Option<f64>, playing: bool, beat: Option<f64>) {
        let tempo = tempo
            .filter(|tempo| tempo.is_finite() && *tempo > 0.0)
            .map_or(self.tempo, |tempo| tempo.clamp(1e-3, 1e5));
        let (expected, step) = (self.beat(0), self.beats_per_sample());
        let beat = beat.filter(|beat| beat.abs() < 1e12).unwrap_or(expected);
        let is_in_step = (beat - expected).abs() < step;
        if is_in_step && (tempo, playing) == (self.tempo, self.playing) {
            return;
        }
        // A host that glides in tempo strays a little in each block. That is still one line of time.
        let goes_on = self.playing && playing && (beat - expected).abs() < 1.0 / 64.0;
        let before = self.beat_before(0);
        (self.tempo, self.playing, self.elapsed) = (tempo, playing, 0);
        self.anchor = if goes_on && is_in_step { expected } else { beat };
        self.before_anchor = if goes_on { before } else { self.anchor - self.beats_per_sample() };
    }

    /// Takes the host's time signature.
    pub fn set_bar(&mut self, beats: f64) {
        if beats.is_finite() && beats > 0.0 {
            self.beats_per_bar = beats;
        }
    }

    /// Moves on to the next block.
    pub fn advance(&mut self, frames: usize) {
        self.elapsed += if self.playing { frames as u64 } else { 0 };
    }

    /// Beats per minute.
    pub fn tempo(&self) -> f64 {
        self.tempo
    }

    /// Whether the host is playing.
    pub fn is_playing(&self) -> bool {
        self.playing
    }

    /// The length of a bar in beats.
    pub fn beats_per_bar(&self) -> f64 {
        self.beats_per_bar
    }

    /// The length of a sample in beats, playing or not.
    pub fn beats_per_sample(&self) -> f64 {
        self.tempo / (60.0 * self.sample_rate)
    }

    /// The position in a frame.
    #[inline]
    pub fn beat(&self, frame: usize) -> f64 {
        self.after(if self.playing { self.elapsed + frame as u64 } else { self.elapsed })
    }

    #[inline]
    fn after(&self, samples: u64) -> f64 {
        self.anchor + samples as i64 as f64 * self.tempo / (60.0 * self.sample_rate)
    }

    #[inline]
    fn beat_before(&self, frame: usize) -> f64 {
        (self.elapsed + frame as u64).checked_sub(1).map_or(self.before_anchor, |samples| self.after(samples))
    }

    /// From 0 up to but not including 1, across every `period` beats; 0 unless that is positive.
    #[inline]
    pub fn phase(&self, frame: usize, period: f64) -> f32 {
        let periods = self.beat(frame) / period;
        let phase = (periods - ((self.beat(frame) + Self::MARGIN) / period).floor()) as f32;
        if period > 0.0 && phase > 0.0 { phase.min(1.0_f32.next_down()) } else { 0.0 }
    }

    /// Whether the host is playing and `frame` is the first at or after a multiple of `period` beats.
    #[inline]
    pub fn every(&self, frame: usize, period: f64) -> bool {
        let count = |beat: f64| ((beat + Self::MARGIN) / period).floor();
        self.playing && period > 0.0 && count(self.beat(frame)) > count(self.beat_before(frame))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The samples that start a beat, where the host reports each block's tempo and position.
    fn beats(blocks: impl IntoIterator<Item = (usize, f64, f64)>) -> Vec<usize> {
        let (mut transport, mut sample, mut found) = (Transport::new(1000.0), 0, Vec::new());
        for (frames, tempo, beat) in blocks {
            transport.follow(Some(tempo), true, Some(beat));
            found
                .extend((0..frames).filter(|&frame| transport.every(frame, 1.0)).map(|frame| sample + frame));
            transport.advance(frames);
            sample += frames;
        }
        found
    }

    #[test]
    fn each_beat_falls_on_the_first_sample_at_or_after_it_at_any_block_size() {
        for block in [1, 7, 250] {
            let blocks =
                (0..1750).step_by(block).map(|start| (block, 140.0, start as f64 * 140.0 / 60_000.0));
            assert_eq!(beats(blocks), [0, 429, 858, 1286, 1715]);
        }
    }

    #[test]
    fn it_follows_a_loop_a_jump_and_a_change_of_tempo() {
        let blocks = [(250, 120.0, 0.0), (250, 120.0, 0.0), (200, 120.0, 7.8), (250, 240.0, 8.2)];
        assert_eq!(beats(blocks), [0, 250, 600, 900]);
    }

    #[test]
    fn a_phase_is_as_exact_after_ten_hours() {
        let mut transport = Transport::new(48_000.0);
        transport.follow(None, true, None);
        transport.advance(10 * 3600 * 48_000);
        assert_eq!(transport.phase(0, 1.0), 0.0);
        assert!((transport.phase(1, 1.0) - 1.0 / 24_000.0).abs() < 1e-10);
    }
}
