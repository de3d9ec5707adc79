//! Keeps text crisp at any zoom.
//!
//! egui magnifies a layer's text as a picture. So each text is set again at the size that it has on the screen,
//! and shrunk by as much as the layer will magnify it.

use std::collections::HashMap;
use std::sync::Arc;

use egui::emath::TSTransform;
use egui::epaint::TextShape;
use egui::layers::ShapeIdx;
use egui::{Color32, Galley, Pos2, Shape, Ui};

/// Larger letters would crowd the font atlas.
const LARGEST_PIXELS: f32 = 160.0;
/// Every size costs room in the atlas too, so those that a zoom passes through are left out.
const REST_SECONDS: f64 = 0.08;

#[derive(Default)]
pub struct Sharpener {
    zoom: f32,
    zoomed_at: f64,
    /// The last frame's texts by address, each with its sharp form. Holding a text keeps its address its own.
    known: HashMap<usize, [Arc<Galley>; 2]>,
}

impl Sharpener {
    /// Sharpens all that has been painted on the layer of `ui`.
    pub fn sharpen(&mut self, ui: &Ui, zoom: f32) {
        let (context, now) = (ui.ctx(), ui.input(|input| input.time));
        let mut known = std::mem::take(&mut self.known);
        if std::mem::replace(&mut self.zoom, zoom) != zoom {
            self.zoomed_at = now;
        }
        if zoom == 1.0 || now - self.zoomed_at < REST_SECONDS {
            return;
        }
        let mut shapes = context.graphics_mut(|layers| std::mem::take(layers.entry(ui.layer_id())));
        for index in 0..shapes.next_idx().0 {
            shapes.mutate_shape(ShapeIdx(index), |clipped| {
                if let Shape::Text(TextShape { galley, .. }) = &mut clipped.shape {
                    let address = Arc::as_ptr(galley).addr();
                    let make = || [galley.clone(), sharp(ui, galley, zoom).unwrap_or_else(|| galley.clone())];
                    let [_, sharp] = self
                        .known
                        .entry(address)
                        .or_insert_with(|| known.remove(&address).unwrap_or_else(make));
                    *galley = sharp.clone();
                }
            });
        }
        context.graphics_mut(|layers| *layers.entry(ui.layer_id()) = shapes);
    }
}

/// Gives nothing if the text would come out otherwise, as one with a selection painted into it would.
fn sharp(ui: &Ui, galley: &Galley, zoom: f32) -> Option<Arc<Galley>> {
    let mut job = (*galley.job).clone();
    job.wrap.max_width *= zoom;
    job.first_row_min_height *= zoom;
    for section in &mut job.sections {
        section.leading_space *= zoom;
        section.format.font_id.size *= zoom;
        section.format.extra_letter_spacing *= zoom;
        section.format.line_height = section.format.line_height.map(|height| height * zoom);
        if section.format.font_id.size * ui.pixels_per_point() > LARGEST_PIXELS {
            return None;
        }
    }
    let mut sharp = (*ui.painter().layout_job(job)).clone();
    if sharp.rows.len() != galley.rows.len() {
        return None;
    }
    let pixels = ui.pixels_per_point();
    for (row, original) in sharp.rows.iter_mut().zip(&galley.rows) {
        if row.visuals.mesh.vertices.len() != original.visuals.mesh.vertices.len() {
            return None;
        }
        row.pos = (original.pos * zoom * pixels).round() / pixels;
    }
    let mut shape = TextShape::new(Pos2::ZERO, Arc::new(sharp), Color32::PLACEHOLDER);
    shape.transform(TSTransform::from_scaling(zoom.recip()));
    Some(shape.galley)
}
