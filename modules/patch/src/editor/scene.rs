//! One frame of the rack itself: the pointer's work, and the order in which everything is painted.

use egui::{Area, Key, Order, PointerButton, PopupAnchor, Pos2, Rect, Response, Role, Sense, StrokeKind};
use egui::{Tooltip, Ui, Vec2, WidgetInfo, remap_clamp};
use sounder_ui::widgets::context_menu_of;
use sounder_ui::{Link, theme};

use super::cables::{self, Curve};
use super::desk::Desk;
use super::floor::{CELL, Floor, Socket, Stand, cell_at};
use super::hand::Hand;
use super::wish::Wish;
use super::{Rack, keys, menus, plate};

/// How near the pointer must be to a cable, in the window's points.
const CABLE_REACH: f32 = 5.0;
/// A drag this near to the edge of the window pans.
const EDGE: f32 = 12.0;

/// What the modules are drawn with.
pub struct Scene<'a> {
    pub desk: &'a mut Desk,
    pub outer: &'a mut dyn Link,
    pub hand: &'a mut Hand,
    pub wishes: &'a mut Vec<Wish>,
    pub zoom: f32,
    /// The jack under the pointer, or the one that would take the cable in hand.
    pub hovered: Option<Socket>,
    /// Where the present drag began.
    pub pressed: Pos2,
}

impl Rack {
    pub fn scene(&mut self, ui: &Ui, viewport: Rect, outer: &mut dyn Link) {
        let (area, floor_id) =
            (Area::new(ui.make_persistent_id("rack")).order(Order::Middle), keys::floor_id(ui));
        let pointer = ui.input(|input| input.pointer.latest_pos());
        let over = pointer.filter(|_| ui.ctx().rect_contains_pointer(area.layer(), self.seen(viewport)));
        self.move_camera(ui, viewport, over);

        let (transform, seen) = (self.camera.transform(), self.seen(viewport));
        let on_floor = |point: Pos2| transform.inverse() * point;
        let floor = self.drag(ui, pointer.map(on_floor));
        self.follow_focus(ui, area.layer(), &floor, over.map(on_floor));
        ui.ctx().set_transform_layer(area.layer(), transform);
        area.fixed_pos(seen.min).constrain(false).fade_in(false).show(ui.ctx(), |ui| {
            ui.set_clip_rect(seen);
            ui.advance_cursor_after_rect(seen);
            let ground = ui.interact(seen, floor_id, Sense::click_and_drag());
            ground.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Rack"));
            let pressed =
                on_floor(ui.input(|input| input.pointer.press_origin()).or(pointer).unwrap_or_default());
            self.touch_ground(ui, &ground, pressed);
            self.paint(ui, &floor, outer, [pointer, over].map(|point| point.map(on_floor)), pressed);
            self.sharpener.sharpen(ui, self.camera.zoom());
        });
    }

    fn seen(&self, viewport: Rect) -> Rect {
        self.camera.transform().inverse() * viewport
    }

    /// `over` is the pointer's place in the window, if nothing covers the rack there.
    fn move_camera(&mut self, ui: &Ui, viewport: Rect, over: Option<Pos2>) {
        let floor = self.desk.floor();
        let (everything, sought) = (floor.bounds(|_| true), std::mem::take(&mut self.desk.sought));
        if let Some(rect) = floor.bounds(|id| sought.contains(&id)) {
            self.camera.reveal(rect, everything);
        }
        if let Some(pointer) = over {
            let active = self.desk.active.and_then(|id| floor.stand(id));
            let is_in_active =
                active.is_some_and(|stand| (self.camera.transform() * stand.body()).contains(pointer));
            ui.input_mut(|input| {
                self.camera.zoom_about(pointer, input.zoom_delta());
                if !is_in_active {
                    self.camera.pan(std::mem::take(&mut input.smooth_scroll_delta));
                }
                if input.pointer.middle_down() {
                    self.camera.pan(input.pointer.delta());
                }
            });
        }
        if let Some(pointer) =
            ui.input(|input| input.pointer.latest_pos()).filter(|_| self.hand != Hand::Empty)
        {
            let beyond =
                (viewport.shrink(EDGE).clamp(pointer) - pointer).clamp(Vec2::splat(-40.0), Vec2::splat(40.0));
            self.camera.pan(beyond * 25.0 * ui.input(|input| input.stable_dt).min(0.05));
        }
        self.camera.advance(ui, viewport, everything);
    }

