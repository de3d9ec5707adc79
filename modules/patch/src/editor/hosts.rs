//! The panels of the modules that stand for the host.

use std::sync::Arc;

use egui::{Align, Align2, FontId, Layout, Rangef, Rect, Sense, Ui, lerp, pos2, vec2};
use sounder_signal::{Module, Spec};
use sounder_ui::widgets::{ParamControl, caption, dropdown, menu_of, option, well};
use sounder_ui::{Editable, Link, Panel, Routes, Side, theme};

use super::floor::port_row;
use crate::builtin::{AudioModule, JacksModule, MidiModule, Settings};
use crate::spec::{AUDIO_CHANNELS, SPEC};

/// The meters run from this many decibels up to full scale.
const QUIETEST: f32 = -48.0;

impl<const CHANNELS: usize> Editable for AudioModule<CHANNELS> {
    const WINDOW_SIZE: [f32; 2] = Self::MIN_WINDOW_SIZE;
    const MIN_WINDOW_SIZE: [f32; 2] = [if CHANNELS == 2 { 416.0 } else { 490.0 }, 400.0];

    fn panel(control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(AudioPanel(Self::SPEC, control))
    }
}

struct AudioPanel(&'static Spec, Arc<Settings>);

impl Panel for AudioPanel {
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let Self(spec, settings) = self;
        ui.with_layout(Layout::top_down(Align::Center), |ui| {
            ui.label(caption("TO THE HOST"));
            let controls = if spec.params.is_empty() { 36.0 } else { 140.0 };
            let (rect, _) = well(ui, ui.available_size() - vec2(0.0, controls), Sense::hover());
            let level = if spec.params.is_empty() { 1.0 } else { link.param(0).powi(2) };
            let peak = |channel| {
                let copies_left = spec.inputs.len() == 2 && link.input(channel).channels == 0;
                level * link.input(if copies_left { 0 } else { channel }).peak / 10.0
            };
            paint_meters(
                ui,
                rect.shrink2(vec2(8.0, 12.0)),
                &(0..spec.inputs.len()).map(peak).collect::<Vec<_>>(),
            );
            for (index, param) in spec.params.iter().chain(settings.list).enumerate() {
                ui.add(ParamControl::of(param, index, link));
            }
        });
    }
}

/// Each peak is a share of full scale.
fn paint_meters(ui: &Ui, rect: Rect, peaks: &[f32]) {
    let height = |decibels: f32| lerp(rect.y_range(), (decibels / QUIETEST).clamp(0.0, 1.0));
    for decibels in [0.0, -6.0, -12.0, -24.0, -36.0, QUIETEST] {
        let place = pos2(rect.left() + 20.0, height(decibels));
        ui.painter().text(place, Align2::RIGHT_CENTER, decibels, FontId::monospace(10.0), theme::FAINT);
    }
    let pitch = (rect.width() - 26.0) / peaks.len() as f32;
    for (channel, peak) in peaks.iter().enumerate() {
        let across = Rangef::point(rect.left() + 26.0 + pitch * (channel as f32 + 0.5)).expand(pitch * 0.36);
        let bar = |top: f32, color| {
            ui.painter().rect_filled(Rect::from_x_y_ranges(across, top..=rect.bottom()), 2, color)
        };
        bar(rect.top(), theme::SURFACE);
        bar(height(20.0 * peak.log10()), if *peak >= 1.0 { theme::RED } else { theme::GREEN });
    }
}

impl Editable for MidiModule {
    const WINDOW_SIZE: [f32; 2] = Self::MIN_WINDOW_SIZE;
    const MIN_WINDOW_SIZE: [f32; 2] = [320.0, 400.0];

    fn panel(control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(MidiPanel(control))
    }
}

struct MidiPanel(Arc<Settings>);

impl Panel for MidiPanel {
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let Some((channel, knobs)) = self.0.list.split_last() else { return };
        ui.with_layout(Layout::top_down(Align::Center), |ui| {
            ui.label(caption("CHANNEL"));
            let name = |channel: i32| if channel < 0 { "All".to_owned() } else { (channel + 1).to_string() };
            let present = link.param(knobs.len()) as i32;
            menu_of(&dropdown(ui, channel.name, &name(present), 96.0).on_hover_text(channel.about)).show(
                |ui| {
                    for channel in -1..16 {
                        if option(ui, channel == present, name(channel)).clicked() {
                            link.set_param(knobs.len(), channel as f32);
                        }
                    }
                },
            );
            for (index, knob) in knobs.iter().enumerate() {
                ui.add_space(24.0);
                ui.add(ParamControl::of(knob, index, link));
            }
        });
    }
}

impl Editable for JacksModule {
    const WINDOW_SIZE: [f32; 2] = Self::MIN_WINDOW_SIZE;
    const MIN_WINDOW_SIZE: [f32; 2] = [660.0, 600.0];

    fn panel(_control: Arc<Settings>) -> Box<dyn Panel> {
        Box::new(JacksPanel(Routes::default()))
    }
}

struct JacksPanel(Routes);

impl Panel for JacksPanel {
    /// Each route is level with its jack. The patch's outputs are this module's inputs, on the left.
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let whole = ui.available_rect_before_wrap();
        let (left, right) = whole.split_left_right_at_fraction(0.38);
        let columns = [
            (Side::Outputs, left.with_max_x(left.right() - 10.0), SPEC.outputs),
            (Side::Inputs, right, SPEC.inputs),
        ];
        for (side, column, ports) in columns {
            let count = ports.len() - AUDIO_CHANNELS;
            for port in 0..count {
                let (y, _) = port_row(whole.y_range(), port, count);
                let row = Rect::from_x_y_ranges(column.x_range(), Rangef::point(y.round()).expand(14.0));
                self.0.show(ui, row, &SPEC, side, AUDIO_CHANNELS + port, link);
            }
        }
    }
}
