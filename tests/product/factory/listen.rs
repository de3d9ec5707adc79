//! Test signals, and measurements of what comes out.

use std::f64::consts::TAU;

use crate::harness::{Plugin, RATE};

pub const SECOND: usize = RATE as usize;
pub const BEAT: usize = SECOND / 2;
pub const MS: usize = SECOND / 1000;

pub fn sine(hertz: f64, level: f32, frames: usize) -> Vec<f32> {
    (0..frames).map(|frame| level * (TAU * hertz * frame as f64 / RATE).sin() as f32).collect()
}

pub fn click(frames: usize) -> Vec<f32> {
    (0..frames).map(|frame| f32::from(frame == 0)).collect()
}

/// The amplitude of the sine at one frequency.
pub fn level_at(hertz: f64, samples: &[f32]) -> f32 {
    let (mut across, mut up) = (0.0, 0.0);
    for (frame, &sample) in samples.iter().enumerate() {
        let windowed = f64::from(sample) * (1.0 - (TAU * frame as f64 / samples.len() as f64).cos());
        let (sin, cos) = (TAU * hertz * frame as f64 / RATE).sin_cos();
        (across, up) = (across + windowed * cos, up + windowed * sin);
    }
    (2.0 * across.hypot(up) / samples.len() as f64) as f32
}

pub fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| peak.max(sample.abs()))
}

/// The frames that are not silent, with their samples.
pub fn clicks(samples: &[f32]) -> Vec<(usize, f32)> {
    samples.iter().copied().enumerate().filter(|(_, sample)| sample.abs() > 1e-6).collect()
}

#[track_caller]
pub fn assert_near(found: f32, expected: f32, margin: f32) {
    assert!((found - expected).abs() <= margin, "{found} is not within {margin} of {expected}");
}

impl Plugin {
    /// The two sides of the track, after the same signal has gone into both.
    pub fn hear(&mut self, signal: Vec<f32>) -> [Vec<f32>; 2] {
        self.process(&[signal.clone(), signal]).try_into().unwrap()
    }

    /// The gain for a sine, once it has settled.
    pub fn gain_at(&mut self, hertz: f64, level: f32) -> f32 {
        level_at(hertz, &self.hear(sine(hertz, level, SECOND / 2))[0][SECOND / 4..]) / level
    }

    /// The frame, note and velocity of each note begun so far.
    pub fn notes(&self) -> Vec<(usize, u8, u8)> {
        let begun = self.sent.iter().filter(|(_, [status, _, velocity])| status >> 4 == 9 && *velocity > 0);
        begun.map(|&(frame, [_, note, velocity])| (frame, note, velocity)).collect()
    }

    /// The notes that it begins in the next frames.
    pub fn tune(&mut self, frames: usize) -> Vec<u8> {
        let before = self.notes().len();
        self.run(frames);
        self.notes()[before..].iter().map(|&(_, note, _)| note).collect()
    }

    /// The value that a controller had been given by a frame.
    pub fn controller(&self, number: u8, frame: usize) -> Option<u8> {
        let latest = self
            .sent
            .iter()
            .rfind(|&&(at, [status, which, _])| at <= frame && status >> 4 == 0xB && which == number);
        latest.map(|&(_, [.., value])| value)
    }
}
