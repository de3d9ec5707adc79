//! Venn's panel: the surface, the selected circle and the controls.

mod controls;
mod desk;
mod inspector;
mod keys;
mod picture;
mod surface;

use std::sync::Arc;

use egui::{Rect, Role, Sense, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2};
use sounder_ui::{Editable, Link, Panel, Step, theme};

use self::desk::Desk;
use self::inspector::Inspector;
use self::keys::Focus;
use self::surface::{Grip, Map};
use crate::scene::{adjusted, middle};
use crate::spec::{input, param};
use crate::{Venn, VennControl};

const COLUMN_WIDTH: f32 = 268.0;
const FOOTER_HEIGHT: f32 = 72.0;
const GAP: f32 = 10.0;

impl Editable for Venn {
    const WINDOW_SIZE: [f32; 2] = [1180.0, 684.0];
    const MIN_WINDOW_SIZE: [f32; 2] = [1000.0, 580.0];

    fn panel(control: Arc<VennControl>) -> Box<dyn Panel> {
        Box::new(VennPanel { desk: Desk::new(control), inspector: Inspector::default(), held: None })
    }
}

struct VennPanel {
    desk: Desk,
    inspector: Inspector,
    held: Option<Grip>,
}

impl VennPanel {
    /// Where the Point is. It is worked out from the inputs, so that it follows the mouse in a host at rest.
    fn point(&self, link: &dyn Link) -> [f32; 2] {
        let stored = &self.desk.stored;
        [0, 1].map(|axis| {
            let (given, middle) =
                (link.input(input::X_IN + axis), middle(stored.switches.offset_point[axis]));
            let base = if given.channels > 0 { given.volts[0] - middle } else { stored.point[axis] };
            adjusted(base, link.param(param::X_AMOUNT + axis), link.input(input::X_ADJUST + axis).volts[0])
        })
    }

    fn surface(&mut self, ui: &Ui, map: Map, link: &dyn Link) -> egui::Id {
        let id = ui.make_persistent_id("surface");
        let focused = ui.memory(|memory| memory.has_focus(id));
        if focused || self.inspector.focused {
            let focus = if focused { Focus::Surface } else { Focus::Field };
            keys::take(ui, focus, map.pointer(ui), &mut self.desk);
        }
        let response = ui.interact(map.0, id, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Surface"));
        if response.is_pointer_button_down_on() && !focused {
            response.request_focus();
        }
        keys::hold(ui, id);
        let grip = surface::interact(ui, &response, self.point(link), &mut self.held, &mut self.desk);

        let edge = if focused { theme::ACCENT.gamma_multiply(0.6) } else { theme::LINE };
        ui.painter().rect(map.0, theme::RADIUS, theme::WELL, (1.0, edge), StrokeKind::Inside);
        let painter = ui.painter_at(map.0.shrink(1.0));
        picture::paint(&painter, map, &self.desk, self.point(link), grip);
        if focused {
            keys::paint_guide(
                &painter,
                map.0.min + Vec2::splat(8.0),
                self.desk.stored.switches.show_keyboard,
            );
        }
        id
    }
}

impl Panel for VennPanel {
    fn show(&mut self, ui: &mut Ui, link: &mut dyn Link) {
        self.desk.exchange_params(link);
        controls::unread(ui, &mut self.desk);
        let whole = ui.available_rect_before_wrap();
        let side =
            (whole.width() - COLUMN_WIDTH - GAP).min(whole.height() - FOOTER_HEIGHT).max(100.0).floor();
        let square = Rect::from_min_size(whole.min, Vec2::splat(side));
        let footer =
            Rect::from_min_size(square.left_bottom() + vec2(0.0, GAP), vec2(side, FOOTER_HEIGHT - GAP));
        let column_size = vec2(whole.width() - side - GAP, whole.height()).max(vec2(COLUMN_WIDTH, 480.0));
        let column = Rect::from_min_size(square.right_top() + vec2(GAP, 0.0), column_size);
        let (card, params) = column.split_top_bottom_at_y(column.bottom() - controls::PARAMS_HEIGHT);
        let card = card.with_max_y(card.bottom() - GAP);

        let surface = self.surface(ui, Map(square), link);
        let mut part = |name: &str, rect: Rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
        let (mut footer, mut inside, mut params) =
            (part("footer", footer), part("circle", card.shrink(GAP)), part("params", params));
        let point = self.point(link);
        controls::slots(&mut footer, &mut self.desk, point);
        controls::actions(&mut footer, &mut self.desk);
        ui.painter().rect_filled(card, theme::RADIUS, theme::SURFACE);
        self.inspector.show(&mut inside, &mut self.desk);
        controls::params(&mut params, link);

        // A click on the panel that gives the keyboard to nothing else gives it to the surface.
        if ui.input(|input| input.pointer.any_click())
            && ui.rect_contains_pointer(whole)
            && !ui.ctx().egui_wants_keyboard_input()
        {
            ui.memory_mut(|memory| memory.request_focus(surface));
        }
    }

    fn resume(&mut self) {
        self.desk.resume();
    }

    fn refresh(&mut self) {
        self.desk.refresh();
    }

    fn can_step(&self, step: Step) -> bool {
        self.desk.can_step(step)
    }

    fn step(&mut self, step: Step) {
        self.desk.step(step);
    }

    fn edits_done(&self) -> usize {
        self.desk.edits_done()
    }

    fn settings_menu(&mut self, ui: &mut Ui) {
        controls::menu(ui, &mut self.desk);
    }
}
