//! The colours of a module's screen, which presets store as `screen_colors`.

use egui::{Color32, Rgba, RichText, Ui};

/// A text colour and its background.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Screen {
    /// The text.
    pub ink: Color32,
    /// The background.
    pub paper: Color32,
}

/// The pairs that every module with a screen offers.
pub const SCHEMES: [(&str, Screen); 7] = [
    ("Green on black", Screen::unpack(0x00FF00 << 24)),
    ("White on black", Screen::unpack(0xFFFFFF << 24)),
    ("Yellow on black", Screen::unpack(0xFFD714 << 24)),
    ("Amber on black", Screen::unpack(0xFFC000 << 24)),
    ("Blue on black", Screen::unpack(0x29B2EF << 24)),
    ("Black on white", Screen::unpack(0xFFFFFF)),
    ("Blue on white", Screen::unpack(0x29B2EF << 24 | 0xFFFFFF)),
];

/// The least contrast at which small text reads well (WCAG 2, level AA).
const LEGIBLE: f32 = 4.5;

impl Screen {
    /// Reads the stored form: the text's RGB times 2²⁴, plus the background's RGB.
    pub const fn unpack(stored: i64) -> Self {
        let [_, _, r, g, b, paper_r, paper_g, paper_b] = stored.to_be_bytes();
        Self { ink: Color32::from_rgb(r, g, b), paper: Color32::from_rgb(paper_r, paper_g, paper_b) }
    }

    /// The stored form.
    pub fn pack(self) -> i64 {
        let Self { ink, paper } = self;
        i64::from_be_bytes([0, 0, ink.r(), ink.g(), ink.b(), paper.r(), paper.g(), paper.b()])
    }

    /// Whether white reads better than black on the background.
    pub fn is_dark(self) -> bool {
        contrast(Color32::WHITE, self.paper) > contrast(Color32::BLACK, self.paper)
    }

    /// `color`, made just so much lighter or darker that it reads well on the background.
    pub fn legible(self, color: Color32) -> Color32 {
        let extreme = if self.is_dark() { Color32::WHITE } else { Color32::BLACK };
        (0..20)
            .map(|step| color.lerp_to_gamma(extreme, step as f32 / 20.0))
            .find(|&color| contrast(color, self.paper) >= LEGIBLE)
            .unwrap_or(extreme)
    }

    /// The background with a share of a grey that leans to the text's colour, for what must not stand out.
    pub fn wash(self, share: f32) -> Color32 {
        let grey = if self.is_dark() { Color32::WHITE } else { Color32::BLACK };
        self.paper.lerp_to_gamma(grey.lerp_to_gamma(self.ink, 0.2), share)
    }
}

/// The contrast ratio of two colours, from 1 to 21.
fn contrast(one: Color32, other: Color32) -> f32 {
    let [one, other] =
        [one, other].map(Rgba::from).map(|c| 0.2126 * c.r() + 0.7152 * c.g() + 0.0722 * c.b() + 0.05);
    one.max(other) / one.min(other)
}

/// Menu items that show each pair in itself. Gives the one that was clicked.
pub fn menu(ui: &mut Ui, schemes: &[(&str, Screen)], current: Screen) -> Option<Screen> {
    let mut chosen = None;
    for &(name, screen) in schemes {
        ui.set_min_width(190.0);
        let response = crate::widgets::option(ui, screen == current, RichText::new(name));
        let swatch = egui::Rect::from_center_size(
            response.rect.right_center() - egui::vec2(21.0, 0.0),
            egui::vec2(30.0, 17.0),
        );
        ui.painter().rect_filled(swatch, 3, screen.paper);
        ui.painter().text(
            swatch.center(),
            egui::Align2::CENTER_CENTER,
            "Aa",
            egui::FontId::monospace(11.0),
            screen.ink,
        );
        if response.clicked() {
            chosen = Some(screen);
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stored_form_has_the_text_colour_in_its_high_bits() {
        let amber = Screen { ink: Color32::from_rgb(0xFF, 0xC0, 0), paper: Color32::BLACK };
        assert_eq!(Screen::unpack(281_200_098_803_712), amber);
        assert_eq!(amber.pack(), 281_200_098_803_712);
        assert_eq!(Screen::unpack(15_582_834).paper, Color32::from_rgb(0xED, 0xC6, 0x72));
    }

    #[test]
    fn even_the_backgrounds_own_colour_can_be_made_legible() {
        assert!((contrast(Color32::WHITE, Color32::BLACK) - 21.0).abs() < 0.01);
        for paper in (0..=255).map(Color32::from_gray) {
            assert!(contrast(Screen { ink: paper, paper }.legible(paper), paper) >= 4.5, "{paper:?}");
        }
    }
}
