//! Icons, painted as lines so that they are sharp at any zoom.

use egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2, vec2};

/// A picture of 16 by 16 points.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the pictures")]
pub enum Icon {
    Undo,
    Redo,
    Restart,
    Speaker,
    Muted,
    Settings,
    Check,
    Cross,
    Warning,
    Down,
    Right,
    Left,
    Up,
    Folder,
    Search,
    Book,
    Plus,
    Minus,
    Power,
    More,
    Sounder,
}

/// Points along a circle, between two angles in degrees clockwise from the top.
pub(crate) fn arc(center: Pos2, radius: f32, from: f32, to: f32) -> Vec<Pos2> {
    let angle = |step: u8| (from + (to - from) * f32::from(step) / 32.0 - 90.0).to_radians();
    (0..=32).map(|step| center + radius * Vec2::angled(angle(step))).collect()
}

impl Icon {
    /// Paints the icon round `center`.
    pub fn paint(self, painter: &Painter, center: Pos2, color: Color32) {
        let stroke = Stroke::new(1.5, color);
        let mirror = if self == Self::Redo { -1.0 } else { 1.0 };
        let at = |x: f32, y: f32| center + vec2(x * mirror, y);
        let points = |points: &[(f32, f32)]| points.iter().map(|&(x, y)| at(x, y)).collect::<Vec<_>>();
        let line = |through: &[(f32, f32)]| _ = painter.line(points(through), stroke);
        let outline = |through: &[(f32, f32)]| _ = painter.add(Shape::closed_line(points(through), stroke));
        let curve = |center, radius, from, to| _ = painter.line(arc(center, radius, from, to), stroke);
        match self {
            Self::Undo | Self::Redo => {
                line(&[(-2.5, -6.0), (-6.0, -2.5), (-2.5, 1.0)]);
                line(&[(-6.0, -2.5), (2.0, -2.5)]);
                curve(at(2.0, 1.5), 4.0, 0.0, 180.0 * mirror);
                line(&[(2.0, 5.5), (-2.0, 5.5)]);
            }
            Self::Restart => {
                curve(center, 5.8, 100.0, 420.0);
                line(&[(5.8, -6.6), (5.8, -2.2), (1.4, -2.2)]);
            }
            Self::Speaker | Self::Muted => {
                outline(&[(-7.0, -2.3), (-4.3, -2.3), (-0.5, -5.5), (-0.5, 5.5), (-4.3, 2.3), (-7.0, 2.3)]);
                if self == Self::Muted {
                    line(&[(2.5, -2.5), (7.5, 2.5)]);
                    line(&[(2.5, 2.5), (7.5, -2.5)]);
                } else {
                    curve(center, 3.6, 50.0, 130.0);
                    curve(center, 7.0, 45.0, 135.0);
                }
            }
            Self::Settings => {
                for (x, y) in [(2.5, -5.0), (-3.0, 0.0), (1.0, 5.0)] {
                    line(&[(-7.0, y), (7.0, y)]);
                    painter.circle_filled(at(x, y), 2.2, color);
                }
            }
            Self::Check => line(&[(-4.5, 0.3), (-1.5, 3.3), (4.5, -3.3)]),
            Self::Cross => {
                line(&[(-3.7, -3.7), (3.7, 3.7)]);
                line(&[(-3.7, 3.7), (3.7, -3.7)]);
            }
            Self::Warning => {
                outline(&[(0.0, -6.0), (6.5, 5.5), (-6.5, 5.5)]);
                line(&[(0.0, -1.8), (0.0, 1.5)]);
                painter.circle_filled(at(0.0, 3.2), 0.8, color);
            }
            Self::Down => line(&[(-3.5, -1.7), (0.0, 1.8), (3.5, -1.7)]),
            Self::Right => line(&[(-1.7, -3.5), (1.8, 0.0), (-1.7, 3.5)]),
            Self::Left => line(&[(1.7, -3.5), (-1.8, 0.0), (1.7, 3.5)]),
            Self::Up => line(&[(-3.5, 1.7), (0.0, -1.8), (3.5, 1.7)]),
            Self::Search => {
                curve(at(-1.3, -1.3), 4.5, 0.0, 360.0);
                line(&[(2.0, 2.0), (6.2, 6.2)]);
            }
            Self::Book => {
                for side in [-1.0, 1.0] {
                    line(&[(0.0, -4.0), (3.0 * side, -5.3), (7.0 * side, -5.3), (7.0 * side, 4.2)]);
                    line(&[(7.0 * side, 4.2), (3.0 * side, 4.2), (0.0, 5.5)]);
                }
                line(&[(0.0, -4.0), (0.0, 5.5)]);
            }
            Self::Plus => {
                line(&[(-5.0, 0.0), (5.0, 0.0)]);
                line(&[(0.0, -5.0), (0.0, 5.0)]);
            }
            Self::Minus => line(&[(-5.0, 0.0), (5.0, 0.0)]),
            Self::Power => {
                curve(at(0.0, 0.5), 5.8, 35.0, 325.0);
                line(&[(0.0, -6.5), (0.0, 0.0)]);
            }
            Self::More => {
                for x in [-5.0, 0.0, 5.0] {
                    painter.circle_filled(at(x, 0.0), 1.5, color);
                }
            }
            Self::Folder => {
                outline(&[(-6.5, -5.0), (-2.0, -5.0), (-0.5, -3.0), (6.5, -3.0), (6.5, 5.0), (-6.5, 5.0)])
            }
            // Three dots over three dashes: S and O in Morse code.
            Self::Sounder => {
                for x in [-6.0, 0.0, 6.0] {
                    painter.circle_filled(at(x, -3.0), 1.8, color);
                    painter.line_segment([at(x - 2.3, 3.5), at(x + 2.3, 3.5)], (2.4, color));
                }
            }
        }
    }
}
