//! A port's voltage, as figures and as a bar.

use egui::{Painter, Rangef, Rect, Ui};
use sounder_signal::Volts;

use crate::{Reading, theme};

const FULL_SCALE: Volts = 10.0;

/// A voltage in at most eight characters, whatever an unclamped output carries.
pub fn volts(volts: Volts) -> String {
    match volts.abs() {
        size if size < 0.005 => "0.00 V".into(),
        size if size < 99.99 => format!("{volts:+.2} V"),
        size if size < 99_999.0 => format!("{volts:+.0} V"),
        _ => format!("{volts:+.0e} V"),
    }
}

/// A reading in words.
pub fn describe(reading: &Reading) -> String {
    match reading.channels {
        0 => "not connected".into(),
        1 => volts(reading.volts[0]),
        channels => format!("{}, {channels} channels", volts(reading.volts[0])),
    }
}

/// Every channel of a polyphonic cable, for a tooltip.
pub fn list_channels(ui: &mut Ui, reading: &Reading) {
    if reading.channels > 1 {
        let line = |(channel, &level)| format!("{channel:>2}  {:>8}", volts(level));
        let lines: Vec<_> = (1..=reading.channels).zip(&reading.volts).map(line).collect();
        ui.monospace(lines.join("\n"));
    }
}

/// One bar for each channel, growing either way from 0 V. A single channel has its peak behind it.
pub fn paint(painter: &Painter, rect: Rect, reading: &Reading) {
    let gap = if reading.channels > 8 { 1.0 } else { 2.0 };
    let pitch = (rect.width() + gap) / reading.channels as f32;
    for (channel, &level) in reading.volts.iter().take(reading.channels).enumerate() {
        let middle = rect.left() + pitch * (channel as f32 + 0.5) - gap / 2.0;
        let x = |volts: Volts| middle + (volts / FULL_SCALE).clamp(-1.0, 1.0) * (pitch - gap) / 2.0;
        let bar = |from: Volts, to: Volts, color| {
            let across = Rangef::new(x(from), x(to)).as_positive();
            painter.rect_filled(Rect::from_x_y_ranges(across, rect.y_range()), 1, color);
        };
        bar(-FULL_SCALE, FULL_SCALE, theme::WELL);
        if reading.channels == 1 {
            bar(-reading.peak, reading.peak, theme::FAINT.gamma_multiply(0.6));
        }
        bar(0.0, level, if level < 0.0 { theme::BLUE } else { theme::ACCENT });
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_voltage_fits_its_row() {
        let shown = [-0.001, 1.5, -10.0, -12_345.0, f32::MIN].map(super::volts);
        assert_eq!(shown, ["0.00 V", "+1.50 V", "-10.00 V", "-12345 V", "-3e38 V"]);
    }
}
