//! The Markdown view. Only the blocks in sight are laid out; the heights of the others are remembered or
//! guessed.

use egui::text::LayoutJob;
use egui::{
    Align, Align2, FontId, Label, Layout, Rect, ScrollArea, Stroke, StrokeKind, TextFormat, Ui, UiBuilder,
    pos2, vec2,
};
use sounder_ui::text::Buffer;
use sounder_ui::{Looks, fonts, theme};

use super::markdown::{self, Block, Kind, Style};

const MARGIN: egui::Vec2 = vec2(18.0, 12.0);
/// The height of a row of text, in font sizes.
const LEADING: f32 = 1.5;

#[derive(Default)]
pub struct Page {
    /// The revision of the text that the blocks were read from.
    revision: Option<u64>,
    /// Each block, with its height when it was last drawn.
    blocks: Vec<(Block, Option<f32>)>,
}

impl Page {
    pub fn show(&mut self, ui: &mut Ui, text: &Buffer, looks: Looks) {
        if self.revision.replace(text.revision()) != Some(text.revision()) {
            self.blocks = markdown::read(text.text()).into_iter().map(|block| (block, None)).collect();
        }
        let (rect, size) = (ui.max_rect(), looks.font(ui).size);
        ui.painter().rect(rect, theme::RADIUS, looks.screen.paper, (1.0, theme::LINE), StrokeKind::Inside);
        if self.blocks.is_empty() {
            let (hint, font) = ("Nothing to show. Write the note under Text.", FontId::proportional(13.0));
            ui.painter().text(rect.center(), Align2::CENTER_CENTER, hint, font, looks.screen.wash(0.45));
        }
        let pen = Pen { looks, size };
        ScrollArea::vertical().auto_shrink(false).show_viewport(ui, |ui, seen| {
            let (origin, width) = (ui.max_rect().min, (seen.width() - 2.0 * MARGIN.x).max(size));
            let mut y = MARGIN.y;
            for (place, (block, height)) in self.blocks.iter_mut().enumerate() {
                let guess = (block.bytes as f32 * size * 0.6 / width + 1.5) * size * LEADING;
                if y < seen.bottom() && y + height.unwrap_or(guess) > seen.top() {
                    let room = Rect::from_min_size(origin + vec2(MARGIN.x, y), vec2(width, 0.0));
                    *height = Some(pen.draw(ui, place, block, room));
                }
                y += height.unwrap_or(guess);
            }
            ui.set_min_height(y + MARGIN.y);
        });
    }
}

struct Pen {
    looks: Looks,
    size: f32,
}

impl Pen {
    /// Draws a block from the top of `room` down, and gives the height that it took.
    fn draw(&self, ui: &mut Ui, place: usize, block: &Block, room: Rect) -> f32 {
        let (screen, size) = (self.looks.screen, self.size);
        let indent = (block.lists as f32 * 2.0 + block.quotes as f32 * 1.2) * size;
        let gap = match block.kind {
            _ if place == 0 => size * 0.25,
            Kind::Row if block.continues => 0.0,
            Kind::Heading(_) => size * 1.1,
            _ if block.continues => size * 0.25,
            _ => size * 0.9,
        };
        let outer = room.with_min_x(room.left() + indent.min(room.width() / 2.0)).translate(vec2(0.0, gap));
        let padding = match block.kind {
            Kind::Code => vec2(0.8, 0.6) * size,
            Kind::Row => vec2(0.0, 0.4) * size,
            _ => egui::Vec2::ZERO,
        };
        let backdrop = ui.painter().add(egui::Shape::Noop);
        let cells: Vec<_> = block.spans.split(|(_, text)| block.kind == Kind::Row && text == "\t").collect();
        let column = ((outer.width() - 2.0 * padding.x) / cells.len() as f32).max(1.0);
        let mut bottom = outer.top();
        for (index, spans) in cells.into_iter().enumerate() {
            let mut job = LayoutJob::default();
            spans.iter().for_each(|(style, text)| job.append(text, 0.0, self.format(ui, block.kind, *style)));
            let cell = Rect::from_min_size(
                outer.min + padding + vec2(index as f32 * column, 0.0),
                vec2(column, 0.0),
            );
            let builder =
                UiBuilder::new().id_salt((place, index)).max_rect(cell).layout(Layout::top_down(Align::Min));
            let label = ui.new_child(builder).add(Label::new(job).wrap().selectable(true));
            bottom = bottom.max(label.rect.bottom() + padding.y);
        }
        let (outer, painter, rule) = (outer.with_max_y(bottom), ui.painter(), (1.0, screen.wash(0.22)));
        match block.kind {
            Kind::Code => {
                painter.set(backdrop, egui::Shape::rect_filled(outer, theme::RADIUS, screen.wash(0.09)))
            }
            Kind::Rule => _ = painter.hline(outer.x_range(), outer.center().y, rule),
            Kind::Row => _ = painter.hline(outer.x_range(), outer.bottom(), rule),
            Kind::Paragraph | Kind::Heading(_) => {}
        }
        let format = self.format(ui, Kind::Paragraph, Style::default());
        let marker = painter.layout_job(LayoutJob::single_section(block.marker.clone(), format));
        painter.galley(pos2(outer.left() - size * 0.6 - marker.size().x, outer.top()), marker, screen.ink);
        if block.quotes > 0 {
            painter.vline(
                room.left() + 2.0,
                outer.y_range(),
                (3.0, screen.paper.lerp_to_gamma(screen.ink, 0.5)),
            );
        }
        bottom - room.top()
    }

    fn format(&self, ui: &Ui, kind: Kind, style: Style) -> TextFormat {
        let (screen, mut looks) = (self.looks.screen, self.looks);
        let scale = match kind {
            Kind::Heading(1) => 1.8,
            Kind::Heading(2) => 1.35,
            Kind::Heading(3) => 1.15,
            _ => 1.0,
        };
        if style.code || kind == Kind::Code {
            looks.face = fonts::MONO;
        }
        if style.strong || matches!(kind, Kind::Heading(_)) {
            looks.face = looks.face.bold();
        }
        let line = |drawn: bool| if drawn { Stroke::new(1.0, screen.ink) } else { Stroke::NONE };
        TextFormat {
            line_height: Some((self.size * scale * LEADING).round()).filter(|_| kind != Kind::Row),
            italics: style.emphasis,
            underline: line(style.link),
            strikethrough: line(style.struck),
            background: if style.code { screen.wash(0.12) } else { egui::Color32::TRANSPARENT },
            ..TextFormat::simple(looks.font_of_size(ui, self.size * scale), screen.ink)
        }
    }
}
