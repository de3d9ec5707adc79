//! A dialog over the editor, and what dialogs are made of.

use egui::{
    Align, Color32, Frame, Key, Label, Layout, Margin, Modal, Response, RichText, Role, Sense, TextEdit, Ui,
    UiBuilder, Vec2, WidgetInfo, vec2,
};

use super::{Icon, focus_ring, icon_button};
use crate::{fonts, theme};

const MARGIN: i8 = 12;

/// A titled box in the middle of the window, which shrinks to fit that.
pub struct Dialog<'a> {
    /// Its heading.
    pub title: &'a str,
    /// The room for its heading and contents, in points.
    pub size: [f32; 2],
}

impl Dialog<'_> {
    /// Draws one frame, and tells whether it is still open. Escape, the cross and a click outside close it.
    pub fn show(self, ui: &Ui, contents: impl FnOnce(&mut Ui)) -> bool {
        let room = ui.ctx().content_rect().size() - Vec2::splat(f32::from(MARGIN) * 2.0 + 8.0);
        let size = Vec2::from(self.size).min(room).max(Vec2::splat(100.0));
        let frame = Frame::popup(ui.style()).fill(theme::SURFACE).inner_margin(MARGIN);
        let modal = Modal::new(ui.scope_id().with(self.title)).frame(frame).show(ui.ctx(), |ui| {
            let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
            let ui = &mut ui.new_child(UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Min)));
            let bar = vec2(size.x, theme::CONTROL_HEIGHT);
            let closed = ui.allocate_ui_with_layout(bar, Layout::right_to_left(Align::Center), |ui| {
                let closed = icon_button(ui, Icon::Cross, "Close", None).clicked();
                let title =
                    Label::new(RichText::new(self.title).font(fonts::strong(14.0)).color(theme::TEXT));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title.truncate()));
                closed
            });
            contents(ui);
            closed.inner
        });
        !(modal.inner || modal.should_close())
    }
}

/// What a dialog tells the user about their last action.
pub enum Remark {
    /// It worked.
    Success(String),
    /// There is something to know or to decide.
    Caution(String),
    /// It did not work.
    Failure(String),
}

impl Remark {
    /// What it says, and the colour for that.
    pub fn words_and_color(&self) -> (&str, Color32) {
        match self {
            Self::Success(words) => (words, theme::GREEN),
            Self::Caution(words) => (words, theme::YELLOW),
            Self::Failure(words) => (words, theme::RED),
        }
    }

    /// Shows the remark, if there is one.
    pub fn show(remark: Option<&Self>, ui: &mut Ui) {
        if let Some((words, color)) = remark.map(Self::words_and_color) {
            ui.add(Label::new(RichText::new(words).color(color)).wrap());
        }
    }
}

/// One line to type in, as wide as there is room.
pub fn text_field(ui: &mut Ui, text: &mut String, label: &str, hint: &str) -> Response {
    let field = TextEdit::singleline(text).id(ui.layer_id().id.with(label)).margin(Margin::symmetric(8, 5));
    let hint = RichText::new(hint).color(theme::FAINT);
    ui.add(field.hint_text(hint).desired_width(f32::INFINITY)).accessible_name(label)
}

/// Whether Enter was just pressed in a field.
pub fn entered(field: &Response) -> bool {
    field.lost_focus() && field.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// A dark ground for a list, filling `ui`.
pub fn list_well(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let rect = ui.available_rect_before_wrap();
    if rect.height() > 8.0 {
        ui.painter().rect_filled(rect, theme::RADIUS, theme::WELL);
        let ui = &mut ui
            .new_child(UiBuilder::new().scope_id(ui.layer_id().id.with("list")).max_rect(rect.shrink(4.0)));
        ui.spacing_mut().item_spacing.y = 0.0;
        contents(ui);
    }
}

/// An empty row of a list, for the caller to paint in. A selected one has a bar at its edge.
pub fn list_row(ui: &mut Ui, label: &str, height: f32, selected: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, selected, label));
    let fill = match (selected, response.hovered()) {
        (true, _) => theme::tinted(theme::ACCENT),
        (_, true) => theme::RAISED,
        _ => Color32::TRANSPARENT,
    };
    ui.painter().rect_filled(rect, theme::RADIUS, fill);
    if selected {
        ui.painter().vline(rect.left() + 2.0, rect.y_range().shrink(6.0), (2.0, theme::ACCENT));
    }
    focus_ring(ui, &response);
    response
}

/// A line of a list that cannot be chosen: a heading, or that nothing was found.
pub fn list_note(ui: &mut Ui, text: RichText) {
    ui.horizontal(|ui| {
        ui.add_space(12.0);
        ui.label(text);
    });
}
