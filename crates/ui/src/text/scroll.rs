//! The wheel and the scroll bars.

use egui::{Color32, Rect, Response, Sense, Ui, Vec2};

use super::view::View;

const BAR_WIDTH: f32 = 10.0;
const SHORTEST_THUMB: f32 = 28.0;

impl View {
    /// Scrolls by the wheel, and leaves to an enclosing view what this one cannot use.
    pub fn take_wheel(&mut self, ui: &Ui) {
        let before = self.scroll;
        self.scroll_to(before - ui.input(|input| input.smooth_scroll_delta));
        if self.scroll != before {
            ui.ctx().input_mut(|input| input.smooth_scroll_delta = Vec2::ZERO);
        }
    }

    /// Lets the bars be dragged, and tells whether one is in use.
    pub fn drag_bars(&mut self, ui: &Ui, area: &Response) -> bool {
        let mut used = false;
        for axis in 0..2 {
            let Some((track, thumb)) = self.bar(axis) else { continue };
            let bar = ui.interact(track, area.id.with(axis), Sense::CLICK | Sense::DRAG);
            let Some(pointer) = bar.interact_pointer_pos() else { continue };
            let moved = match ui.input(|input| input.pointer.any_pressed()) {
                true if thumb.contains(pointer) => 0.0,
                true => pointer[axis] - thumb.center()[axis],
                false => bar.drag_delta()[axis],
            };
            let mut scroll = self.scroll;
            scroll[axis] += moved * self.max_scroll()[axis] / (track.size() - thumb.size())[axis].max(1.0);
            self.scroll_to(scroll);
            used = true;
        }
        used
    }

    pub fn paint_bars(&self, ui: &Ui, ink: Color32) {
        for (track, thumb) in (0..2).filter_map(|axis| self.bar(axis)) {
            let strength = if ui.rect_contains_pointer(track) { 0.5 } else { 0.25 };
            ui.painter().rect_filled(thumb.shrink(2.5), 3, ink.gamma_multiply(strength));
        }
    }

    /// The track and the thumb of an axis, if that scrolls.
    fn bar(&self, axis: usize) -> Option<(Rect, Rect)> {
        let (hidden, seen) = (self.max_scroll()[axis], self.inner.size()[axis]);
        let mut track = self.inner;
        track.min[1 - axis] = track.max[1 - axis] - BAR_WIDTH;
        let length = (seen * seen / (seen + hidden)).max(SHORTEST_THUMB).min(seen);
        let mut thumb = track;
        thumb.min[axis] += (seen - length) * self.scroll[axis] / hidden;
        thumb.max[axis] = thumb.min[axis] + length;
        (hidden >= 1.0).then_some((track, thumb))
    }
}
