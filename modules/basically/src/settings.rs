//! BASICally's saved form, apart from its text.

use serde_json::{Value, json};
use sounder_signal::{Data, DataError, Fields};

/// The widths that Rack allows, in HP.
pub(crate) const WIDTHS: std::ops::RangeInclusive<i64> = 7..=64;

/// The switches and looks that a preset stores.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Settings {
    /// For each output, whether it is limited to ±10 V.
    pub clamped: [bool; 6],
    /// The title on the panel.
    pub title: String,
    /// The text's RGB times 2²⁴, plus the background's RGB.
    pub screen_colors: i64,
    /// The name of the font, which Rack writes as a path.
    pub font: String,
    /// Whether the whole line of an error is highlighted.
    pub highlight_error: bool,
    /// Whether the status light is blue and orange in place of green and red.
    pub blue_orange_light: bool,
    /// The panel's width in Rack, in HP.
    pub width: i64,
}

/// What a preset means by leaving keys out.
impl Default for Settings {
    fn default() -> Self {
        Self {
            clamped: [true; 6],
            title: String::new(),
            screen_colors: 0x00FF00 << 24,
            font: "fonts/RobotoMono-Regular.ttf".to_owned(),
            highlight_error: false,
            blue_orange_light: false,
            width: 18,
        }
    }
}

impl Settings {
    /// The settings of a new instance, which passes a stereo track through unchanged at any level.
    pub(crate) fn new_instance() -> Self {
        Self { clamped: [false, false, true, true, true, true], highlight_error: true, ..Self::default() }
    }

    pub(crate) fn read(data: &Data) -> Result<Self, DataError> {
        let (fields, default) = (Fields(data), Self::default());
        let unclamped = fields.object("clamp")?;
        Ok(Self {
            clamped: std::array::from_fn(|output| {
                !unclamped.is_some_and(|keys| keys.contains_key(&output.to_string()))
            }),
            title: fields.text("title_text")?.map_or(default.title, str::to_owned),
            screen_colors: fields.integer("screen_colors")?.unwrap_or(default.screen_colors),
            font: fields.text("font_choice")?.map_or(default.font, str::to_owned),
            highlight_error: fields.switch("allow_error_highlight")?.unwrap_or(default.highlight_error),
            blue_orange_light: fields.switch("blue_orange_light")?.unwrap_or(default.blue_orange_light),
            width: fields
                .integer("width")?
                .map_or(default.width, |width| width.clamp(*WIDTHS.start(), *WIDTHS.end())),
        })
    }

    pub(crate) fn write(&self) -> Data {
        let unclamped: Data = (0..self.clamped.len())
            .filter(|&output| !self.clamped[output])
            .map(|output| (output.to_string(), json!(0)))
            .collect();
        let entries = [
            ("width", Some(json!(self.width))),
            ("screen_colors", Some(json!(self.screen_colors))),
            ("font_choice", Some(json!(self.font))),
            ("title_text", (!self.title.is_empty()).then(|| json!(self.title))),
            ("allow_error_highlight", self.highlight_error.then(|| json!(1))),
            ("blue_orange_light", self.blue_orange_light.then(|| json!(1))),
            ("clamp", (!unclamped.is_empty()).then_some(Value::Object(unclamped))),
        ];
        entries.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
    }
}
