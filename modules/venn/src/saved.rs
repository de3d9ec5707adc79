//! What Venn stores, and its form in a preset.

use serde_json::{Value, json};
use sounder_signal::{Data, DataError, Fields, Problem, Saved};

use crate::{Circle, Diagram, notation};

const OFFSET_KEYS: [&str; 2] = ["offset_point_x", "offset_point_y"];

/// The switches of the menu.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Switches {
    /// Whether the key guide is shown in full.
    pub show_keyboard: bool,
    /// Whether MATH1 is 0 V outside a circle.
    pub math_only_within: bool,
    /// Whether each axis of the Point is given and reported as 0 to 10 V.
    pub offset_point: [bool; 2],
}

impl Default for Switches {
    fn default() -> Self {
        Self { show_keyboard: true, math_only_within: true, offset_point: [false; 2] }
    }
}

/// Everything that Venn stores.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Stored {
    /// The circles.
    pub diagram: Diagram,
    /// Where the mouse left the Point.
    pub point: [f32; 2],
    /// The slot of the selected circle.
    pub selected: Option<usize>,
    /// The switches of the menu.
    pub switches: Switches,
    /// The text of a diagram that could not be read, and why. It is kept until the user discards it.
    pub unread: Option<(String, Problem)>,
}

impl Stored {
    pub(crate) fn read(saved: &Saved) -> Result<Self, DataError> {
        let (rack, own, usual) = (Fields(&saved.rack), Fields(&saved.own), Switches::default());
        let (text, set_aside) = (rack.text("diagram")?.unwrap_or_default(), own.text("unread_diagram")?);
        let (mut diagram, unread) = match notation::read(text) {
            Ok(diagram) => {
                (diagram, set_aside.and_then(|text| Some((text.into(), notation::read(text).err()?))))
            }
            Err(problem) => (Diagram::default(), Some((text.into(), problem))),
        };
        if let Some(texts) = own.object("texts")? {
            restore_texts(&mut diagram, Fields(texts))?;
        }
        let selected = match rack.integer("current")?.map(usize::try_from) {
            Some(Err(_)) => None,
            Some(Ok(slot)) if diagram.get(slot).is_some() => Some(slot),
            _ => diagram.after(None),
        };
        let [x, y] = OFFSET_KEYS.map(|key| rack.switch(key));
        let switches = Switches {
            show_keyboard: rack.switch("show_keyboard")?.unwrap_or(usual.show_keyboard),
            math_only_within: rack.switch("only_compute_math1_within")?.unwrap_or(usual.math_only_within),
            offset_point: [x?.unwrap_or_default(), y?.unwrap_or_default()],
        };
        Ok(Self { diagram, point: read_point(rack)?, selected, switches, unread })
    }

    pub(crate) fn write(&self) -> Saved {
        let Saved { mut rack, mut own } = Saved::default();
        let mut text = notation::write(&self.diagram);
        match &self.unread {
            Some((unread, _)) if text.is_empty() => text.clone_from(unread),
            Some((unread, _)) => own.extend([("unread_diagram".into(), json!(unread))]),
            None => {}
        }
        rack.insert("diagram".into(), text.into());
        rack.insert("point".into(), json!(self.point));
        rack.insert("current".into(), self.selected.map_or(-1, |slot| slot as i64).into());
        let Switches { show_keyboard, math_only_within, offset_point } = self.switches;
        let switches = [("show_keyboard", show_keyboard), ("only_compute_math1_within", math_only_within)];
        for (key, on) in switches.into_iter().chain(OFFSET_KEYS.into_iter().zip(offset_point)) {
            rack.insert(key.into(), i64::from(on).into());
        }
        let texts: Data = (self.diagram.circles())
            .filter(|(_, circle)| {
                notation::writable(circle) != [circle.name.as_str(), circle.formula.as_str()]
            })
            .map(|(slot, circle)| {
                ((slot + 1).to_string(), json!({"name": circle.name, "math1": circle.formula}))
            })
            .collect();
        if !texts.is_empty() {
            own.insert("texts".into(), texts.into());
        }
        Saved { rack, own }
    }
}

fn read_point(rack: Fields<'_>) -> Result<[f32; 2], DataError> {
    let mut point = [0.0; 2];
    for (axis, value) in point.iter_mut().zip(rack.list("point")?.unwrap_or_default()) {
        let number = Value::as_f64(value).ok_or_else(|| DataError::new("point", "two numbers", value))?;
        *axis = (number as f32).clamp(f32::MIN, f32::MAX);
    }
    Ok(point)
}

/// Puts back what the notation could not hold, unless the diagram has been given other words since.
fn restore_texts(diagram: &mut Diagram, texts: Fields<'_>) -> Result<(), DataError> {
    for (slot, circle) in diagram.slots.iter_mut().enumerate() {
        if let (Some(circle), Some(texts)) = (circle, texts.object(&(slot + 1).to_string())?.map(Fields)) {
            let [name, formula] =
                [texts.text("name")?, texts.text("math1")?].map(|text| text.unwrap_or_default().into());
            let exact = Circle { disc: circle.disc, name, formula };
            if notation::writable(&exact) == notation::writable(circle) {
                *circle = exact;
            }
        }
    }
    Ok(())
}
