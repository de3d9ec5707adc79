//! The surface as it is painted.

use egui::{Align, Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, text::LayoutJob, vec2};
use sounder_ui::{fonts, theme};

use super::desk::Desk;
use super::surface::{Grip, HANDLE, Map, RING};
use crate::Circle;
use crate::diagram::REACH;

const COLORS: [u32; 7] = [0xED2C24, 0x29B2EF, 0xF2B120, 0xD52BED, 0x90C73E, 0x22E6EF, 0xFFFFFF];
const MUTED_OPACITY: f32 = 0.3;
/// No more of a name is laid out.
const LONGEST_LABEL: usize = 200;

pub fn color(slot: usize) -> Color32 {
    let [_, red, green, blue] = COLORS[slot % COLORS.len()].to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

/// A circle's number on a disc, which is filled for the selected circle.
pub fn number(painter: &Painter, at: Pos2, slot: usize, selected: bool) {
    let (fill, ink) = if selected { (color(slot), theme::WELL) } else { (theme::WELL, theme::TEXT) };
    painter.circle(at, HANDLE - 0.5, fill, (1.2, color(slot)));
    painter.text(at, Align2::CENTER_CENTER, slot + 1, fonts::strong(11.5), ink);
}

pub fn paint(painter: &Painter, map: Map, desk: &Desk, point: [f32; 2], grip: Option<Grip>) {
    grid(painter, map);
    let (selected, solo) = (desk.stored.selected, desk.control.is_solo());
    let others = desk.stored.diagram.circles().filter(|&(slot, _)| Some(slot) != selected);
    let circles: Vec<_> = (others.chain(desk.selection()))
        .map(|(slot, circle)| {
            let (mut painter, is_selected) = (painter.clone(), Some(slot) == selected);
            let is_muted = solo && !is_selected;
            painter.multiply_opacity(if is_muted { MUTED_OPACITY } else { 1.0 });
            let centre = map.to_screen(circle.disc.centre);
            let radius = circle.disc.radius.max(0.0) * map.points_per_volt();
            let wash = if !is_muted && circle.disc.holds(point) { 0.14 } else { 0.03 };
            let width = if is_selected { 3.0 } else { 1.5 };
            outline(
                &painter,
                centre,
                radius,
                color(slot).gamma_multiply(wash),
                Stroke::new(width, color(slot)),
            );
            if is_selected {
                let size = if grip == Some(Grip::Rim(slot)) { 6.0 } else { 4.0 };
                for side in [Vec2::RIGHT, Vec2::LEFT, Vec2::UP, Vec2::DOWN] {
                    painter.circle(centre + side * radius, size, theme::WELL, (1.5, color(slot)));
                }
            }
            (painter, centre, slot, circle)
        })
        .collect();
    for (painter, centre, slot, circle) in circles {
        if matches!(grip, Some(Grip::Centre(held, _)) if held == slot) {
            painter.circle_filled(centre, HANDLE + 5.0, color(slot).gamma_multiply(0.3));
        }
        number(&painter, centre, slot, Some(slot) == selected);
        label(&painter, centre + vec2(0.0, HANDLE + 4.0), circle);
    }
    if desk.stored.diagram.highest() == 0 {
        let at = map.to_screen([0.0, -1.5]);
        painter.text(
            at,
            Align2::CENTER_CENTER,
            "Double-click to make a circle",
            FontId::proportional(14.0),
            theme::DIM,
        );
    }

    let (at, ring) = (map.to_screen(point), RING * map.points_per_volt());
    painter.hline(map.0.x_range(), at.y, (1.0, Color32::from_white_alpha(16)));
    painter.vline(at.x, map.0.y_range(), (1.0, Color32::from_white_alpha(16)));
    painter.circle_filled(at, ring + 7.0, Color32::from_white_alpha(22));
    painter.circle(at, ring - 1.0, Color32::from_black_alpha(120), (2.0, Color32::WHITE));
    painter.circle_filled(at, 1.8, Color32::WHITE);
}

/// egui's own circles show their corners at these sizes.
fn outline(painter: &Painter, centre: Pos2, radius: f32, fill: Color32, stroke: Stroke) {
    const SIDES: u8 = 160;
    let corner =
        |side| centre + radius * Vec2::angled(std::f32::consts::TAU * f32::from(side) / f32::from(SIDES));
    if (1.0..1e6).contains(&radius)
        && painter.clip_rect().intersects(Rect::from_center_size(centre, Vec2::splat(2.0 * radius)))
    {
        painter.add(Shape::convex_polygon((0..SIDES).map(corner).collect(), fill, stroke));
    }
}

fn label(painter: &Painter, top: Pos2, circle: &Circle) {
    let (text, font, ink) = match circle.name.as_str() {
        "" => (circle.formula.as_str(), FontId::monospace(11.0), theme::DIM),
        name => (name, FontId::proportional(12.5), theme::TEXT),
    };
    let mut job = LayoutJob::simple(text.chars().take(LONGEST_LABEL).collect(), font, ink, 150.0);
    job.halign = Align::Center;
    painter.galley(top, painter.layout_job(job), ink);
}

fn grid(painter: &Painter, map: Map) {
    for volts in 1 - REACH as i8..REACH as i8 {
        let at = map.to_screen([f32::from(volts); 2]);
        let stroke = (1.0, theme::LINE.gamma_multiply(if volts == 0 { 1.0 } else { 0.4 }));
        painter.hline(map.0.x_range(), at.y, stroke);
        painter.vline(at.x, map.0.y_range(), stroke);
    }
}
