//! The plot's layout, as shapes that either format can draw.

use super::axis::Axis;
use super::trace::{Lane, Trace};

pub const WIDTH: f64 = 1220.0;
const LEFT: f64 = 84.0;
const RIGHT: f64 = WIDTH - 36.0;
const TOP: f64 = 58.0;
const BOTTOM: f64 = 56.0;
/// The room above a lane, for its name.
const HEADING: f64 = 36.0;
const LONGEST_TITLE: usize = 60;

/// Red, green and blue, a byte each.
pub type Color = u32;
pub const PAPER: Color = 0x12_1418;
const WELL: Color = 0x19_1C22;
const GRID: Color = 0x27_2C35;
const ZERO: Color = 0x45_4D5B;
const TEXT: Color = 0xE4_E7EC;
const DIM: Color = 0x9B_A4B3;
const INKS: [Color; 8] =
    [0xE8_B45C, 0x5C_B3F5, 0x5F_D38D, 0xF5_9BC8, 0xC9_A0F5, 0x7F_D4E0, 0xFF_8A6B, 0xC5_DB6F];

/// Which part of a text is at its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub enum Shape {
    /// With an opacity to `fill` it with, it is closed.
    Line { points: Vec<(f64, f64)>, color: Color, width: f64, fill: Option<f32> },
    /// `at` is on the baseline.
    Text { text: String, at: (f64, f64), size: f64, color: Color, anchor: Anchor },
}

pub struct Figure {
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Figure {
    pub fn new(title: &str, rate: u32, samples: u64, lanes: &[Lane]) -> Self {
        let lane_height = (420.0 / lanes.len() as f64).round().clamp(120.0, 320.0);
        let bottom = TOP + lanes.len() as f64 * (HEADING + lane_height);
        let mut figure = Self { height: bottom + BOTTOM, shapes: Vec::new() };
        figure.text(printable(title), (LEFT, 40.0), 20.0, TEXT, Anchor::Start);
        figure.text(format!("{samples} samples at {rate} Hz"), (RIGHT, 40.0), 13.0, DIM, Anchor::End);

        let seconds = samples.max(1) as f64 / f64::from(rate);
        let (length, unit) = if seconds < 1.0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
        let time = Axis::new(0.0, length, 12.0);
        for (place, lane) in lanes.iter().enumerate() {
            let top = TOP + HEADING + place as f64 * (HEADING + lane_height);
            figure.lane(lane, place, &time, top, top + lane_height);
        }
        for (value, label) in time.marks() {
            figure.text(label, (across(time.share(value)), bottom + 20.0), 12.0, DIM, Anchor::Middle);
        }
        figure.text(format!("Time ({unit})"), (across(0.5), bottom + 42.0), 13.0, DIM, Anchor::Middle);
        figure
    }

    fn lane(&mut self, lane: &Lane, place: usize, time: &Axis, top: f64, bottom: f64) {
        let columns = lane.traces.iter().flat_map(Trace::columns);
        let (low, high) = columns.fold((0.0_f32, 0.0_f32), |all, one| (all.0.min(one.0), all.1.max(one.1)));
        let (low, high) = if low == high { (-1.0, 1.0) } else { (low.into(), high.into()) };
        let volts = Axis::new(low, high, ((bottom - top) / 30.0).min(8.0)).widened();
        let down = |value: f64| bottom - 8.0 - volts.share(value) * (bottom - top - 16.0);

        let points = vec![(LEFT, top), (RIGHT, top), (RIGHT, bottom), (LEFT, bottom)];
        self.shapes.push(Shape::Line { points, color: WELL, width: 1.0, fill: Some(1.0) });
        for x in time.marks().map(|(value, _)| across(time.share(value))) {
            self.rule((x, top), (x, bottom), GRID);
        }
        for (value, label) in volts.marks() {
            self.rule((LEFT, down(value)), (RIGHT, down(value)), if value == 0.0 { ZERO } else { GRID });
            self.text(label, (LEFT - 10.0, down(value) + 4.0), 12.0, DIM, Anchor::End);
        }
        let ink = |channel: usize| INKS[(place + channel) % INKS.len()];
        self.text("Volts".into(), (LEFT - 10.0, top - 9.0), 12.0, DIM, Anchor::End);
        self.text(lane.name.clone(), (LEFT, top - 9.0), 14.0, ink(0), Anchor::Start);
        let count = lane.traces.len();
        for (channel, trace) in lane.traces.iter().enumerate().rev() {
            self.trace(trace, ink(channel), down);
            if count > 1 {
                let at = (RIGHT - 44.0 * (count - 1 - channel) as f64, top - 9.0);
                self.text(format!("ch {}", channel + 1), at, 12.0, ink(channel), Anchor::End);
            }
        }
    }

    /// Single samples are drawn as stairs, and more as the band between their extremes.
    fn trace(&mut self, trace: &Trace, color: Color, down: impl Fn(f64) -> f64) {
        let columns = || trace.columns().iter().enumerate();
        let point = |column: f64, volts: f32| (across(column / columns().len() as f64), down(volts.into()));
        self.shapes.push(if trace.is_exact() {
            let stair = |(at, &(volts, _))| [point(at as f64, volts), point(at as f64 + 1.0, volts)];
            Shape::Line { points: columns().flat_map(stair).collect(), color, width: 1.6, fill: None }
        } else {
            let highs = columns().map(|(at, column)| point(at as f64 + 0.5, column.1));
            let lows = columns().rev().map(|(at, column)| point(at as f64 + 0.5, column.0));
            Shape::Line { points: highs.chain(lows).collect(), color, width: 1.2, fill: Some(0.6) }
        });
    }

    fn rule(&mut self, from: (f64, f64), to: (f64, f64), color: Color) {
        let points = [from, to].map(|(x, y)| (x.round(), y.round())).into();
        self.shapes.push(Shape::Line { points, color, width: 1.0, fill: None });
    }

    fn text(&mut self, text: String, at: (f64, f64), size: f64, color: Color, anchor: Anchor) {
        self.shapes.push(Shape::Text { text, at, size, color, anchor });
    }
}

fn across(share: f64) -> f64 {
    LEFT + share * (RIGHT - LEFT)
}

/// A title that fits, without the characters that XML cannot hold.
fn printable(title: &str) -> String {
    let is_barred = |letter: char| letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}');
    let letters = title.chars().map(|letter| if is_barred(letter) { '\u{FFFD}' } else { letter });
    letters.take(LONGEST_TITLE).chain(title.chars().nth(LONGEST_TITLE).map(|_| '…')).collect()
}
