//! The host's main thread: one instance, its state and its window.

use std::ffi::CStr;
use std::thread;
use std::time::Duration;

use clack_extensions::gui::{GuiApiType, GuiConfiguration, GuiSize, HostGui, HostGuiImpl, PluginGui, Window};
use clack_extensions::state::PluginState;
use clack_host::prelude::*;
use serde_json::{Value, json};
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, CreateWindowAux, WindowClass};
use x11rb::rust_connection::RustConnection;

/// A host that grants every wish and does nothing about it.
pub struct Host;

impl HostHandlers for Host {
    type Shared<'a> = Self;
    type MainThread<'a> = ();
    type AudioProcessor<'a> = ();

    fn declare_extensions(builder: &mut HostExtensions<Self>, _: &Self) {
        builder.register::<HostGui>();
    }
}

impl SharedHandler<'_> for Host {
    fn request_restart(&self) {}
    fn request_process(&self) {}
    fn request_callback(&self) {}
}

impl HostGuiImpl for Host {
    fn resize_hints_changed(&self) {}
    fn request_resize(&self, _: GuiSize) -> Result<(), HostError> {
        Ok(())
    }
    fn request_show(&self) -> Result<(), HostError> {
        Ok(())
    }
    fn request_hide(&self) -> Result<(), HostError> {
        Ok(())
    }
    fn closed(&self, _: bool) {}
}

pub struct Plugin {
    pub instance: PluginInstance<Host>,
    /// While the editor is open, the connection that owns its parent window.
    screen: Option<RustConnection>,
}

impl Plugin {
    pub fn new(entry: &PluginEntry, id: &CStr) -> Self {
        let host = HostInfo::new("Sounder's soak", "Sounder", "", "1").unwrap();
        Self { instance: PluginInstance::new(|_| Host, |_| (), entry, id, &host).unwrap(), screen: None }
    }

    /// The adapter's fields in the saved state. nice-plug puts the length of its JSON first.
    pub fn save(&mut self) -> Value {
        let (handle, mut bytes) = (self.instance.plugin_handle(), Vec::new());
        handle.get_extension::<PluginState>().unwrap().save(&handle, &mut bytes).unwrap();
        serde_json::from_slice::<Value>(&bytes[size_of::<u64>()..]).unwrap()["fields"].take()
    }

    pub fn load(&mut self, fields: &Value) {
        let (handle, state) =
            (self.instance.plugin_handle(), json!({"params": {}, "fields": fields}).to_string());
        let bytes = [&(state.len() as u64).to_le_bytes(), state.as_bytes()].concat();
        handle.get_extension::<PluginState>().unwrap().load(&handle, &mut &bytes[..]).unwrap();
        self.instance.call_on_main_thread_callback();
    }

    /// Lets some real time pass, for the plugin's other threads.
    pub fn idle(&mut self, milliseconds: u64) {
        for _ in 0..milliseconds.div_ceil(10) {
            thread::sleep(Duration::from_millis(10));
            self.instance.call_on_main_thread_callback();
        }
    }

    pub fn is_open(&self) -> bool {
        self.screen.is_some()
    }

    pub fn open(&mut self) {
        let handle = self.instance.plugin_handle();
        let gui: PluginGui = handle.get_extension().unwrap();
        gui.create(&handle, GuiConfiguration { api_type: GuiApiType::X11, is_floating: false }).unwrap();
        let GuiSize { width, height } = gui.get_size(&handle).unwrap();

        let (screen, number) = x11rb::connect(None).expect("the soak needs an X display");
        let (parent, root) = (screen.generate_id().unwrap(), screen.setup().roots[number].root);
        let (class, plain) = (WindowClass::INPUT_OUTPUT, &CreateWindowAux::new());
        screen.create_window(0, parent, root, 0, 0, width as u16, height as u16, 0, class, 0, plain).unwrap();
        screen.map_window(parent).unwrap().check().unwrap();
        // SAFETY: the window lives as long as `screen`, which is kept until the editor has been destroyed.
        unsafe { gui.set_parent(&handle, Window::from_x11_handle(parent.into())) }.unwrap();
        gui.show(&handle).unwrap();
        self.screen = Some(screen);
    }

    pub fn close(&mut self) {
        if let Some(_screen) = self.screen.take() {
            let handle = self.instance.plugin_handle();
            handle.get_extension::<PluginGui>().unwrap().destroy(&handle);
        }
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        self.close();
    }
}
