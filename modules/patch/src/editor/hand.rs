//! What the pointer is dragging, and what comes of letting go.

use egui::{Modifiers, Pos2, Rect};
use sounder_ui::Side;
use sounder_ui::widgets::Remark;

use super::cables::{self, COLORS, Curve};
use super::desk::Desk;
use super::floor::{CELL, Floor, Socket, shown_hp};
use super::history::Edit;
use crate::{ModuleId, Wire};

/// How near to a port a cable must be dropped, in the window's points.
const REACH: f32 = 10.0;

/// Every place is in the rack's points.
#[derive(Clone, Copy, PartialEq)]
pub enum Hand {
    Empty,
    /// The selection, by the place where it was taken.
    Modules(Pos2),
    /// One corner of a box that selects.
    Lasso(Pos2),
    /// The loose end of a cable whose other end is `fixed`. It is new, or the one at `pulled` in the layout.
    Cable {
        fixed: Socket,
        pulled: Option<usize>,
    },
    /// The right edge of a module, with the width that the module stored.
    Edge(ModuleId, i64),
}

impl Hand {
    /// An input gives up its top cable, and an output starts a new one. Shift or Ctrl turns that round.
    pub fn at_jack(socket: Socket, desk: &Desk, modifiers: Modifiers) -> Self {
        let pulls = (socket.side == Side::Inputs) != (modifiers.shift || modifiers.command);
        match cables::plugged(&desk.layout, socket).last().filter(|_| pulls) {
            Some((at, wire)) => {
                Self::Cable { fixed: cables::ends(wire)[socket.side as usize], pulled: Some(at) }
            }
            None => Self::Cable { fixed: socket, pulled: None },
        }
    }

    /// The side of the jacks that would take the cable in hand.
    pub fn seeks(self) -> Option<Side> {
        let Self::Cable { fixed, .. } = self else { return None };
        Some(if fixed.side == Side::Inputs { Side::Outputs } else { Side::Inputs })
    }

    pub fn pulled(self) -> Option<usize> {
        if let Self::Cable { pulled, .. } = self { pulled } else { None }
    }

    pub fn target(self, floor: &Floor, pointer: Pos2, zoom: f32) -> Option<Socket> {
        floor.socket_near(pointer, self.seeks()?, REACH / zoom)
    }

    /// The cable in hand, which snaps to the jack that would take it.
    pub fn curve(self, desk: &Desk, floor: &Floor, pointer: Pos2, zoom: f32) -> Option<Curve> {
        let Self::Cable { fixed, pulled } = self else { return None };
        let loose =
            self.target(floor, pointer, zoom).and_then(|target| floor.jack(target)).unwrap_or(pointer);
        let held = floor.jack(fixed)?;
        let (output, input) = if fixed.side == Side::Outputs { (held, loose) } else { (loose, held) };
        Some(Curve::new(output, input, color(desk, pulled), false))
    }

    /// The floor as the drag has it so far.
    pub fn floor(self, desk: &mut Desk, pointer: Pos2) -> Floor {
        let mut floor = desk.floor();
        match self {
            Self::Modules(taken) => floor.carry(&desk.selected, pointer - taken),
            Self::Edge(id, _) => {
                if let (Some(stand), Some(unit)) = (floor.stand(id), desk.unit(id))
                    && let Some(seat) = desk.seats.of(&unit)
                {
                    let wanted = ((pointer.x - stand.rect().left()) / CELL.x).ceil().clamp(3.0, 300.0) as i64;
                    if shown_hp(unit.kind, Some(wanted)) != stand.hp {
                        seat.panel.set_rack_width(wanted);
                        floor = desk.floor();
                    }
                }
            }
            _ => {}
        }
        floor
    }

    pub fn let_go(self, desk: &mut Desk, floor: &Floor, pointer: Pos2, zoom: f32) {
        match self {
            Self::Empty => {}
            Self::Modules(_) => desk.put_down(floor),
            Self::Lasso(corner) => {
                let lasso = Rect::from_two_pos(corner, pointer);
                let caught = floor.stands.iter().filter(|stand| lasso.intersects(stand.rect()));
                desk.selected = caught.map(|stand| stand.id).collect();
            }
            Self::Cable { fixed, pulled } => plug(desk, fixed, self.target(floor, pointer, zoom), pulled),
            Self::Edge(id, before) => {
                if let Some(unit) = desk.unit(id).filter(|unit| desk.seats.rack_width(unit) != Some(before)) {
                    desk.history.record(Edit::Width(unit, before));
                }
            }
        }
    }

    /// Leaves everything as it was.
    pub fn cancel(self, desk: &mut Desk) {
        if let Self::Edge(id, before) = self
            && let Some(seat) = desk.unit(id).and_then(|unit| desk.seats.of(&unit))
        {
            seat.panel.set_rack_width(before);
        }
    }
}

fn color(desk: &Desk, pulled: Option<usize>) -> egui::Color32 {
    let cables = &desk.layout.cables;
    pulled.and_then(|at| cables.get(at)).map_or(COLORS[cables.len() % COLORS.len()].1, cables::color)
}

fn plug(desk: &mut Desk, fixed: Socket, target: Option<Socket>, pulled: Option<usize>) {
    let mut layout = (*desk.layout).clone();
    let old = pulled.filter(|&at| at < layout.cables.len()).map(|at| layout.cables.remove(at));
    if let Some(target) = target {
        let (from, to) =
            if fixed.side == Side::Outputs { (fixed.plug, target.plug) } else { (target.plug, fixed.plug) };
        if old.as_ref().is_some_and(|old| (old.from, old.to) == (from, to)) {
            return;
        }
        let mut wire = Wire { from, to, keys: old.map(|old| old.keys).unwrap_or_default() };
        cables::dye(&mut wire, color(desk, pulled));
        if !layout.connect(wire) {
            let is_full = layout.cables.len() >= crate::Layout::MAX_CABLES;
            let reason = if is_full {
                "The patch has no room for another cable."
            } else {
                "Those two are cabled already."
            };
            desk.remark = Some(Remark::Caution(reason.to_owned()));
            return;
        }
    } else if old.is_none() {
        return;
    }
    desk.change(|present| *present = layout);
}
