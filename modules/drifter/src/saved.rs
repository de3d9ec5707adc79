//! Drifter's saved form.

use serde_json::{Value, json};
use sounder_signal::{Data, DataError, Fields, Saved};

use crate::curve::SIDE;
use crate::{Curve, Heights, Point, Settings, Shape};

/// How many shapes can be stored.
pub const SLOTS: usize = 8;

/// All that an instance stores.
#[derive(Debug, Clone, Default)]
pub struct Stored {
    pub settings: Settings,
    /// `None` stands for the reset shape, which depends on the params.
    pub curve: Option<Curve>,
    pub shapes: [Option<Curve>; SLOTS],
}

impl Stored {
    pub fn read(saved: &Saved) -> Result<Self, DataError> {
        let (rack, own) = (Fields(&saved.rack), Fields(&saved.own));
        let number = |key, most: usize| Ok(rack.integer(key)?.unwrap_or(0).clamp(0, most as i64) as usize);
        let settings = Settings {
            shape: Shape::ALL[number("reset_shape", Shape::ALL.len() - 1)?].0,
            variant: number("reset_type", 3)? as u8,
            save_curve: rack.switch("saveCurve")?.unwrap_or(false),
            draggable: own.switch("draggable")?.unwrap_or(false),
            wait_for_wrap: own.switch("wait_for_wrap")?.unwrap_or(false),
            heights: Heights::between(
                own.real("lowest")?.unwrap_or(0.0) as f32,
                own.real("highest")?.map_or(SIDE, |y| y as f32),
            ),
            polyphonic: own.switch("polyphonic")?.unwrap_or(false),
        };
        let mut shapes = [None; SLOTS];
        for (shape, value) in shapes.iter_mut().zip(own.list("shapes")?.unwrap_or_default()) {
            *shape = match value {
                Value::Null => None,
                Value::Object(data) => read_curve(data)?,
                _ => return Err(DataError::new("shapes", "a list of curves", value)),
            };
        }
        Ok(Self {
            settings,
            curve: if settings.save_curve { read_curve(&saved.rack)? } else { None },
            shapes,
        })
    }

    pub fn write(&self) -> Saved {
        let Settings { shape, variant, save_curve, draggable, wait_for_wrap, heights, polyphonic } =
            self.settings;
        let mut rack = self.curve.as_ref().filter(|_| save_curve).map(write_curve).unwrap_or_default();
        rack.insert("reset_shape".to_owned(), json!(shape as u8));
        rack.insert("reset_type".to_owned(), json!(variant));
        rack.extend(save_curve.then(|| ("saveCurve".to_owned(), json!(1))));

        let is_limited = heights != Heights::default();
        let shapes = self.shapes.map(|shape| shape.as_ref().map(write_curve));
        let own = [
            ("draggable", draggable, json!(true)),
            ("wait_for_wrap", wait_for_wrap, json!(true)),
            ("polyphonic", polyphonic, json!(true)),
            ("lowest", is_limited, json!(heights.low)),
            ("highest", is_limited, json!(heights.high)),
            ("shapes", shapes.iter().any(Option::is_some), json!(shapes)),
        ];
        let own =
            own.into_iter().filter(|&(_, is_set, _)| is_set).map(|(key, _, value)| (key.to_owned(), value));
        Saved { rack, own: own.collect() }
    }
}

fn read_curve(data: &Data) -> Result<Option<Curve>, DataError> {
    let fields = Fields(data);
    let (points, ends) = (fields.list("points")?, [fields.real("start_y")?, fields.real("end_y")?]);
    let point = |pair: &Value| match [&pair[0], &pair[1]].map(Value::as_f64) {
        [Some(x), Some(y)] => Ok(Point { x: x as f32, y: y as f32 }),
        _ => Err(DataError::new("points", "a list of pairs of numbers", pair)),
    };
    let inner = points.unwrap_or_default().iter().map(point).collect::<Result<Vec<_>, _>>()?;
    let is_there = points.is_some() || ends != [None; 2];
    Ok(is_there.then(|| Curve::new(ends.map(|y| y.map_or(SIDE / 2.0, |y| y as f32)), inner)))
}

fn write_curve(curve: &Curve) -> Data {
    let points: Vec<_> = curve.inner().iter().map(|point| [point.x, point.y]).collect();
    let entries =
        [("points", json!(points)), ("start_y", json!(curve.ends()[0])), ("end_y", json!(curve.ends()[1]))];
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
