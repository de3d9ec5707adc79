//! One block of signal at a port.

/// A signal level. Audio is about ±5 V and a gate is 10 V.
pub type Volts = f32;

/// The most channels that a cable carries.
pub const MAX_CHANNELS: usize = 16;

/// The most frames in one call to a processor. Callers split longer blocks.
pub const MAX_FRAMES: usize = 256;

/// What a cable makes of a value: NaN, infinities and denormals become 0 V.
#[inline]
pub fn carried(volts: Volts) -> Volts {
    // By the bits, since with denormals flushed they would compare equal to zero.
    let magnitude = volts.abs().to_bits();
    let is_ordinary =
        (f32::MIN_POSITIVE.to_bits()..=f32::MAX.to_bits()).contains(&magnitude) | (magnitude == 0);
    if is_ordinary { volts } else { 0.0 }
}

/// Up to [`MAX_FRAMES`] frames of up to [`MAX_CHANNELS`] channels, counted from 0.
///
/// At an **input**, the caller sets the channel count for the whole block (0 means no cable) and fills
/// those channels with values that are finite and not denormal: see [`carried`].
///
/// At an **output**, the caller says whether it [is connected](Self::is_connected), and the processor sets
/// the channel count and writes every frame of those channels with finite values, in every block.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct Cable {
    samples: [[Volts; Self::STRIDE]; MAX_CHANNELS],
    /// The channel count of each frame; meaningful only while `varies` is set.
    widths: [u8; MAX_FRAMES],
    varies: bool,
    channels: usize,
    connected: bool,
}

impl Cable {
    /// The distance in samples from one channel to the next. The padding keeps the channels out of each
    /// other's cache sets. The first channel starts at the cable's own address.
    pub const STRIDE: usize = MAX_FRAMES + 16;

    /// `count` ports with no cable.
    pub fn unplugged(count: usize) -> Vec<Self> {
        vec![Self::default(); count]
    }

    /// `count` connected ports, each with one silent channel.
    pub fn plugged(count: usize) -> Vec<Self> {
        vec![Self { channels: 1, connected: true, ..Self::default() }; count]
    }

    /// Whether the port has a cable.
    #[inline]
    pub fn is_connected(&self) -> bool {
        self.connected
    }

    /// Gives the port a cable of `channels` channels, or none for 0.
    #[inline]
    pub fn connect(&mut self, channels: usize) {
        self.connected = channels > 0;
        self.set_channels(channels);
    }

    /// The most channels that any frame of this block has.
    #[inline]
    pub fn channels(&self) -> usize {
        self.channels
    }

    /// The channel count in one frame. Only an output's can change within a block.
    #[inline]
    pub fn channels_at(&self, frame: usize) -> usize {
        if self.varies { usize::from(self.widths[frame]) } else { self.channels }
    }

    /// Whether the channel count changes within this block.
    #[inline]
    pub fn channels_vary(&self) -> bool {
        self.varies
    }

    /// Sets the channel count of the whole block.
    #[inline]
    pub fn set_channels(&mut self, channels: usize) {
        self.channels = channels.min(MAX_CHANNELS);
        self.varies = false;
    }

    /// Changes the channel count from `frame` on. A channel is 0 V in the frames that lack it.
    pub fn set_channels_from(&mut self, frame: usize, channels: usize) {
        let channels = channels.min(MAX_CHANNELS);
        if !self.varies {
            self.widths.fill(self.channels as u8);
            self.varies = true;
        }
        self.widths[frame..].fill(channels as u8);
        for channel in self.channels..channels {
            self.samples[channel][..frame].fill(0.0);
        }
        self.channels = self.channels.max(channels);
    }

    /// The frames of one channel; silence for a channel that the cable lacks.
    #[inline]
    pub fn channel(&self, channel: usize) -> &[Volts; MAX_FRAMES] {
        static SILENCE: [Volts; MAX_FRAMES] = [0.0; MAX_FRAMES];
        self.samples[..self.channels].get(channel).and_then(|frames| frames.first_chunk()).unwrap_or(&SILENCE)
    }

    /// The frames of one channel, below [`MAX_CHANNELS`], to be written.
    #[inline]
    pub fn channel_mut(&mut self, channel: usize) -> &mut [Volts] {
        &mut self.samples[channel][..MAX_FRAMES]
    }

    /// Makes the first `frames` frames one channel of 0 V.
    pub fn silence(&mut self, frames: usize) {
        self.set_channels(1);
        self.samples[0][..frames].fill(0.0);
    }

    /// Copies every channel of an input; one channel of 0 V if it has no cable.
    pub fn copy_from(&mut self, input: &Self, frames: usize) {
        self.set_channels(input.channels.max(1));
        for channel in 0..self.channels {
            self.samples[channel][..frames].copy_from_slice(&input.channel(channel)[..frames]);
        }
    }
}

impl Default for Cable {
    fn default() -> Self {
        Self {
            samples: [[0.0; Self::STRIDE]; MAX_CHANNELS],
            widths: [0; MAX_FRAMES],
            varies: false,
            channels: 0,
            connected: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_channel_the_cable_lacks_is_silent() {
        let mut cable = Cable::default();
        cable.channel_mut(1).fill(3.0);
        cable.connect(1);
        assert_eq!(cable.channel(1)[0], 0.0);
        cable.connect(2);
        assert_eq!(cable.channel(1)[0], 3.0);
    }

    #[test]
    fn a_channel_added_within_a_block_is_silent_before_that_frame() {
        let mut cable = Cable::default();
        cable.channel_mut(1).fill(3.0);
        cable.connect(1);
        cable.set_channels_from(2, 2);
        assert_eq!(cable.channel(1)[..3], [0.0, 0.0, 3.0]);
        assert_eq!([cable.channels_at(1), cable.channels_at(2)], [1, 2]);
    }

    #[test]
    fn a_cable_carries_only_ordinary_numbers() {
        assert_eq!([f32::NAN, f32::INFINITY, 1e-40, -3.5].map(carried), [0.0, 0.0, 0.0, -3.5]);
    }
}
