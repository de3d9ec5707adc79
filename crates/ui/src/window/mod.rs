//! The whole editor: header, jack strips and the module's panel.

mod header;
pub mod meter;
mod route;
mod strip;

use std::time::Duration;

use egui::{Align, Frame, Label, Layout, Margin, Rect, RichText, Sense, Ui, UiBuilder, Vec2};
use sounder_signal::Spec;

pub use self::route::Routes;
use crate::chooser::Chooser;
use crate::presets::{PresetLink, Presets, Session};
use crate::widgets::{Icon, icon_button};
use crate::{Link, Panel, Side, fonts, theme};

/// Voltages and lights change with no input from the user.
const FRAME: Duration = Duration::from_millis(33);
const PANEL_MARGIN: f32 = 12.0;

/// One instance's editor. It outlives the native window, so undo history survives closing that.
pub struct Window {
    spec: &'static Spec,
    panel: Box<dyn Panel>,
    chooser: Chooser,
    dismissed_notice: Option<String>,
    presets: Presets,
}

impl Window {
    /// The editor around a panel.
    pub fn new(spec: &'static Spec, panel: Box<dyn Panel>) -> Self {
        Self { spec, panel, chooser: Chooser::default(), dismissed_notice: None, presets: Presets::default() }
    }

    /// Installs the theme and the fonts. Call it once for each new context, before its first frame.
    pub fn prepare(context: &egui::Context) {
        fonts::install(context);
        theme::install(context);
        // The link holds the zoom, and would undo at once what egui's own keys did to it.
        context.options_mut(|options| options.zoom_with_keyboard = false);
    }

    /// The room that a window of this width leaves for the panel of a module with these ports.
    pub fn panel_width(spec: &Spec, window: f32) -> f32 {
        let strips = [spec.inputs, spec.outputs].iter().filter(|ports| !ports.is_empty()).count();
        window - strips as f32 * strip::width(window) - 2.0 * PANEL_MARGIN
    }

    /// Draws one frame with no preset browser, filling `ui`.
    pub fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        self.draw(ui, link, None);
    }

    /// Draws one frame with the preset browser, filling `ui`.
    pub fn show_with_presets(&mut self, ui: &mut Ui, link: &mut dyn Link, presets: &mut dyn PresetLink) {
        self.draw(ui, link, Some(presets));
    }

    fn draw(&mut self, ui: &mut Ui, link: &mut dyn Link, presets: Option<&mut dyn PresetLink>) {
        ui.ctx().request_repaint_after(FRAME);
        self.panel.refresh();

        let whole = ui.available_rect_before_wrap();
        ui.painter().rect_filled(whole, 0, theme::BACKDROP);
        let (top, mut rest) = whole.split_top_bottom_at_y(whole.top() + header::HEIGHT);
        let presets = presets.map(|link| Session { presets: &mut self.presets, link });
        header::show(&mut region(ui, "header", top), self.spec, &mut self.panel, link, presets);
        rest.min.y += self.notice(&mut region(ui, "notice", rest), link);

        ui.advance_cursor_after_rect(whole);
        if self.panel.shows_ports() {
            return self.panel.show(&mut region(ui, "panel", rest), link);
        }

        let width = strip::width(whole.width());
        let width_for = |ports: &[_]| if ports.is_empty() { 0.0 } else { width };
        let (left, rest) = rest.split_left_right_at_x(rest.left() + width_for(self.spec.inputs));
        let (middle, right) = rest.split_left_right_at_x(rest.right() - width_for(self.spec.outputs));
        self.panel.show(&mut region(ui, "panel", middle.shrink(PANEL_MARGIN)), link);
        for (name, side, rect) in [("inputs", Side::Inputs, left), ("outputs", Side::Outputs, right)] {
            strip::show(
                &mut region(ui, name, rect),
                self.spec,
                side,
                self.panel.as_mut(),
                &mut self.chooser,
                link,
            );
        }
    }

    /// Shows the link's or the panel's notice, if there is one, and gives the height that it took.
    fn notice(&mut self, ui: &mut Ui, link: &dyn Link) -> f32 {
        let notice = link.notice().or_else(|| self.panel.notice());
        self.dismissed_notice.take_if(|dismissed| Some(&*dismissed) != notice.as_ref());
        let Some(notice) = notice.filter(|_| self.dismissed_notice.is_none()) else { return 0.0 };
        let frame = Frame::new().fill(theme::tinted(theme::YELLOW)).inner_margin(Margin::symmetric(14, 4));
        let banner = frame.show(ui, |ui| {
            ui.horizontal(|ui| {
                let (icon, _) = ui.allocate_exact_size(Vec2::splat(16.0), Sense::hover());
                Icon::Warning.paint(ui.painter(), icon.center(), theme::YELLOW);
                ui.scope(|ui| {
                    ui.set_width((ui.available_width() - 40.0).max(0.0));
                    ui.add(Label::new(RichText::new(&notice).color(theme::TEXT)).wrap());
                });
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if icon_button(ui, Icon::Cross, "Dismiss", None).clicked() {
                        self.dismissed_notice = Some(notice);
                    }
                });
            });
        });
        banner.response.rect.height()
    }
}

/// A `Ui` for one part of the window. A host can make the window too small for it to have any size.
fn region(ui: &mut Ui, name: &str, rect: Rect) -> Ui {
    let rect = Rect::from_min_size(rect.min, rect.size().max(Vec2::ZERO));
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::top_down(Align::Min)))
}
