//! Fermata's saved form, apart from its text.

use std::ops::RangeInclusive;

use sounder_signal::{Data, DataError, Fields, Saved};
use sounder_ui::screen::Screen;
use sounder_ui::{Looks, fonts};

/// The widths of the panel, in Rack's HP.
pub const WIDTHS: RangeInclusive<i64> = 3..=300;
/// Up to this width, only the title shows.
pub const WIDEST_LABEL: i64 = 8;
pub const USUAL_WIDTH: i64 = 18;

const MARKDOWN: &str = "markdown";

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub title: String,
    pub width: i64,
    pub looks: Looks,
    /// Whether the note is shown as formatted Markdown.
    pub markdown: bool,
}

impl Default for Settings {
    fn default() -> Self {
        let looks = Looks::new(Screen::unpack(0xFFC000 << 24), fonts::SLAB);
        Self { title: String::new(), width: USUAL_WIDTH, looks, markdown: false }
    }
}

impl Settings {
    pub fn read(saved: &Saved) -> Result<Self, DataError> {
        let (fields, default) = (Fields(&saved.rack), Self::default());
        Ok(Self {
            title: fields.text("title_text")?.map_or(default.title, str::to_owned),
            width: fields.integer("width")?.unwrap_or(default.width).clamp(*WIDTHS.start(), *WIDTHS.end()),
            looks: default.looks.read(fields)?,
            markdown: Fields(&saved.own).switch(MARKDOWN)?.unwrap_or(default.markdown),
        })
    }

    pub fn write(&self) -> Saved {
        let mut rack = Data::new();
        rack.insert("width".to_owned(), self.width.into());
        if !self.title.is_empty() {
            rack.insert("title_text".to_owned(), self.title.as_str().into());
        }
        self.looks.write(&mut rack);
        Saved { rack, own: self.markdown.then(|| (MARKDOWN.to_owned(), true.into())).into_iter().collect() }
    }
}
