//! The geometry of a text area: from offsets to points and back.

use std::ops::Range;
use std::sync::Arc;

use egui::text::{ByteIndex, CharIndex, LayoutJob, LayoutSection};
use egui::{Color32, FontId, Galley, Pos2, Rect, TextFormat, Ui, Vec2, pos2, vec2};

use super::buffer::Untouched;
use super::rows::Rows;
use super::{Buffer, Options, movement};

/// The space round the text.
pub const PADDING: Vec2 = vec2(10.0, 8.0);
/// The part of the gutter that holds markers.
pub const MARKER_WIDTH: f32 = 22.0;
/// Even unwrapped lines break at this width, so that no row is costly to lay out.
const WIDEST_ROW: f32 = 30_000.0;

/// The height of a row, in font sizes.
const LEADING: f32 = 1.5;

/// The largest font of which a whole row shows in an area of this height.
pub fn largest_font(height: f32) -> f32 {
    (height - 2.0 * PADDING.y) / LEADING
}

#[derive(Debug)]
pub struct View {
    pub rows: Rows,
    pub scroll: Vec2,
    /// The whole widget.
    pub outer: Rect,
    /// The widget without its gutter.
    pub inner: Rect,
    pub row_height: f32,
    pub font: FontId,
    wrap: bool,
    /// The width and the pixels per point for which the rows were made.
    made_for: (f32, f32),
}

impl Default for View {
    fn default() -> Self {
        Self {
            rows: Rows::default(),
            scroll: Vec2::ZERO,
            outer: Rect::ZERO,
            inner: Rect::ZERO,
            row_height: 1.0,
            font: FontId::default(),
            wrap: false,
            made_for: (0.0, 0.0),
        }
    }
}

impl View {
    /// Fits the view to `outer`, and the rows to the view.
    pub fn arrange(&mut self, ui: &Ui, outer: Rect, options: &Options<'_>, buffer: &mut Buffer) {
        let digits = self.rows.line(self.rows.count() - 1).ilog10().max(1) + 1;
        let gutter = if options.gutter {
            MARKER_WIDTH + (digits as f32 * options.font.size * 0.56).ceil() + 6.0
        } else {
            0.0
        };
        self.outer = outer;
        self.inner = outer.with_min_x((outer.left() + gutter).min(outer.right()));
        self.row_height = (options.font.size * LEADING).round().max(1.0);
        self.wrap = options.wrap;
        let limit = if options.wrap {
            (self.inner.width() - 2.0 * PADDING.x).max(options.font.size)
        } else {
            WIDEST_ROW
        };
        let made_for = (limit, ui.pixels_per_point());
        if (made_for, &options.font) != (self.made_for, &self.font) {
            (self.made_for, self.font) = (made_for, options.font.clone());
            buffer.change = Some(Untouched::default());
        }
        self.catch_up(ui, buffer);
    }

    /// Brings the rows up to date. Everything below needs that after an edit.
    pub fn catch_up(&mut self, ui: &Ui, buffer: &mut Buffer) {
        let Some(untouched) = buffer.change.take() else { return };
        ui.ctx().fonts_mut(|fonts| {
            // Asking the font is slow, and a text mostly repeats a few neighbouring characters.
            let mut widths = [None; 1024];
            let mut measure = |character: char| {
                let slot = &mut widths[character as usize % widths.len()];
                match *slot {
                    Some((known, width)) if known == character => width,
                    _ => slot.insert((character, fonts.glyph_width(&self.font, character))).1,
                }
            };
            self.rows.update(buffer.text(), untouched, self.made_for.0, &mut measure);
        });
    }

    /// How far the view can scroll.
    pub fn max_scroll(&self) -> Vec2 {
        let size = vec2(
            if self.wrap { 0.0 } else { self.rows.widest() },
            self.rows.count() as f32 * self.row_height,
        );
        (size + 2.0 * PADDING - self.inner.size()).max(Vec2::ZERO)
    }

    pub fn scroll_to(&mut self, scroll: Vec2) {
        self.scroll = scroll.clamp(Vec2::ZERO, self.max_scroll());
    }

    /// The number of whole rows that fit.
    pub fn rows_per_page(&self) -> usize {
        ((self.inner.height() - 2.0 * PADDING.y) / self.row_height) as usize
    }

    pub fn visible_rows(&self) -> Range<usize> {
        self.row_at(self.inner.top())..self.row_at(self.inner.bottom()) + 1
    }

    /// The top left corner of a row's text.
    pub fn origin(&self, row: usize) -> Pos2 {
        self.inner.min + PADDING + vec2(-self.scroll.x, row as f32 * self.row_height - self.scroll.y).round()
    }

    pub fn row_at(&self, y: f32) -> usize {
        (((y - self.origin(0).y) / self.row_height) as usize).min(self.rows.count() - 1)
    }

