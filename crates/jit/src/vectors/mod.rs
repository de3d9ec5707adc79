//! Loops over the frames of a block, written in vectors of whatever width there is.

mod narrow;
mod wide;

use sounder_lang::math::Arithmetic;

pub use self::narrow::Narrow;
pub use self::wide::{Spare, Wide};
use crate::context::Place;

/// The vectors that flows are written in. The samples are the same with either.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Width {
    /// Four floats, which Cranelift can write for any processor.
    Narrow,
    /// Eight, which takes AVX2.
    Wide,
}

impl Width {
    /// The widest that this processor has.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            return Self::Wide;
        }
        Self::Narrow
    }

    pub fn floats(self) -> usize {
        match self {
            Self::Narrow => 4,
            Self::Wide => 8,
        }
    }
}

/// A function being written. Its one loop goes from the frame that it is given up to the context's `until`,
/// which is beyond that. A place that moves means the first frame of the pass at hand.
///
/// A vector is made of one or two *fours*: groups of four floats, which no shuffle crosses.
pub trait Vectors: Arithmetic {
    const WIDTH: Width;

    /// A vector's worth of frames, or a steady value in all lanes.
    fn load(&mut self, from: Place) -> Self::Value;

    /// Four frames, in each four.
    fn load_four(&mut self, from: Place) -> Self::Value;

    /// One frame, in all lanes.
    fn load_one(&mut self, from: Place) -> Self::Value;

    fn store(&mut self, value: Self::Value, to: Place);

    /// Stores this one of a vector's fours.
    fn store_four(&mut self, value: Self::Value, four: usize, to: Place);

    /// The first four of the first vector, and the second of the second if there is one.
    fn join(&mut self, fours: &[Self::Value]) -> Self::Value;

    /// Turns rows into columns, in each four.
    fn transpose(&mut self, rows: [Self::Value; 4]) -> [Self::Value; 4];

    fn select(&mut self, mask: Self::Value, yes: Self::Value, no: Self::Value) -> Self::Value;

    /// Starts the loop, and gives the values that each pass takes over: at first these, then those that the
    /// pass before has ended with.
    fn begin_pass(&mut self, first: &[Self::Value]) -> Vec<Self::Value>;

    /// Ends a pass of so many frames.
    fn end_pass(&mut self, frames: usize, next: &[Self::Value]);

    /// If a mask for the frames from so far `ahead` has a lane set, lowers `until` to that frame and returns.
    fn stop_at(&mut self, mask: Self::Value, ahead: usize);
}
