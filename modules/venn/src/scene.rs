//! The geometry: from the Point and a disc to voltages, in loops that the compiler turns into vectors.

use sounder_lang::math::power;
use sounder_signal::Volts;
use sounder_signal::vectors::widest;

use crate::diagram::{REACH, SLOTS};
use crate::spec::param;
use crate::{Disc, Stored, Switches};

const FULL: Volts = 10.0;

/// All that the audio thread needs, apart from formulas.
#[derive(Clone, Copy, Default)]
pub struct Scene {
    /// `None` where a circle is deleted, or muted by solo.
    pub discs: [Option<Disc>; SLOTS],
    pub highest: usize,
    pub point: [f32; 2],
    pub switches: Switches,
}

impl Scene {
    pub fn of(stored: &Stored, solo: bool) -> Self {
        let is_heard = |slot| !solo || stored.selected == Some(slot);
        Self {
            discs: std::array::from_fn(|slot| {
                Some(stored.diagram.get(slot).filter(|_| is_heard(slot))?.disc)
            }),
            highest: stored.diagram.highest(),
            point: stored.point,
            switches: stored.switches,
        }
    }
}

/// What the Point's ports carry when it is in the middle.
pub fn middle(offset: bool) -> Volts {
    if offset { REACH } else { 0.0 }
}

/// One axis of the Point, adjusted and kept on the surface.
#[inline(always)]
pub fn adjusted(base: f32, amount: f32, adjust: Volts) -> f32 {
    (base + amount * adjust).clamp(-REACH, REACH)
}

/// The lowest and the highest place on one axis of a path.
pub fn extent(path: &[f32]) -> [f32; 2] {
    // As whole numbers in the same order, which the compiler is free to compare in vectors.
    let reorder = |bits: i32| bits ^ ((bits >> 31) & i32::MAX);
    let ranks = path.iter().map(|place| reorder(place.to_bits() as i32));
    let ends = ranks.fold((i32::MAX, i32::MIN), |(low, high), rank| (low.min(rank), high.max(rank)));
    [ends.0, ends.1].map(|rank| f32::from_bits(reorder(rank) as u32))
}

/// What the params make of a circle's outputs.
#[derive(Clone, Copy)]
pub struct Scaling {
    exponent: f32,
    /// WITHIN while the Point is inside.
    pub inside: Volts,
    /// WITHIN while it is outside.
    pub outside: Volts,
    swing: [Volts; 2],
    offset: [Volts; 2],
}

impl Scaling {
    pub fn of(params: &[f32]) -> Self {
        let (shape, on) = (params[param::SHAPE], |switch: usize| params[switch] > 0.0);
        let inside = if on(param::INV_WITHIN) { 0.0 } else { FULL };
        Self {
            exponent: if shape <= 0.0 { 1.0 + 0.9 * shape } else { 1.0 / (1.0 - 0.9 * shape) },
            inside,
            outside: FULL - inside,
            swing: [param::INV_X, param::INV_Y].map(|switch| if on(switch) { -REACH } else { REACH }),
            offset: [param::OFST_X, param::OFST_Y].map(|switch| middle(on(switch))),
        }
    }

    /// X at a circle's left and right, then Y at its bottom and top.
    pub fn ends(&self) -> [Volts; 4] {
        let Self { swing, offset, .. } = self;
        [offset[0] - swing[0], offset[0] + swing[0], offset[1] - swing[1], offset[1] + swing[1]]
    }

    /// Writes one circle's DISTANCE, WITHIN, X and Y for each frame of the Point's path.
    // As arguments of a function of its own, the slices are known not to overlap.
    #[inline(never)]
    pub fn measure(
        self,
        disc: Disc,
        [xs, ys]: [&[f32]; 2],
        distance: &mut [Volts],
        within: &mut [Volts],
        across: &mut [Volts],
        up: &mut [Volts],
    ) {
        let Disc { centre, radius } = disc;
        let is_linear = self.exponent == 1.0;
        let peak = if is_linear { FULL } else { 1.0 };
        let path = xs.iter().zip(ys);
        let outputs = distance.iter_mut().zip(within).zip(across.iter_mut().zip(up));
        for ((&x, &y), ((distance, within), (across, up))) in path.zip(outputs) {
            let away = disc.distance([x, y]);
            let is_inside = away <= radius;
            let mask = u32::from(is_inside & (radius > 0.0)).wrapping_neg();
            let gated = |volts: f32| f32::from_bits(volts.to_bits() & mask);
            *within = if is_inside { self.inside } else { self.outside };
            // True divisions, so that the centre and the rim give their voltages exactly.
            *distance = gated(peak * (1.0 - away / radius));
            *across = gated(self.swing[0] * (x - centre[0]) / radius + self.offset[0]);
            *up = gated(self.swing[1] * (y - centre[1]) / radius + self.offset[1]);
        }
        if !is_linear {
            widest(
                #[inline(always)]
                || self.shape(&mut distance[..xs.len()]),
            );
        }
    }

    #[inline(always)]
    fn shape(self, nearness: &mut [f32]) {
        // Powers are dear, and stretches outside the circle need none.
        for stretch in nearness.chunks_mut(32) {
            if stretch.iter().fold(0, |bits, value| bits | value.to_bits()) != 0 {
                for value in stretch {
                    *value = FULL * power(*value, self.exponent);
                }
            }
        }
    }
}
