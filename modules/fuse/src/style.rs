//! How the gain follows the count.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    BlowClosed,
    BlowOpen,
    Narrow,
    Widen,
}

impl Style {
    pub fn from_param(value: f32) -> Self {
        match value as u8 {
            0 => Self::BlowClosed,
            1 => Self::BlowOpen,
            2 => Self::Narrow,
            _ => Self::Widen,
        }
    }

    /// The gain when the count is this share of the limit, from 0 to 1.
    pub fn gain(self, progress: f64) -> f64 {
        match self {
            Self::BlowClosed => f64::from(progress < 1.0),
            Self::BlowOpen => f64::from(progress >= 1.0),
            Self::Narrow => 1.0 - progress,
            Self::Widen => progress,
        }
    }
}

/// The count as a share of the limit, from 0 to 1.
pub(crate) fn progress(count: u32, limit: u32) -> f64 {
    f64::from(count.min(limit)) / f64::from(limit.max(1))
}
