//! A module's ports and params, as data. Plugin parameters, jack strips, the command line and Rack files
//! all follow from this.

/// The description of a module.
#[derive(Debug)]
pub struct Spec {
    /// The plugin's name, which is also Rack's model name.
    pub name: &'static str,
    /// What the module is for, in one line.
    pub about: &'static str,
    /// The inputs in panel order. A port's place here is its place in [`Block::inputs`](crate::Block).
    pub inputs: &'static [Port],
    /// The outputs in panel order.
    pub outputs: &'static [Port],
    /// The params. A param's place here is its id in Rack files.
    pub params: &'static [Param],
    /// The keys of a preset's `data` that the module reads and writes. Others are kept as they came.
    pub data_keys: &'static [&'static str],
}

impl Spec {
    /// The place of the input with this name, in any letter case.
    pub fn input(&self, name: &str) -> Option<usize> {
        self.inputs.iter().position(|port| port.name.eq_ignore_ascii_case(name))
    }

    /// The place of the output with this name, in any letter case.
    pub fn output(&self, name: &str) -> Option<usize> {
        self.outputs.iter().position(|port| port.name.eq_ignore_ascii_case(name))
    }

    /// The place of the param with this id or name, in any letter case.
    pub fn param(&self, name: &str) -> Option<usize> {
        self.params
            .iter()
            .position(|param| [param.id, param.name].iter().any(|known| known.eq_ignore_ascii_case(name)))
    }

    /// The default value of every param.
    pub fn defaults(&self) -> Vec<f32> {
        self.params.iter().map(|param| param.default).collect()
    }
}

/// An input or an output.
#[derive(Debug, Clone, Copy)]
pub struct Port {
    /// The name on the panel and on the command line.
    pub name: &'static str,
    /// The port's number in a Rack patch's cables.
    pub rack_id: u32,
    /// What the port does, for its tooltip.
    pub about: &'static str,
}

impl Port {
    /// Describes a port.
    pub const fn new(name: &'static str, rack_id: u32, about: &'static str) -> Self {
        Self { name, rack_id, about }
    }
}

/// A knob, switch or button.
#[derive(Debug)]
pub struct Param {
    /// The id under which hosts store automation. It never changes.
    pub id: &'static str,
    /// The name on the panel and in the host.
    pub name: &'static str,
    /// What the param does, for its tooltip.
    pub about: &'static str,
    /// The values that it takes.
    pub kind: ParamKind,
    /// Its value in a new module.
    pub default: f32,
}

/// The values that a param takes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ParamKind {
    /// Any value in a range.
    Knob {
        /// The lowest value.
        min: f32,
        /// The highest value.
        max: f32,
        /// The unit, such as `V`, or nothing. `%` shows the value times 100.
        unit: &'static str,
    },
    /// A whole number in a range.
    Count {
        /// The lowest value.
        min: i32,
        /// The highest value.
        max: i32,
    },
    /// One of several named positions, counted from 0.
    Choice(&'static [&'static str]),
    /// 0 for off, 1 for on.
    Switch,
    /// 1 while held.
    Button,
}

impl Param {
    /// Describes a momentary button.
    pub const fn button(id: &'static str, name: &'static str, about: &'static str) -> Self {
        Self { id, name, about, kind: ParamKind::Button, default: 0.0 }
    }

    /// The lowest and the highest value.
    pub fn range(&self) -> (f32, f32) {
        match self.kind {
            ParamKind::Knob { min, max, .. } => (min, max),
            ParamKind::Count { min, max } => (min as f32, max as f32),
            ParamKind::Choice(names) => (0.0, names.len().saturating_sub(1) as f32),
            ParamKind::Switch | ParamKind::Button => (0.0, 1.0),
        }
    }

    /// The nearest value that the param can take; the default for NaN.
    pub fn limit(&self, value: f32) -> f32 {
        let (min, max) = self.range();
        match self.kind {
            _ if value.is_nan() => self.default,
            ParamKind::Knob { .. } => value.clamp(min, max),
            _ => value.clamp(min, max).round(),
        }
    }

    /// A value as the user reads it, with its unit.
    pub fn display(&self, value: f32) -> String {
        let value = self.limit(value);
        match self.kind {
            ParamKind::Knob { unit: "%", .. } => format!("{:.1} %", value * 100.0),
            ParamKind::Knob { unit, .. } => {
                let decimals = if value.abs() < 100.0 { 2 } else { 0 };
                format!("{value:.decimals$} {unit}").trim_end().to_owned()
            }
            ParamKind::Count { .. } => format!("{value}"),
            ParamKind::Choice(names) => names.get(value as usize).copied().unwrap_or_default().to_owned(),
            ParamKind::Switch | ParamKind::Button => if value > 0.0 { "On" } else { "Off" }.to_owned(),
        }
    }

    /// As [`parse`](Self::parse).
    ///
    /// # Errors
    /// What to give instead.
    pub fn read(&self, text: &str) -> Result<f32, String> {
        let (min, max) = self.range();
        self.parse(text).ok_or_else(|| format!("give a number from {min} to {max}"))
    }

    /// The value that a user means by `text`: a number, with or without the unit, or a position's name.
    pub fn parse(&self, text: &str) -> Option<f32> {
        let text = text.trim().to_lowercase();
        let (names, unit): (&[&str], &str) = match self.kind {
            ParamKind::Choice(names) => (names, ""),
            ParamKind::Switch | ParamKind::Button => (&["off", "on"], ""),
            ParamKind::Knob { unit, .. } => (&[], unit),
            ParamKind::Count { .. } => (&[], ""),
        };
        if let Some(position) = names.iter().position(|name| name.to_lowercase() == text) {
            return Some(position as f32);
        }
        let digits = text.strip_suffix(&unit.to_lowercase()).unwrap_or(&text).trim().replace(',', ".");
        let number = digits.replace('−', "-").parse::<f32>().ok().filter(|number| number.is_finite())?;
        Some(self.limit(if unit == "%" { number / 100.0 } else { number }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn param(kind: ParamKind) -> Param {
        Param { id: "p", name: "P", about: "", kind, default: 1.0 }
    }

    #[test]
    fn whole_params_round_halves_away_from_zero_within_their_range() {
        let count = param(ParamKind::Count { min: 1, max: 32 });
        assert_eq!([2.5, -4.0, 99.0, f32::NAN].map(|value| count.limit(value)), [3.0, 1.0, 32.0, 1.0]);
    }

    #[test]
    fn what_is_displayed_can_be_typed() {
        let percent = param(ParamKind::Knob { min: -2.0, max: 2.0, unit: "%" });
        assert_eq!(percent.display(0.5), "50.0 %");
        assert_eq!(percent.parse("50.0 %"), Some(0.5));
        let choice = param(ParamKind::Choice(&["Steps", "Lines"]));
        assert_eq!(choice.parse("lines"), Some(1.0));
        assert_eq!(choice.parse("curves"), None);
    }
}
