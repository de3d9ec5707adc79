//! Where everything stands, in the rack's own points.
//!
//! Our panels are wider than Rack's, so modules that would overlap are shown pushed to the right.

use std::collections::{BTreeSet, HashMap};

use egui::{Pos2, Rangef, Rect, Vec2, pos2, vec2};
use sounder_signal::Port;
use sounder_ui::{Side, Window};

use super::seat::Seats;
use crate::{Kind, Layout, ModuleId, Plug};

/// One column and one row.
pub const CELL: Vec2 = vec2(24.0, 600.0);
/// Between modules.
const GAP: Vec2 = vec2(12.0, 28.0);
pub const TITLE_HEIGHT: f32 = 44.0;
/// Round a panel.
pub const MARGIN: f32 = 8.0;
/// From a module's edge to the middle of its jacks.
const JACK_INSET: f32 = 18.0;
const WIDEST_PITCH: f32 = 52.0;
const PLACEHOLDER_HP: i32 = 12;
/// The limits of a module with no ports: a label may be very narrow, but a note needs room for its buttons.
const LABEL_HP: std::ops::RangeInclusive<i32> = 3..=8;
const NARROWEST_NOTE_HP: i32 = 14;

/// One end of a cable, or a place for one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Socket {
    pub side: Side,
    pub plug: Plug,
}

/// A module as it is shown.
#[derive(Clone)]
pub struct Stand {
    pub id: ModuleId,
    pub position: [i32; 2],
    pub hp: i32,
    /// How far the pointer has carried it from that position.
    pub lift: Vec2,
    /// Rack's numbers for its inputs and its outputs.
    ports: [Vec<i64>; 2],
    columns: [f32; 2],
}

/// The middle of the row of one of `count` ports, and the height of each row.
pub fn port_row(within: Rangef, port: usize, count: usize) -> (f32, f32) {
    let pitch = (within.span() / count as f32).min(WIDEST_PITCH);
    (within.min + pitch * (port as f32 + 0.5), pitch)
}

/// The column and the row that hold a point.
pub fn cell_at(point: Pos2) -> [i32; 2] {
    [0, 1].map(|axis| (point[axis] / CELL[axis]).floor() as i32)
}

fn column_widths(kind: &Kind) -> [f32; 2] {
    let width = |ports: &[Port], least: f32| match ports.iter().map(|port| port.name.len()).max() {
        Some(letters) => least.max(42.0 + 8.0 * letters as f32),
        None => 0.0,
    };
    // The outputs of a module with knobs of its own have controls too.
    [width(kind.spec.inputs, 88.0), width(kind.spec.outputs, if kind.has_knobs { 104.0 } else { 88.0 })]
}

/// How wide a module is shown, given the width that it stores.
pub fn shown_hp(kind: &Kind, stored: Option<i64>) -> i32 {
    let (stored, [left, right]) = (stored.unwrap_or(0) as i32, column_widths(kind));
    if left + right == 0.0 {
        return if LABEL_HP.contains(&stored) { stored } else { stored.max(NARROWEST_NOTE_HP) };
    }
    let panel = Window::panel_width(kind.spec, kind.min_window_size[0]);
    // Rack's modules mostly come in even widths.
    let least = ((left + panel + right + 2.0 * MARGIN + GAP.x) / CELL.x / 2.0).ceil() as i32 * 2;
    stored.max(least)
}

impl Stand {
    /// Where it is when it is put down.
    pub fn home(&self) -> Rect {
        let corner = vec2(self.position[0] as f32, self.position[1] as f32) * CELL;
        Rect::from_min_size(corner.to_pos2(), vec2(self.hp as f32, 1.0) * CELL - GAP)
    }

    pub fn rect(&self) -> Rect {
        self.home().translate(self.lift)
    }

    pub fn title(&self) -> Rect {
        self.rect().with_max_y(self.rect().top() + TITLE_HEIGHT)
    }

    /// What is below the title and between the ports.
    pub fn body(&self) -> Rect {
        let rect = self.rect();
        Rect::from_min_max(
            rect.min + vec2(self.columns[0], TITLE_HEIGHT),
            rect.max - vec2(self.columns[1], 0.0),
        )
    }

    pub fn sockets(&self, side: Side) -> impl Iterator<Item = Socket> {
        self.ports[side as usize]
            .iter()
            .map(move |&port| Socket { side, plug: Plug { module: self.id, port } })
    }

    /// A port's row, and the middle of its jack.
    pub fn port(&self, side: Side, port: usize) -> (Rect, Pos2) {
        let (rect, body) = (self.rect(), self.body());
        let (y, height) = port_row(body.y_range().shrink(MARGIN), port, self.ports[side as usize].len());
        let (across, x) = match side {
            Side::Inputs => (rect.left()..=body.left(), rect.left() + JACK_INSET),
            Side::Outputs => (body.right()..=rect.right(), rect.right() - JACK_INSET),
        };
        (Rect::from_x_y_ranges(across, Rangef::point(y).expand(height / 2.0)), pos2(x, y))
    }

    fn end(&self) -> i32 {
        self.position[0] + self.hp
    }
}

