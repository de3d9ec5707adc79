//! Live values and their names, in words.

use std::sync::Arc;

use egui::text::{LayoutJob, TextWrapping};
use egui::{Color32, FontId, Galley, Ui};
use sounder_lang::Kept;
use sounder_signal::Module;
use sounder_ui::Link;

use crate::Basically;
use crate::probe::Value;

/// A whole number in full, and any other to five figures, so that it keeps its width as it moves.
pub fn number(value: f32) -> String {
    match value.abs() {
        size if size != 0.0 && !(1e-3..1e9).contains(&size) => format!("{value:.2e}"),
        _ if value.fract() == 0.0 => format!("{}", value + 0.0),
        size => {
            let decimals = [1e4, 1e3, 1e2, 1e1].iter().filter(|&&bound| size < bound).count().max(1);
            format!("{value:.decimals$}")
        }
    }
}

pub fn value(value: &Value) -> String {
    let numbers = value.numbers.iter().map(|&cell| number(cell)).collect::<Vec<_>>().join(", ");
    match value.kept {
        Kept::Number(_) => numbers,
        Kept::String(_) => value.text.replace('\n', "\\n"),
        Kept::Numbers(_) if value.length > value.numbers.len() => {
            format!("{} × {{{numbers}, …}}", value.length)
        }
        Kept::Numbers(_) => format!("{{{numbers}}}"),
        Kept::Strings(_) => format!("{{{}}}", value.text.replace('\n', "\\n")),
    }
}

/// A STATIC's `voice#2/smooth#1/y` reads `y in voice 2 › smooth 1`.
pub fn name(name: &str) -> String {
    match name.rsplit_once('/') {
        Some((chain, own)) => format!("{own} in {}", chain.replace('#', " ").replace('/', " › ")),
        None => name.to_owned(),
    }
}

/// The voltages at the port of this name, if there is one.
pub fn port(name: &str, link: &dyn Link) -> Option<String> {
    let place =
        |ports: &[sounder_signal::Port]| ports.iter().position(|port| port.name.eq_ignore_ascii_case(name));
    let input = place(Basically::SPEC.inputs)
        .filter(|&input| input != crate::RUN_INPUT)
        .map(|input| link.input(input));
    let reading = input.or_else(|| place(Basically::SPEC.outputs).map(|output| link.output(output)))?;
    let volts: Vec<_> =
        reading.volts.iter().take(reading.channels.max(1)).map(|&volts| number(volts)).collect();
    Some(volts.join(", ") + " V")
}

/// One line, cut short to fit.
pub fn fitted(ui: &Ui, text: &str, color: Color32, width: f32) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), FontId::monospace(12.0), color);
    job.wrap = TextWrapping::truncate_at_width(width.max(0.0));
    ui.painter().layout_job(job)
}
