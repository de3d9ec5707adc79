//! The circles, each in the slot that gives it its number and its channel.

use sounder_signal::MAX_CHANNELS;

/// How many circles there can be.
pub const SLOTS: usize = MAX_CHANNELS;
/// The surface runs this far from its middle, each way.
pub const REACH: f32 = 5.0;
/// Editing makes no radius smaller.
const LEAST_RADIUS: f32 = 0.1;

/// Where a circle is, and how large.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Disc {
    /// Its x and y.
    pub centre: [f32; 2],
    /// Its radius.
    pub radius: f32,
}

impl Disc {
    /// A disc as an edit leaves it. Rounding keeps repeated steps of 0.1 from gathering an error.
    pub fn edited(centre: [f32; 2], radius: f32) -> Self {
        let round = |value: f32| ((f64::from(value) * 1e4).round() / 1e4) as f32;
        Self { centre: centre.map(round), radius: round(radius.max(LEAST_RADIUS)) }
    }

    /// How far a point is from the centre.
    #[inline(always)]
    pub fn distance(&self, [x, y]: [f32; 2]) -> f32 {
        let (across, up) = (x - self.centre[0], y - self.centre[1]);
        (across * across + up * up).sqrt()
    }

    /// Whether a point is inside or on the rim.
    pub fn holds(&self, point: [f32; 2]) -> bool {
        self.distance(point) <= self.radius
    }
}

/// One circle.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Circle {
    /// Its place and size.
    pub disc: Disc,
    /// Its name, which has no effect on the outputs.
    pub name: String,
    /// The text of its MATH1 formula.
    pub formula: String,
}

/// All circles. Deleting one empties its slot and renumbers no other.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Diagram {
    /// Circle 1 comes first.
    pub slots: [Option<Circle>; SLOTS],
}

impl Diagram {
    /// What a new instance shows.
    pub(crate) fn three_sets() -> Self {
        let mut diagram = Self::default();
        for (centre, name, formula) in [
            ([-1.5, 1.0], "Fade", "distance / 2"),
            ([1.5, 1.0], "Notes", "x < 0 ? c4 : g4"),
            ([0.0, -1.6], "Ripple", "5 * sin(distance)"),
        ] {
            diagram.add(Circle {
                disc: Disc::edited(centre, 2.6),
                name: name.into(),
                formula: formula.into(),
            });
        }
        diagram
    }

    /// The circle in a slot.
    pub fn get(&self, slot: usize) -> Option<&Circle> {
        self.slots.get(slot)?.as_ref()
    }

    /// The circles that exist, with their slots.
    pub fn circles(&self) -> impl DoubleEndedIterator<Item = (usize, &Circle)> {
        self.slots.iter().enumerate().filter_map(|(slot, circle)| Some((slot, circle.as_ref()?)))
    }

    /// The highest number of a circle; 0 if there is none.
    pub fn highest(&self) -> usize {
        self.circles().next_back().map_or(0, |(slot, _)| slot + 1)
    }

    /// Puts a circle in the lowest free slot, if there is one.
    pub fn add(&mut self, circle: Circle) -> Option<usize> {
        let slot = self.slots.iter().position(Option::is_none)?;
        self.slots[slot] = Some(circle);
        Some(slot)
    }

    /// The circle after a slot, wrapping round; the first, after none.
    pub fn after(&self, slot: Option<usize>) -> Option<usize> {
        let slots = || self.circles().map(|(slot, _)| slot);
        slots().find(|&other| Some(other) > slot).or(slots().next())
    }

    /// The circle before a slot, wrapping round; the last, before none.
    pub fn before(&self, slot: Option<usize>) -> Option<usize> {
        let slots = || self.circles().map(|(slot, _)| slot).rev();
        slots().find(|&other| Some(other) < slot).or(slots().next())
    }
}