/// Every module as it is shown, in the order of the layout.
#[derive(Clone)]
pub struct Floor {
    pub stands: Vec<Stand>,
    places: HashMap<ModuleId, usize>,
}

impl Floor {
    pub fn new(layout: &Layout, seats: &Seats) -> Self {
        let mut cabled: HashMap<ModuleId, [BTreeSet<i64>; 2]> = HashMap::new();
        for (wire, _) in layout.whole_cables() {
            cabled.entry(wire.to.module).or_default()[0].insert(wire.to.port);
            cabled.entry(wire.from.module).or_default()[1].insert(wire.from.port);
        }
        let stands = layout.modules.iter().map(|placed| {
            let (hp, ports, columns) = match placed.unit() {
                Some(unit) => {
                    let numbers = |ports: &[Port]| ports.iter().map(|port| port.rack_id.into()).collect();
                    let ports = [unit.kind.spec.inputs, unit.kind.spec.outputs].map(numbers);
                    (shown_hp(unit.kind, seats.rack_width(unit)), ports, column_widths(unit.kind))
                }
                None => {
                    let ports = cabled.remove(&placed.id).unwrap_or_default();
                    (PLACEHOLDER_HP, ports.map(Vec::from_iter), [72.0; 2])
                }
            };
            Stand { id: placed.id, position: placed.position, hp, lift: Vec2::ZERO, ports, columns }
        });
        let places = layout.modules.iter().enumerate().map(|(at, placed)| (placed.id, at)).collect();
        let mut floor = Self { stands: stands.collect(), places };
        floor.push_apart(|stand| stand.position[0]);
        floor
    }

    fn push_apart(&mut self, order: impl Fn(&Stand) -> i32) {
        let mut stands: Vec<_> = self.stands.iter_mut().collect();
        stands.sort_by_key(|stand| (stand.position[1], order(stand)));
        for next in 1..stands.len() {
            if stands[next].position[1] == stands[next - 1].position[1] {
                stands[next].position[0] = stands[next].position[0].max(stands[next - 1].end());
            }
        }
    }

    /// Lifts some modules by `offset`, and makes room where they would be put down.
    pub fn carry(&mut self, ids: &[ModuleId], offset: Vec2) {
        let (cells, before) = ((offset / CELL).round(), self.stands.clone());
        for stand in self.stands.iter_mut().filter(|stand| ids.contains(&stand.id)) {
            stand.position = [0, 1].map(|axis| stand.position[axis] + cells[axis] as i32);
        }
        // One that is right on top of another passes it, whichever way it is going.
        let nudge = |stand: &Stand| if ids.contains(&stand.id) { cells.x.signum() as i32 } else { 0 };
        self.push_apart(|stand| 2 * (stand.position[0] + stand.end()) + nudge(stand));
        for (stand, before) in self.stands.iter_mut().zip(before).filter(|(stand, _)| ids.contains(&stand.id))
        {
            stand.lift = before.home().min + offset - stand.home().min;
        }
    }

    /// How far to the right `others` must go to stand clear of these.
    pub fn clearance(&self, others: &Self) -> i32 {
        let mut shift = 0;
        while let Some(further) = others.stands.iter().find_map(|new| {
            let is_in_the_way = |old: &&Stand| {
                old.position[1] == new.position[1]
                    && old.position[0] < new.end() + shift
                    && new.position[0] + shift < old.end()
            };
            self.stands.iter().find(is_in_the_way).map(|old| old.end() - new.position[0])
        }) {
            shift = further;
        }
        shift
    }

    pub fn positions(&self) -> Vec<[i32; 2]> {
        self.stands.iter().map(|stand| stand.position).collect()
    }

    pub fn stand(&self, id: ModuleId) -> Option<&Stand> {
        self.places.get(&id).map(|&at| &self.stands[at])
    }

    pub fn stand_at(&self, point: Pos2) -> Option<&Stand> {
        self.stands.iter().find(|stand| stand.rect().contains(point))
    }

    /// The middle of a jack.
    pub fn jack(&self, socket: Socket) -> Option<Pos2> {
        let stand = self.stand(socket.plug.module)?;
        Some(stand.port(socket.side, stand.sockets(socket.side).position(|other| other == socket)?).1)
    }

    /// The port on one side whose row is within `reach` of a point, or the nearest if there are several.
    pub fn socket_near(&self, point: Pos2, side: Side, reach: f32) -> Option<Socket> {
        let near = self.stands.iter().filter(|stand| stand.rect().expand(reach).contains(point));
        let distances = near.flat_map(|stand| {
            let distance = move |(port, socket)| (stand.port(side, port).0.distance_to_pos(point), socket);
            stand.sockets(side).enumerate().map(distance)
        });
        let nearest = distances.min_by(|one, other| one.0.total_cmp(&other.0));
        nearest.filter(|(distance, _)| *distance <= reach).map(|(_, socket)| socket)
    }

    /// What holds the modules that `is_wanted` picks.
    pub fn bounds(&self, is_wanted: impl Fn(ModuleId) -> bool) -> Option<Rect> {
        self.stands.iter().filter(|stand| is_wanted(stand.id)).map(Stand::home).reduce(Rect::union)
    }
}
