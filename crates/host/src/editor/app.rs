//! One frame of the window.

use std::mem;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use nice_plug::context::gui::GuiContext;
use nice_plug_egui::baseview::{HandlerError, WindowSize};
use nice_plug_egui::resizable_window::ResizableWindow;
use nice_plug_egui::{Frame, KeyCapture, NiceEguiApp};
use sounder_ui::Window;

use super::Desk;
use super::closing::Lifeline;
use super::focus::KeyboardClaim;
use super::link::PluginLink;
use super::presets::PluginPresets;
use crate::fault;
use crate::state::Geometry;

/// How often the live voltages are drawn.
const FRAME_INTERVAL: Duration = Duration::from_millis(33);

pub struct App {
    /// Until the window is built.
    lifeline: Option<Lifeline>,
    desk: Arc<Desk>,
    host: GuiContext,
    claim: KeyboardClaim,
    /// Whether drawing has panicked.
    broken: bool,
}

impl App {
    pub(super) fn new(desk: Arc<Desk>, host: GuiContext, lifeline: Lifeline) -> Self {
        Self { lifeline: Some(lifeline), desk, host, claim: KeyboardClaim::default(), broken: false }
    }

    fn show_editor(&mut self, ui: &mut egui::Ui) {
        let Desk { shared, kit, window, .. } = &*self.desk;
        let mut window = window.lock();
        let mut link = PluginLink { shared, host: self.host.param_setter(), context: ui.ctx().clone() };
        let mut presets = PluginPresets { shared, kit, host: self.host.param_setter() };
        let make_window = || Window::new(shared.spec, (kit.make_panel)());
        let show = || window.get_or_insert_with(make_window).show_with_presets(ui, &mut link, &mut presets);
        self.broken = shared.fault.guard(show).is_none();
        if self.broken {
            *window = None;
        }
    }

    fn show_fault(&mut self, ui: &mut egui::Ui) {
        egui::Frame::NONE.inner_margin(24.0).show(ui, |ui| {
            ui.label(fault::NOTICE);
            if ui.button("Restart").clicked() {
                self.desk.shared.restart();
                self.broken = false;
            }
        });
    }

    fn keep_keyboard(&mut self, ui: &egui::Ui, frame: &Frame) {
        let window = frame.baseview_window();
        if cfg!(target_os = "linux") && ui.input(|input| self.claim.holds(input)) && !window.has_focus() {
            // Only a window that the host has just hidden is refused.
            let _ = window.focus();
        }
    }

    fn report_edits(&self) {
        let shared = &self.desk.shared;
        let mut state = shared.state.lock();
        let revision = shared.control.revision();
        let edited = mem::replace(&mut state.reported_revision, revision) != revision;
        // The host may answer by asking for the state.
        drop(state);
        if edited {
            shared.params.mark_edited(&self.host.param_setter());
        }
    }

    fn change_geometry(&self, change: impl FnOnce(Geometry) -> Geometry) {
        let mut state = self.desk.shared.state.lock();
        state.geometry = change(state.geometry).limited(self.desk.shared.min_window_size);
    }
}

impl NiceEguiApp for App {
    fn build(
        &mut self,
        context: egui::Context,
        _: GuiContext,
        frame: &mut Frame,
    ) -> Result<(), HandlerError> {
        self.lifeline.take().into_iter().for_each(Lifeline::tie_to_this_thread);
        // This takes keys only while a widget wants them, so the space bar otherwise still starts the song.
        frame.set_key_capture(KeyCapture::CaptureAll);
        self.desk.shared.fault.guard(|| Window::prepare(&context));
        Ok(())
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut Frame) {
        let desk = self.desk.clone();
        desk.system_scale.store(frame.baseview_window().scale_factor() as f32, Relaxed);
        self.keep_keyboard(ui, frame);
        desk.keys.deliver(ui.ctx());
        ResizableWindow::new("window")
            .min_size(desk.shared.min_window_size.into())
            .show(ui, |ui| if self.broken { self.show_fault(ui) } else { self.show_editor(ui) });
        desk.keys.set_wanted(ui.ctx().egui_wants_keyboard_input());
        self.report_edits();
        ui.ctx().request_repaint_after(FRAME_INTERVAL);
    }

    fn resized(&mut self, size: WindowSize) {
        let size = [size.logical.width as f32, size.logical.height as f32];
        self.change_geometry(|geometry| Geometry { size, ..geometry });
    }

    fn zoom_factor_changed(&mut self, zoom: f32) {
        self.change_geometry(|geometry| Geometry { zoom, ..geometry });
    }
}
