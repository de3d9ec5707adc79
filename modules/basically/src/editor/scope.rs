//! A port or a variable over time.

use std::collections::VecDeque;

use egui::{Align2, Button, FontId, Rect, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, remap};
use sounder_lang::Kept;
use sounder_signal::{Module, carried};
use sounder_ui::theme;
use sounder_ui::widgets::{menu_of, option};

use super::readout;
use crate::Basically;
use crate::probe::{Snapshot, Tap};

const SPANS: [(&str, f32); 5] =
    [("5 ms", 0.005), ("25 ms", 0.025), ("200 ms", 0.2), ("1 s", 1.0), ("4 s", 4.0)];
/// Up to this span, the picture starts where the signal rises, so that a tone stands still.
const LONGEST_TRIGGERED: f32 = 0.025;
/// The menu's share of a long list of variables. The watch pane reaches all of them.
const MOST_LISTED: usize = 100;

pub struct Scope {
    /// A port's name in capitals, or a variable's in lower case.
    pub subject: String,
    span: usize,
    /// What the samples are of.
    tapped: Option<Tap>,
    samples: VecDeque<f32>,
    sample_rate: f32,
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            subject: "OUT1".to_owned(),
            span: 3,
            tapped: None,
            samples: VecDeque::new(),
            sample_rate: 48_000.0,
        }
    }
}

fn ports() -> impl Iterator<Item = (&'static str, Tap)> {
    let outputs =
        Basically::SPEC.outputs.iter().enumerate().map(|(place, port)| (port.name, Tap::Output(place)));
    outputs
        .chain(Basically::SPEC.inputs.iter().enumerate().map(|(place, port)| (port.name, Tap::Input(place))))
}

fn subjects(names: &[(String, Kept)]) -> impl Iterator<Item = (&str, Tap)> {
    let variables = names.iter().filter_map(|(name, kept)| match kept {
        Kept::Number(slot) => Some((name.as_str(), Tap::Variable(*slot))),
        _ => None,
    });
    ports().map(|(name, tap)| (name as &str, tap)).chain(variables)
}

impl Scope {
    pub fn tap(&self, names: &[(String, Kept)]) -> Option<Tap> {
        subjects(names).find(|(name, _)| *name == self.subject).map(|(_, tap)| tap)
    }

    /// Whether the program is being run a sample at a time for it.
    pub fn slows_the_program(&self) -> bool {
        matches!(self.tapped, Some(Tap::Variable(_)))
    }

    pub fn record(&mut self, answer: Option<&Snapshot>, samples: impl Iterator<Item = f32>) {
        self.samples.extend(samples.map(carried));
        if let Some(answer) = answer {
            self.sample_rate = answer.sample_rate;
            if std::mem::replace(&mut self.tapped, answer.tap) != answer.tap {
                self.samples.clear();
            }
        }
        let longest = (SPANS[SPANS.len() - 1].1 * self.sample_rate) as usize;
        self.samples.drain(..self.samples.len().saturating_sub(longest));
    }

    pub fn show(&mut self, ui: &mut Ui, names: &[(String, Kept)]) {
        ui.spacing_mut().interact_size.y = 18.0;
        ui.spacing_mut().button_padding = egui::vec2(4.0, 1.0);
        let choice = |text: String, color| {
            Button::new(RichText::new(text + " ▾").monospace().size(12.0).color(color))
                .frame_when_inactive(false)
        };
        ui.horizontal(|ui| {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let span =
                    ui.add(choice(SPANS[self.span].0.to_owned(), theme::DIM)).accessible_name("Scope span");
                menu_of(&span).show(|ui| {
                    for (place, (name, _)) in SPANS.into_iter().enumerate() {
                        if option(ui, place == self.span, name).clicked() {
                            self.span = place;
                        }
                    }
                });
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    let subject = ui.add(choice(readout::name(&self.subject), theme::ACCENT).truncate());
                    menu_of(&subject.accessible_name("Scope subject")).show(|ui| self.menu(ui, names));
                });
            });
        });
        self.plot(ui);
    }

    fn menu(&mut self, ui: &mut Ui, names: &[(String, Kept)]) {
        ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
            for (name, _) in subjects(names).take(MOST_LISTED) {
                if option(ui, name == self.subject, readout::name(name)).clicked() {
                    name.clone_into(&mut self.subject);
                }
            }
        });
    }

    fn plot(&mut self, ui: &mut Ui) {
        let (rect, response) =
            ui.allocate_exact_size(ui.available_size().max(egui::Vec2::ZERO), Sense::hover());
        let seconds = SPANS[self.span].1;
        let span = ((seconds * self.sample_rate) as usize).max(2);
        let shown = in_sight(self.samples.make_contiguous(), span, seconds <= LONGEST_TRIGGERED);
        let Some((low, high)) = bounds(shown) else { return };
        let [lowest, highest] = [low, high].map(readout::number);
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Image, true, format!("Scope from {lowest} to {highest}"))
        });

        let (painter, area) = (ui.painter_at(rect), rect.shrink(4.0));
        let (bottom, top) = (f64::from(low.min(0.0)), f64::from(high.max(0.0)));
        let y = |value: f32| match top > bottom {
            true => remap(value.into(), bottom..=top, area.bottom().into()..=area.top().into()) as f32,
            false => area.center().y,
        };
        let x = |sample: usize| {
            area.left() + area.width() * (sample + span - shown.len()) as f32 / (span - 1) as f32
        };
        painter.hline(area.x_range(), y(0.0), (1.0, theme::LINE));
        let per_column = span.div_ceil((area.width() as usize).max(1));
        if per_column <= 8 {
            let points = shown.iter().enumerate().map(|(sample, &value)| pos2(x(sample), y(value)));
            painter.line(points.collect(), (1.2, theme::ACCENT));
        } else {
            for start in (0..shown.len()).step_by(per_column) {
                // Each column reaches into the next, so that a step is drawn as a line.
                let end = (start + per_column).min(shown.len() - 1);
                let (low, high) = bounds(&shown[start..=end]).unwrap_or_default();
                let column = Rect::from_x_y_ranges(x(start)..=x(end), y(high)..=y(low));
                painter.rect_filled(column.expand2(egui::vec2(0.3, 0.6)), 0, theme::ACCENT);
            }
        }
        for (corner, text) in [(Align2::LEFT_TOP, highest), (Align2::LEFT_BOTTOM, lowest)] {
            let label = painter.layout_no_wrap(text, FontId::monospace(10.0), theme::DIM);
            let place = corner.align_size_within_rect(label.size(), area);
            painter.rect_filled(place.expand(2.0), 2, theme::WELL.gamma_multiply(0.85));
            painter.galley(place.min, label, theme::DIM);
        }
    }
}

fn bounds(samples: &[f32]) -> Option<(f32, f32)> {
    samples
        .iter()
        .map(|&sample| (sample, sample))
        .reduce(|(low, high), (next, _)| (low.min(next), high.max(next)))
}

/// The latest `span` samples, or the latest that begin with a rise through the middle.
fn in_sight(samples: &[f32], span: usize, is_triggered: bool) -> &[f32] {
    let latest = samples.len().saturating_sub(span);
    let middle = bounds(&samples[latest..]).map_or(0.0, |(low, high)| low.midpoint(high));
    let rises = |&at: &usize| samples[at] < middle && samples[at + 1] >= middle;
    let start = is_triggered.then(|| (latest.saturating_sub(2 * span)..latest).rev().find(rises)).flatten();
    start.map_or(&samples[latest..], |start| &samples[start..start + span])
}
