//! The rack: every module with its own panel, on a floor that pans and zooms.

mod cables;
mod camera;
mod desk;
mod files;
mod floor;
mod hand;
mod history;
mod hosts;
mod keys;
mod link;
mod menus;
mod picker;
mod plate;
mod ports;
mod scene;
mod seat;
mod sharpen;
mod title;
mod toolbar;
mod wish;

use std::sync::Arc;

use egui::Ui;
use sounder_ui::{Editable, Link, Panel, Step};

use self::camera::Camera;
use self::desk::Desk;
use self::files::Files;
use self::hand::Hand;
use self::picker::Picker;
use self::sharpen::Sharpener;
use self::wish::Wish;
use crate::{Catalog, Patch, PatchControl};

impl<C: Catalog> Editable for Patch<C> {
    const WINDOW_SIZE: [f32; 2] = [1280.0, 800.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [720.0, 480.0];

    fn panel(control: Arc<PatchControl>) -> Box<dyn Panel> {
        Box::new(Rack::new(control))
    }
}

struct Rack {
    desk: Desk,
    camera: Camera,
    hand: Hand,
    picker: Option<Picker>,
    files: Files,
    sharpener: Sharpener,
    /// Where the menu of the floor was opened.
    menu_place: [i32; 2],
    /// What the user has asked for in this frame. It is granted at the end, when nothing is half drawn.
    wishes: Vec<Wish>,
}

impl Rack {
    fn new(control: Arc<PatchControl>) -> Self {
        Self {
            desk: Desk::new(control),
            camera: Camera::default(),
            hand: Hand::Empty,
            picker: None,
            files: Files::default(),
            sharpener: Sharpener::default(),
            menu_place: [0, 0],
            wishes: Vec::new(),
        }
    }
}

impl Panel for Rack {
    fn refresh(&mut self) {
        if self.desk.is_outdated() {
            *self = Self::new(self.desk.control.clone());
        }
    }

    fn resume(&mut self) {
        self.desk.resume();
    }

    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        let whole = ui.available_rect_before_wrap();
        let (bar, rest) = whole.split_top_bottom_at_y(whole.top() + toolbar::HEIGHT);
        let (viewport, footer) = rest.split_top_bottom_at_y(rest.bottom() - toolbar::FOOTER_HEIGHT);
        self.take_keys(ui);
        self.toolbar(ui, bar);
        self.grant_wishes(ui, link);
        if viewport.is_positive() {
            self.scene(ui, viewport, link);
        }
        self.footer(ui, footer);
        if self.picker.as_mut().is_some_and(|picker| !picker.show(ui, &mut self.desk)) {
            self.picker = None;
        }
        self.files.show(ui, &mut self.desk);
        self.grant_wishes(ui, link);
    }

    fn can_step(&self, step: Step) -> bool {
        self.desk.history.can_step(step)
    }

    fn step(&mut self, step: Step) {
        self.wishes.push(Wish::Step(step));
    }

    fn shows_ports(&self) -> bool {
        true
    }

    fn notice(&self) -> Option<String> {
        self.desk.notice.clone()
    }
}
