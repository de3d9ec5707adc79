//! The error and the warnings, spelt out under the code.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{Color32, CursorIcon, FontId, Galley, Role, Sense, TextFormat, Ui, WidgetInfo, vec2};
use sounder_signal::{Place, Problem};
use sounder_ui::widgets::Icon;
use sounder_ui::{fonts, theme};

use crate::Settings;

/// Further warnings have only their marks in the code, which must keep its room.
const MOST_SPELT_OUT: usize = 2;
const GAP: f32 = 4.0;
const INDENT: f32 = 32.0;
const PADDING: f32 = 8.0;

#[derive(Default)]
pub struct Messages {
    pub error: Option<Problem>,
    pub warnings: Vec<Problem>,
}

/// A problem, and how it looks.
pub struct Message<'a> {
    pub problem: &'a Problem,
    pub is_error: bool,
    pub icon: Icon,
    pub color: Color32,
}

/// The colours of Good and of Fix.
pub fn status_colors(settings: &Settings) -> (Color32, Color32) {
    if settings.blue_orange_light { (theme::BLUE, theme::ORANGE) } else { (theme::GREEN, theme::RED) }
}

impl Messages {
    /// The error, then the warnings.
    pub fn all(&self, settings: &Settings) -> impl Iterator<Item = Message<'_>> {
        let color = status_colors(settings).1;
        let error = self.error.iter().map(move |problem| Message {
            problem,
            is_error: true,
            icon: Icon::Cross,
            color,
        });
        let warning =
            |problem| Message { problem, is_error: false, icon: Icon::Warning, color: theme::YELLOW };
        error.chain(self.warnings.iter().map(warning))
    }

    pub fn height(&self, ui: &Ui, width: f32) -> f32 {
        let problems = self.error.iter().chain(&self.warnings).take(MOST_SPELT_OUT);
        problems.map(|problem| lay_out(ui, problem, width).size().y + 2.0 * PADDING + GAP).sum()
    }

    /// Gives the place of a message that was clicked.
    pub fn show(&self, ui: &mut Ui, settings: &Settings) -> Option<&Place> {
        ui.spacing_mut().item_spacing.y = 0.0;
        let width = ui.available_width();
        let mut clicked = None;
        for Message { problem, icon, color, .. } in self.all(settings).take(MOST_SPELT_OUT) {
            ui.add_space(GAP);
            let galley = lay_out(ui, problem, width);
            let (rect, response) =
                ui.allocate_exact_size(vec2(width, galley.size().y + 2.0 * PADDING), Sense::CLICK);
            response.widget_info(|| WidgetInfo::labeled(Role::Alert, true, galley.text()));
            ui.painter().rect_filled(rect, theme::RADIUS, theme::tinted(color));
            icon.paint(ui.painter(), rect.min + vec2(INDENT / 2.0, PADDING + 8.0), color);
            ui.painter().galley(rect.min + vec2(INDENT, PADDING), galley, color);
            if problem.place.is_some() && response.on_hover_cursor(CursorIcon::PointingHand).clicked() {
                clicked = problem.place.as_ref();
            }
        }
        clicked
    }
}

fn lay_out(ui: &Ui, problem: &Problem, width: f32) -> Arc<Galley> {
    let mut job = LayoutJob::default();
    job.wrap.max_width = (width - INDENT - PADDING).max(INDENT);
    job.wrap.max_rows = 4;
    if let Some(Place { line, column, .. }) = &problem.place {
        job.append(
            &format!("Line {line}, column {column}: "),
            0.0,
            TextFormat::simple(fonts::strong(13.0), Color32::PLACEHOLDER),
        );
    }
    job.append(&problem.message, 0.0, TextFormat::simple(FontId::proportional(13.0), theme::TEXT));
    ui.painter().layout_job(job)
}
