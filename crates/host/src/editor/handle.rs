//! The host's hold on an open window.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use nice_plug::editor::dpi::NativeSize;
use nice_plug::editor::{EditorHandle, Modifiers, ParentWindowHandle, VirtualKeyCode};
use nice_plug_egui::baseview::Error;
use nice_plug_egui::{EguiEditorHandle, RepaintNotifier};

use super::Desk;
use super::closing::OpenWindow;

/// nice-plug-egui's handle, which also answers forwarded keys, and runs the meters while it lives.
pub struct Handle {
    egui: EguiEditorHandle,
    desk: Arc<Desk>,
    repaint: RepaintNotifier,
}

impl Handle {
    pub(super) fn new(egui: EguiEditorHandle, desk: Arc<Desk>, repaint: RepaintNotifier) -> Self {
        let handle = Self { egui, desk, repaint };
        handle.set_visible(true);
        handle
    }

    fn set_visible(&self, visible: bool) {
        self.desk.shared.meters.watched.store(visible, Relaxed);
        self.desk.keys.set_wanted(false);
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.set_visible(false);
    }
}

impl EditorHandle for Handle {
    type Window = OpenWindow;
    type Error = Error;

    fn on_virtual_key_from_host(&self, code: VirtualKeyCode, pressed: bool, held: Modifiers) -> bool {
        self.repaint.request_repaint();
        self.desk.keys.offer(code, pressed, held)
    }

    fn show(&self, window: &OpenWindow) -> Result<(), Error> {
        self.set_visible(true);
        self.egui.show(window.get())
    }

    fn hide(&self, window: &OpenWindow) -> Result<(), Error> {
        self.set_visible(false);
        self.egui.hide(window.get())
    }

    fn run_until_closed(mut window: OpenWindow) -> Result<(), Error> {
        window.take().map_or(Ok(()), EguiEditorHandle::run_until_closed)
    }

    fn set_parent(&self, parent: ParentWindowHandle, window: &OpenWindow) -> Result<(), Error> {
        self.egui.set_parent(parent, window.get())
    }

    fn set_size(&self, size: NativeSize<u32>, window: &OpenWindow) -> Result<(), Error> {
        self.egui.set_size(size, window.get())
    }

    fn adjust_size(&self, size: NativeSize<u32>, window: &OpenWindow) -> Option<NativeSize<u32>> {
        // The smallest size follows the zoom, which may have changed since the window was opened.
        let current = window.get().size();
        let native = NativeSize::from_logical_or_physical(current.logical, current.physical);
        Some(self.desk.resize_hint().adjust_size(size, native, current.scale_factor))
    }

    fn set_fallback_scale_factor(&self, factor: f64, window: &OpenWindow) -> Result<(), Error> {
        self.egui.set_fallback_scale_factor(factor, window.get())
    }

    fn host_main_thread_callback(&self, window: &OpenWindow) {
        self.egui.host_main_thread_callback(window.get());
    }

    fn state_changed(&self) {
        self.egui.state_changed();
    }

    fn param_value_changed(&self, id: &str, value: f32) {
        self.egui.param_value_changed(id, value);
    }

    fn param_modulation_changed(&self, id: &str, offset: f32) {
        self.egui.param_modulation_changed(id, offset);
    }
}
