//! Drifter's choices that are not params.

use crate::curve::SIDE;
use crate::{Curve, Shape};

/// The range that the curve's heights keep to, in curve units.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Heights {
    pub(crate) low: f32,
    pub(crate) high: f32,
}

impl Heights {
    /// The range between two heights, as far as it is within the square.
    pub fn between(a: f32, b: f32) -> Self {
        let [a, b] = [a, b].map(|y| if y.is_nan() { 0.0 } else { y.clamp(0.0, SIDE) });
        Self { low: a.min(b), high: a.max(b) }
    }

    pub(crate) fn limit(self, y: f32) -> f32 {
        y.clamp(self.low, self.high)
    }

    pub(crate) fn confine(self, curve: &mut Curve) {
        curve.points_mut().iter_mut().for_each(|point| point.y = self.limit(point.y));
    }
}

impl Default for Heights {
    fn default() -> Self {
        Self { low: 0.0, high: SIDE }
    }
}

/// The default is what a Rack preset means by leaving keys out, with every addition off.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Settings {
    /// The reset shape.
    pub shape: Shape,
    /// The quarters of a period, 0 to 3, by which the shape is shifted.
    pub variant: u8,
    /// Whether presets and projects store the curve, and a restart keeps it.
    pub save_curve: bool,
    /// Whether points can be dragged.
    pub draggable: bool,
    /// Whether DRIFT and UNDRIFT are held until IN next jumps by more than half its range.
    pub wait_for_wrap: bool,
    /// The range of heights.
    pub heights: Heights,
    /// Whether every channel of IN is shaped, and not only the first.
    pub polyphonic: bool,
}

impl Settings {
    pub(crate) fn new_instance() -> Self {
        Self { shape: Shape::RisingSaw, draggable: true, polyphonic: true, ..Self::default() }
    }
}
