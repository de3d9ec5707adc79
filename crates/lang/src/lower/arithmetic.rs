//! The language's rules for numbers, in terms of the IR's operations.

use std::f32::consts::{FRAC_PI_2, PI};

use super::Builder;
use crate::ir::Binary::{
    self, Add, And, AtMost, Divide, Equal, Larger, Less, Multiply, Or, Power, Smaller, Subtract,
};
use crate::ir::Unary::{Abs, Floor, LogE, Not, Root, Sine};
use crate::ir::{RoutineKind, Service, Temp};
use crate::math::ZERO;

/// How far apart two values may be, relative to their size, and still be equal.
const LOOSENESS: f32 = 1e-5;

impl Builder {
    /// The mask of a number's truth. NaN is true.
    pub(super) fn truth(&mut self, x: Temp) -> Temp {
        let size = self.unary(Abs, x);
        let is_zero = self.with(AtMost, size, ZERO);
        self.unary(Not, is_zero)
    }

    /// A mask as 1 or 0.
    pub(crate) fn one_if(&mut self, mask: Temp) -> Temp {
        self.with(And, mask, 1.0)
    }

    /// a / b, or 0 if b counts as zero.
    pub(super) fn quotient(&mut self, a: Temp, b: Temp) -> Temp {
        let (quotient, divides) = (self.binary(Divide, a, b), self.truth(b));
        self.binary(And, quotient, divides)
    }

    /// The mask of `a == b`. Infinities compare exactly.
    pub(super) fn loosely_equal(&mut self, a: Temp, b: Temp) -> Temp {
        let difference = self.binary(Subtract, a, b);
        let gap = self.unary(Abs, difference);
        // Near a constant below 1/2, the other value is below 1 too, and the absolute margin decides.
        if [a, b].into_iter().any(|side| self.known(side).is_some_and(|value| value.abs() < 0.5)) {
            return self.with(AtMost, gap, LOOSENESS);
        }
        let (size_a, size_b) = (self.unary(Abs, a), self.unary(Abs, b));
        let size = self.with(Larger, size_b, 1.0);
        let size = self.binary(Larger, size_a, size);
        let size = self.with(Smaller, size, f32::MAX);
        let margin = self.with(Multiply, size, LOOSENESS);
        let (near, same) = (self.binary(AtMost, gap, margin), self.binary(Equal, a, b));
        self.binary(Or, near, same)
    }

    /// `min` or `max`, by [`Smaller`] or [`Larger`]: if one value is NaN, the other.
    pub(crate) fn extreme(&mut self, choice: Binary, x: Temp, y: Temp) -> Temp {
        // The one that is tested for NaN should be the plainer, which is less often part of a feedback loop.
        let (x, y) = if self.effort(x) < self.effort(y) { (y, x) } else { (x, y) };
        let (chosen, y_is_number) = (self.binary(choice, x, y), self.binary(Equal, y, y));
        self.select(y_is_number, chosen, x)
    }

    pub(crate) fn limit(&mut self, x: Temp, a: Temp, b: Temp) -> Temp {
        let (lowest, highest) = (self.extreme(Smaller, a, b), self.extreme(Larger, a, b));
        let capped = self.extreme(Smaller, x, highest);
        self.extreme(Larger, capped, lowest)
    }

    pub(crate) fn scale(&mut self, x: Temp, from: [Temp; 2], to: [Temp; 2]) -> Temp {
        let (along, new_width) = (self.binary(Subtract, x, from[0]), self.binary(Subtract, to[1], to[0]));
        let (stretched, old_width) =
            (self.binary(Multiply, along, new_width), self.binary(Subtract, from[1], from[0]));
        let offset = self.quotient(stretched, old_width);
        self.binary(Add, to[0], offset)
    }

    /// In a program a tiny negative value has the sign −1, as in the original. In a formula it has 0.
    pub(crate) fn sign(&mut self, x: Temp) -> Temp {
        let least = if self.kind == RoutineKind::Formula { -ZERO } else { 0.0 };
        let (positive, negative) = (self.on(Less, ZERO, x), self.with(Less, x, least));
        let (up, down) = (self.one_if(positive), self.with(And, negative, -1.0));
        self.binary(Or, up, down)
    }

    pub(crate) fn round(&mut self, x: Temp) -> Temp {
        // A whole half would carry the largest float below a half up to 1.
        let (size, sign) = (self.unary(Abs, x), self.with(And, x, -0.0));
        let raised = self.with(Add, size, 0.5_f32.next_down());
        let whole = self.unary(Floor, raised);
        self.binary(Or, whole, sign)
    }

    pub(crate) fn power(&mut self, x: Temp, y: Temp) -> Temp {
        if self.known(y) == Some(2.0) { self.binary(Multiply, x, x) } else { self.binary(Power, x, y) }
    }

    /// offset + x × scale.
    pub(crate) fn offset_and_scaled(&mut self, offset: Temp, x: Temp, scale: Temp) -> Temp {
        let scaled = self.binary(Multiply, x, scale);
        self.binary(Add, offset, scaled)
    }

    /// A standard normal deviate, from two uniform draws by the Box–Muller method.
    pub(crate) fn normal_deviate(&mut self) -> Temp {
        let (first, second) = (self.serve(Service::Uniform, &[]), self.serve(Service::Uniform, &[]));
        let above_zero = self.on(Subtract, 1.0, first);
        let inverse = self.on(Divide, 1.0, above_zero);
        let log = self.unary(LogE, inverse);
        let square = self.with(Multiply, log, 2.0);
        let radius = self.unary(Root, square);
        let angle = self.with(Multiply, second, PI);
        let angle = self.with(Subtract, angle, FRAC_PI_2);
        let sine = self.unary(Sine, angle);
        self.binary(Multiply, radius, sine)
    }
}
