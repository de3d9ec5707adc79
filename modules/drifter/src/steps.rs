//! The random steps of DRIFT and UNDRIFT. Each takes bounded time, and none changes the order of the points.

use std::ops::RangeInclusive;

use sounder_signal::Random;

use crate::curve::{GAP, SIDE};
use crate::{Curve, Heights, Point};

/// A try succeeds at least three times in four wherever a point may stay put, so only a point that is
/// hemmed in runs out of them.
const TRIES: usize = 48;

/// Within this of its goal on both axes, a point jumps there.
const NEARLY_HOME: f32 = 0.01;

/// How the ends move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    Fixed,
    Independent,
    Together,
}

impl Ends {
    pub fn from_param(value: f32) -> Self {
        match value as u8 {
            0 => Self::Fixed,
            1 => Self::Independent,
            _ => Self::Together,
        }
    }
}

/// The bounds on one event's steps.
#[derive(Debug, Clone, Copy)]
pub struct Reach {
    pub total: f32,
    pub sideways: f32,
    pub ends: Ends,
    pub heights: Heights,
}

/// Moves points, in an order that turns round at each event.
#[derive(Debug, Default)]
pub struct Walker {
    pub random: Random,
    pub rightward: bool,
}

impl Walker {
    pub fn drift(&mut self, curve: &mut Curve, reach: Reach) {
        let rise = reach.total.min(SIDE / 2.0);
        let heights = |y: f32| (y - rise).max(reach.heights.low)..=(y + rise).min(reach.heights.high);
        self.move_inner(curve, |random, _, [left, point, right]| {
            let shift = reach.total.min(reach.sideways).min((right.x - left.x - 2.0 * GAP) / 2.0);
            let places = (point.x - shift).max((left.x + GAP).next_up())
                ..=(point.x + shift).min((right.x - GAP).next_down());
            within(random, point, reach.total, places, heights(point.y))
        });
        self.move_ends(curve, reach.ends, |random, _, y| uniform(random, &heights(y)));
    }

    /// `goal` has as many points as `curve`.
    pub fn undrift(&mut self, curve: &mut Curve, goal: &Curve, reach: Reach) {
        if reach.total <= 0.001 {
            return;
        }
        let towards = |from: f32, to: f32, most: f32| {
            let end = to.clamp(from - most, from + most);
            from.min(end)..=from.max(end)
        };
        self.move_inner(curve, |random, index, [left, point, right]| {
            let home = goal.points()[index];
            let (off_x, off_y) = ((home.x - point.x).abs(), (home.y - point.y).abs());
            let nearest_x = home.x.clamp(left.x, right.x);
            let jumps_x = reach.sideways >= off_x && nearest_x == home.x;
            let jumps_y = reach.total >= off_y;
            if off_x < NEARLY_HOME && off_y < NEARLY_HOME && (jumps_x || jumps_y) {
                return Point {
                    x: if jumps_x { home.x } else { point.x },
                    y: if jumps_y { home.y } else { point.y },
                };
            }
            let places = towards(point.x, nearest_x, reach.total.min(reach.sideways));
            within(random, point, reach.total, places, towards(point.y, home.y, reach.total))
        });
        self.move_ends(curve, reach.ends, |random, end, y| {
            uniform(random, &towards(y, goal.ends()[end], reach.total))
        });
    }

    /// `step` gets a point's index, and the point between its neighbours as they are by then.
    fn move_inner(
        &mut self,
        curve: &mut Curve,
        mut step: impl FnMut(&mut Random, usize, [Point; 3]) -> Point,
    ) {
        let points = curve.points_mut();
        for turn in 1..points.len() - 1 {
            let index = if self.rightward { turn } else { points.len() - 1 - turn };
            points[index] =
                step(&mut self.random, index, [points[index - 1], points[index], points[index + 1]]);
        }
        self.rightward = !self.rightward;
    }

    fn move_ends(
        &mut self,
        curve: &mut Curve,
        ends: Ends,
        mut step: impl FnMut(&mut Random, usize, f32) -> f32,
    ) {
        if let [first, .., last] = curve.points_mut()
            && ends != Ends::Fixed
        {
            first.y = step(&mut self.random, 0, first.y);
            last.y = if ends == Ends::Together { first.y } else { step(&mut self.random, 1, last.y) };
        }
    }
}

fn uniform(random: &mut Random, range: &RangeInclusive<f32>) -> f32 {
    random.between(*range.start(), *range.end()).min(*range.end())
}

/// A place in a box that is at most `radius` from `point`, all being as likely; `point` if there is none.
fn within(
    random: &mut Random,
    point: Point,
    radius: f32,
    xs: RangeInclusive<f32>,
    ys: RangeInclusive<f32>,
) -> Point {
    let tries = if xs.is_empty() || ys.is_empty() { 0 } else { TRIES };
    let mut places = (0..tries).map(|_| Point { x: uniform(random, &xs), y: uniform(random, &ys) });
    places.find(|to| (to.x - point.x).powi(2) + (to.y - point.y).powi(2) <= radius * radius).unwrap_or(point)
}
