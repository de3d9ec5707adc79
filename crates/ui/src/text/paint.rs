//! Drawing the rows that are in view.

use std::ops::Range;

use egui::{Align2, Color32, FontId, Painter, Pos2, Rangef, Rect, Shape, Stroke, StrokeKind, Ui, pos2, vec2};

use super::view::{LaidRow, MARKER_WIDTH};
use super::{Keys, Marks, Options, Shown, TextArea};
use crate::screen::Screen;
use crate::theme;
use crate::widgets::arc;

const BLINK_SECONDS: f64 = 1.1;

impl TextArea {
    /// Draws the text as [`interact`](Self::interact) left it.
    pub fn paint(&self, ui: &Ui, options: &Options<'_>, shown: &Shown, marks: &Marks<'_>) {
        let (view, screen) = (&self.view, options.screen);
        ui.painter().rect_filled(view.outer, theme::RADIUS, screen.paper);
        let whole = ui.painter_at(view.outer.shrink(1.0));
        let painter = whole.with_clip_rect(view.inner);
        // The text may have been replaced since; its rows are known again in the next frame.
        if self.buffer.change.is_none() {
            for row in view.visible_rows() {
                if options.gutter {
                    self.paint_line(&whole, row, screen, shown.focused, marks);
                }
                let laid = view.lay_out(ui, self.buffer.text(), row, screen.ink, marks.colors);
                self.paint_row(&painter, &laid, view.rows.wraps(row), screen, shown.focused, marks);
            }
        }
        if self.buffer.text().is_empty() && self.composing.is_empty() {
            let place = view.origin(0) + vec2(2.0, view.row_height / 2.0);
            painter.text(place, Align2::LEFT_CENTER, options.hint, view.font.clone(), screen.wash(0.45));
        }
        if shown.focused && options.keys != Keys::Log {
            self.paint_caret(ui, &painter, shown.caret, screen);
        }
        view.paint_bars(ui, screen.wash(1.0));
        let edge = if shown.focused { theme::LINE.lerp_to_gamma(theme::ACCENT, 0.5) } else { theme::LINE };
        ui.painter().rect_stroke(view.outer, theme::RADIUS, (1.0, edge), StrokeKind::Inside);
    }

    /// What belongs to a whole line: its tint, its number and its marker.
    fn paint_line(&self, painter: &Painter, row: usize, screen: Screen, focused: bool, marks: &Marks<'_>) {
        let view = &self.view;
        let line = view.rows.line(row);
        let band = Rect::from_min_size(
            pos2(view.outer.left(), view.origin(row).y),
            vec2(view.outer.width(), view.row_height),
        );
        let current = line == view.rows.line(view.rows.row_of(self.buffer.selection().caret));
        let mark = marks.lines.iter().find(|mark| mark.line == line);
        if let Some(mark) = mark.filter(|mark| mark.tint) {
            painter.rect_filled(band, 0, screen.paper.lerp_to_gamma(mark.color, 0.16));
        } else if current && focused && self.buffer.selected().is_empty() {
            painter.rect_filled(band, 0, screen.wash(0.07));
        }
        if row > 0 && view.rows.wraps(row - 1) {
            return;
        }
        let color = mark.map_or(screen.wash(if current { 0.85 } else { 0.45 }), |mark| mark.color);
        let font = FontId::monospace(view.font.size * 0.88);
        painter.text(pos2(view.inner.left() - 4.0, band.center().y), Align2::RIGHT_CENTER, line, font, color);
        let center = band.left_center() + vec2(MARKER_WIDTH / 2.0 + 2.0, 0.0);
        let playhead = marks.playheads.iter().find(|playhead| playhead.line == line);
        match (mark, playhead) {
            (Some(mark), None) => mark.icon.paint(painter, center, mark.color),
            (_, Some(playhead)) => {
                let color = mark.map_or(screen.legible(theme::ACCENT), |mark| mark.color);
                paint_playhead(painter, center, playhead.progress, color);
            }
            (None, None) => {}
        }
    }