    /// Lays out one row.
    pub fn lay_out<'a>(
        &self,
        ui: &Ui,
        text: &'a str,
        row: usize,
        ink: Color32,
        colors: &[(Range<usize>, Color32)],
    ) -> LaidRow<'a> {
        let range = self.rows.range(text, row);
        let content = &text[range.clone()];
        let mut job =
            LayoutJob { text: content.into(), keep_trailing_whitespace: true, ..Default::default() };
        let mut spans =
            colors[colors.partition_point(|(span, _)| span.end <= range.start)..].iter().peekable();
        let mut after_symbol = false;
        for (offset, character) in content.char_indices() {
            let at = range.start + offset;
            while spans.next_if(|(span, _)| span.end <= at).is_some() {}
            let color = spans.peek().filter(|(span, _)| span.start <= at).map_or(ink, |(_, color)| *color);
            let end = ByteIndex(offset + character.len_utf8());
            // A section for each symbol keeps a font from drawing `!=` as a sign that nobody can type.
            let symbol = character.is_ascii_punctuation();
            match job.sections.last_mut() {
                Some(last) if last.format.color == color && !symbol && !after_symbol => {
                    last.byte_range.end = end
                }
                _ => job.sections.push(LayoutSection {
                    leading_space: 0.0,
                    byte_range: ByteIndex(offset)..end,
                    format: TextFormat::simple(self.font.clone(), color),
                }),
            }
            after_symbol = symbol;
        }
        LaidRow { galley: ui.painter().layout_job(job), content, range, origin: self.origin(row) }
    }

    /// The caret's place on the screen when it is at `at`.
    pub fn caret_rect(&self, ui: &Ui, text: &str, at: usize) -> Rect {
        let row = self.lay_out(ui, text, self.rows.row_of(at), Color32::WHITE, &[]);
        Rect::from_min_size(pos2(row.x_of(at), row.origin.y), vec2(0.0, self.row_height))
    }

    /// The place in `row` that is nearest to `x` on the screen.
    pub fn offset_in_row(&self, ui: &Ui, text: &str, row: usize, x: f32) -> usize {
        let laid = self.lay_out(ui, text, row, Color32::WHITE, &[]);
        let column = laid.galley.rows.first().map_or(0, |row| row.char_at(x - laid.origin.x).0);
        let at =
            laid.content.char_indices().nth(column).map_or(laid.range.end, |(at, _)| laid.range.start + at);
        movement::snap(text, at.min(self.row_end(text, row)))
    }

    /// The last place at which the caret shows in `row`. The very end of a wrapped row shows in the next.
    pub fn row_end(&self, text: &str, row: usize) -> usize {
        let end = self.rows.range(text, row).end;
        if self.rows.wraps(row) { movement::previous(text, end) } else { end }
    }

    /// The place that is nearest to a point.
    pub fn offset_at(&self, ui: &Ui, text: &str, point: Pos2) -> usize {
        if point.y >= self.origin(self.rows.count()).y {
            return text.len();
        }
        self.offset_in_row(ui, text, self.row_at(point.y), point.x)
    }

    /// The start of the character that is under a point, if one is.
    pub fn character_at(&self, ui: &Ui, text: &str, point: Pos2) -> Option<usize> {
        let row = self.lay_out(ui, text, self.row_at(point.y), Color32::WHITE, &[]);
        let within =
            (row.origin.y..row.origin.y + self.row_height).contains(&point.y) && self.inner.contains(point);
        let x = point.x - row.origin.x;
        let column = row
            .galley
            .rows
            .first()?
            .glyphs
            .iter()
            .position(|glyph| (glyph.pos.x..glyph.max_x()).contains(&x))?;
        row.content.char_indices().nth(column).filter(|_| within).map(|(at, _)| row.range.start + at)
    }

    /// Scrolls just enough to show `at`, with a row of margin if there is room.
    pub fn reveal(&mut self, ui: &Ui, text: &str, at: usize) {
        let margin = vec2(
            PADDING.x + 2.0 * self.font.size,
            PADDING.y + if self.rows_per_page() > 3 { self.row_height } else { 0.0 },
        );
        let wanted = self.caret_rect(ui, text, at).expand2(margin);
        let beyond = (wanted.max - self.inner.max).max(Vec2::ZERO);
        self.scroll_to(self.scroll + beyond.min(wanted.min - self.inner.min));
    }
}

/// A row whose glyphs have their places.
pub struct LaidRow<'a> {
    pub galley: Arc<Galley>,
    pub content: &'a str,
    pub range: Range<usize>,
    pub origin: Pos2,
}

impl LaidRow<'_> {
    /// Where on the screen an offset is; at the nearer end if it is not in this row.
    pub fn x_of(&self, at: usize) -> f32 {
        let before = &self.content[..self.content.floor_char_boundary(at.saturating_sub(self.range.start))];
        self.origin.x
            + self.galley.rows.first().map_or(0.0, |row| row.x_offset(CharIndex(before.chars().count())))
    }
}
