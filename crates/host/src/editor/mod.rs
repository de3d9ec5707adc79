//! The plugin's window.
//!
//! nice-plug-egui fixes a window's size when the editor is made, which is before any state is loaded, and
//! leaves the keys that a host forwards unanswered. So this wraps it, and makes a new one for each opening.

mod app;
mod closing;
mod focus;
mod handle;
mod keys;
mod link;
mod presets;

use std::error::Error;
use std::sync::Arc;

use atomic_float::AtomicF32;
use nice_plug::context::gui::GuiContext;
use nice_plug::editor::dpi::{LogicalSize, NativeSize};
use nice_plug::editor::{Editor, HostMethods, ParentWindowHandle, ResizeHint, SpawnedEditor};
use nice_plug_egui::{EguiEditorState, EguiNiceSettings, RepaintNotifier, create_egui_editor};
use parking_lot::Mutex;
use sounder_ui::Window;

use self::app::App;
use self::handle::Handle;
use self::keys::ForwardedKeys;
pub(crate) use self::presets::{Kit, PluginPresets};
use crate::shared::Shared;

/// What outlives the native window.
struct Desk {
    shared: Arc<Shared>,
    kit: Kit,
    /// Made at the first opening, and again after it has panicked.
    window: Mutex<Option<Window>>,
    keys: ForwardedKeys,
    /// The system's pixels to a point, as last seen.
    system_scale: AtomicF32,
}

impl Desk {
    fn zoomed(&self, [width, height]: [f32; 2]) -> LogicalSize<f32> {
        let zoom = self.shared.state.lock().geometry.zoom;
        LogicalSize::new(width * zoom, height * zoom)
    }

    fn resize_hint(&self) -> ResizeHint {
        ResizeHint::resizable().with_min_logical_size(self.zoomed(self.shared.min_window_size))
    }
}

/// The editor, as nice-plug sees it.
pub struct PluginEditor {
    desk: Arc<Desk>,
    title: &'static str,
}

impl PluginEditor {
    pub(crate) fn new(shared: Arc<Shared>, title: &'static str, kit: Kit) -> Self {
        let (window, keys) = Default::default();
        Self { desk: Arc::new(Desk { shared, kit, window, keys, system_scale: 1.0.into() }), title }
    }
}

impl Editor for PluginEditor {
    type Handle = Handle;

    fn spawn(
        &self,
        parent: Option<ParentWindowHandle>,
        wait_for_parent: bool,
        fallback_scale_factor: Option<f64>,
        host_context: GuiContext,
        host: Option<HostMethods>,
    ) -> Result<SpawnedEditor<Handle>, Box<dyn Error>> {
        let geometry = self.desk.shared.state.lock().geometry;
        let [width, height] = geometry.size;
        let (repaint, (lifeline, ending)) = (RepaintNotifier::new(), closing::lifeline());
        let editor = create_egui_editor(
            EguiEditorState::from_size(LogicalSize::new(width, height), geometry.zoom),
            repaint.clone(),
            EguiNiceSettings::new().with_tile(self.title).with_resize_hint(self.resize_hint()),
            App::new(self.desk.clone(), host_context.clone(), lifeline),
        );
        let spawn = || {
            editor.map(|editor| {
                editor.spawn(parent, wait_for_parent, fallback_scale_factor, host_context, host)
            })
        };
        let spawned =
            self.desk.shared.fault.guard(spawn).flatten().ok_or("the window could not be opened")?;
        let SpawnedEditor { handle, window } = spawned?;
        let window = closing::OpenWindow::new(window, ending);
        Ok(SpawnedEditor { handle: Handle::new(handle, self.desk.clone(), repaint), window })
    }

    fn size(&self) -> NativeSize<u32> {
        let size = self.desk.shared.state.lock().geometry.size;
        let scale = self.desk.system_scale.load(std::sync::atomic::Ordering::Relaxed);
        NativeSize::from_size(self.desk.zoomed(size).into(), scale.into())
    }

    fn resize_hint(&self) -> ResizeHint {
        self.desk.resize_hint()
    }
}
