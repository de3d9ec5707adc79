//! Fuse's panel: the bar with the count, and the controls under it.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use egui::{Align2, Color32, FontId, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, lerp, pos2, vec2};
use sounder_signal::Module;
use sounder_ui::widgets::{ParamControl, card, event_buttons, labelled, option, well};
use sounder_ui::{Editable, Link, Panel, fonts, theme};

use crate::processor::EVENTS;
use crate::spec::param;
use crate::style::{Style, progress};
use crate::{Fuse, FuseControl};

const CONTROLS_HEIGHT: f32 = 120.0;

impl Editable for Fuse {
    const WINDOW_SIZE: [f32; 2] = [860.0, 420.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [800.0, 360.0];

    fn panel(control: Arc<FuseControl>) -> Box<dyn Panel> {
        Box::new(FusePanel(control))
    }
}

struct FusePanel(Arc<FuseControl>);

impl Panel for FusePanel {
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let (limit, style) = (link.param(param::LIMIT) as u32, Style::from_param(link.param(param::STYLE)));
        self.display(ui, style, limit);
        ui.add_space(4.0);
        card(ui, |ui| {
            ui.horizontal(|ui| {
                event_buttons(
                    ui,
                    Fuse::SPEC,
                    link,
                    EVENTS.map(|(_, button)| button),
                    self.0.shared.lights.each_ref().map(|lit| lit.load(Relaxed)),
                );
                ui.add(ParamControl::new(Fuse::SPEC, param::LIMIT, link));
                ui.add(ParamControl::new(Fuse::SPEC, param::SLEW, link));
                ui.add_space(12.0);
                labelled(ui, "STYLE", ParamControl::new(Fuse::SPEC, param::STYLE, link));
            });
        });
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        if option(ui, self.0.is_polyphonic(), "Every channel of IN").clicked() {
            self.0.set_polyphonic(!self.0.is_polyphonic());
        }
        ui.menu_button("IN without a source", |ui| {
            for volts in [10.0, 5.0, 1.0, 0.0, -1.0, -5.0, -10.0] {
                if option(ui, self.0.default_in() == volts, format!("{volts} V")).clicked() {
                    self.0.set_default_in(volts);
                }
            }
        });
    }
}

impl FusePanel {
    fn display(&self, ui: &mut Ui, style: Style, limit: u32) {
        let size = vec2(ui.available_width(), (ui.available_height() - CONTROLS_HEIGHT).max(140.0));
        let (rect, response) = well(ui, size, Sense::hover());
        let (count, inner, painter) = (self.0.count(), rect.shrink(20.0), ui.painter_at(rect));
        let (share, percent) = (progress(count, limit) as f32, 100 * count.min(limit) / limit.max(1));
        let state = if count >= limit { "Blown".to_owned() } else { format!("{percent} %") };
        response
            .widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{count} of {limit}, {state}")));

        let color = color(style, share);
        let number = painter.text(
            inner.left_top() - vec2(0.0, 6.0),
            Align2::LEFT_TOP,
            count,
            fonts::strong(44.0),
            theme::TEXT,
        );
        let baseline = number.bottom() - 7.0;
        let of_limit = pos2(number.right() + 8.0, baseline);
        painter.text(
            of_limit,
            Align2::LEFT_BOTTOM,
            format!("of {limit}"),
            FontId::proportional(17.0),
            theme::DIM,
        );
        painter.text(pos2(inner.right(), baseline), Align2::RIGHT_BOTTOM, state, fonts::strong(17.0), color);
        let gain = format!("Gain {:.0} %", 100.0 * self.0.shared.gain.load(Relaxed));
        let gain = painter.text(
            inner.left_bottom() + vec2(0.0, 6.0),
            Align2::LEFT_BOTTOM,
            gain,
            FontId::proportional(12.0),
            theme::DIM,
        );

        let bar = Rect::from_x_y_ranges(inner.x_range(), number.bottom() + 6.0..=gain.top() - 10.0);
        painter.add(part(bar, style, 1.0, theme::CONTROL));
        painter.add(part(bar, style, share, color));
        // One cell for each trigger, while they are wide enough to count.
        for cell in (1..limit).take_while(|_| bar.width() / limit as f32 >= 6.0) {
            painter.vline(
                lerp(bar.x_range(), cell as f32 / limit as f32),
                bar.y_range().expand(1.0),
                (2.0, theme::WELL),
            );
        }
    }
}

/// The bar from its left end up to `share`. A style that fades has the outline of its fade.
fn part(bar: Rect, style: Style, share: f32, color: Color32) -> Shape {
    if share <= 0.0 {
        return Shape::Noop;
    }
    let edge = |share: f32, side: f32| {
        let height =
            if matches!(style, Style::Narrow | Style::Widen) { style.gain(share.into()) as f32 } else { 1.0 };
        pos2(lerp(bar.x_range(), share), bar.center().y + side * (height * bar.height() / 2.0).max(1.0))
    };
    Shape::convex_polygon(
        vec![edge(0.0, -1.0), edge(share, -1.0), edge(share, 1.0), edge(0.0, 1.0)],
        color,
        Stroke::NONE,
    )
}

/// Green while the signal passes, and red while it does not.
fn color(style: Style, share: f32) -> Color32 {
    let gain = match style {
        Style::BlowClosed | Style::BlowOpen if (0.7..1.0).contains(&share) => 0.5,
        _ => style.gain(share.into()) as f32,
    };
    if gain < 0.5 {
        theme::RED.lerp_to_gamma(theme::YELLOW, gain * 2.0)
    } else {
        theme::YELLOW.lerp_to_gamma(theme::GREEN, gain * 2.0 - 1.0)
    }
}
