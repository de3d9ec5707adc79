//! The pure operations, and what each gives. Native code must give the same bits, except that one NaN is
//! as good as another.

use crate::math;

/// The mask for true.
pub const TRUE: f32 = f32::from_bits(u32::MAX);

/// A truth value as a mask.
#[inline(always)]
pub fn mask(truth: bool) -> f32 {
    f32::from_bits(u32::from(truth).wrapping_neg())
}

/// A mask as a truth value.
#[inline(always)]
pub fn is_set(mask: f32) -> bool {
    mask.to_bits() != 0
}

/// One of two values, by a mask.
#[inline(always)]
pub fn select(mask: f32, yes: f32, no: f32) -> f32 {
    if is_set(mask) { yes } else { no }
}

/// An operation on one value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Unary {
    /// The magnitude.
    Abs,
    /// Rounds down.
    Floor,
    /// Rounds up.
    Ceiling,
    /// Turns a mask over.
    Not,
    /// Moves the lowest bit to the sign, and clears the rest.
    OddSign,
    /// [`math::sine`].
    Sine,
    /// [`math::cosine`].
    Cosine,
    /// IEEE's square root.
    Root,
    /// [`math::exp`].
    Exp,
    /// [`math::tanh`].
    Tanh,
    /// [`math::log2`].
    Log2,
    /// [`math::loge`].
    LogE,
    /// [`math::log10`].
    Log10,
}

impl Unary {
    /// Those that take more than an instruction or two.
    pub const FUNCTIONS: &[Self] =
        &[Self::Sine, Self::Cosine, Self::Exp, Self::Tanh, Self::Log2, Self::LogE, Self::Log10];

    /// The result.
    #[inline(always)]
    pub fn apply(self, x: f32) -> f32 {
        match self {
            Self::Abs => x.abs(),
            Self::Floor => x.floor(),
            Self::Ceiling => x.ceil(),
            Self::Not => f32::from_bits(!x.to_bits()),
            Self::OddSign => f32::from_bits(x.to_bits() << 31),
            Self::Sine => math::sine(x),
            Self::Cosine => math::cosine(x),
            Self::Root => x.sqrt(),
            Self::Exp => math::exp(x),
            Self::Tanh => math::tanh(x),
            Self::Log2 => math::log2(x),
            Self::LogE => math::loge(x),
            Self::Log10 => math::log10(x),
        }
    }

    /// What it draws from the loop budget.
    pub fn work(self) -> u32 {
        match self {
            Self::Abs | Self::Not | Self::OddSign => 1,
            Self::Floor | Self::Ceiling => 6,
            Self::Root => 16,
            Self::Tanh => 100,
            Self::Sine | Self::Cosine | Self::Exp | Self::Log2 | Self::LogE | Self::Log10 => 70,
        }
    }
}

/// An operation on two values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binary {
    /// a + b.
    Add,
    /// a − b.
    Subtract,
    /// a × b.
    Multiply,
    /// IEEE's a / b.
    Divide,
    /// a if a < b, else b; so b if either is NaN.
    Smaller,
    /// a if a > b, else b; so b if either is NaN.
    Larger,
    /// The mask of a < b.
    Less,
    /// The mask of a ≤ b.
    AtMost,
    /// The mask of a = b, exactly.
    Equal,
    /// The bits set in both.
    And,
    /// The bits set in either.
    Or,
    /// The bits set in one but not the other.
    Xor,
    /// a within ±b, and 0 for NaN; but a itself if b is infinite.
    Clamp,
    /// [`math::remainder`].
    Remainder,
    /// The angle of the point (b, a).
    Angle,
    /// [`math::power`].
    Power,
}

/// What an operation comes to when some of its operands are constants.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Folded {
    /// A constant.
    Constant(f32),
    /// Its first operand.
    First,
    /// Its second operand.
    Second,
}

impl Binary {
    /// Those that take more than an instruction or two.
    pub const FUNCTIONS: &[Self] = &[Self::Remainder, Self::Power, Self::Angle];

    /// The result.
    #[inline(always)]
    pub fn apply(self, a: f32, b: f32) -> f32 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Smaller => select(mask(a < b), a, b),
            Self::Larger => select(mask(a > b), a, b),
            Self::Less => mask(a < b),
            Self::AtMost => mask(a <= b),
            Self::Equal => mask(a == b),
            Self::And => f32::from_bits(a.to_bits() & b.to_bits()),
            Self::Or => f32::from_bits(a.to_bits() | b.to_bits()),
            Self::Xor => f32::from_bits(a.to_bits() ^ b.to_bits()),
            Self::Clamp if b == f32::INFINITY => a,
            Self::Clamp => math::clamp(&mut math::Floats, a, b),
            Self::Remainder => math::remainder(a, b),
            Self::Angle => libm::atan2(a.into(), b.into()) as f32,
            Self::Power => math::power(a, b),
        }
    }

    /// A simpler form with the same result for every value of the operands that are not known.
    pub fn fold(self, a: Option<f32>, b: Option<f32>) -> Option<Folded> {
        const UNBOUNDED: u32 = f32::INFINITY.to_bits();
        const ONE: u32 = 1.0_f32.to_bits();
        if let (Some(a), Some(b)) = (a, b) {
            return Some(Folded::Constant(self.apply(a, b)));
        }
        match (self, a.map(f32::to_bits), b.map(f32::to_bits)) {
            (Self::And, Some(u32::MAX), _) | (Self::And, _, Some(0)) => Some(Folded::Second),
            (Self::And, _, Some(u32::MAX)) | (Self::And, Some(0), _) => Some(Folded::First),
            (Self::Or, Some(0), _) | (Self::Or, _, Some(u32::MAX)) => Some(Folded::Second),
            (Self::Or, _, Some(0)) | (Self::Or, Some(u32::MAX), _) => Some(Folded::First),
            (Self::Clamp, _, Some(UNBOUNDED)) => Some(Folded::First),
            (Self::Multiply, Some(ONE), _) => Some(Folded::Second),
            (Self::Multiply | Self::Divide, _, Some(ONE)) | (Self::Subtract, _, Some(0)) => {
                Some(Folded::First)
            }
            _ => None,
        }
    }

    /// What it draws from the loop budget.
    pub fn work(self) -> u32 {
        match self {
            Self::And | Self::Or | Self::Xor => 1,
            Self::Smaller | Self::Larger | Self::Less | Self::AtMost | Self::Equal => 2,
            Self::Add | Self::Subtract | Self::Multiply => 4,
            Self::Clamp => 6,
            Self::Divide => 12,
            Self::Remainder => 40,
            Self::Power | Self::Angle => 140,
        }
    }
}
