//! The mouse on the surface. It sets the Point, except on a circle's number or the selected circle's rim.

use egui::{CursorIcon, PointerButton, Pos2, Rect, Response, Ui, Vec2, vec2};
use sounder_ui::widgets::to_window;

use super::desk::{Desk, Run};
use crate::Disc;
use crate::diagram::REACH;

/// The radius of the disc that bears a circle's number, in points.
pub const HANDLE: f32 = 11.0;
/// The radius of the Point's ring, in volts.
pub const RING: f32 = 0.15;
/// How near to a rim the pointer must be to take hold of it, in points.
const RIM: f32 = 5.0;

/// The surface's square on the screen.
#[derive(Clone, Copy)]
pub struct Map(pub Rect);

impl Map {
    pub fn points_per_volt(self) -> f32 {
        self.0.width() / (2.0 * REACH)
    }

    pub fn to_screen(self, [x, y]: [f32; 2]) -> Pos2 {
        self.0.center() + vec2(x, -y) * self.points_per_volt()
    }

    /// The nearest place on the surface.
    pub fn to_volts(self, position: Pos2) -> [f32; 2] {
        let away = (position - self.0.center()) / self.points_per_volt();
        [away.x, -away.y].map(|axis| axis.clamp(-REACH, REACH))
    }

    /// Where the pointer is, if it is strictly inside.
    pub fn pointer(self, ui: &Ui) -> Option<[f32; 2]> {
        let place = self.to_volts(to_window(ui).inverse() * ui.input(|input| input.pointer.hover_pos())?);
        place.iter().all(|axis| axis.abs() < REACH).then_some(place)
    }
}

/// What a press takes hold of.
#[derive(Clone, Copy, PartialEq)]
pub enum Grip {
    Point,
    /// A circle, whose centre is so far from the pointer.
    Centre(usize, Vec2),
    Rim(usize),
}

impl Grip {
    fn at(position: Pos2, map: Map, desk: &Desk, point: [f32; 2]) -> Self {
        let to = |place| map.to_screen(place) - position;
        if to(point).length() <= RING * map.points_per_volt() {
            return Self::Point;
        }
        // From the top down, as they are painted.
        let mut circles = desk.selection().into_iter().chain(desk.stored.diagram.circles().rev());
        if let Some((slot, circle)) =
            circles.find(|(_, circle)| to(circle.disc.centre).length() <= HANDLE + 2.0)
        {
            return Self::Centre(slot, to(circle.disc.centre));
        }
        let on_rim =
            |disc: Disc| (to(disc.centre).length() - disc.radius * map.points_per_volt()).abs() <= RIM;
        desk.selection()
            .filter(|(_, circle)| on_rim(circle.disc))
            .map_or(Self::Point, |(slot, _)| Self::Rim(slot))
    }
}

/// Follows the mouse for a frame, and gives what it holds or would take hold of.
pub fn interact(
    ui: &Ui,
    response: &Response,
    point: [f32; 2],
    held: &mut Option<Grip>,
    desk: &mut Desk,
) -> Option<Grip> {
    let map = Map(response.rect);
    let (shift, origin, down) =
        ui.input(|input| (input.modifiers.shift, input.pointer.press_origin(), input.pointer.primary_down()));
    let grip_at =
        |position, desk: &Desk| if shift { Grip::Point } else { Grip::at(position, map, desk, point) };
    let is_pressed = response.is_pointer_button_down_on() && down;
    let is_active = is_pressed || response.clicked() || response.drag_stopped_by(PointerButton::Primary);
    if let Some(position) = response.interact_pointer_pos().filter(|_| is_active) {
        let grip = *held.get_or_insert_with(|| {
            let grip = grip_at(origin.map_or(position, |origin| to_window(ui).inverse() * origin), desk);
            if let Grip::Centre(slot, _) | Grip::Rim(slot) = grip {
                desk.select(Some(slot));
            }
            grip
        });
        match grip {
            Grip::Point if response.double_clicked() && !shift => desk.add(Some(map.to_volts(position))),
            Grip::Point => desk.change(|stored| stored.point = map.to_volts(position)),
            // A click that only selects must not move anything.
            _ if !response.dragged() && !response.drag_stopped() => {}
            Grip::Centre(_, away) => desk.edit_selected(Some(Run::Drag), |circle| {
                circle.disc = Disc::edited(map.to_volts(position + away), circle.disc.radius);
            }),
            Grip::Rim(_) => desk.edit_selected(Some(Run::Drag), |circle| {
                let radius = map.to_screen(circle.disc.centre).distance(position) / map.points_per_volt();
                circle.disc = Disc::edited(circle.disc.centre, radius);
            }),
        }
    }
    held.take_if(|_| !is_pressed);
    let grip = held.or_else(|| Some(grip_at(response.hover_pos()?, desk)))?;
    ui.ctx().set_cursor_icon(match grip {
        Grip::Point => CursorIcon::Crosshair,
        Grip::Centre(..) => CursorIcon::Move,
        Grip::Rim(_) => CursorIcon::ResizeHorizontal,
    });
    Some(grip)
}