    /// Goes on with the drag, or ends it, and gives the floor as that leaves it.
    fn drag(&mut self, ui: &Ui, pointer: Option<Pos2>) -> Floor {
        let (is_down, escapes) =
            ui.input(|input| (input.pointer.primary_down(), input.key_pressed(Key::Escape)));
        match pointer.filter(|_| !escapes) {
            Some(pointer) if is_down => return self.hand.floor(&mut self.desk, pointer),
            Some(pointer) if self.hand != Hand::Empty => {
                let floor = self.hand.floor(&mut self.desk, pointer);
                self.hand.let_go(&mut self.desk, &floor, pointer, self.camera.zoom());
            }
            _ => self.hand.cancel(&mut self.desk),
        }
        self.hand = Hand::Empty;
        self.desk.floor()
    }

    /// The active module is the one that was last pressed, or that has the keyboard.
    fn follow_focus(&mut self, ui: &Ui, layer: egui::LayerId, floor: &Floor, over: Option<Pos2>) {
        let focused = ui.memory(|memory| memory.focused()).filter(|&id| id != keys::floor_id(ui));
        let focused =
            focused.and_then(|id| ui.ctx().read_response(id)).filter(|widget| widget.layer_id == layer);
        if let Some(pointer) = over.filter(|_| ui.input(|input| input.pointer.any_pressed())) {
            let stand = floor.stand_at(pointer);
            (self.desk.active, self.desk.remark) = (stand.map(|stand| stand.id), None);
            if stand.is_some_and(|stand| stand.body().contains(pointer)) {
                self.desk.selected.clear();
            } else {
                ui.memory_mut(|memory| memory.stop_text_input());
            }
        } else if let Some(stand) = focused.and_then(|widget| floor.stand_at(widget.rect.center())) {
            self.desk.active = Some(stand.id);
        }
    }

    fn touch_ground(&mut self, ui: &Ui, ground: &Response, pressed: Pos2) {
        if ground.drag_started_by(PointerButton::Primary) && ui.input(|input| input.modifiers.shift) {
            self.hand = Hand::Lasso(pressed);
        } else if ground.dragged_by(PointerButton::Primary) && self.hand == Hand::Empty {
            self.camera.pan(ui.input(|input| input.pointer.delta()));
        } else if ground.double_clicked() {
            self.wishes.push(Wish::Add(cell_at(pressed)));
        } else if ground.clicked_by(PointerButton::Primary) {
            self.desk.selected.clear();
        } else if ground.secondary_clicked() {
            self.menu_place = cell_at(pressed);
        }
        context_menu_of(ground).show(|ui| menus::floor(ui, &self.desk, self.menu_place, &mut self.wishes));
    }

