//! Which frames of each output carry Tipsy, so that it can be kept off scaled audio channels.

use sounder_signal::{MAX_FRAMES, TextSink};

/// For one output and one block, the frames that carry Tipsy.
#[derive(Clone)]
pub struct TextFrames {
    /// Meaningful only while `any` is set, so that a block without text need not clear it.
    frames: [bool; MAX_FRAMES],
    any: bool,
}

impl TextFrames {
    pub const NONE: Self = Self { frames: [false; MAX_FRAMES], any: false };

    #[inline]
    pub fn clear(&mut self) {
        self.any = false;
    }

    pub fn any(&self) -> bool {
        self.any
    }

    pub fn at(&self, frame: usize) -> bool {
        self.any && self.frames[frame]
    }
}

/// Notes what a module says about its text, and passes it on.
pub struct TextWatch<'a> {
    pub outputs: &'a mut [TextFrames],
    pub listener: &'a mut dyn TextSink,
}

impl TextSink for TextWatch<'_> {
    fn carries_text(&mut self, output: usize, frame: usize, text: bool) {
        let output_frames = &mut self.outputs[output];
        if text && !output_frames.any {
            output_frames.frames[..frame].fill(false);
            output_frames.any = true;
        }
        if output_frames.any {
            output_frames.frames[frame..].fill(text);
        }
        self.listener.carries_text(output, frame, text);
    }

    fn message(&mut self, output: usize, frame: usize, text: &str) {
        self.listener.message(output, frame, text);
    }
}
