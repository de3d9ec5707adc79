//! How cables look, and what they tell under the pointer.

use std::sync::Arc;

use egui::epaint::CubicBezierShape;
use egui::{Color32, Painter, Pos2, Rect, RichText, Stroke, Ui, vec2};
use sounder_ui::{Link, Reading, Side, meter, theme};

use super::desk::Desk;
use super::floor::{Floor, Socket};
use super::link::reading;
use crate::{Layout, Placed, Wire};

/// The colours of new cables, in turn.
pub const COLORS: [(&str, Color32); 6] = [
    ("Amber", Color32::from_rgb(0xF0, 0xB4, 0x4C)),
    ("Blue", Color32::from_rgb(0x5C, 0xB3, 0xF5)),
    ("Coral", Color32::from_rgb(0xF5, 0x77, 0x6B)),
    ("Green", Color32::from_rgb(0x5F, 0xD3, 0x8D)),
    ("Violet", Color32::from_rgb(0xB4, 0x92, 0xF5)),
    ("Teal", Color32::from_rgb(0x4F, 0xD6, 0xD0)),
];
const COLOR_KEY: &str = "color";
const SEGMENTS: usize = 40;

/// A cable that its file gives no colour takes one from its output.
pub fn color(wire: &Wire) -> Color32 {
    let stored = wire.keys.get(COLOR_KEY).and_then(|color| Color32::from_hex(color.as_str()?).ok());
    let turn = wire.from.module.wrapping_add(wire.from.port).rem_euclid(COLORS.len() as i64);
    stored.filter(|color| color.is_opaque()).unwrap_or(COLORS[turn as usize].1)
}

pub fn dye(wire: &mut Wire, color: Color32) {
    let [red, green, blue, _] = color.to_array();
    Arc::make_mut(&mut wire.keys).insert(COLOR_KEY.into(), format!("#{red:02x}{green:02x}{blue:02x}").into());
}

/// Its output and its input.
pub fn ends(wire: &Wire) -> [Socket; 2] {
    [Socket { side: Side::Outputs, plug: wire.from }, Socket { side: Side::Inputs, plug: wire.to }]
}

/// The cables in a jack, from the bottom up, each with its place in the layout.
pub fn plugged(layout: &Layout, socket: Socket) -> impl Iterator<Item = (usize, &Wire)> {
    layout.cables.iter().enumerate().filter(move |(_, wire)| ends(wire).contains(&socket))
}

/// A port's name. Those of a placeholder are known only by number.
pub fn port_name(placed: &Placed, Socket { side, plug }: Socket) -> String {
    let known = placed.unit().and_then(|unit| {
        let ports = if side == Side::Inputs { unit.kind.spec.inputs } else { unit.kind.spec.outputs };
        Some(ports[plug.place_in(ports)?].name.to_owned())
    });
    let prefix = if side == Side::Inputs { "IN" } else { "OUT" };
    known.unwrap_or_else(|| format!("{prefix}{}", plug.port.saturating_add(1)))
}

/// A port with its module, like `Filter IN1`.
pub fn describe(desk: &Desk, socket: Socket) -> String {
    let placed = desk.layout.module(socket.plug.module);
    placed.map_or("nowhere".into(), |placed| format!("{} {}", desk.name(placed), port_name(placed, socket)))
}

/// What a cable carries, on every channel.
pub fn tooltip(ui: &mut Ui, desk: &Desk, wire: &Wire, outer: &dyn Link) {
    let [from, to] = ends(wire).map(|socket| describe(desk, socket));
    ui.label(RichText::new(format!("{from} → {to}")).color(theme::TEXT));
    let carried = desk.unit(wire.from.module).and_then(|unit| {
        unit.watch();
        Some(reading(&unit, Side::Outputs, wire.from.place_in(unit.kind.spec.outputs)?, outer))
    });
    voltages(ui, &carried.unwrap_or_default());
}

pub fn voltages(ui: &mut Ui, reading: &Reading) {
    if reading.channels > 1 {
        meter::list_channels(ui, reading);
    } else {
        ui.label(RichText::new(meter::volts(reading.volts[0])).monospace().color(theme::ACCENT));
    }
}

/// A cable as it hangs.
pub struct Curve {
    points: Vec<Pos2>,
    bounds: Rect,
    pub color: Color32,
    /// One with several channels is thicker.
    is_thick: bool,
}

impl Curve {
    pub fn new(output: Pos2, input: Pos2, color: Color32, is_thick: bool) -> Self {
        let length = output.distance(input);
        let (reach, sag) = ((length * 0.3).min(150.0), (length * 0.16).min(170.0));
        let corners = [output, output + vec2(reach, sag), input + vec2(-reach, sag), input];
        let curve = CubicBezierShape::from_points_stroke(corners, false, Color32::TRANSPARENT, Stroke::NONE);
        let points: Vec<_> = (0..=SEGMENTS).map(|step| curve.sample(step as f32 / SEGMENTS as f32)).collect();
        Self { bounds: Rect::from_points(&points), points, color, is_thick }
    }

    pub fn of(wire: &Wire, desk: &Desk, floor: &Floor, outer: &dyn Link) -> Option<Self> {
        let [output, input] = ends(wire).map(|socket| floor.jack(socket));
        let channels = desk.layout.module(wire.from.module).and_then(Placed::unit).and_then(|unit| {
            Some(reading(unit, Side::Outputs, wire.from.place_in(unit.kind.spec.outputs)?, outer).channels)
        });
        Some(Self::new(output?, input?, color(wire), channels > Some(1)))
    }

    pub fn is_within(&self, rect: Rect) -> bool {
        self.bounds.expand(12.0).intersects(rect)
    }

    pub fn distance(&self, point: Pos2) -> f32 {
        let to_segment = |ends: &[Pos2]| {
            let along = ends[1] - ends[0];
            let share = ((point - ends[0]).dot(along) / along.length_sq().max(f32::EPSILON)).clamp(0.0, 1.0);
            point.distance(ends[0] + along * share)
        };
        self.points.windows(2).map(to_segment).fold(f32::INFINITY, f32::min)
    }

    fn width(&self, zoom: f32) -> f32 {
        (1.7 / zoom).clamp(4.0, 16.0) * if self.is_thick { 1.7 } else { 1.0 }
    }

    pub fn paint(&self, painter: &Painter, zoom: f32) {
        painter.line(self.points.clone(), (self.width(zoom) * 1.7, Color32::from_black_alpha(110)));
        self.paint_faint(painter, zoom, 1.0);
    }

    pub fn paint_faint(&self, painter: &Painter, zoom: f32, opacity: f32) {
        painter.line(self.points.clone(), (self.width(zoom), self.color.gamma_multiply(opacity)));
    }

    pub fn paint_plugs(&self, painter: &Painter) {
        for end in [self.points[0], self.points[SEGMENTS]] {
            painter.circle(end, 9.0, self.color, (1.5, theme::WELL));
            painter.circle_filled(end, 3.0, self.color.lerp_to_gamma(theme::WELL, 0.6));
        }
    }
}
