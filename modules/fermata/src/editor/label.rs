//! The title alone, on a plate with the proportions of a narrow Rack panel.

use std::f32::consts::FRAC_PI_2;

use egui::epaint::TextShape;
use egui::{Align2, Rect, Role, Sense, StrokeKind, Ui, WidgetInfo, pos2, vec2};
use sounder_ui::theme;

use crate::settings::{Settings, WIDEST_LABEL};

/// A Rack panel's height and one HP of its width, in Rack's pixels.
const HEIGHT: f32 = 380.0;
const HP: f32 = 15.0;
/// No plate has room for more of a title, so no more is laid out.
const MOST_CHARACTERS: usize = 400;

/// Fills `ui` with the label of a panel that is `width` HP wide.
pub fn show(ui: &mut Ui, settings: &Settings, width: i64) {
    let (room, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let (title, color) = match settings.title.trim() {
        "" => ("Add a title", theme::FAINT),
        title => (title, theme::TEXT),
    };
    let title: String =
        title.chars().take(MOST_CHARACTERS).map(|it| if it == '\n' { ' ' } else { it }).collect();
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Label: {title}")));

    let across = width as f32 * HP;
    let scale = (room.height() / HEIGHT).min(room.width() / across);
    let plate = Rect::from_center_size(room.center(), vec2(across * scale, room.height()));
    ui.painter().rect(plate, theme::RADIUS, theme::RAISED, (1.0, theme::HOVERED), StrokeKind::Inside);
    let (painter, margin) = (ui.painter_at(plate.shrink(1.0)), 10.0 * scale);
    let font = settings.looks.font_of_size(ui, size(&title, width) * scale);
    if width < WIDEST_LABEL {
        let galley = painter.layout_no_wrap(title, font, color);
        let start = pos2(plate.center().x - galley.size().y / 2.0, plate.bottom() - margin);
        painter.add(TextShape::new(start, galley, color).with_angle(-FRAC_PI_2));
    } else {
        // These faces are wider than Rack's, so a word that fits there may need to be smaller here.
        let width_of = |word: &str| painter.layout_no_wrap(word.into(), font.clone(), color).size().x;
        let widest = title.split_whitespace().map(width_of).fold(1.0, f32::max);
        let font = settings.looks.font_of_size(ui, font.size * ((plate.width() - margin) / widest).min(1.0));
        let mut top = plate.center_top() + vec2(0.0, margin);
        for word in title.split_whitespace() {
            top.y = painter.text(top, Align2::CENTER_TOP, word, font.clone(), color).bottom();
        }
    }
}

/// The title's size, in Rack's pixels.
fn size(title: &str, width: i64) -> f32 {
    if width < WIDEST_LABEL {
        return HP * (width - 2) as f32;
    }
    let longest = title.split_whitespace().map(|word| word.chars().count()).fold(7, usize::max);
    (26 * 7 / longest) as f32
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn a_title_grows_with_a_narrow_panel_and_shrinks_for_a_long_word() {
        assert_eq!([3, 7].map(|width| size("Drums", width)), [15.0, 75.0]);
        assert_eq!(["Bassbus A", "Größeres", "A resonators"].map(|title| size(title, 8)), [26.0, 22.0, 18.0]);
    }
}
