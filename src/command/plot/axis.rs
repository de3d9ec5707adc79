//! Round numbers to mark an axis with.

pub struct Axis {
    pub low: f64,
    pub high: f64,
    step: f64,
}

impl Axis {
    /// An axis from `low` to a greater `high`, cut into at most about `parts`.
    pub fn new(low: f64, high: f64, parts: f64) -> Self {
        let least = (high - low) / parts;
        let decade = 10_f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|round| round * decade >= least).unwrap_or(10.0) * decade;
        Self { low, high, step }
    }

    /// The same, with both ends on a mark.
    pub fn widened(self) -> Self {
        // A 32-bit 0.3 is a hair above 0.3, and must not cost a further step.
        let low = (self.low / self.step + 1e-4).floor() * self.step;
        Self { low, high: (self.high / self.step - 1e-4).ceil() * self.step, ..self }
    }

    /// How far along a value is, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    pub fn marks(&self) -> impl Iterator<Item = (f64, String)> {
        let (first, last) = ((self.low / self.step - 1e-6).ceil(), (self.high / self.step + 1e-6).floor());
        let decimals = (-self.step.log10() - 1e-6).ceil().max(0.0) as usize;
        (first as i64..=last as i64).map(move |count| {
            let value = count as f64 * self.step;
            let label = match count {
                0 => "0".into(),
                _ if (1e-5..1e5).contains(&self.step) => format!("{value:.decimals$}"),
                _ => format!("{value:.2e}"),
            };
            (value, label.replace('-', "−"))
        })
    }
}