    /// Cables pass behind the panels and show faintly through them, but not through the one being worked in.
    fn paint(
        &mut self,
        ui: &mut Ui,
        floor: &Floor,
        outer: &mut dyn Link,
        pointers: [Option<Pos2>; 2],
        pressed: Pos2,
    ) {
        let ([pointer, over], zoom, seen) = (pointers, self.camera.zoom(), ui.clip_rect());
        let (layout, painter) = (self.desk.layout.clone(), ui.painter().clone());
        let curves: Vec<_> = (layout.cables.iter().enumerate())
            .filter(|(at, _)| Some(*at) != self.hand.pulled())
            .filter_map(|(_, wire)| Some((wire, Curve::of(wire, &self.desk, floor, outer)?)))
            .filter(|(_, curve)| curve.is_within(seen))
            .collect();
        let is_carrying = matches!(self.hand, Hand::Modules(_));
        let is_in_front = |stand: &Stand| match is_carrying {
            true => self.desk.selected.contains(&stand.id),
            false => self.desk.active == Some(stand.id) && zoom >= plate::READABLE_ZOOM,
        };
        let (front, back): (Vec<_>, Vec<_>) =
            layout.modules.iter().zip(&floor.stands).partition(|(_, stand)| is_in_front(stand));

        let hovered = pointer.and_then(|pointer| self.hand.target(floor, pointer, zoom));
        let (desk, hand, wishes) = (&mut self.desk, &mut self.hand, &mut self.wishes);
        let mut scene = Scene { desk, outer, hand, wishes, zoom, hovered, pressed };
        paint_rails(ui, zoom);
        floor.stands.iter().for_each(|stand| plate::paint_ground(ui, stand));
        curves.iter().for_each(|(_, curve)| curve.paint(&painter, zoom));
        back.iter().for_each(|(placed, stand)| scene.module(ui, placed, stand));
        let opacity = remap_clamp(zoom, 0.3..=0.7, 0.6..=0.16);
        curves.iter().for_each(|(_, curve)| curve.paint_faint(&painter, zoom, opacity));
        front.iter().for_each(|(placed, stand)| scene.module(ui, placed, stand));

        let is_idle = *scene.hand == Hand::Empty && !ui.input(|input| input.pointer.any_down());
        let is_clear = |point: &Pos2| !front.iter().any(|(_, stand)| stand.body().contains(*point));
        let touched =
            over.filter(|point| is_idle && scene.hovered.is_none() && is_clear(point)).and_then(|point| {
                let distances = curves.iter().map(|(wire, curve)| (curve.distance(point), *wire));
                distances
                    .filter(|(distance, _)| distance * zoom < CABLE_REACH)
                    .min_by(|a, b| a.0.total_cmp(&b.0))
            });
        for (wire, curve) in &curves {
            let is_in_jack =
                is_idle && scene.hovered.is_some_and(|socket| cables::ends(wire).contains(&socket));
            if is_in_jack || touched.is_some_and(|(_, touched)| touched == *wire) {
                curve.paint(&painter, zoom);
            }
            curve.paint_plugs(&painter);
        }
        if let Some((_, wire)) = touched {
            Tooltip::always_open(
                ui.ctx().clone(),
                ui.layer_id(),
                ui.make_persistent_id("cable"),
                PopupAnchor::Pointer,
            )
            .gap(14.0)
            .show(|ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                cables::tooltip(ui, scene.desk, wire, scene.outer);
            });
        }
        let Some(pointer) = pointer else { return };
        if let Some(curve) = scene.hand.curve(scene.desk, floor, pointer, zoom) {
            curve.paint(&painter, zoom);
            curve.paint_plugs(&painter);
        } else if let Hand::Lasso(corner) = *scene.hand {
            let (fill, edge) = (theme::ACCENT.gamma_multiply(0.08), (1.0 / zoom, theme::ACCENT));
            painter.rect(Rect::from_two_pos(corner, pointer), 0, fill, edge, StrokeKind::Inside);
        }
    }
}

/// The rails between the rows.
fn paint_rails(ui: &Ui, zoom: f32) {
    let seen = ui.clip_rect();
    ui.painter().rect_filled(seen, 0, theme::WELL);
    for row in cell_at(seen.min)[1]..=cell_at(seen.max)[1] + 1 {
        ui.painter().hline(
            seen.x_range(),
            row as f32 * CELL.y - 14.0,
            (6_f32.max(1.0 / zoom), theme::SURFACE),
        );
    }
}
