//! Which part of the rack is in view.

use egui::emath::TSTransform;
use egui::{Pos2, Rangef, Rect, Ui, Vec2, lerp};

const ZOOMS: Rangef = Rangef { min: 0.02, max: 2.0 };
/// What is left free round whatever is fitted into the window.
const BORDER: f32 = 14.0;
/// The time in which a glide covers two thirds of its way.
const GLIDE_SECONDS: f32 = 0.05;

#[derive(Clone, Copy, PartialEq)]
struct View {
    center: Pos2,
    zoom: f32,
}

pub struct Camera {
    now: View,
    goal: View,
    viewport: Rect,
    /// Whether the view was last set to hold everything. It then stays so when the window is resized.
    is_fitted: bool,
    /// The module that fills the window, and the view from before that.
    visit: Option<(Rect, View)>,
}

impl Default for Camera {
    fn default() -> Self {
        let view = View { center: Pos2::ZERO, zoom: 1.0 };
        Self { now: view, goal: view, viewport: Rect::ZERO, is_fitted: true, visit: None }
    }
}

impl Camera {
    /// Moves on by one frame. `everything` holds all the modules.
    pub fn advance(&mut self, ui: &Ui, viewport: Rect, everything: Option<Rect>) {
        if std::mem::replace(&mut self.viewport, viewport) != viewport && self.is_fitted {
            self.fit(everything);
            self.now = self.goal;
        }
        let (View { center, zoom }, goal) = (self.now, self.goal);
        let share = 1.0 - (-ui.input(|input| input.stable_dt) / GLIDE_SECONDS).exp();
        // Easing the span, and not the zoom, keeps every point on a straight path.
        self.now = View {
            center: center.lerp(goal.center, share),
            zoom: lerp(zoom.recip()..=goal.zoom.recip(), share).recip(),
        };
        if self.now.center.distance(goal.center) * goal.zoom < 2.0
            && (self.now.zoom / goal.zoom - 1.0).abs() < 0.01
        {
            self.now = goal;
        } else {
            ui.ctx().request_repaint();
        }
    }

    pub fn zoom(&self) -> f32 {
        self.now.zoom
    }

    pub fn center(&self) -> Pos2 {
        self.goal.center
    }

    /// From the rack's points to the window's.
    pub fn transform(&self) -> TSTransform {
        let View { center, zoom } = self.now;
        TSTransform::new((self.viewport.center() - center * zoom).round(), zoom)
    }

    /// Drags the rack by a distance in the window.
    pub fn pan(&mut self, by: Vec2) {
        if by != Vec2::ZERO {
            self.now.center -= by / self.now.zoom;
            (self.goal, self.is_fitted) = (self.now, false);
        }
    }

    /// Magnifies about a point of the window.
    pub fn zoom_about(&mut self, point: Pos2, factor: f32) {
        if factor != 1.0 {
            let (away, zoom) = (point - self.viewport.center(), ZOOMS.clamp(self.now.zoom * factor));
            self.now = View { center: self.now.center + away / self.now.zoom - away / zoom, zoom };
            (self.goal, self.is_fitted, self.visit) = (self.now, false, None);
        }
    }

    pub fn zoom_by(&mut self, factor: f32) {
        self.zoom_to(self.goal.zoom * factor);
    }

    pub fn zoom_to(&mut self, zoom: f32) {
        (self.goal.zoom, self.is_fitted, self.visit) = (ZOOMS.clamp(zoom), false, None);
    }

    pub fn fit(&mut self, everything: Option<Rect>) {
        self.goal = everything.map_or(self.goal, |everything| self.holding(everything));
        (self.is_fitted, self.visit) = (true, None);
    }

    /// Goes to a module, or back if it is there already.
    pub fn visit(&mut self, module: Rect, everything: Option<Rect>) {
        let (there, visit) = (self.holding(module), self.visit.take());
        match visit {
            Some((visited, before)) if visited == module => self.goal = before,
            None if self.goal == there => self.fit(everything),
            _ => {
                self.visit = Some((module, visit.map_or(self.goal, |(_, before)| before)));
                (self.goal, self.is_fitted) = (there, false);
            }
        }
    }

    /// Moves no more than it takes to show `rect`.
    pub fn reveal(&mut self, rect: Rect, everything: Option<Rect>) {
        if Rect::from_center_size(self.goal.center, self.viewport.size() / self.goal.zoom).contains_rect(rect)
        {
            return;
        }
        if self.is_fitted {
            return self.fit(everything);
        }
        let zoom = self.goal.zoom.min(self.holding(rect).zoom);
        let slack = (self.room() / zoom - rect.size()).max(Vec2::ZERO);
        self.goal =
            View { center: Rect::from_center_size(rect.center(), slack).clamp(self.goal.center), zoom };
    }

    fn room(&self) -> Vec2 {
        self.viewport.size() - Vec2::splat(2.0 * BORDER)
    }

    fn holding(&self, rect: Rect) -> View {
        View { center: rect.center(), zoom: (self.room() / rect.size()).min_elem().clamp(ZOOMS.min, 1.0) }
    }
}
