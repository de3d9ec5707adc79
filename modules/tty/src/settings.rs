//! TTY's saved form, apart from its log.

use sounder_signal::{Data, DataError, Fields};
use sounder_ui::screen::Screen;
use sounder_ui::{Looks, fonts};

/// The widths that Rack allows, in HP.
pub(crate) const WIDTHS: std::ops::RangeInclusive<i64> = 4..=300;

/// Black on paper yellow.
pub const PAPER: Screen = Screen::unpack(0xEDC672);

/// The time that a line starts with. Presets store its number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Timestamp {
    None = 0,
    Elapsed = 1,
    TimeOfDay = 2,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Settings {
    pub timestamp: Timestamp,
    pub names_ports: bool,
    pub stores_log: bool,
    pub looks: Looks,
    /// The panel's width in Rack, in HP.
    pub(crate) width: i64,
}

impl Default for Settings {
    fn default() -> Self {
        let looks = Looks::new(PAPER, fonts::MONO);
        Self { timestamp: Timestamp::None, names_ports: false, stores_log: false, looks, width: 12 }
    }
}

impl Settings {
    pub fn read(fields: Fields<'_>) -> Result<Self, DataError> {
        let default = Self::default();
        Ok(Self {
            timestamp: match fields.integer("timestamp")? {
                Some(1) => Timestamp::Elapsed,
                Some(2) => Timestamp::TimeOfDay,
                _ => default.timestamp,
            },
            names_ports: fields.switch("preface_outputs")?.unwrap_or(default.names_ports),
            stores_log: fields.switch("preserve_output")?.unwrap_or(default.stores_log),
            looks: default.looks.read(fields)?,
            width: fields
                .integer("width")?
                .map_or(default.width, |width| width.clamp(*WIDTHS.start(), *WIDTHS.end())),
        })
    }

    pub fn write(&self) -> Data {
        let mut data = Data::new();
        data.insert("width".to_owned(), self.width.into());
        data.insert("timestamp".to_owned(), (self.timestamp as i64).into());
        for (key, on) in [("preface_outputs", self.names_ports), ("preserve_output", self.stores_log)] {
            data.extend(on.then(|| (key.to_owned(), 1.into())));
        }
        self.looks.write(&mut data);
        data
    }
}
