//! The one dark theme: its colours, and egui's widgets dressed in them.

use egui::{Color32, Context, CornerRadius, FontId, Margin, Shadow, Stroke, Style, TextStyle, Theme, vec2};

/// Behind the module's panel.
pub const BACKDROP: Color32 = Color32::from_rgb(0x12, 0x14, 0x18);
/// The header and the strips.
pub const SURFACE: Color32 = Color32::from_rgb(0x19, 0x1C, 0x22);
/// Menus, and cards on a surface.
pub const RAISED: Color32 = Color32::from_rgb(0x21, 0x25, 0x2D);
/// A control at rest.
pub const CONTROL: Color32 = Color32::from_rgb(0x2A, 0x2F, 0x39);
/// A control under the pointer.
pub const HOVERED: Color32 = Color32::from_rgb(0x37, 0x3E, 0x4B);
/// Fields, and the tracks of meters.
pub const WELL: Color32 = Color32::from_rgb(0x0C, 0x0E, 0x11);
/// Hairlines.
pub const LINE: Color32 = Color32::from_rgb(0x2B, 0x30, 0x3A);
/// Text.
pub const TEXT: Color32 = Color32::from_rgb(0xE4, 0xE7, 0xEC);
/// Captions.
pub const DIM: Color32 = Color32::from_rgb(0x9B, 0xA4, 0xB3);
/// What is unused or unavailable.
pub const FAINT: Color32 = Color32::from_rgb(0x6B, 0x74, 0x84);
/// Brass, for whatever is on or live.
pub const ACCENT: Color32 = Color32::from_rgb(0xE8, 0xB4, 0x5C);
/// All is well.
pub const GREEN: Color32 = Color32::from_rgb(0x5F, 0xD3, 0x8D);
/// An error.
pub const RED: Color32 = Color32::from_rgb(0xFF, 0x6B, 0x6B);
/// A warning.
pub const YELLOW: Color32 = Color32::from_rgb(0xF2, 0xCE, 0x5B);
/// Negative voltages; and in place of green, for those who cannot tell it from red.
pub const BLUE: Color32 = Color32::from_rgb(0x5C, 0xB3, 0xF5);
/// In place of red.
pub const ORANGE: Color32 = Color32::from_rgb(0xFF, 0x9A, 0x3D);

/// The rounding of corners.
pub const RADIUS: u8 = 5;
/// The height of buttons and choices.
pub const CONTROL_HEIGHT: f32 = 26.0;

/// A surface with a hint of `color`, on which that colour can be read.
pub fn tinted(color: Color32) -> Color32 {
    SURFACE.lerp_to_gamma(color, 0.15)
}

pub(crate) fn install(context: &Context) {
    context.set_theme(Theme::Dark);
    context.style_mut_of(Theme::Dark, dress);
}

/// egui's own menu style leaves no room round the items.
pub(crate) fn dress_menu(style: &mut Style) {
    egui::menu::menu_style(style);
    style.spacing.button_padding = vec2(8.0, 2.0);
    style.spacing.item_spacing.y = 1.0;
    style.spacing.interact_size.y = 24.0;
    style.wrap_mode = Some(egui::TextWrapMode::Extend);
}

fn dress(style: &mut Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.0)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Heading, crate::fonts::strong(16.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
    ]
    .into();
    style.interaction.selectable_labels = false;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(10.0, 4.0);
    spacing.interact_size = vec2(CONTROL_HEIGHT, CONTROL_HEIGHT);
    spacing.menu_margin = Margin::same(6);
    spacing.icon_spacing = 8.0;
    spacing.tooltip_width = 340.0;

    let visuals = &mut style.visuals;
    visuals.panel_fill = BACKDROP;
    visuals.window_fill = RAISED;
    visuals.window_stroke = Stroke::new(1.0, HOVERED);
    visuals.extreme_bg_color = WELL;
    visuals.weak_text_color = Some(DIM);
    visuals.warn_fg_color = YELLOW;
    visuals.error_fg_color = RED;
    visuals.hyperlink_color = ACCENT;
    visuals.menu_corner_radius = CornerRadius::same(RADIUS + 2);
    visuals.popup_shadow =
        Shadow { offset: [0, 6], blur: 18, spread: 0, color: Color32::from_black_alpha(130) };
    visuals.selection.bg_fill = RAISED.lerp_to_gamma(ACCENT, 0.22);
    visuals.selection.stroke = Stroke::new(1.0, ACCENT);
    visuals.text_cursor.stroke = Stroke::new(1.5, ACCENT);

    let widgets = &mut visuals.widgets;
    for (widget, fill, edge) in [
        (&mut widgets.noninteractive, SURFACE, Stroke::new(1.0, HOVERED)),
        (&mut widgets.inactive, CONTROL, Stroke::NONE),
        (&mut widgets.hovered, HOVERED, Stroke::NONE),
        (&mut widgets.open, HOVERED, Stroke::NONE),
        (&mut widgets.active, HOVERED, Stroke::new(1.0, ACCENT)),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = edge;
        widget.fg_stroke = Stroke::new(1.4, TEXT);
        widget.corner_radius = CornerRadius::same(RADIUS);
        widget.expansion = 0.0;
    }
    widgets.inactive.bg_fill = WELL;
}
