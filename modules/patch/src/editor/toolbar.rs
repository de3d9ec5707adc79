//! The bars above and below the rack.

use egui::{Align, Button, FontId, Layout, Rect, RichText, Ui, UiBuilder, vec2};
use sounder_ui::widgets::{Icon, Remark, dropdown, icon_button, menu_of, paint_line};
use sounder_ui::{fonts, theme};

use super::hand::Hand;
use super::wish::Wish;
use super::{Rack, menus};

pub const HEIGHT: f32 = 40.0;
pub const FOOTER_HEIGHT: f32 = 24.0;
pub const ZOOM_STEP: f32 = 1.4;

fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

impl Rack {
    pub fn toolbar(&mut self, ui: &mut Ui, rect: Rect) {
        ui.painter().rect_filled(rect, 0, theme::SURFACE);
        ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, theme::LINE));
        let inside = UiBuilder::new().id_salt("toolbar").max_rect(rect.shrink2(vec2(12.0, 0.0)));
        let ui = &mut ui.new_child(inside.layout(Layout::left_to_right(Align::Center)));
        let add = Button::new(RichText::new("Add module").font(fonts::strong(13.0)).color(theme::WELL));
        if ui.add(add.fill(theme::ACCENT)).on_hover_text("Or press Enter, or double-click the rack").clicked()
        {
            self.wishes.push(Wish::Add(self.middle()));
        }
        let middle = self.middle();
        menu_of(&dropdown(ui, "Edit", "Edit", 0.0))
            .show(|ui| menus::floor(ui, &self.desk, middle, &mut self.wishes));
        menu_of(&dropdown(ui, "Go to", "Go to", 0.0))
            .show(|ui| menus::modules(ui, &self.desk, &mut self.wishes));

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Fit").on_hover_text("Show the whole patch (Home)").clicked() {
                self.wishes.push(Wish::Fit);
            }
            ui.spacing_mut().item_spacing.x = 2.0;
            if icon_button(ui, Icon::Plus, "Zoom in", None).on_hover_text("Zoom in (Page Up)").clicked() {
                self.camera.zoom_by(ZOOM_STEP);
            }
            let zoom = Button::new(format!("{:.0} %", self.camera.zoom() * 100.0)).frame_when_inactive(false);
            if ui.add_sized([60.0, theme::CONTROL_HEIGHT], zoom).on_hover_text("Zoom to 100 %").clicked() {
                self.camera.zoom_to(1.0);
            }
            if icon_button(ui, Icon::Minus, "Zoom out", None).on_hover_text("Zoom out (Page Down)").clicked()
            {
                self.camera.zoom_by(ZOOM_STEP.recip());
            }
            ui.add_space(12.0);
            let layout = &self.desk.layout;
            let size = [counted(layout.modules.len(), "module"), counted(layout.cables.len(), "cable")];
            ui.label(RichText::new(size.join(", ")).size(12.0).color(theme::FAINT));
        });
    }

    /// Says what came of the last action, or else what can be done next.
    pub fn footer(&self, ui: &mut Ui, rect: Rect) {
        ui.painter().rect_filled(rect, 0, theme::SURFACE);
        ui.painter().hline(rect.x_range(), rect.top() + 0.5, (1.0, theme::LINE));
        let (words, color) =
            self.desk.remark.as_ref().map_or((self.hint(), theme::FAINT), Remark::words_and_color);
        let inside = rect.shrink2(vec2(14.0, 0.0));
        paint_line(ui, inside.left_center(), inside.width() - 10.0, words, FontId::proportional(11.5), color);
        ui.interact(
            inside.with_max_x(inside.right() - 10.0),
            ui.make_persistent_id("footer"),
            egui::Sense::hover(),
        )
        .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Status, true, words));
    }

    fn hint(&self) -> &'static str {
        match self.hand {
            Hand::Cable { .. } => {
                "Drop the cable on a jack to plug it in, or anywhere else to be rid of it. Esc cancels."
            }
            _ if !self.desk.selected.is_empty() => {
                "Drag a title to move  ·  Shift+click selects more  ·  Ctrl+D duplicates  ·  Ctrl+E bypasses  ·  Delete removes"
            }
            _ => {
                "Drag from a jack to lay a cable  ·  Double-click a title to zoom there and back  ·  Drag the rack to pan  ·  Ctrl+wheel zooms  ·  Shift+drag selects"
            }
        }
    }
}
