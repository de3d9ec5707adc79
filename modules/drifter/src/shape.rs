//! What a reset makes of the curve.

use std::f64::consts::PI;

use crate::curve::{SIDE, origin};
use crate::{Curve, Point, Settings};

/// The shape that a reset gives.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Shape {
    #[default]
    Flat,
    Sine,
    Triangle,
    RisingSaw,
    FallingSaw,
    Square,
}

impl Shape {
    /// All shapes with their names, in the order of their numbers in a preset.
    pub(crate) const ALL: [(Self, &str); 6] = [
        (Self::Flat, "Flat"),
        (Self::Sine, "Sine"),
        (Self::Triangle, "Triangle"),
        (Self::RisingSaw, "Rising saw"),
        (Self::FallingSaw, "Falling saw"),
        (Self::Square, "Square"),
    ];

    /// The height at `u`, from 0 to 17.5, of a wave whose period is 10.
    fn height(self, u: f64) -> f64 {
        let wrapped = if u <= 10.0 { u } else { u - 10.0 };
        match self {
            Self::Flat => 5.0,
            Self::Sine => 5.0 + 5.0 * libm::sin(PI * u / 5.0),
            Self::Triangle => 2.0 * ((wrapped + 7.5) % 10.0 - 5.0).abs(),
            Self::RisingSaw => wrapped,
            Self::FallingSaw => 10.0 - wrapped,
            Self::Square => 10.0 * f64::from(u < 5.0 || 10.0 < u && u <= 15.0),
        }
    }
}

impl Settings {
    /// The reset shape in so many segments, for a value of OFST. It is squeezed into the range of heights.
    pub(crate) fn reset_curve(&self, segments: usize, offset: f32) -> Curve {
        let point = |index: usize| {
            // One division, so that a point that belongs on a jump is exactly on it.
            let along = |quarters: usize| 2.5 * (4 * index + quarters * segments) as f64 / segments as f64;
            let share = self.shape.height(along(self.variant.into())) / f64::from(SIDE);
            let (low, high) = (f64::from(self.heights.low), f64::from(self.heights.high));
            let y =
                if self.shape == Shape::Flat { origin(offset) } else { (low + (high - low) * share) as f32 };
            Point { x: along(0) as f32, y: self.heights.limit(y) }
        };
        Curve::new([point(0).y, point(segments).y], (1..segments).map(point))
    }
}
