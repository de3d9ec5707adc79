//! Menus in the theme's style.

use egui::{
    Align2, Atom, AtomExt, Button, FontId, Popup, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2,
};

use super::{Icon, focus_ring};
use crate::theme;

/// The menu that opens when `button` is clicked.
pub fn menu_of(button: &Response) -> Popup<'static> {
    Popup::menu(button).style(theme::dress_menu).gap(4.0)
}

/// The menu that opens when `target` is right-clicked.
pub fn context_menu_of(target: &Response) -> Popup<'static> {
    Popup::context_menu(target).style(theme::dress_menu)
}

/// A button with a chevron, at least `width` wide, to be given to [`menu_of`].
pub fn dropdown(ui: &mut Ui, label: &str, text: &str, width: f32) -> Response {
    let galley = ui.painter().layout_no_wrap(text.into(), FontId::proportional(13.0), theme::TEXT);
    let size = vec2(width.max(galley.size().x + 36.0), theme::CONTROL_HEIGHT);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(text.into()),
        ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), label)
    });
    let painter = ui.painter();
    painter.rect_filled(
        rect,
        theme::RADIUS,
        if response.hovered() { theme::HOVERED } else { theme::CONTROL },
    );
    let place = Align2::LEFT_CENTER.anchor_size(rect.left_center() + vec2(10.0, 0.0), galley.size());
    painter.galley(place.min, galley, theme::TEXT);
    Icon::Down.paint(painter, rect.right_center() - vec2(13.0, 0.0), theme::DIM);
    focus_ring(ui, &response);
    response
}

/// A menu item that has a tick while it is `chosen`.
pub fn option(ui: &mut Ui, chosen: bool, text: impl Into<RichText>) -> Response {
    let text = text.into();
    let label = text.text().to_owned();
    let response = ui.add(Button::new((Atom::default().atom_size(vec2(12.0, 12.0)), text, Atom::grow())));
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), chosen, &label));
    if chosen {
        Icon::Check.paint(ui.painter(), response.rect.left_center() + vec2(14.0, 0.0), theme::ACCENT);
    }
    response
}
