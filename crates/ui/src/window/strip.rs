//! A column of ports, each with its route and its voltage.

use egui::{
    Align, Align2, CursorIcon, FontId, Label, Layout, Popup, Rect, Response, RichText, Role, ScrollArea,
    Sense, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2,
};
use sounder_jacks::{Destination, Jacks, Knob, Source};
use sounder_signal::{Port, Spec};

use super::meter;
use crate::chooser::Chooser;
use crate::widgets::{caption, jack_dial};
use crate::{Link, Panel, Reading, Side, Slot, fonts, theme};

const DIAL: f32 = 32.0;
const GAP: f32 = 4.0;

/// The width of a strip in a window of this width.
pub fn width(window: f32) -> f32 {
    (window * 0.155).clamp(136.0, 168.0).round()
}

pub fn show(
    ui: &mut Ui,
    spec: &Spec,
    side: Side,
    panel: &mut dyn Panel,
    chooser: &mut Chooser,
    link: &mut dyn Link,
) {
    let ports = if side == Side::Inputs { spec.inputs } else { spec.outputs };
    if ports.is_empty() {
        return;
    }
    let rect = ui.max_rect();
    let (heading, edge) = match side {
        Side::Inputs => ("INPUTS", rect.right() - 0.5),
        Side::Outputs => ("OUTPUTS", rect.left() + 0.5),
    };
    ui.painter().rect_filled(rect, 0, theme::SURFACE);
    ui.painter().vline(edge, rect.y_range(), (1.0, theme::LINE));
    let ui = &mut super::region(ui, "ports", rect.shrink(8.0));
    ui.spacing_mut().item_spacing.y = GAP;
    ui.horizontal(|ui| {
        ui.add_space(8.0);
        ui.label(caption(heading));
    });
    let height = ((ui.available_height() + GAP) / ports.len() as f32 - GAP).floor().clamp(38.0, 52.0);
    let jacks = link.jacks();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (index, port) in ports.iter().enumerate() {
            let source = jacks.sources.get(index).and_then(Option::as_ref).filter(|_| side == Side::Inputs);
            let (route, reading) = match side {
                Side::Inputs => (source.map(Source::to_string), link.input(index)),
                Side::Outputs => (destinations(&jacks, index, port), link.output(index)),
            };
            let row = Row { side, port, route, reading, knob: source.and_then(Source::knob) };
            ui.push_id(index, |ui| {
                let response = row.show(ui, height, link, |ui| panel.port_control(ui, side, index));
                chooser.show(&response, spec, side, index, link);
            });
        }
    });
}

/// Where an output goes, in a word or two. It counts the notes that it helps another output to make.
pub fn destinations(jacks: &Jacks, output: usize, port: &Port) -> Option<String> {
    let (texts, others): (Vec<&Destination>, Vec<_>) =
        jacks.destinations[output].iter().partition(|to| to.channel().is_some());
    let mut names: Vec<_> = others.iter().map(ToString::to_string).collect();
    for (_, notes) in jacks.notes() {
        for (name, part) in [(Some(&notes.gate), "MIDI gate"), (notes.velocity.as_ref(), "MIDI velocity")] {
            names.extend(name.filter(|name| name.eq_ignore_ascii_case(port.name)).map(|_| part.to_owned()));
        }
    }
    names.extend(texts.iter().map(ToString::to_string));
    match names.as_slice() {
        [] => None,
        [only] => Some(only.clone()),
        [first, _] if texts.len() == 1 => Some(format!("{first}, text")),
        [first, others @ ..] => Some(format!("{first} +{}", others.len())),
    }
}

struct Row<'a> {
    side: Side,
    port: &'a Port,
    route: Option<String>,
    reading: Reading,
    knob: Option<&'a Knob>,
}

impl Row<'_> {
    fn show(&self, ui: &mut Ui, height: f32, link: &mut dyn Link, control: impl FnOnce(&mut Ui)) -> Response {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        let route = self.route.as_deref().unwrap_or(match self.side {
            Side::Inputs => "No source",
            Side::Outputs => "Not sent",
        });
        let name = self.port.name;
        response.widget_info(|| {
            WidgetInfo::labeled(Role::ListItem, true, format!("{name}: {}", meter::describe(&self.reading)))
        });
        let is_open = Popup::is_id_open(ui.ctx(), Popup::default_response_id(&response));
        let response = response.on_hover_cursor(CursorIcon::PointingHand);
        if !is_open {
            response.clone().on_hover_ui(|ui| {
                ui.label(self.port.about);
                meter::list_channels(ui, &self.reading);
            });
        }

        let routed = self.route.is_some();
        let painter = ui.painter();
        let fill = if routed { theme::RAISED } else { theme::SURFACE.lerp_to_gamma(theme::RAISED, 0.4) };
        painter.rect_filled(rect, theme::RADIUS, if response.hovered() { theme::CONTROL } else { fill });
        if is_open || response.has_focus() {
            painter.rect_stroke(rect, theme::RADIUS, (1.0, theme::ACCENT), StrokeKind::Inside);
        }
        let mut inside = rect.shrink2(vec2(8.0, ((height - 36.0) / 2.5).round()));
        inside.max.x -= self.knob.map_or(0.0, |_| DIAL);
        let (lines, bar) = inside.split_top_bottom_at_y(inside.bottom() - 3.0);
        let (upper, lower) = lines.with_max_y(lines.bottom() - 1.0).split_top_bottom_at_fraction(0.5);
        let (bright, dim) = if routed { (theme::TEXT, theme::DIM) } else { (theme::DIM, theme::FAINT) };
        let written =
            painter.text(upper.left_center(), Align2::LEFT_CENTER, name, fonts::strong(12.0), bright);
        if self.reading.channels > 1 {
            let count = format!("×{}", self.reading.channels);
            painter.text(
                written.right_center() + vec2(3.0, 0.0),
                Align2::LEFT_CENTER,
                count,
                fonts::strong(9.5),
                theme::ACCENT,
            );
        }
        if let Some(knob) = self.knob {
            // A long port name leaves the value no room beside it, so the value has the lower line.
            let value = knob.display(link.slot(Slot::Jack(knob.index())));
            let title = upper.with_min_x(written.right() + 5.0);
            route_line(ui, title, RichText::new(route).small().color(dim), |_| {});
            route_line(
                ui,
                lower.translate(vec2(0.0, 2.0)),
                RichText::new(value).size(12.0).color(bright),
                control,
            );
            let place =
                Align2::RIGHT_CENTER.anchor_size(rect.right_center() - vec2(4.0, -1.0), vec2(DIAL, DIAL));
            jack_dial(ui, place, knob, link);
            return response;
        }
        if self.reading.channels > 0 {
            let volts = meter::volts(self.reading.volts[0]);
            painter.text(upper.right_center(), Align2::RIGHT_CENTER, volts, FontId::monospace(11.0), bright);
            meter::paint(painter, bar, &self.reading);
        }
        route_line(ui, lower, RichText::new(route).small().color(dim), control);
        response
    }
}

/// The panel's control on the right, and the route in whatever room is left.
fn route_line(ui: &mut Ui, rect: Rect, route: RichText, control: impl FnOnce(&mut Ui)) {
    let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::right_to_left(Align::Center)));
    ui.spacing_mut().item_spacing.x = 4.0;
    control(&mut ui);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(route).truncate()));
}
