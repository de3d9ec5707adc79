//! A knob as an input's source. The serialised names are part of the preset format.

use serde::{Deserialize, Serialize};

use crate::jack::{HIGH, is_default};

/// How many automation slots there are for the knobs of jacks.
pub const KNOB_SLOTS: usize = 16;

/// The host automates a *position* from 0 to 1. The input gets the *value* there, as that many volts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Knob {
    /// Its automation slot, from 1 to [`KNOB_SLOTS`]. Knobs in one slot turn together.
    pub slot: u8,
    /// The user's name for it.
    pub name: String,
    /// The value at the far left.
    pub min: f32,
    /// The value at the far right.
    pub max: f32,
    /// The value that a preset stores.
    pub value: f32,
    /// What is written after the value.
    pub unit: String,
    /// The distance between its values; 0 if it is smooth.
    #[serde(skip_serializing_if = "is_default")]
    pub step: f32,
    /// Whether equal turns multiply the value equally. It counts only if both ends are above 0.
    #[serde(skip_serializing_if = "is_default")]
    pub log: bool,
}

impl Default for Knob {
    fn default() -> Self {
        Self::new(1, "")
    }
}

impl Knob {
    /// A knob from 0 to 10 V, at 0.
    pub fn new(slot: u8, name: &str) -> Self {
        let (name, unit) = (name.to_owned(), "V".to_owned());
        Self { slot, name, min: 0.0, max: HIGH, value: 0.0, unit, step: 0.0, log: false }
    }

    /// The name that hosts show for the slot at `index`.
    pub fn slot_name(index: usize) -> String {
        format!("Knob {}", index + 1)
    }

    /// Its slot, counted from 0.
    pub fn index(&self) -> usize {
        usize::from(self.slot).clamp(1, KNOB_SLOTS) - 1
    }

    /// Its name, or its slot's if it has none.
    pub fn title(&self) -> String {
        if self.name.trim().is_empty() { Self::slot_name(self.index()) } else { self.name.clone() }
    }

    /// The value at a position.
    pub fn value_at(&self, position: f32) -> f32 {
        // A position is too coarse to hold every value, and a stored 440 must not come back as 439.99997.
        if position == self.position_of(self.value) {
            return self.limit(self.value);
        }
        let (min, max, position) = (f64::from(self.min), f64::from(self.max), f64::from(position));
        let value =
            if self.is_log() { min * libm::pow(max / min, position) } else { min + (max - min) * position };
        self.limit(value as f32)
    }

    /// The position of the nearest value that it can take.
    pub fn position_of(&self, value: f32) -> f32 {
        let (min, max, value) = (f64::from(self.min), f64::from(self.max), f64::from(self.limit(value)));
        let position = match self.is_log() {
            true => libm::log(value / min) / libm::log(max / min),
            false => (value - min) / (max - min),
        };
        if position > 0.0 { position.min(1.0) as f32 } else { 0.0 }
    }

    /// The value at a position with its unit, to about four figures.
    pub fn display(&self, position: f32) -> String {
        let value = self.value_at(position);
        let is_whole = self.step > 0.0 && value.fract() == 0.0;
        let decimals = [1000.0, 100.0, 1.0].iter().filter(|&&size| !is_whole && value.abs() < size).count();
        let digits = format!("{value:.decimals$}");
        // Rounding up to the next size, or to -0, must read as that value itself does.
        match digits.parse::<f32>() {
            Ok(rounded) if !is_whole => {
                let decimals = [1000.0, 100.0, 1.0].iter().filter(|&&size| rounded.abs() < size).count();
                format!("{:.decimals$} {}", rounded + 0.0, self.unit)
            }
            _ => format!("{digits} {}", self.unit),
        }
        .trim_end()
        .to_owned()
    }

    /// The value that a user means by `text`: a number, perhaps after the name and a colon, perhaps with
    /// `k` for thousands and with the unit.
    pub fn parse(&self, text: &str) -> Option<f32> {
        let text = text.trim().to_lowercase();
        let text = text.strip_prefix(&format!("{}:", self.title().trim().to_lowercase())).unwrap_or(&text);
        let text = text.strip_suffix(self.unit.trim().to_lowercase().as_str()).unwrap_or(text).trim();
        let (digits, factor) = text.strip_suffix('k').map_or((text, 1.0), |digits| (digits, 1e3));
        let number = digits.trim().replace(',', ".").replace('−', "-").parse::<f64>().ok()?;
        number.is_finite().then(|| self.limit((number * factor) as f32))
    }

    fn is_log(&self) -> bool {
        self.log && self.min > 0.0 && self.max > 0.0
    }

    fn limit(&self, value: f32) -> f32 {
        let (min, step) = (f64::from(self.min), f64::from(self.step));
        let stepped =
            if step > 0.0 { (min + ((f64::from(value) - min) / step).round() * step) as f32 } else { value };
        stepped.max(self.min.min(self.max)).min(self.min.max(self.max))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithmic_knob_has_the_geometric_mean_in_the_middle_and_reads_what_is_typed() {
        let knob = Knob { min: 20.0, max: 2000.0, unit: "Hz".into(), log: true, ..Knob::new(1, "Cutoff") };
        assert_eq!(knob.display(0.5), "200.0 Hz");
        let typed = ["440", "cutoff: 440 Hz", "0,44 kHz", "1e9", "high"].map(|text| knob.parse(text));
        assert_eq!(typed, [Some(440.0), Some(440.0), Some(440.0), Some(2000.0), None]);
    }

    #[test]
    fn a_stepped_knob_takes_only_its_steps_and_an_empty_range_its_one_value() {
        let steps = Knob { min: 1.0, max: 16.0, step: 1.0, unit: String::new(), ..Knob::new(1, "") };
        assert_eq!([0.0, 0.45, 1.0].map(|position| steps.display(position)), ["1", "8", "16"]);
        assert_eq!(Knob { min: 3.0, max: 3.0, ..Knob::new(1, "") }.value_at(0.7), 3.0);
    }
}
