//! A figure as PNG, drawn with the rasteriser and the fonts that the editors have.

use std::io;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::kurbo::{Affine, BezPath, Rect, Stroke};
use vello_cpu::{Pixmap, RenderContext, Resources};

use super::figure::{Anchor, Color, Figure, PAPER, Shape, WIDTH};

/// Pixels to a unit of the figure, for sharpness on dense screens.
const SCALE: f64 = 2.0;

pub fn encode(figure: &Figure) -> io::Result<Vec<u8>> {
    let font = |bytes| FontRef::new(bytes).map_err(|error| io::Error::other(error.to_string()));
    let fonts = [font(damascene_fonts_inter::INTER_VARIABLE)?, font(dejavu::sans::regular())?];
    let (width, height) = ((WIDTH * SCALE) as u16, (figure.height * SCALE) as u16);
    let mut context = RenderContext::new(width, height);
    context.set_transform(Affine::scale(SCALE));
    context.set_paint(paint(PAPER));
    context.fill_rect(&Rect::new(0.0, 0.0, WIDTH, figure.height));
    for shape in &figure.shapes {
        draw(&mut context, shape, &fonts);
    }
    let mut pixels = Pixmap::new(width, height);
    context.flush();
    context.render(&mut pixels, &mut Resources::new());

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width.into(), height.into());
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.data_as_u8_slice())?;
    writer.finish()?;
    Ok(bytes)
}

fn paint(color: Color) -> AlphaColor<Srgb> {
    let [_, red, green, blue] = color.to_be_bytes();
    AlphaColor::from_rgb8(red, green, blue)
}

fn draw(context: &mut RenderContext, shape: &Shape, fonts: &[FontRef<'_>]) {
    match shape {
        Shape::Line { points, color, width, fill } => {
            let Some((first, rest)) = points.split_first() else { return };
            let mut path = BezPath::new();
            path.move_to(*first);
            rest.iter().for_each(|point| path.line_to(*point));
            if let Some(opacity) = fill {
                path.close_path();
                context.set_paint(paint(*color).with_alpha(*opacity));
                context.fill_path(&path);
            }
            context.set_paint(paint(*color));
            context.set_stroke(Stroke::new(*width));
            context.stroke_path(&path);
        }
        Shape::Text { text, at: (x, y), size, color, anchor } => {
            let Pen { path, advance } = outline(text, Size::new(*size as f32), fonts);
            let before = match anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => advance / 2.0,
                Anchor::End => advance,
            };
            context.set_paint(paint(*color));
            context.fill_path(&(Affine::translate((x - f64::from(before), *y)) * Affine::FLIP_Y * path));
        }
    }
}

fn outline(text: &str, size: Size, fonts: &[FontRef<'_>]) -> Pen {
    let mut pen = Pen::default();
    for letter in text.chars() {
        let found = fonts.iter().find_map(|font| Some((font, font.charmap().map(letter)?)));
        let (font, glyph) = found.unwrap_or((&fonts[0], GlyphId::NOTDEF));
        // A glyph that cannot be drawn leaves a gap.
        _ = font.outline_glyphs().get(glyph).map(|outline| outline.draw(size, &mut pen));
        pen.advance += font.glyph_metrics(size, LocationRef::default()).advance_width(glyph).unwrap_or(0.0);
    }
    pen
}

/// Collects the outlines of a row of glyphs.
#[derive(Default)]
struct Pen {
    path: BezPath,
    advance: f32,
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to((self.advance + x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to((self.advance + x, y));
    }

    fn quad_to(&mut self, x0: f32, y0: f32, x: f32, y: f32) {
        self.path.quad_to((self.advance + x0, y0), (self.advance + x, y));
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.curve_to((self.advance + x0, y0), (self.advance + x1, y1), (self.advance + x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
