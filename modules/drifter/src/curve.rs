//! The curve: points in a square of 10 by 10, and the height between them.

/// The side of the square, in curve units. A unit is a volt.
pub const SIDE: f32 = 10.0;

/// The least that a drift or a drag leaves between neighbours.
pub const GAP: f32 = 0.001;

/// The most inner points that a stored curve can have.
const MOST_INNER_POINTS: usize = 100;

/// What is added to a voltage to get curve units, for a value of OFST.
pub fn origin(offset: f32) -> f32 {
    if offset > 0.0 { 0.0 } else { SIDE / 2.0 }
}

/// A place in the square.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    /// From 0 at the left to 10.
    pub x: f32,
    /// From 0 at the bottom to 10.
    pub y: f32,
}

/// How the points are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Join {
    Steps,
    Lines,
    Curves,
}

impl Join {
    pub fn from_param(value: f32) -> Self {
        match value as u8 {
            0 => Self::Steps,
            1 => Self::Lines,
            _ => Self::Curves,
        }
    }

    /// The share of a segment's rise at the share `t` of its width.
    #[inline]
    pub fn rise(self, t: f64) -> f64 {
        match self {
            Self::Steps => 0.0,
            Self::Lines => t,
            Self::Curves => t * t * (3.0 - 2.0 * t),
        }
    }
}

/// The way from one point to the next. In 64 bits, so that narrow segments are as exact as wide ones.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    from: (f64, f64),
    width: f64,
    rise: f64,
}

impl Segment {
    #[inline(always)]
    pub fn height(self, x: f64, join: Join) -> f64 {
        self.from.1 + self.rise * join.rise(((x - self.from.0) / self.width).clamp(0.0, 1.0))
    }
}

/// Points in order, from an end at x = 0 to an end at x = 10.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Curve {
    points: [Point; MOST_INNER_POINTS + 2],
    count: usize,
}

impl Curve {
    /// A curve from the heights of its ends and any inner points, which are brought into the square and
    /// into order.
    pub fn new([start, end]: [f32; 2], inner: impl IntoIterator<Item = Point>) -> Self {
        let mut curve = Self { points: [Point::default(); MOST_INNER_POINTS + 2], count: 0 };
        let inner = inner.into_iter().take(MOST_INNER_POINTS);
        for point in [Point { x: 0.0, y: start }].into_iter().chain(inner).chain([Point { x: SIDE, y: end }])
        {
            let point = Point { x: point.x.clamp(0.0, SIDE), y: point.y.clamp(0.0, SIDE) };
            let place = curve.points().partition_point(|earlier| earlier.x <= point.x);
            curve.points[curve.count] = point;
            curve.count += 1;
            curve.points[place..curve.count].rotate_right(1);
        }
        curve
    }

    /// All points, the ends included.
    pub fn points(&self) -> &[Point] {
        &self.points[..self.count]
    }

    pub(crate) fn points_mut(&mut self) -> &mut [Point] {
        &mut self.points[..self.count]
    }

    /// The points between the ends.
    pub fn inner(&self) -> &[Point] {
        &self.points[1..self.count - 1]
    }

    /// The heights of the two ends.
    pub fn ends(&self) -> [f32; 2] {
        [self.points[0].y, self.points[self.count - 1].y]
    }

    /// The number of the segment that has `x`. `guess` is tried first.
    #[inline]
    pub(crate) fn segment_at(&self, x: f32, guess: usize) -> usize {
        match self.points().get(guess..guess + 2) {
            Some([from, to]) if from.x <= x && x < to.x => guess,
            _ => self.inner().partition_point(|point| point.x <= x),
        }
    }

    #[inline]
    pub(crate) fn segment(&self, number: usize) -> Segment {
        let [from, to] =
            [number, number + 1].map(|at| (f64::from(self.points[at].x), f64::from(self.points[at].y)));
        Segment { from, width: (to.0 - from.0).max(1e-5), rise: to.1 - from.1 }
    }

    /// Moves a point as near to `to` as its neighbours allow. An end moves only up and down.
    pub(crate) fn drag(&mut self, index: usize, to: Point) {
        if (1..self.count - 1).contains(&index) {
            let (left, right) = (self.points[index - 1].x + GAP, self.points[index + 1].x - GAP);
            if left <= right {
                self.points[index].x = to.x.clamp(left, right);
            }
        }
        if let Some(point) = self.points_mut().get_mut(index) {
            point.y = to.y.clamp(0.0, SIDE);
        }
    }
}
