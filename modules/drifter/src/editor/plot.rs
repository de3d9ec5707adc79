//! The picture of the curve, and dragging its points.

use egui::emath::RectTransform;
use egui::{
    Align2, Color32, CursorIcon, FontId, Mesh, Painter, Pos2, Rect, Response, Role, Sense, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};
use sounder_ui::theme;
use sounder_ui::widgets::well;

use super::history::History;
use crate::curve::{Join, SIDE};
use crate::{Curve, Point, Settings};

/// How near the pointer must be to take hold of a point.
const GRIP: f32 = 12.0;

pub struct Plot<'a> {
    pub curve: Curve,
    pub join: Join,
    /// What is added to volts to get curve units.
    pub origin: f32,
    pub settings: Settings,
    /// IN's channels, in volts.
    pub positions: &'a [f32],
}

/// From curve units to the screen.
pub fn onto(rect: Rect) -> RectTransform {
    RectTransform::from_to(Rect::from_min_max(pos2(0.0, SIDE), pos2(SIDE, 0.0)), rect)
}

/// The curve's line on the screen. Every corner is a vertex, so steps are upright.
pub fn line(curve: &Curve, join: Join, screen: &RectTransform) -> Vec<Pos2> {
    let mut line = Vec::new();
    for pair in curve.points().windows(2) {
        let [from, to] = [pair[0], pair[1]].map(|point| screen * pos2(point.x, point.y));
        let parts = if join == Join::Curves { ((to - from).length() / 4.0).ceil().max(1.0) } else { 1.0 };
        let at = |t: f32| from + (to - from) * vec2(t, join.rise(t.into()) as f32);
        line.extend((0..=parts as u16).map(|part| at(f32::from(part) / parts)));
    }
    line.dedup_by(|a, b| a.distance(*b) < 0.01);
    line
}

impl Plot<'_> {
    pub fn show(&self, ui: &mut Ui, size: Vec2, dragged: &mut Option<usize>, history: &mut History) {
        let (rect, response) =
            well(ui, size, if self.settings.draggable { Sense::click_and_drag() } else { Sense::hover() });
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Curve"));
        let screen = onto(Rect::from_min_max(rect.min + vec2(36.0, 16.0), rect.max - vec2(16.0, 28.0)));
        let held =
            if self.settings.draggable { self.edit(ui, &response, &screen, dragged, history) } else { None };

        let painter = ui.painter_at(rect);
        self.grid(&painter, &screen);
        self.paint_curve(&painter, &screen);
        for (index, point) in self.curve.points().iter().enumerate() {
            let (at, is_held) = (screen * pos2(point.x, point.y), held == Some(index));
            painter.circle(
                at,
                if is_held { 6.0 } else { 3.5 },
                if is_held { theme::ACCENT } else { theme::WELL },
                (1.5, theme::ACCENT),
            );
        }
        for &volts in self.positions {
            let x = (volts + self.origin).clamp(0.0, SIDE);
            let at = screen
                * pos2(x, self.curve.segment(self.curve.segment_at(x, 0)).height(x.into(), self.join) as f32);
            painter.vline(at.x, screen.to().y_range(), (1.0, theme::BLUE.gamma_multiply(0.5)));
            painter.circle(at, 5.0, theme::BLUE, (2.0, theme::WELL));
        }
    }

    fn nearest(&self, screen: &RectTransform, pointer: Pos2) -> Option<usize> {
        let distances =
            self.curve.points().iter().map(|point| (screen * pos2(point.x, point.y)).distance(pointer));
        distances
            .enumerate()
            .filter(|&(_, distance)| distance <= GRIP)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(index, _)| index)
    }

    /// Drags a point, or on a double click adds or removes one. Gives the point to highlight.
    fn edit(
        &self,
        ui: &Ui,
        response: &Response,
        screen: &RectTransform,
        dragged: &mut Option<usize>,
        history: &mut History,
    ) -> Option<usize> {
        if response.drag_started() {
            *dragged = ui.input(|input| input.pointer.press_origin()).and_then(|pressed| {
                self.nearest(screen, sounder_ui::widgets::to_window(ui).inverse() * pressed)
            });
            if dragged.is_some() {
                history.begin(self.curve);
            }
        } else if !response.dragged() {
            *dragged = None;
        }
        let pointer = response.interact_pointer_pos().or(response.hover_pos())?;
        let (place, hovered, mut curve) =
            (screen.inverse() * pointer, self.nearest(screen, pointer), self.curve);
        let place = Point { x: place.x, y: place.y };
        if let Some(index) = *dragged {
            curve.drag(index, place);
            history.set_curve(curve);
        } else if response.double_clicked() {
            let others = curve
                .inner()
                .iter()
                .zip(1..)
                .filter(|&(_, index)| Some(index) != hovered)
                .map(|(point, _)| *point);
            history.begin(curve);
            history.set_curve(Curve::new(curve.ends(), others.chain(hovered.is_none().then_some(place))));
        }
        if dragged.is_some() || hovered.is_some() {
            ui.set_cursor_icon(if dragged.is_some() { CursorIcon::Grabbing } else { CursorIcon::Grab });
        }
        dragged.or(hovered)
    }

    fn grid(&self, painter: &Painter, screen: &RectTransform) {
        let (area, font) = (*screen.to(), FontId::proportional(11.0));
        for unit in 0..=10_u8 {
            let (at, is_marked) = (screen * Pos2::new(unit.into(), unit.into()), unit % 5 == 0);
            let stroke = (1.0, if is_marked { theme::CONTROL } else { theme::SURFACE });
            painter.vline(at.x, area.y_range(), stroke);
            painter.hline(area.x_range(), at.y, stroke);
            if is_marked {
                let volts = (f32::from(unit) - self.origin).to_string().replace('-', "−");
                painter.text(
                    pos2(at.x, area.bottom() + 8.0),
                    Align2::CENTER_TOP,
                    &volts,
                    font.clone(),
                    theme::DIM,
                );
                painter.text(
                    pos2(area.left() - 10.0, at.y),
                    Align2::RIGHT_CENTER,
                    &volts,
                    font.clone(),
                    theme::DIM,
                );
            }
        }
        for (wall, edge) in [(self.settings.heights.low, 0.0), (self.settings.heights.high, SIDE)] {
            if wall != edge {
                let [from, to, corner] =
                    [pos2(0.0, wall), pos2(SIDE, wall), pos2(SIDE, edge)].map(|at| screen * at);
                painter.rect_filled(Rect::from_two_pos(from, corner), 0.0, Color32::from_white_alpha(8));
                painter.extend(egui::Shape::dashed_line(&[from, to], (1.0, theme::FAINT), 5.0, 4.0));
            }
        }
    }

    fn paint_curve(&self, painter: &Painter, screen: &RectTransform) {
        let (line, area, mut shade) = (line(&self.curve, self.join, screen), *screen.to(), Mesh::default());
        for (at, corner) in line.iter().zip((0..).step_by(2)) {
            let height = (area.bottom() - at.y) / area.height();
            shade.colored_vertex(*at, theme::ACCENT.gamma_multiply(0.22 * height));
            shade.colored_vertex(pos2(at.x, area.bottom()), Color32::TRANSPARENT);
            if corner > 0 {
                shade.add_triangle(corner - 2, corner - 1, corner);
                shade.add_triangle(corner - 1, corner, corner + 1);
            }
        }
        painter.add(shade);
        painter.line(line, (2.0, theme::ACCENT));
    }
}
