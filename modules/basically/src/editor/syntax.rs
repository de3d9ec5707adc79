//! Syntax colours that suit any screen.

use std::ops::Range;

use egui::Color32;
use sounder_lang::TokenClass;
use sounder_ui::screen::Screen;

/// The colour of every token. Names follow the screen's own text colour, and the rest read well beside it.
pub fn colors(tokens: &[(Range<usize>, TokenClass)], screen: Screen) -> Vec<(Range<usize>, Color32)> {
    let dark = screen.is_dark();
    let pick = |on_dark: u32, on_light: u32| {
        let [_, r, g, b] = if dark { on_dark } else { on_light }.to_be_bytes();
        screen.legible(Color32::from_rgb(r, g, b))
    };
    let (comment, symbol) = (pick(0x7E8898, 0x6B7380), pick(0xB4BCC9, 0x444B57));
    let (keyword, function) = (pick(0xC9A0F5, 0x7B2FBF), pick(0x7FD4E0, 0x00707D));
    let (number, note) = (pick(0xF5A97F, 0xB04A00), pick(0xF59BC8, 0xB0226E));
    let (string, port) = (pick(0xB8DB8F, 0x3B7A12), pick(0xF0D08A, 0x8A6100));
    // A pure green or blue would shout the other colours down.
    let ink = if dark { screen.ink.lerp_to_gamma(Color32::from_gray(0xE8), 0.5) } else { screen.ink };
    let (name, invalid) = (screen.legible(ink), pick(0xFF6B6B, 0xC41E1E));
    let color = |class| match class {
        TokenClass::Comment => comment,
        TokenClass::Number => number,
        TokenClass::Note => note,
        TokenClass::Text => string,
        TokenClass::Keyword => keyword,
        TokenClass::Function => function,
        TokenClass::Port => port,
        TokenClass::Name => name,
        TokenClass::Symbol => symbol,
        TokenClass::Invalid => invalid,
    };
    tokens.iter().map(|(span, class)| (span.clone(), color(*class))).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn each_kind_of_token_has_its_own_legible_colour_on_every_screen() {
        for (name, screen) in sounder_ui::screen::SCHEMES {
            let found = colors(&sounder_lang::highlight("IF x > 1 c#4 sin IN1 \"s\" @ ' note"), screen);
            let distinct: HashSet<_> = found.iter().map(|(_, color)| *color).collect();
            assert_eq!(distinct.len(), 10, "{name}");
            assert!(distinct.iter().all(|&color| screen.legible(color) == color), "{name}");
        }
    }
}