    fn paint_row(
        &self,
        painter: &Painter,
        row: &LaidRow<'_>,
        wraps: bool,
        screen: Screen,
        focused: bool,
        marks: &Marks<'_>,
    ) {
        let down = Rangef::new(row.origin.y, row.origin.y + self.view.row_height);
        let space = self.view.font.size * 0.6;
        // The stretch of this row that `range` covers, with a space's worth for a line end.
        let across = |range: &Range<usize>| {
            let end = row.range.end + usize::from(!wraps);
            let line_end = if !wraps && range.end > row.range.end { space } else { 0.0 };
            (range.start < end && range.end > row.range.start)
                .then(|| Rangef::new(row.x_of(range.start), row.x_of(range.end) + line_end))
        };

        for across in marks.partners.iter().filter_map(across) {
            let rect = Rect::from_x_y_ranges(across.expand(1.0), down.shrink(1.0));
            painter.rect(rect, 3, screen.wash(0.14), (1.0, screen.wash(0.35)), StrokeKind::Inside);
        }
        let matches = &marks.matches[marks.matches.partition_point(|found| found.end <= row.range.start)..];
        for across in matches.iter().map_while(across) {
            let fill = theme::ACCENT.gamma_multiply(0.25);
            painter.rect(
                Rect::from_x_y_ranges(across, down),
                2,
                fill,
                (1.0, screen.legible(theme::ACCENT)),
                StrokeKind::Inside,
            );
        }
        if let Some(across) =
            Some(self.buffer.selection().range()).filter(|range| !range.is_empty()).as_ref().and_then(across)
        {
            let strength = if focused { 0.3 } else { 0.18 };
            painter.rect_filled(Rect::from_x_y_ranges(across, down), 0, screen.ink.gamma_multiply(strength));
        }
        let centring = ((self.view.row_height - row.galley.size().y) / 2.0).round();
        painter.galley(row.origin + vec2(0.0, centring), row.galley.clone(), screen.ink);
        for (range, color) in marks.underlines {
            if let Some(across) = across(&(range.start..range.end.max(range.start + 1))) {
                let across = Rangef::new(across.min, across.max.max(across.min + space));
                paint_wave(
                    painter,
                    across.intersection(painter.clip_rect().x_range()),
                    down.max - 2.0,
                    *color,
                );
            }
        }
    }

    fn paint_caret(&self, ui: &Ui, painter: &Painter, caret: Rect, screen: Screen) {
        if !self.composing.is_empty() {
            let galley = painter.layout_no_wrap(self.composing.clone(), self.view.font.clone(), screen.ink);
            let rect = Align2::LEFT_CENTER.anchor_size(caret.center(), galley.size());
            painter.rect_filled(rect, 0, screen.wash(0.15));
            painter.galley(rect.min, galley, screen.ink);
            painter.hline(rect.x_range(), rect.bottom(), (1.0, screen.ink));
        } else if (ui.input(|input| input.time) - self.moved_at) % BLINK_SECONDS < 0.6 * BLINK_SECONDS {
            painter.rect_filled(caret.expand2(vec2(1.0, -1.0)), 0, screen.ink);
        }
    }
}

fn paint_playhead(painter: &Painter, center: Pos2, progress: Option<f32>, color: Color32) {
    const RADIUS: f32 = 5.0;
    if let Some(progress) = progress {
        painter.line(arc(center, RADIUS, 0.0, 360.0), (2.0, color.gamma_multiply(0.3)));
        if progress > 0.01 {
            painter.line(arc(center, RADIUS, 0.0, 360.0 * progress.min(1.0)), (2.0, color));
        }
    } else {
        let corners = [vec2(-3.5, -RADIUS), vec2(RADIUS, 0.0), vec2(-3.5, RADIUS)];
        painter.add(Shape::convex_polygon(corners.map(|corner| center + corner).into(), color, Stroke::NONE));
    }
}

fn paint_wave(painter: &Painter, across: Rangef, y: f32, color: Color32) {
    const HALF_WAVE: f32 = 2.5;
    let point = |step: usize| pos2(across.min + step as f32 * HALF_WAVE, y + [1.1, -1.1][step % 2]);
    painter.line((0..=(across.span() / HALF_WAVE).round() as usize).map(point).collect(), (1.3, color));
}
