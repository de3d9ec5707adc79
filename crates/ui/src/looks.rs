//! The colours, font and text size of a screen of plain text, as presets store them.

use egui::{FontId, Ui};
use sounder_signal::{Data, DataError, Fields};

use crate::fonts::{self, Face};
use crate::screen::{self, Screen};
use crate::widgets::option;

/// Each number of visible lines, with its font size. The first is the default.
const SIZES: [(i64, f32); 14] = [
    (28, 12.0),
    (24, 14.0),
    (20, 17.0),
    (17, 20.0),
    (14, 24.0),
    (12, 29.0),
    (11, 31.0),
    (8, 42.0),
    (6, 56.0),
    (5, 67.0),
    (4, 84.0),
    (3, 112.0),
    (2, 168.0),
    (1, 400.0),
];

/// Larger glyphs than this, in pixels, could outgrow the font texture.
const LARGEST_PIXELS: f32 = 640.0;

/// How a screen of plain text looks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Looks {
    /// The colours.
    pub screen: Screen,
    /// The font.
    pub face: Face,
    /// How many lines a window of the usual height shows, which sets the text's size.
    pub visible_lines: i64,
}

impl Looks {
    /// Looks with the smallest text.
    pub const fn new(screen: Screen, face: Face) -> Self {
        Self { screen, face, visible_lines: SIZES[0].0 }
    }

    /// Reads a preset's keys. `self` stands for those that are absent, and for an unknown font.
    ///
    /// # Errors
    /// If a key has the wrong type.
    pub fn read(self, fields: Fields<'_>) -> Result<Self, DataError> {
        Ok(Self {
            screen: fields.integer("screen_colors")?.map_or(self.screen, Screen::unpack),
            face: fields.text("font_choice")?.and_then(Face::named).unwrap_or(self.face),
            visible_lines: fields.integer("visible_lines")?.unwrap_or(self.visible_lines),
        })
    }

    /// Adds its keys to a preset's.
    pub fn write(self, data: &mut Data) {
        data.insert("screen_colors".to_owned(), self.screen.pack().into());
        data.insert("font_choice".to_owned(), self.face.rack_name.into());
        data.insert("visible_lines".to_owned(), self.visible_lines.into());
    }

    /// The font for a text area that fills `ui`: no larger than lets a whole row show.
    pub fn font(self, ui: &Ui) -> FontId {
        let (_, size) = SIZES.into_iter().find(|&(lines, _)| lines == self.visible_lines).unwrap_or(SIZES[0]);
        self.font_of_size(ui, size.min(crate::text::largest_font(ui.available_height()).max(SIZES[0].1)))
    }

    /// The face at a whole size near `size` that can be drawn.
    pub fn font_of_size(self, ui: &Ui, size: f32) -> FontId {
        self.face.sized(size.min(LARGEST_PIXELS / ui.pixels_per_point()).floor().max(1.0))
    }

    /// The submenus that change it.
    pub fn menu(&mut self, ui: &mut Ui, schemes: &[(&str, Screen)], faces: &[Face]) {
        ui.menu_button("Screen colours", |ui| {
            self.screen = screen::menu(ui, schemes, self.screen).unwrap_or(self.screen);
        });
        ui.menu_button("Visible lines", |ui| {
            for (lines, _) in SIZES {
                if option(ui, lines == self.visible_lines, lines.to_string()).clicked() {
                    self.visible_lines = lines;
                }
            }
        });
        ui.menu_button("Font", |ui| self.face = fonts::menu(ui, faces, self.face).unwrap_or(self.face));
    }
}
